//! From a file's bytes to its text, whatever the packing and the encoding.

use super::formats::json::records;
use super::packing::decode;
use super::packing::unpack::{self, Unpacked};
use super::xlsx::{self, Content};
use crate::{Control, Diagnostic, Error};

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

pub fn text_of(bytes: Vec<u8>, name: &str, wanted: Content, control: &Control) -> Result<Text, Error> {
    let mut file = unpack::unpack(bytes, name, control).map_err(|fault| fault.into_error(name, ""))?;
    let mut full_name: String =
        file.member.as_ref().map_or(name.into(), |member| format!("{name}: {member}"));
    let bytes = std::mem::take(&mut file.bytes);
    let decoded = match file.is_workbook {
        true => xlsx::sheet_of(&bytes, wanted, control).map(|sheet| (sheet.text, sheet.diagnostics)),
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
    diagnostics
        .extend(file.member.iter().map(|member| Diagnostic::note(format!("took {member} from the archive"))));
    Ok(Text { content, full_name, file, is_of_records, diagnostics })
}
