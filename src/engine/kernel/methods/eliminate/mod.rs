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
//!
//! `build` does once for a piece what all threads share, and `sweep` runs a unit of sources. Their words:
//!
//! - In the *elimination tree*, a vertex's parent is the first of its remaining neighbours to be eliminated.
//!   Every edge and shortcut joins a vertex to one of its ancestors.
//! - A *triangle* is a shortcut with two shorter ones that it is made of.
//! - A *region* is a part of the tree that is swept in one go, and its vertices are its *members*. Its
//!   *boundary* is the ancestors from which shortcuts lead into it, or into the regions below it.
//! - A *slot* is the number of a vertex's rows in the sweep's memory. Regions side by side reuse slots.
//! - A bundle's *cone* is its sources and their ancestors, which are all that it can climb to.
//! - A *seed* is a vertex of the cone, at which some paths stop climbing and turn down.
//! - A *view* is a bundle's distances and path counts on a boundary, less what makes no difference inside.
//!   Sources with the same view form a *class*, which goes on as one lane.
//! - A *trail* is what a bundle records on its way out, and follows again to bring the flow back.

pub mod build;
mod method;
mod sweep;

pub use method::{METHOD, shared_bytes};
#[cfg(test)]
pub use sweep::classes::MERGED_LANES;
