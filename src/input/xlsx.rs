//! Excel workbooks. A sheet becomes CSV text, with a line for each row.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{Data, DataRef, Reader, SheetVisible, Xlsx, XlsxError};

use super::fault::{Fault, Parsed};
use super::packing::unpack::reserve;
use super::table;
use crate::messages::text::counted;
use crate::{Control, Diagnostic};

/// Rows and columns.
const EXCEL_LIMITS: (u32, u32) = (1 << 20, 1 << 14);

pub struct Sheet {
    pub text: String,
    pub diagnostics: Vec<Diagnostic>,
}

/// What a sheet is wanted for.
#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    Edges,
    Vertices,
}

fn damaged(error: XlsxError) -> Fault {
    Fault::whole(format!("the workbook is damaged ({error})"))
}

/// Of the visible sheets: the first with source and target columns, or else one named for what is
/// wanted, or else the first that has cells.
pub fn sheet_of(bytes: &[u8], wanted: Content, control: &Control) -> Parsed<Sheet> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let words: &[&str] =
        if wanted == Content::Edges { &["edge", "link"] } else { &["node", "vert", "label"] };
    let (mut best, mut rival): (Option<(_, String, Sheet)>, _) = (None, None);
    for about in workbook.sheets_metadata().to_vec() {
        let Some(sheet) = as_text(&mut workbook, &about.name, control)? else { continue };
        let is_named = words.iter().any(|word| about.name.to_lowercase().contains(word));
        let is_table =
            sheet.text.lines().filter(|line| line.trim_matches(',').contains(',')).nth(1).is_some();
        let merit = (
            about.visible == SheetVisible::Visible,
            table::names_its_ends(&sheet.text) == (wanted == Content::Edges),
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
fn as_text(workbook: &mut Xlsx<Cursor<&[u8]>>, name: &str, control: &Control) -> Parsed<Option<Sheet>> {
    let mut reader = match workbook.worksheet_cells_reader(name) {
        Err(XlsxError::NotAWorksheet(_)) => return Ok(None),
        other => other.map_err(damaged)?,
    };
    let (mut cells, mut has_dates, mut uncomputed) = (Vec::<((u32, u32), String)>::new(), false, 0);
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
        let is_error = matches!(cell.value, DataRef::Error(_));
        let value = Data::from(cell.value).to_string();
        let needs_quotes =
            value.contains([',', '"', '\n', '\r']) || value.starts_with(['#', '%']) && !is_error;
        cells.extend((!value.is_empty()).then(|| {
            (cell.pos, if needs_quotes { format!("\"{}\"", value.replace('"', "\"\"")) } else { value })
        }));
    }
    let side_notes = drop_side_notes(&mut cells);
    let said = [
        (
            has_dates,
            Diagnostic::note(
                "some cells are dates, and read as Excel's day numbers; Excel turns names such as SEPT2 into dates",
            ),
        ),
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
    Ok(as_csv(&cells)?.map(|text| Sheet { text, diagnostics }))
}

/// Drops the few cells that stand apart from the table, past an empty column. Returns how many.
fn drop_side_notes(cells: &mut Vec<((u32, u32), String)>) -> usize {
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
fn as_csv(cells: &[((u32, u32), String)]) -> Parsed<Option<String>> {
    let Some(last_column) = cells.iter().map(|((_, column), _)| *column).max() else { return Ok(None) };
    let rows = || cells.chunk_by(|a, b| a.0.0 == b.0.0);
    let size = cells.iter().map(|(_, value)| value.len()).sum::<usize>()
        + rows().count() * (last_column as usize + 1);
    let (mut text, mut line) = (Vec::new(), 0);
    reserve(&mut text, size).map_err(|error| Fault::whole(error.to_string()))?;
    for row in rows() {
        text.extend(std::iter::repeat_n(b'\n', (row[0].0.0 - line) as usize));
        let mut at = 0;
        for ((_, column), value) in row {
            text.extend(std::iter::repeat_n(b',', (column - at) as usize).chain(value.bytes()));
            at = *column;
        }
        text.extend(std::iter::repeat_n(b',', (last_column - at) as usize));
        line = row[0].0.0;
    }
    Ok(Some(String::from_utf8_lossy(&text).into_owned() + "\n"))
}
