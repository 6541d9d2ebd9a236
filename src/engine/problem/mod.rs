//! What the reductions write and the kernel reads: pieces of the graph, and the ledger that turns
//! their results into scores.

mod batch;
pub mod cost;
mod counting;
mod credits;
mod elimination;
mod ledger;
mod piece;
mod profile;
mod profiling;
pub mod turns;

pub use batch::{BATCH, BIT_LANES, BUNDLE, Batch, WIDE_BATCH, batch_size};
pub use counting::{Counting, Trip, trips_from};
pub use credits::CreditLayout;
pub use elimination::Elimination;
pub use ledger::{Ledger, Transfer};
pub use piece::{Body, Chain, Ends, Job, Lengths, Limits, Piece, Shape};

pub(super) use crate::engine::options::Quantity;
