//! Rows and cells, as every table has them: a table of edges, and those that go with a graph.

pub mod dialect;
mod fields;
pub mod header_words;
pub mod lookup;
pub mod row;
pub mod rows;
pub mod side_table;
pub mod table;
mod typed_rows;

/// So many rows from the top of a table decide how it is read.
pub const TOP_ROWS: usize = 256;
