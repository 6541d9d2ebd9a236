//! The test for whether an arc lies on a shortest path. Such an arc is called *tight*.
//!
//! An arc is tight if it leads farther from the source, and the path along it ties with the shortest to
//! its head. The first condition also keeps an arc between two unreached vertices from being tight.

use crate::engine::kernel::prelude::*;
use crate::engine::network::ties::Tolerance;

/// `tail` and `head` are the distances to the arc's ends.
#[inline(always)]
pub fn is_tight(tail: f64, length: f64, head: f64, tolerance: Tolerance) -> bool {
    tail < head && tail + length <= tolerance.longest_tied(head)
}

/// A vertex as the head of arcs, for a bundle of sources.
pub struct Head<S: Simd> {
    distance: [f64x8<S>; 2],
    longest_tied: [f64x8<S>; 2],
}

impl<S: Simd> Head<S> {
    #[inline(always)]
    pub fn new(simd: S, distance: &Row, Tolerance { absolute, relative }: Tolerance) -> Self {
        let [low, high] = distance.load(simd);
        let longest_tied = [low * (1.0 + relative) + absolute, high * (1.0 + relative) + absolute];
        Self { distance: [low, high], longest_tied }
    }

    /// A bit for each lane in which the arc from a vertex at the distances `tail` is tight.
    #[inline(always)]
    pub fn tight_lanes(&self, simd: S, tail: &Row, length: f64) -> u64 {
        let mut lanes = 0;
        for (half, tail) in tail.load(simd).into_iter().enumerate() {
            let tight = tail.simd_lt(self.distance[half]) & (tail + length).simd_le(self.longest_tied[half]);
            lanes |= tight.to_bitmask() << (8 * half);
        }
        lanes
    }
}
