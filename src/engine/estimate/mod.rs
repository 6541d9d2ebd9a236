//! Estimates by sampling; docs/measures.md has the argument for their intervals.
//!
//! The graph is cut at its leaves, bridges and articulation vertices, and the small pieces are scored exactly. What
//! an *item*, a vertex or an edge, earns in the large ones is its mean share of a random pair's shortest paths, times
//! the weight of all their pairs. Pairs are drawn in *epochs*, and each epoch ends with a look at whether the intervals
//! meet the goal. The first samples are a *pilot*, which says where the intervals will need to be narrow.

mod bets;
mod epochs;
mod evidence;
mod pilot;
mod sampling;
mod tally;

#[cfg(feature = "mpi")]
pub use epochs::affordable_threads;
pub use epochs::{Drawers, Epochs, Outcome};
pub use sampling::Sampling;
#[cfg(feature = "mpi")]
pub use tally::Tally;
