//! Homes, shops and stations as points or buildings, which are snapped to a graph of lines.

mod reading;
mod snapping;

pub use reading::Places;
pub use reading::{EXPECTED, Wanted, file_and_names, of_table};
