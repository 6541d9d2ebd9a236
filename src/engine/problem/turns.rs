//! Streets as a graph of turns. A *way* is a street in one direction, taken at its middle: way 2s is street s from its
//! first end, and 2s + 1 from its second. An arc is a turn from one way into another.

use crate::graph::Adjacency;

/// Angles are whole numbers, of 0.001° each.
pub const HALF_TURN: i32 = 180_000;
/// Costs are twice the angles, so that half of a street's bends is a whole number.
pub const RIGHT_ANGLE: f64 = HALF_TURN as f64;
/// A route's *key* is its cost times this, plus its turns. So of two that turn equally far, the one of fewer streets is
/// the shorter, and keys stay exact in an `f64`.
pub const KEYS_PER_COST: f64 = 4096.0;

#[derive(Debug)]
pub struct Turns {
    pub arcs: Adjacency,
    /// By arc, from middle to middle: the turn and the bends on the way; and the length, by which a radius goes.
    pub costs: Vec<f64>,
    pub lengths: Vec<f64>,
    /// By street, as the first end of a pair and as the second.
    pub weights: Vec<[f64; 2]>,
}

pub fn key_of(cost: f64) -> f64 {
    cost * KEYS_PER_COST + 1.0
}

impl Turns {
    /// Whether any street is a source, and any a target.
    pub fn has_pairs(&self) -> bool {
        (0..2).all(|end| self.weights.iter().any(|weights| weights[end] > 0.0))
    }

    /// The turns among some `streets`, which ascend. `position` finds a street among those.
    pub fn among(&self, streets: &[u32], position: impl Fn(u32) -> Option<u32>) -> Self {
        let (mut arcs, mut costs, mut lengths) = (Vec::new(), Vec::new(), Vec::new());
        for (way, tail) in streets.iter().flat_map(|street| [2 * street, 2 * street + 1]).zip(0..) {
            for (arc, &next) in self.arcs.arc_range(way).zip(self.arcs.neighbours(way)) {
                let Some(street) = position(next / 2) else { continue };
                arcs.push((tail, 2 * street + next % 2));
                costs.push(self.costs[arc]);
                lengths.push(self.lengths[arc]);
            }
        }
        let weights = streets.iter().map(|&street| self.weights[street as usize]).collect();
        Self { arcs: Adjacency::from_arcs(2 * streets.len(), arcs.iter().copied()), costs, lengths, weights }
    }
}

/// What the routes within one radius add up to, by street.
#[derive(Debug, Default)]
pub struct RouteSums {
    /// Of the ordered pairs whose routes pass it.
    pub choice: Vec<f64>,
    /// How many others it reaches, and the sum of their costs.
    pub reach_and_cost: Vec<[f64; 2]>,
}
