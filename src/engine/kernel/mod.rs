//! Traversals from a batch of sources over one piece; docs/algorithm.md explains them.
//!
//! Brandes' algorithm counts the shortest paths σ from a source to every vertex, and then adds up
//! the dependencies δ on the way back. Here a `search` first finds the shortest paths of many
//! sources at once, and records their arcs as *steps*. A `sweep` then replays the steps out and
//! back for each bundle of sources, with the bundle's numbers side by side in vectors.
//! [`Method`] says which traversal a piece gets. Everything is generic over the instruction set.

#![allow(unsafe_code)]

mod by_degree;
mod cached_piece;
mod choice;
mod closeness;
mod eliminate;
mod numbers;
mod plain;
mod pull;
mod reached_part;
mod sampling;
mod search;
mod sweep;
mod timing;
mod workspace;

pub use cached_piece::CachedPiece;
pub use choice::{Method, Settings};
pub use numbers::isa::Isa;
pub use sampling::Sampler;
pub use search::tape::TapeLimits;
pub use workspace::Workspace;
