//! From a file's bytes to its text, whatever the packing and the encoding.

use super::containers;
use super::formats::json::records;
use super::packing::decode;
use super::packing::unpack::{self, Unpacked};
use super::xlsx::{self, Content};
use crate::{Control, Diagnostic, Error, Format};

/// A file, unpacked and decoded.
pub struct Text {
    pub content: String,
    /// For messages: the archive's name too, if the file came out of one.
    pub full_name: String,
    pub file: Unpacked,
    /// Whether the file is a JSON list of records, which `content` has as CSV.
    pub is_of_records: bool,
    pub diagnostics: Vec<Diagnostic>,
}

impl Text {
    /// A format that is not text has none, and its `file` keeps its bytes.
    pub fn of_container(file: Unpacked, name: &str) -> Self {
        let diagnostics = Vec::from_iter(file.note());
        Self {
            content: String::new(),
            full_name: file.full_name(name),
            file,
            is_of_records: false,
            diagnostics,
        }
    }
}

pub fn text_of(bytes: Vec<u8>, name: &str, wanted: Content, control: &Control) -> Result<Text, Error> {
    let file = unpack::unpack(bytes, name, None, control).map_err(|fault| fault.into_error(name, ""))?;
    text_inside(file, name, wanted, control)
}

pub fn text_inside(
    mut file: Unpacked,
    name: &str,
    wanted: Content,
    control: &Control,
) -> Result<Text, Error> {
    let mut full_name = file.full_name(name);
    let bytes = std::mem::take(&mut file.bytes);
    let decoded = match file.is_workbook {
        true => xlsx::sheet_of(&bytes, wanted, control).map(|sheet| (sheet.text, sheet.diagnostics)),
        false if containers::format_of(&bytes) == Some(Format::Parquet) => {
            containers::side_table(&bytes, control).map(|text| (text, Vec::new()))
        }
        false => decode::decode(bytes)
            .map(|decoded| (decoded.text, Vec::from_iter(decoded.notice.map(Diagnostic::note)))),
    };
    let (mut content, mut diagnostics) = decoded.map_err(|fault| fault.into_error(&full_name, ""))?;
    let records = records::as_table(&content, control);
    let is_of_records = records.is_some();
    if let Some(table) = records {
        diagnostics.push(Diagnostic::note("the JSON is a list of records, and so a table"));
        content = table;
        full_name += ", as a table with a header";
    }
    control.check()?;
    diagnostics.extend(file.note());
    Ok(Text { content, full_name, file, is_of_records, diagnostics })
}
