//! Conditions that choose among a table's rows, or among edges by their attributes.

mod condition;
pub mod grouping;
pub mod of_links;
mod selection;
mod sieve;

pub use condition::Filter;
pub use selection::select;
pub use sieve::Sink;
