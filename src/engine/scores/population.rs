//! What scaling and reports need to know of the pairs that count.

use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Demand {
    pub total: f64,
    /// The part of it that no path serves.
    pub unconnected: f64,
}

/// The default is every pair, once.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Population {
    pub radii: Vec<f64>,
    /// How many were named.
    pub sources: Option<usize>,
    pub targets: Option<usize>,
    /// If vertices have weights: the mean weight of a vertex, and of a pair.
    pub mean_weights: Option<[f64; 2]>,
    /// For distances: each vertex's weight as a source, or nothing if all are 1.
    pub source_weights: Arc<[f64]>,
    pub demand: Option<Demand>,
    pub counts_ends: bool,
    pub is_reversed: bool,
}
