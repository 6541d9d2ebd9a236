//! Samples for an estimate. A *sample* is a pair of vertices drawn at random, and each vertex's or arc's *share* of
//! all that pair's shortest paths.
//!
//! A search grows from both ends of the pair, as in Borassi and Natale's KADABRA. In a small world the two meet after
//! a tiny part of the graph. They count no paths on the way: that is done afterwards, on the few arcs between the ends.

mod by_length;
mod by_level;
mod draw;
mod paths;
mod sampler;

pub use draw::Urn;
pub use sampler::Sampler;
