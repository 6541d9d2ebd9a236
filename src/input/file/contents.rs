//! From a file's bytes to what it holds, whatever the packing and the encoding: text, or a typed table.

use std::path::Path;

use super::decode;
use super::source::Source;
use super::unpack::{Unpacked, unpack};
use crate::input::detect::containers;
use crate::input::detect::unsupported;
use crate::input::fault::{Fault, Parsed};
use crate::input::table::json_records;
#[cfg(feature = "parquet")]
use crate::input::table::parquet;
use crate::input::table::rows::Separator;
use crate::input::table::typed::TypedTable;
use crate::input::table::view::Table;
use crate::input::table::xlsx::{self, Listing};
use crate::{Advice, Control, Diagnostic, Error, Format, LoadOptions, Setting};

#[derive(Default)]
pub struct Contents {
    /// Empty if the file is no text, or if it holds a typed table.
    pub text: String,
    pub table: Option<TypedTable>,
    /// The format of a container of lines, whose bytes stay in `file`.
    pub container: Option<Format>,
    pub file: Unpacked,
    /// For messages: the archive's name too, if the file came out of one.
    pub full_name: String,
    pub diagnostics: Vec<Diagnostic>,
}

impl Contents {
    /// `wanted` says which sheet of a workbook to take.
    pub fn of(
        source: &Source,
        wanted: Listing,
        options: &LoadOptions,
        control: &Control,
    ) -> Result<Self, Error> {
        let path = if let Source::File(path) = source { Some(path) } else { None };
        if let Some(folder) = path.filter(|path| path.is_dir()) {
            unsupported::check_folder(folder).map_err(|fault| fault.into_error(&source.name(), ""))?;
            #[cfg(feature = "parquet")]
            return parquet::open_folder(folder, control).map(|(table, diagnostics)| Self {
                table: Some(table),
                full_name: source.name(),
                diagnostics,
                ..Self::default()
            });
        }
        let mut contents = Self::of_bytes(source.read(control)?, &source.name(), wanted, options, control)?;
        if let (Some(path), Some(format), None) = (path, contents.container, &contents.file.member) {
            contents.file.companions = containers::companions_of(path, format, control)?;
        }
        Ok(contents)
    }

    /// Of a file that goes with a graph, to which the graph's options do not apply.
    pub fn of_side_file(path: &Path, control: &Control) -> Result<Self, Error> {
        let file = Self::of_layer_or_list(path, control)?;
        let refusal =
            || file.located(Fault::whole("expected a list or a table, but this is a layer of a GIS"));
        if file.container.is_some() { Err(refusal()) } else { Ok(file) }
    }

    /// The same where a layer of places may stand for a list.
    pub fn of_layer_or_list(path: &Path, control: &Control) -> Result<Self, Error> {
        let mut read =
            Self::of(&Source::File(path.into()), Listing::Vertices, &LoadOptions::default(), control);
        // Advice to set one of those options would lead nowhere.
        match &mut read {
            Ok(contents) => contents.diagnostics.iter_mut().for_each(|told| told.advice.clear()),
            Err(Error::Input { advice, .. }) => advice.clear(),
            Err(_) => {}
        }
        read
    }

    pub fn of_bytes(
        bytes: Vec<u8>,
        name: &str,
        wanted: Listing,
        options: &LoadOptions,
        control: &Control,
    ) -> Result<Self, Error> {
        let file = unpack(bytes, name, options.layer.as_deref(), control)
            .map_err(|fault| fault.into_error(name, ""))?;
        let mut contents = Self { full_name: file.full_name(name), file, ..Self::default() };
        contents.fill(wanted, options, control).map_err(|fault| contents.located(fault))?;
        contents.diagnostics.extend(contents.file.note());
        control.check()?;
        Ok(contents)
    }

    fn fill(&mut self, wanted: Listing, options: &LoadOptions, control: &Control) -> Parsed {
        let bytes = std::mem::take(&mut self.file.bytes);
        match containers::format_of(&bytes) {
            #[cfg(feature = "parquet")]
            Some(Format::Parquet) => {
                self.table = Some(parquet::open_file(bytes, control)?);
                self.diagnostics.push(Diagnostic::note("read as Parquet"));
            }
            Some(format) => (self.container, self.file.bytes) = (Some(format), bytes),
            None if self.file.is_workbook => {
                let sheet = xlsx::sheet_of(&bytes, wanted, control)?;
                (self.table, self.diagnostics) = (Some(sheet.table), sheet.diagnostics);
            }
            None => {
                let advice = || Advice::choose("if it is in another encoding", Setting::Encoding);
                let decoded = decode::decode(bytes, options.encoding.as_deref());
                let (text, note) = decoded.map_err(|fault| fault.advising(advice()))?;
                self.diagnostics.extend(note.map(|note| note.advising(advice())));
                self.text = text;
                decode::check_plain(&self.text)?;
                self.table = json_records::as_table(&self.text, control);
                if self.table.is_some() {
                    self.text = String::new();
                    self.diagnostics.push(Diagnostic::note("the JSON is a list of records, and so a table"));
                }
            }
        }
        Ok(())
    }

    /// The separator of a text is yet to be found.
    pub fn as_table(&self) -> Table<'_> {
        self.table.as_ref().map_or(Table::of_text(&self.text, Separator::Spaces), Table::of_typed)
    }

    pub fn located(&self, fault: Fault) -> Error {
        fault.into_error(&self.full_name, &self.text)
    }
}
