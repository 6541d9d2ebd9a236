//! Finds the shortest paths from many sources at once, as steps for a sweep to replay.

pub mod breadth_first;
mod buckets;
pub mod descent;
pub mod dijkstra;
pub mod levels;
pub mod narrow;
pub mod replay;
pub mod single;
mod sinks;
pub mod staggered_start;
pub mod steps;
pub mod tape;
pub mod tight;
pub mod useful_arcs;
pub mod wide;
