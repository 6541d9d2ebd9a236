//! Betweenness and distances by elimination, for graphs with small separators.
//!
//! Eliminating a vertex joins its remaining neighbours by *shortcuts*, each of which holds the length
//! and the number of the paths that it stands for. Once all vertices are gone, every shortest path is
//! exactly one run of shortcuts up the elimination tree and one run down. So a bundle of sources needs
//! no queue: it *climbs* its own ancestors, and then *sweeps* down the tree with every lane busy.
//!
//! A subtree sees a source only through a few of its ancestors, and most far sources look alike from
//! there. Such sources *merge* into one lane, which is why the time grows more slowly than n·m.
//!
//! The shortcuts are those of customizable contraction hierarchies (Dibbelt, Strasser and Wagner), and
//! the sweep is that of PHAST (Delling, Goldberg, Nowatzyk and Werneck).

mod candidates;
mod classes;
mod climb;
mod eliminator;
pub mod hierarchy;
mod inward;
mod lanes;
mod outward;
mod picks;
mod regions;
mod shortcuts;
mod slots;
mod state;
mod steps;
mod sweep;
mod tables;
mod task;
mod trail;
mod triangles;
mod view;

pub use eliminator::Eliminator;
pub use sweep::bytes_per_sweep;
pub use task::Task;
