//! What the readers of lists share.

use unicode_normalization::UnicodeNormalization;

use super::side_table::SideTable;
use crate::input::builder::weights::WeightColumn;
use crate::input::fault::{Fault, Parsed, Place, quoted};
use crate::input::file::contents::Contents;
use crate::input::table::rows::Separator;
use crate::input::table::typed::Cell;
use crate::input::table::view::Table;
use crate::{Diagnostic, Error, Graph};

/// A list, and what was assumed in reading it.
pub type Told<T> = (T, Vec<Diagnostic>);

/// Gives the file's content to `parse`, and puts the file's name before each message.
pub fn read<T>(
    mut file: Contents,
    parse: impl FnOnce(Table, &mut Vec<Diagnostic>) -> Parsed<T>,
) -> Result<Told<T>, Error> {
    let (full_name, mut diagnostics) = (&file.full_name, std::mem::take(&mut file.diagnostics));
    let list = parse(file.as_table(), &mut diagnostics);
    diagnostics.iter_mut().for_each(|told| told.message = format!("{full_name}: {}", told.message));
    Ok((list.map_err(|fault| file.located(fault))?, diagnostics))
}

pub fn vertex<'a>(graph: &Graph, name: &str, place: impl Into<Place<'a>>) -> Parsed<usize> {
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

/// The table in a `file` whose rows name vertices of the `graph`.
pub fn table<'a>(file: Table<'a>, graph: &Graph) -> Parsed<SideTable<'a, impl Fn(&str) -> bool>> {
    SideTable::find(file, |cell| vertex(graph, cell, "").is_ok())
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

    pub fn push(&mut self, cell: Cell, place: Place) -> Parsed {
        self.column.push(cell.to_weight(), place);
        let number = self.column.get(self.count);
        self.count += 1;
        if number >= 0.0 && number.is_finite() {
            return Ok(());
        }
        let found = if cell == Cell::Null { "missing".into() } else { quoted(&cell.into_text()) };
        Err(Fault::at(place, format!("{} is a number of zero or more, but this one is {found}", self.noun)))
    }

    pub fn finish(mut self, diagnostics: &mut Vec<Diagnostic>) -> Vec<f64> {
        diagnostics.extend(self.column.settle_style());
        self.column.take_values()
    }
}
