//! Scores, scaled and in order.

use std::sync::Arc;

use crate::Scale;

/// Scores closer than this, relative to their size, differ only by rounding.
const ROUNDING: f64 = 1e-12;

/// Every vertex's score, and the order from highest to lowest.
#[derive(Clone, Debug)]
pub struct Ranking {
    /// Shared, so that a change of scale copies nothing.
    sorted: Arc<Sorted>,
    pub(crate) scale: Scale,
}

#[derive(Debug)]
struct Sorted {
    unscaled: Vec<f64>,
    order: Vec<u32>,
    places: Vec<u32>,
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
        let mut places = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&v, place)| places[v as usize] = place);
        Self { sorted: Arc::new(Sorted { unscaled: scores, order, places }), scale }
    }

    /// All entries, the highest score first.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = Entry> + '_ {
        (0..self.sorted.order.len()).map(|place| self.entry(place))
    }

    /// Every vertex's score, in file order.
    pub fn scores(&self) -> impl ExactSizeIterator<Item = f64> + '_ {
        self.sorted.unscaled.iter().map(|pairs| pairs / self.divisor())
    }

    pub(crate) fn entry(&self, place: usize) -> Entry {
        let vertex = self.sorted.order[place] as usize;
        Entry { rank: place + 1, vertex, score: self.sorted.unscaled[vertex] / self.divisor() }
    }

    /// From 0.
    pub(crate) fn place_of(&self, vertex: u32) -> usize {
        self.sorted.places[vertex as usize] as usize
    }

    pub(crate) fn score_of(&self, vertex: u32) -> f64 {
        self.unscaled(vertex) / self.divisor()
    }

    pub(crate) fn unscaled(&self, vertex: u32) -> f64 {
        self.sorted.unscaled[vertex as usize]
    }

    pub(crate) fn highest(&self) -> f64 {
        self.entries().next().map_or(0.0, |top| top.score)
    }

    /// How many scores are `score` or more.
    pub(crate) fn count_from(&self, score: f64) -> usize {
        self.sorted.order.partition_point(|&v| self.score_of(v) >= score)
    }

    pub(crate) fn divisor(&self) -> f64 {
        self.scale.divisor(self.sorted.order.len())
    }
}

impl Scale {
    /// What a count of ordered pairs is divided by.
    pub(crate) fn divisor(self, vertex_count: usize) -> f64 {
        let n = vertex_count as f64;
        match self {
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
