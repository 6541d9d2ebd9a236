//! What the readers of lists share.

use std::path::Path;

use unicode_normalization::UnicodeNormalization;

use crate::input::delimited::rows::Separator;
use crate::input::delimited::side_table::SideTable;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::packing::decode;
use crate::input::source::Source;
use crate::input::text_file::{Text, text_of};
use crate::input::weights::{Weight, WeightColumn};
use crate::input::xlsx::Content;
use crate::{Control, Diagnostic, Error, Graph};

/// A list, and what was assumed in reading it.
pub type Told<T> = (T, Vec<Diagnostic>);

/// Gives the file's text to `parse`, and puts the file's name before each message.
pub fn read<T>(
    path: &Path,
    control: &Control,
    parse: impl FnOnce(&str, &mut Vec<Diagnostic>) -> Parsed<T>,
) -> Result<Told<T>, Error> {
    let source = Source::File(path.into());
    let Text { content, full_name, mut diagnostics, .. } =
        text_of(source.read(control)?, &source.name(), Content::Vertices, control)?;
    let list = decode::check_plain(&content).and_then(|()| parse(&content, &mut diagnostics));
    diagnostics.iter_mut().for_each(|told| told.message = format!("{full_name}: {}", told.message));
    Ok((list.map_err(|fault| fault.into_error(&full_name, &content))?, diagnostics))
}

/// `place` is the text that gave the name.
pub fn vertex(graph: &Graph, name: &str, place: &str) -> Parsed<usize> {
    if name.is_empty() {
        return Err(Fault::at(place, "the name of a vertex is missing"));
    }
    let respelled = |error| {
        // pandas writes a column of ids with a gap in it as 1.0, 2.0, …, and macOS writes accents apart.
        let spellings =
            [name.strip_suffix(".0").unwrap_or(name).into(), name.nfc().collect(), name.nfd().collect()];
        spellings.iter().find_map(|name: &String| graph.find(name).ok()).ok_or(error)
    };
    graph.find(name).or_else(respelled).map_err(|error: Error| Fault::at(place, error.to_string()))
}

/// The table in `text`, whose rows name vertices of the `graph`.
pub fn table<'a>(text: &'a str, graph: &Graph) -> Parsed<SideTable<'a, impl Fn(&str) -> bool>> {
    SideTable::find(text, |cell| vertex(graph, cell, "").is_ok())
}

/// A column of numbers of zero or more, which are all read in one style.
pub struct Amounts {
    column: WeightColumn,
    /// What one is called, with its article.
    noun: &'static str,
    count: usize,
}

impl Amounts {
    pub fn new(noun: &'static str, separator: Separator) -> Self {
        let mut column = WeightColumn::default();
        column.expects_decimal_comma = separator == Separator::Byte(b';');
        Self { column, noun, count: 0 }
    }

    pub fn push(&mut self, text: &str, place: &str) -> Parsed {
        self.column.push(Weight::or_missing(Some(text)), place);
        let number = self.column.get(self.count);
        self.count += 1;
        if number >= 0.0 && number.is_finite() {
            return Ok(());
        }
        let found = if text.is_empty() { "missing".into() } else { quoted(text) };
        Err(Fault::at(place, format!("{} is a number of zero or more, but this one is {found}", self.noun)))
    }

    pub fn finish(mut self, diagnostics: &mut Vec<Diagnostic>) -> Vec<f64> {
        diagnostics.extend(self.column.settle_style());
        self.column.take_values()
    }
}
