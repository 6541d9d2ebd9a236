//! The one reader of tables, whatever holds them. A table may list edges in some pair of its columns, be a matrix, or
//! list each vertex's neighbours. Each of these readings earns points on a sample of the rows, and
//! `choice` takes the best. docs/tables.md has examples.

pub mod adjacency_list;
mod edges;
mod geometries;
pub mod guess;
mod matrix;
pub mod numbered;
pub mod two_mode;

use hashbrown::HashSet;

use super::builder::Builder;
use super::detect::format::Format;
use super::fault::{Fault, Parsed};
use super::lines::{Layer, network};
use super::table::TOP_ROWS;
use super::table::dialect::{self, Preamble};
use super::table::rows::{Rows, Separator};
use super::table::typed::TypedTable;
use super::table::view::Table;
use crate::graph::Labels;
use guess::choice::Layout;
use guess::sample::Sample;
use guess::{choice, header};

/// What a table holds. Lines are joined after the table has been dropped, which lowers the peak of memory.
pub enum Found {
    /// The edges between them are in the builder.
    Vertices(Labels),
    Lines(Box<Layer>),
}

impl Found {
    pub fn into_vertices(self, builder: &mut Builder) -> Parsed<Labels> {
        match self {
            Self::Vertices(labels) => Ok(labels),
            Self::Lines(layer) => network::read(*layer, builder),
        }
    }
}

pub fn read_text(text: &str, format: Format, builder: &mut Builder) -> Parsed<Found> {
    let preamble = Preamble::of(text);
    if preamble.body.trim_start().starts_with("[(") {
        return Err(Fault::at(preamble.body, "this is a Python list: write one pair on each line"));
    }
    if geometries::is_bare(preamble.body) {
        return geometries::read_bare(preamble.body, builder).map(|layer| Found::Lines(layer.into()));
    }
    let is_marked = adjacency_list::has_colons(preamble.body)
        || adjacency_list::has_networkx_comments(&preamble.comments);
    if format == Format::AdjacencyList || is_marked && builder.options.columns.is_none() {
        return adjacency_list::read_any(preamble.body, builder).map(Found::Vertices);
    }
    let separator = preamble.separator.unwrap_or_else(|| dialect::separator(preamble.body, format));
    builder.note(format!("read as a table separated by {}", separator.name()));
    builder.weights.expects_decimal_comma = separator == Separator::Byte(b';');
    read(Table::of_text(preamble.body, separator), &preamble.comments, builder)
}

pub fn read_typed(typed: &TypedTable, builder: &mut Builder) -> Parsed<Found> {
    read(Table::of_typed(typed), &[], builder)
}

fn read<'a>(table: Table<'a>, comments: &[&'a str], builder: &mut Builder) -> Parsed<Found> {
    let sample = Sample::take(table)?;
    if let Some(shape) = choice::sure_matrix(&sample, builder.options)? {
        return matrix::read(shape, builder).map(Found::Vertices);
    } else if let Some(lines) = geometries::find(&sample, comments, builder)? {
        return geometries::read(&sample, lines, builder).map(|layer| Found::Lines(layer.into()));
    }
    match choice::choose(&sample, comments, builder)? {
        Layout::Edges(top, ends) => edges::read(&top, ends, comments, builder),
        Layout::Matrix(shape) => matrix::read(shape, builder),
        Layout::AdjacencyList(body) => adjacency_list::read(body, builder),
    }
    .map(Found::Vertices)
}

/// Whether a table has a header near its top that names the two ends of an edge.
pub fn names_its_ends(typed: &TypedTable) -> bool {
    let top = Table::of_typed(typed).rows().take(10);
    top.is_ok_and(|rows| (0..rows.len()).any(|row| header::names_ends(&rows[row], &rows[row + 1..])))
}

/// Whether the second word of a line is a relation, which is never a vertex, and any number of
/// vertices follow. With exactly one on every line, the file is as much a table of edges.
pub fn looks_like_sif(text: &str) -> bool {
    let start = &text[..text.floor_char_boundary(1 << 16)];
    let separator = if start.contains('\t') { Separator::Byte(b'\t') } else { Separator::Spaces };
    let is_word = |cell: &&str| cell.chars().all(|c| c.is_alphabetic() || "-_>".contains(c));
    // The first row rules a matrix out, whose other rows are long to split.
    if !Rows::new(start, separator).take(1).unwrap_or_default().iter().all(|row| is_word(&row.get(1))) {
        return false;
    }
    let mut rows = Rows::new(start, separator).take(TOP_ROWS).unwrap_or_default();
    rows.truncate(rows.len().saturating_sub(usize::from(start.len() < text.len())));
    let column = |column| {
        rows.iter().map(|row| row.get(column)).filter(|cell| !cell.is_empty()).collect::<HashSet<_>>()
    };
    let (sources, relations, targets) = (column(0), column(1), column(2));
    let is_ragged = rows.iter().any(|row| row.len() != rows[0].len());
    is_ragged
        && !header::names_ends(&rows[0], &rows[1..])
        && rows.iter().all(|row| row.width() != 2)
        && relations.iter().all(is_word)
        && 2 * relations.len() <= rows.len()
        && relations.is_disjoint(&sources)
        && !targets.is_disjoint(&sources)
}
