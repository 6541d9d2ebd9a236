//! Excel workbooks. A sheet becomes a typed table.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{Data, DataRef, Reader, SheetVisible, Xlsx, XlsxError};
use jiff::civil::DateTime;
use jiff::tz::Offset;

use super::TOP_ROWS;
use super::typed::{Cell, Column, TypedTable};
use super::view::Table;
use crate::input::fault::{Fault, Parsed};
use crate::input::file::binary::admit;
use crate::input::layout;
use crate::messages::text::counted;
use crate::{Control, Diagnostic};

/// Rows and columns.
const EXCEL_LIMITS: (u32, u32) = (1 << 20, 1 << 14);

pub struct Sheet {
    pub table: TypedTable,
    pub diagnostics: Vec<Diagnostic>,
}

/// A cell with its row and its column.
type Placed = ((u32, u32), Cell<'static>);

/// What a sheet is wanted for.
#[derive(Clone, Copy, PartialEq)]
pub enum Listing {
    Edges,
    Vertices,
}

fn damaged(error: XlsxError) -> Fault {
    Fault::whole(format!("the workbook is damaged ({error})"))
}

/// Of the visible sheets: the first with source and target columns, or else one named for what is
/// wanted, or else the first that has cells.
pub fn sheet_of(bytes: &[u8], wanted: Listing, control: &Control) -> Parsed<Sheet> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let words: &[&str] =
        if wanted == Listing::Edges { &["edge", "link"] } else { &["node", "vert", "label"] };
    let (mut best, mut rival): (Option<(_, String, Sheet)>, _) = (None, None);
    for about in workbook.sheets_metadata().to_vec() {
        let Some(sheet) = read_sheet(&mut workbook, &about.name, control)? else { continue };
        let is_named = words.iter().any(|word| about.name.to_lowercase().contains(word));
        let full_rows = Table::of_typed(&sheet.table)
            .rows()
            .take(TOP_ROWS)?
            .iter()
            .filter(|row| row.filled() > 1)
            .count();
        let is_table = full_rows > 1;
        let merit = (
            about.visible == SheetVisible::Visible,
            layout::names_its_ends(&sheet.table) == (wanted == Listing::Edges),
            is_named,
            is_table,
        );
        match &best {
            Some((highest, ..)) if merit < *highest => {}
            Some((highest, ..)) if merit == *highest => rival = rival.or(is_table.then_some(about.name)),
            _ => {
                best = Some((merit, about.name, sheet));
                rival = None;
            }
        }
    }
    let (_, name, mut sheet) = best.ok_or_else(|| Fault::whole("the workbook is empty"))?;
    let taken = format!("took the sheet “{name}” of the workbook");
    let told = match rival {
        Some(rival) => Diagnostic::warning(format!(
            "{taken}, but “{rival}” would do as well; to read that one, move it to the front"
        )),
        None => Diagnostic::note(taken),
    };
    sheet.diagnostics.insert(0, told);
    Ok(sheet)
}

/// Cell by cell: a sheet's stated range may be billions of empty cells.
fn read_sheet(workbook: &mut Xlsx<Cursor<&[u8]>>, name: &str, control: &Control) -> Parsed<Option<Sheet>> {
    let mut reader = match workbook.worksheet_cells_reader(name) {
        Err(XlsxError::NotAWorksheet(_)) => return Ok(None),
        other => other.map_err(damaged)?,
    };
    let (mut cells, mut has_dates, mut uncomputed) = (Vec::<Placed>::new(), false, 0);
    while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
        control.check()?;
        if cell.value == DataRef::Empty {
            uncomputed += usize::from(cell.formula.is_some());
            continue;
        }
        if cells.last().is_some_and(|(last, _)| cell.pos <= *last)
            || cell.pos.0 >= EXCEL_LIMITS.0
            || cell.pos.1 >= EXCEL_LIMITS.1
        {
            return Err(Fault::whole(format!("the sheet “{name}” has a cell out of place")));
        }
        has_dates |= matches!(cell.value, DataRef::DateTime(_));
        cells.extend(Some((cell.pos, typed(cell.value))).filter(|(_, own)| *own != Cell::Null));
    }
    let side_notes = drop_side_notes(&mut cells);
    let said = [
        (has_dates, Diagnostic::note("some cells are dates; Excel turns names such as SEPT2 into those")),
        (
            side_notes > 0,
            Diagnostic::note(format!(
                "skipped {} to the right of the table",
                counted(side_notes, "cell", "cells")
            )),
        ),
        (
            uncomputed > 0,
            Diagnostic::warning(format!(
                "{} never computed, and read as empty; open the workbook in a spreadsheet and save it",
                counted(uncomputed, "formula was", "formulas were")
            )),
        ),
    ];
    let diagnostics =
        said.into_iter().filter_map(|(is_so, diagnostic)| is_so.then_some(diagnostic)).collect();
    Ok(as_table(cells)?.map(|table| Sheet { table, diagnostics }))
}

fn typed(value: DataRef) -> Cell<'static> {
    match value {
        DataRef::Int(number) => Cell::Whole(number),
        DataRef::Float(number) => Cell::of_real(number),
        DataRef::Bool(truth) => Cell::Truth(truth),
        // A time of day has no date, and is as likely a duration.
        DataRef::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => Cell::of_real(time.as_f64()),
        DataRef::DateTime(time) => {
            let (year, month, day, hour, minute, second, millisecond) = time.to_ymd_hms_milli();
            let [month, day, hour, minute, second] =
                [month, day, hour, minute, second].map(|part| part as i8);
            let civil = DateTime::new(
                year as i16,
                month,
                day,
                hour,
                minute,
                second,
                i32::from(millisecond) * 1_000_000,
            );
            civil.map_or(Cell::of_real(time.as_f64()), |time| Cell::Time(time, Offset::UTC))
        }
        other => Some(Data::from(other).to_string())
            .filter(|text| !text.is_empty())
            .map_or(Cell::Null, |text| Cell::Text(text.into())),
    }
}

/// Drops the few cells that stand apart from the table, past an empty column. Returns how many.
fn drop_side_notes(cells: &mut Vec<Placed>) -> usize {
    let mut filled = BTreeMap::<u32, usize>::new();
    cells.iter().for_each(|((_, column), _)| *filled.entry(*column).or_default() += 1);
    let height = filled.values().copied().max().unwrap_or(0);
    let first = filled.iter().find(|&(_, &count)| 2 * count >= height).map_or(0, |(&column, _)| column);
    let gap = (first..).find(|column| !filled.contains_key(column)).unwrap_or(u32::MAX);
    let beyond: usize = filled.range(gap..).map(|(_, count)| count).sum();
    if gap - first < 2 || 2 * beyond > height {
        return 0;
    }
    cells.retain(|((_, column), _)| *column < gap);
    beyond
}

/// Every row gets all the columns, since a workbook leaves out its empty cells.
fn as_table(cells: Vec<Placed>) -> Parsed<Option<TypedTable>> {
    let Some(last_column) = cells.iter().map(|((_, column), _)| *column as usize).max() else {
        return Ok(None);
    };
    let lines = Vec::from_iter(cells.chunk_by(|a, b| a.0.0 == b.0.0).map(|row| row[0].0.0 + 1));
    admit((last_column + 1) * lines.len() * size_of::<Cell>())?;
    let (mut columns, mut row) = (vec![vec![Cell::Null; lines.len()]; last_column + 1], 0);
    for ((line, column), cell) in cells {
        row += usize::from(line + 1 > lines[row]);
        columns[column as usize][row] = cell;
    }
    let mut table = TypedTable::new(None, columns.into_iter().map(Column::Mixed).collect());
    table.lines = lines;
    Ok(Some(table))
}
