//! Traversals from a batch of sources over one piece; docs/algorithm.md explains them.
//!
//! Brandes' algorithm counts the shortest paths σ from a source to every vertex, and then adds up
//! the dependencies δ on the way back. Here a `search` first finds the shortest paths of many
//! sources at once, and records their arcs as *steps*. A `sweep` then replays the steps out and
//! back for each bundle of sources, with the bundle's numbers side by side in vectors.
//! That is the usual way. Each of the `methods` is one way, and a [`Strategy`] chooses among them.
//! An estimate traverses no source, but takes a `sample` of the pairs.

#![allow(unsafe_code)]

mod balls;
mod cached_piece;
mod cut_search;
mod layout;
mod method;
pub mod methods;
mod numbers;
mod one_target;
mod prelude;
mod ranked;
mod reached_part;
pub mod sample;
mod search;
mod settings;
mod strategy;
mod sweep;
mod timing;
mod workspace;

pub use balls::Balls;
pub use cached_piece::CachedPiece;
pub use cut_search::{Contest, CutSearch, Levels};
pub use method::Method;
pub use numbers::count::Count;
pub use numbers::extended::Extended;
pub use numbers::fixed::FixedSums;
pub use numbers::isa::Isa;
pub use one_target::{PathsTo, Roadmap};
pub use settings::{Settings, TapeLimits};
pub use strategy::{Strategy, forced_method};
pub use workspace::{Traversed, Workspace};
