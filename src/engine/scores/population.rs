//! What scaling and reports need to know of the pairs that count.

use std::sync::Arc;

use crate::engine::options::Pairs;
use crate::graph::Removal;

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
    /// How many vertices have been removed.
    pub removed: usize,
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

impl Population {
    /// Makes it that of the vertices which a `removal` leaves.
    pub fn leave_out(&mut self, removal: &Removal, pairs: Pairs) {
        let is_left = |v: usize| !removal.has_vertex(v as u32);
        self.removed = removal.vertices.len();
        if self.removed == 0 {
            return;
        }
        let source_weights = self.source_weights.iter().enumerate();
        self.source_weights =
            source_weights.map(|(v, &weight)| if is_left(v) { weight } else { 0.0 }).collect();
        match pairs {
            Pairs::Product { weights, .. } => {
                let count = weights.lists().next().map_or(0, <[f64]>::len);
                let left = Vec::from_iter((0..count).filter(|&v| is_left(v)).map(|v| weights.of(v)));
                self.mean_weights = self.mean_weights.map(|_| mean_weights(&left, [1.0; 2]));
            }
            Pairs::Demand(rows) => {
                let trips = rows.iter().filter(|&&(from, to, _)| from != to && is_left(from) && is_left(to));
                let total = trips.fold(0.0, |total, (.., amount)| total + amount);
                self.demand = self.demand.map(|demand| Demand { total, ..demand });
            }
        }
    }
}

/// The mean weight of a source, and of a pair of different vertices. The `weights` of each end are multiples of its unit.
pub fn mean_weights(weights: &[[f64; 2]], units: [f64; 2]) -> [f64; 2] {
    let (n, totals) =
        (weights.len() as f64, [0, 1].map(|end| weights.iter().map(|own| own[end]).sum::<f64>()));
    let pairs: f64 = weights.iter().map(|[starting, ending]| starting * (totals[1] - ending)).sum();
    let of_vertex = if totals[0] > 0.0 { totals[0] / n * units[0] } else { 1.0 };
    [of_vertex, if pairs > 0.0 { pairs / (n * (n - 1.0)) * units[0] * units[1] } else { 1.0 }]
}
