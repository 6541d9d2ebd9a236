//! Many graphs in one run: a cohort, the periods of a log, or random graphs with the same degrees.

pub mod bottlenecks;
mod each;
mod shuffle;
mod significance;

pub use each::{News, Scorer, analyze_each, each};
pub use significance::{Chance, Significance, significance, significance_watched};
