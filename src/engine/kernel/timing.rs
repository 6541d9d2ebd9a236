//! When each source of a search by length starts, and how finely its queue tells distances apart.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::prelude::*;
use crate::graph::Adjacency;

const SAMPLED: usize = 256;

pub struct Timing {
    /// Each vertex's distance to the last vertex, which a good order puts in the middle of the piece. It
    /// is zero for one that has no path there.
    pub to_middle: Vec<f64>,
    pub buckets_per_length: f64,
}

pub fn buckets_per_length((graph, lengths): (&Adjacency, &[f64])) -> f64 {
    let sample = lengths.iter().copied().step_by(lengths.len().div_ceil(SAMPLED).max(1));
    let mut sample = Vec::from_iter(sample.filter(|&length| length > 0.0));
    sample.sort_by(f64::total_cmp);
    // An arc that is shorter than a bucket may have its head scanned twice. A vertex should seldom have one.
    let degree = graph.arc_count() / graph.vertex_count() + 1;
    2.0 / sample.get(sample.len() / degree.max(2)).copied().unwrap_or(1.0)
}

impl Timing {
    /// Takes the arcs into each vertex, and their lengths. Unless it `staggers` them, all sources start
    /// together. A cancellation cuts the work short.
    pub fn new((incoming, lengths): (&Adjacency, &[f64]), staggers: bool, control: &Control) -> Self {
        let (mut to_middle, middle) =
            (vec![f64::INFINITY; incoming.vertex_count()], incoming.vertex_count() - 1);
        to_middle[middle] = 0.0;
        // Non-negative floats order as their bits do.
        let mut heap = BinaryHeap::from([Reverse((0, middle as u32))]);
        while let Some(Reverse((bits, v))) = heap.pop().filter(|_| staggers && control.check().is_ok()) {
            let here = f64::from_bits(bits);
            let arcs = if here == to_middle[v as usize] { incoming.arc_range(v) } else { 0..0 };
            for (&u, length) in incoming.neighbours(v).iter().zip(&lengths[arcs]) {
                if here + length < to_middle[u as usize] {
                    to_middle[u as usize] = here + length;
                    heap.push(Reverse(((here + length).to_bits(), u)));
                }
            }
        }
        to_middle
            .iter_mut()
            .for_each(|distance| *distance = if distance.is_finite() { *distance } else { 0.0 });
        Self { to_middle, buckets_per_length: buckets_per_length((incoming, lengths)) }
    }
}
