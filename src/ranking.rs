//! Scores, scaled and in order.

use crate::Scale;

/// Scores closer than this, relative to their size, differ only by rounding.
const ROUNDING: f64 = 1e-12;

/// Every vertex's score, and the order from highest to lowest.
#[derive(Clone, Debug)]
pub struct Ranking {
    ordered_pairs: Vec<f64>,
    order: Vec<u32>,
    pub(crate) scale: Scale,
}

/// One line of a [`Ranking`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// The place, from 1. Equal scores take their places in file order.
    pub rank: usize,
    /// The vertex; [`Graph::name`](crate::Graph::name) names it.
    pub vertex: usize,
    /// The score, on the scale that was asked for.
    pub score: f64,
}

impl Ranking {
    pub(crate) fn new(mut scores: Vec<f64>, scale: Scale) -> Self {
        // Non-negative floats sort as their bits do.
        let mut keyed: Vec<(u64, u32)> =
            scores.iter().zip(0..).map(|(score, v)| (!score.to_bits(), v)).collect();
        keyed.sort_unstable();
        let mut order: Vec<u32> = keyed.into_iter().map(|(_, v)| v).collect();
        let mut rest = &mut order[..];
        while let Some(&first) = rest.first() {
            let count =
                rest.iter().take_while(|&&v| tied(scores[first as usize], scores[v as usize])).count();
            let (tie, later) = rest.split_at_mut(count.max(1));
            // One value for all, so that the ranking never rises.
            let common = scores[tie[tie.len() / 2] as usize];
            tie.iter().for_each(|&v| scores[v as usize] = common);
            tie.sort_unstable();
            rest = later;
        }
        Self { ordered_pairs: scores, order, scale }
    }

    /// All entries, the highest score first.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = Entry> + '_ {
        (0..self.order.len()).map(|place| self.entry(place))
    }

    /// Every vertex's score, in file order.
    pub fn scores(&self) -> impl ExactSizeIterator<Item = f64> + '_ {
        self.ordered_pairs.iter().map(|pairs| pairs / self.divisor())
    }

    pub(crate) fn entry(&self, place: usize) -> Entry {
        let vertex = self.order[place] as usize;
        Entry { rank: place + 1, vertex, score: self.ordered_pairs[vertex] / self.divisor() }
    }

    fn divisor(&self) -> f64 {
        let n = self.order.len() as f64;
        match self.scale {
            Scale::Raw => 2.0,
            Scale::Ordered => 1.0,
            Scale::Normalized => ((n - 1.0) * (n - 2.0)).max(1.0),
        }
    }
}

/// Whole numbers come from trees and cut vertices, where they are exact however close.
fn tied(higher: f64, lower: f64) -> bool {
    higher == lower
        || (higher - lower <= ROUNDING * higher && (higher.fract() != 0.0 || lower.fract() != 0.0))
}
