//! Vertex betweenness on a small world, by sums over whole neighbour lists.
//!
//! In a small world nearly every vertex is on one of three or four levels of a search, and finding the
//! arcs between levels costs more than using them. So no arc is tested here. A vertex adds up the rows of
//! *all* its neighbours, in registers. Odd and even levels have rows of their own, so the neighbours on
//! its own level are not seen, and those on the level that is still to come hold zero. This is the pull
//! direction of Beamer, Asanović and Patterson's direction-optimizing search, applied to σ and δ as well.

pub mod by_degree;
mod levels;
mod sums;

pub use sums::METHOD;
