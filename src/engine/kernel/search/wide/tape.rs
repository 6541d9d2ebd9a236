//! The steps of a wide search, dealt out to its bundles from the last level to the first.

use super::lanes::{WORDS, WideLanes};
use crate::engine::kernel::numbers::buffer::MOST_LANES;
use crate::engine::kernel::prelude::*;
use crate::engine::kernel::search::tape::{ArcBlock, deal};
use crate::engine::problem::WIDE_BATCH;

#[derive(Default)]
pub struct WideTape {
    pub bundles: [Buffer<u64>; WIDE_BATCH / BUNDLE],
    /// Where each of a bundle's levels starts, and last where all end.
    pub level_bounds: [Vec<usize>; WIDE_BATCH / BUNDLE],
    /// A block of steps on its way to the bundles: each word of their lanes, and then the steps that have
    /// a lane in one of those words.
    by_word: [Buffer<u64>; WORDS],
    live: ArcBlock,
}

impl WideTape {
    pub fn clear(&mut self) {
        self.bundles.iter_mut().for_each(|bundle| bundle.len = 0);
        self.level_bounds.iter_mut().for_each(Vec::clear);
        self.end_level();
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.bundles.iter().map(|bundle| bundle.len).sum()
    }

    pub fn end_level(&mut self) {
        self.level_bounds.iter_mut().zip(&self.bundles).for_each(|(ends, bundle)| ends.push(bundle.len));
    }

    /// Appends each of the first `count` packed arcs to the bundles that have one of its lanes. The
    /// lists have room for padding. It is not inlined, so that the search's loops keep their registers.
    #[inline(never)]
    pub fn deal<S: Simd>(&mut self, simd: S, ends: &[u64], lanes: &mut [WideLanes], count: usize) {
        lanes[count..][..MOST_LANES].fill(WideLanes::default());
        let (Self { bundles, by_word, live, .. }, padded) = (self, count.next_multiple_of(MOST_LANES));
        vectorized!(simd, {
            WideLanes::transpose(simd, &lanes[..padded], by_word);
            for (lanes, bundles) in by_word.iter().zip(bundles.as_chunks_mut::<{ BATCH / BUNDLE }>().0) {
                live.keep_live(simd, &ends[..padded], lanes.items());
                live.pad();
                deal(simd, live, bundles);
            }
        },);
    }
}
