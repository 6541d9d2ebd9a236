//! Text in rows and fields, as every table has it: a table of edges, and those that go with a graph.

pub mod dialect;
mod fields;
pub mod header_words;
pub mod rows;
pub mod side_table;

/// So many rows from the top of a table decide how it is read.
pub const TOP_ROWS: usize = 256;
