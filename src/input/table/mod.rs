//! One table of rows and cells, whatever holds it: text, a workbook, JSON records, Parquet or a frame.

pub mod dialect;
mod fields;
pub mod header_words;
pub mod json_records;
pub mod lookup;
#[cfg(feature = "parquet")]
pub mod parquet;
pub mod row;
pub mod rows;
pub mod typed;
mod typed_rows;
pub mod view;
pub mod xlsx;

/// So many rows from the top of a table decide how it is read.
pub const TOP_ROWS: usize = 256;
/// Of a matrix with at least so many columns, these few rows tell as much, and guessing from more would take longer
/// than reading it.
pub const WIDE: usize = 48;
pub const TOP_ROWS_IF_WIDE: usize = 8;
