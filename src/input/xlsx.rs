//! Excel workbooks. The sheet of edges becomes CSV text, a line for each row.

use std::io::Cursor;

use calamine::{Data, DataRef, Reader, Xlsx, XlsxError};

use super::fault::{Fault, Parsed};
use super::table;
use super::unpack::reserve;
use crate::Control;

pub struct Sheet {
    pub text: String,
    pub notices: Vec<String>,
}

fn damaged(error: XlsxError) -> Fault {
    Fault::whole(format!("the workbook is damaged ({error})"))
}

/// The first sheet with source and target columns, or else the one called "edges", or else the
/// first that has cells.
pub fn edge_sheet(bytes: &[u8], control: &Control) -> Parsed<Sheet> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut best: Option<(_, Sheet)> = None;
    for name in workbook.sheet_names() {
        let Some(mut sheet) = as_text(&mut workbook, &name, control)? else { continue };
        let merit = (table::names_its_ends(&sheet.text), name.to_lowercase().contains("edge"));
        if best.as_ref().is_none_or(|(best, _)| merit > *best) {
            sheet.notices.insert(0, format!("took the sheet “{name}” of the workbook"));
            best = Some((merit, sheet));
        }
    }
    Ok(best.ok_or_else(|| Fault::whole("the workbook is empty"))?.1)
}

/// Cell by cell: a sheet's stated range may be billions of empty cells.
fn as_text(workbook: &mut Xlsx<Cursor<&[u8]>>, name: &str, control: &Control) -> Parsed<Option<Sheet>> {
    const EXCEL_LIMITS: (u32, u32) = (1 << 20, 1 << 14);
    let mut cells = match workbook.worksheet_cells_reader(name) {
        Err(XlsxError::NotAWorksheet(_)) => return Ok(None),
        other => other.map_err(damaged)?,
    };
    let (mut text, mut at, mut has_dates) = (Vec::new(), (0, 0), false);
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        control.check()?;
        let ((row, column), value) = (cell.get_position(), cell.get_value());
        if *value == DataRef::Empty {
            continue;
        }
        if (row, column) < at || row >= EXCEL_LIMITS.0 || column >= EXCEL_LIMITS.1 {
            return Err(Fault::whole(format!("the sheet “{name}” has a cell out of place")));
        }
        has_dates |= matches!(value, DataRef::DateTime(_));
        let value = Data::from(value.clone()).to_string().replace('"', "\"\"");
        let gap = "\n".repeat((row - at.0) as usize)
            + &",".repeat((column - if row == at.0 { at.1 } else { 0 }) as usize);
        let field = format!("{gap}\"{value}\"");
        if text.len() + field.len() > text.capacity() {
            let more = text.len() / 2 + field.len();
            reserve(&mut text, more).map_err(|error| Fault::whole(error.to_string()))?;
        }
        text.extend(field.bytes());
        at = (row, column);
    }
    let notices = Vec::from_iter(has_dates.then(|| "some cells are dates, and read as Excel's day numbers; Excel turns names such as SEPT2 into dates".into()));
    Ok((!text.is_empty())
        .then(|| Sheet { text: String::from_utf8_lossy(&text).into_owned() + "\n", notices }))
}
