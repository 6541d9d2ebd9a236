//! The two spellings that OGC's Simple Features have for a geometry.

mod arc;
pub mod wkb;
pub mod wkt;

/// How many collections may lie inside each other.
const DEEPEST: usize = 16;
