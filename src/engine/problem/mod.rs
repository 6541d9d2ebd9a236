//! What the reductions write and the kernel reads: pieces of the graph, and the ledger that turns
//! their results into scores.

mod batch;
pub mod cost;
mod counting;
mod elimination;
mod ledger;
mod piece;
mod quantity;

pub use batch::{BATCH, BIT_LANES, BUNDLE, Batch, WIDE_BATCH};
pub use counting::{Counting, Trip, trips_from};
pub use elimination::Elimination;
pub use ledger::{Ledger, Transfer};
pub use piece::{Chain, Edges, Job, Piece};
pub use quantity::Quantity;
