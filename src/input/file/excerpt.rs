//! The top of a file, to show beside how it was read.

use crate::input::detect::format::Format;
use crate::input::table::dialect::{self, Preamble};
use crate::input::table::view::Table;
use crate::input::text::scan::lines;

const LINES: usize = 100;
const BYTES_PER_LINE: usize = 400;
const MOST_COLUMNS: usize = 200;

#[derive(Clone, Default)]
pub struct Excerpt {
    pub lines: Vec<String>,
    /// The cells of the first full row, if the text is taken for a table.
    pub columns: Vec<String>,
    /// The layers that hold lines.
    pub layers: Vec<String>,
}

impl Excerpt {
    pub(in crate::input) fn of(file: Table) -> Self {
        let (text, start) =
            (file.text(), |text: &str| text[..text.floor_char_boundary(BYTES_PER_LINE)].to_owned());
        let preamble = Preamble::of(&text[..text.floor_char_boundary(1 << 16)]);
        let separator =
            preamble.separator.unwrap_or_else(|| dialect::separator(preamble.body, Format::EdgeList));
        let table = if file.typed.is_some() { file } else { Table::of_text(preamble.body, separator) };
        let rows = table.rows().take(if file.typed.is_some() { LINES } else { 12 }).unwrap_or_default();
        let fullest = rows.iter().take(12).rev().max_by_key(|row| row.width());
        Self {
            lines: match file.typed {
                Some(_) => rows.iter().map(|row| start(&row.line())).collect(),
                None => lines(text).take(LINES).map(start).collect(),
            },
            columns: fullest.iter().flat_map(|row| row.cells()).take(MOST_COLUMNS).map(start).collect(),
            layers: Vec::new(),
        }
    }

    /// A file that is not text shows the names of what it holds.
    pub fn of_container(layers: Vec<String>, mut columns: Vec<String>) -> Self {
        columns.truncate(MOST_COLUMNS);
        let of_layers = layers.iter().map(|name| format!("layer {name}"));
        let of_columns = (1..).zip(&columns).map(|(number, name)| format!("column {number}: {name}"));
        Self { lines: of_layers.chain(of_columns).take(LINES).collect(), columns, layers }
    }
}
