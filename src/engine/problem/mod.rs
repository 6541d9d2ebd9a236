//! What the reductions write and the kernel reads: pieces of the graph, and the ledger that turns
//! their results into scores.

mod ledger;
mod piece;
mod quantity;

pub use ledger::{Ledger, Transfer};
pub use piece::{Batch, Chain, Piece};
pub use quantity::Quantity;
