//! The pairs of a piece whose chains of degree-2 vertices are contracted to long edges.
//!
//! A path from inside a chain leaves by one of its two ends, so traversals from the junctions
//! serve every source. For a given target, the chain's vertices up to some place leave by the
//! near end and the rest by the far end, and prefix sums turn that into a demand on the two
//! traversals. The idea is from Bentert, Dittmann, Kellerhals, Nichterlein and Niedermeier,
//! *An Adaptive Version of Brandes' Algorithm for Betweenness Centrality*.

mod chain_flows;
mod junctions;

pub use junctions::METHOD;
