//! A table whose cells have types, as a workbook, JSON records, Parquet and a frame hold one.

mod cell;
mod column;
mod table;

pub use cell::Cell;
pub use column::Column;
pub use table::{Batch, Batches, Geometry, Store, TypedTable};
