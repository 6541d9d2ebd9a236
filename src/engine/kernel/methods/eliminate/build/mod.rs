//! From a piece in the order of elimination to its `hierarchy`: the `candidates` for shortcuts, the `shortcuts`
//! that are kept, and from those the `triangles`, the `up_arcs` to climb and the `regions` to sweep.

mod candidates;
pub mod hierarchy;
pub mod regions;
mod shortcuts;
pub mod tables;
mod triangles;
pub mod up_arcs;
