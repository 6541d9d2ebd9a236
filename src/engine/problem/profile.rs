//! What is measured of a piece, so that the costs of the methods can be compared.

use crate::graph::{SmallWorld, TopologicalOrder};

/// A *reach* is a mean number of vertices and arcs.
#[derive(Debug, Default)]
pub struct Profile {
    /// Of one source. One that is not active reaches nothing.
    pub reach_of_source: f64,
    /// Of a bundle of sources together.
    pub reach_of_bundle: f64,
    pub small_world: Option<SmallWorld>,
    /// Whether a breadth-first search leaves the arcs into sinks for last.
    pub sets_sinks_apart: bool,
    pub descent: Option<Descent>,
}

/// How a piece looks to a search in topological order.
#[derive(Debug)]
pub struct Descent {
    pub order: TopologicalOrder,
    /// The reach of a bundle, in which what lies on a cycle counts as often as it may be scanned.
    pub scans_of_bundle: f64,
}

impl Profile {
    /// Whether any search has few levels.
    pub fn is_shallow(&self) -> bool {
        self.small_world.is_some_and(|world| !world.has_long_tails)
    }
}
