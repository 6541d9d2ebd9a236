//! The steps of a search from 64 sources, dealt out to its bundles and trimmed to those that matter.

use super::steps::{BLOCK, Step, read, read_with};
use crate::engine::kernel::method::Task;
use crate::engine::kernel::numbers::buffer::{MOST_LANES, packed};
use crate::engine::kernel::numbers::rows::BUNDLE_LANES;
use crate::engine::kernel::prelude::*;

/// A block of packed arcs, each with 64 lanes.
#[derive(Default)]
pub struct ArcBlock {
    pub ends: Buffer<u64>,
    pub lanes: Buffer<u64>,
}

impl ArcBlock {
    #[inline(always)]
    pub fn pad(&mut self) {
        self.ends.pad();
        self.lanes.pad();
    }

    /// Keeps the arcs of a padded block that some lane takes.
    #[inline(always)]
    pub fn keep_live<S: Simd>(&mut self, simd: S, ends: &[u64], lanes: &[u64]) {
        let (width, count) = (S::u64s::LEN, ends.len());
        let (kept_ends, kept_lanes) = (self.ends.overwrite(count), self.lanes.overwrite(count));
        let mut kept = 0;
        for (ends, lanes) in ends.chunks_exact(width).zip(lanes.chunks_exact(width)) {
            let lanes = S::u64s::from_slice(simd, lanes);
            let live = lanes.simd_ne(0);
            packed::<S>(S::u64s::from_slice(simd, ends), live)
                .store_slice(&mut kept_ends[kept..kept + width]);
            packed::<S>(lanes, live).store_slice(&mut kept_lanes[kept..kept + width]);
            kept += live.to_bitmask().count_ones() as usize;
        }
        self.ends.len = kept;
        self.lanes.len = kept;
    }
}

/// Appends each of the padded `arcs` to the bundles that have one of its lanes.
#[inline(always)]
pub fn deal<S: Simd>(simd: S, arcs: &ArcBlock, bundles: &mut [Buffer<u64>; BATCH / BUNDLE]) {
    for (bundle, first_lane) in bundles.iter_mut().zip((0u32..).step_by(BUNDLE)) {
        bundle.extend_picked(
            simd,
            arcs.ends.items(),
            arcs.lanes.items(),
            #[inline(always)]
            |ends, lanes| {
                let lanes = (lanes >> first_lane) & BUNDLE_LANES;
                (ends | lanes, lanes)
            },
        );
    }
}

/// Some of a bundle's steps, and the vertices that they touch.
type Kept<'a> = (&'a [u64], &'a [u32]);

#[derive(Default)]
pub struct Tape {
    /// Each bundle's steps, in outward order.
    pub bundles: [Buffer<u64>; BATCH / BUNDLE],
    /// For each vertex, the lanes in which it is a target or leads to one.
    needed: Vec<u16>,
    /// Within a radius: the bundles' lengths after each level.
    level_ends: Vec<[usize; BATCH / BUNDLE]>,
    touched: Buffer<u32>,
    block: Buffer<u64>,
}

impl Tape {
    pub fn clear(&mut self) {
        self.bundles.iter_mut().for_each(|bundle| bundle.len = 0);
        self.level_ends.clear();
    }

    pub fn end_level(&mut self) {
        self.level_ends.push(self.bundles.each_ref().map(|bundle| bundle.len));
    }

    /// The steps of one bundle that end within so many `levels`.
    pub fn within(&mut self, Task { piece, batch, .. }: Task, index: usize, levels: usize) -> Kept<'_> {
        let Self { bundles, level_ends, needed, touched, .. } = self;
        let end = level_ends.iter().take(levels).next_back().map_or(0, |ends| ends[index]);
        let (words, is_reached) = (&bundles[index].items()[..end], zeroed(needed, piece.vertex_count()));
        let heads = words.iter().map(|word| read(word).head);
        heads.chain(batch.sources.clone()).for_each(|v| is_reached[v as usize] = 1);
        touched.len = 0;
        touched.extend_marked(is_reached.iter().map(|&mark| mark != 0));
        (words, touched.items())
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.bundles.iter().map(|bundle| bundle.len).sum()
    }

    /// One bundle's steps, without those that lead to no target of `batch`.
    ///
    /// # Safety
    /// The steps were packed for the task, whose piece has an entry in `seen` for each vertex.
    pub unsafe fn trimmed(&mut self, task: Task, index: usize, seen: &[u64]) -> Result<Kept<'_>, Cancelled> {
        let Task { piece, batch, settings, control, .. } = task;
        let (Self { bundles, needed, touched, block, .. }, n) = (self, seen.len());
        let (bundle, first_target, mut start) = (&mut bundles[index], batch.once.start, 0);
        touched.len = 0;
        if first_target > piece.side_vertices() {
            let needed = zeroed(needed, n);
            needed[first_target as usize..].fill(u16::MAX);
            bundle.pad();
            let words = bundle.items_mut();
            start = words.len();
            for end in (MOST_LANES..=words.len()).rev().step_by(BLOCK) {
                control.check()?;
                let untrimmed = &mut words[end.saturating_sub(BLOCK)..end];
                // SAFETY: `needed` is as long as `seen`, and padding is a step to vertex 0 from that or the first arc.
                unsafe {
                    match task.quantity == Quantity::Arcs {
                        true => trim::<true>(untrimmed, piece.tails(), needed),
                        false => trim::<false>(untrimmed, &[], needed),
                    }
                }

                dispatch!(settings.isa.level, simd => keep_taken(simd, untrimmed, block));
                start -= block.len;
                words[start..][..block.len].copy_from_slice(block.items());
            }
            touched.extend_marked(needed[..first_target as usize].iter().map(|&lanes| lanes != 0));
        }
        match piece.is_one_way() {
            true => {
                touched.extend_marked(seen.iter().map(|seen| seen & BUNDLE_LANES << (index * BUNDLE) != 0))
            }
            false => touched.extend_range(first_target..n as u32),
        }
        Ok((&bundle.items()[start..], touched.items()))
    }
}

/// Clears the lanes in which a step leads to no target, in a whole number of vectors.
///
/// # Safety
/// As for [`read_with`], and the ends of every step are positions in `needed`.
#[inline(always)]
unsafe fn trim<const BY_ARC: bool>(words: &mut [u64], tails: &[u32], needed: &mut [u16]) {
    let mut clear = |word: &mut u64| {
        // SAFETY: the caller's promise.
        unsafe {
            let Step { tail, head, .. } = read_with::<BY_ARC>(word, tails);
            *word &= !BUNDLE_LANES | u64::from(*needed.get_unchecked(head as usize));
            *needed.get_unchecked_mut(tail as usize) |= *word as u16;
        }
    };
    for vector in words.as_chunks_mut::<MOST_LANES>().0.iter_mut().rev() {
        vector.iter_mut().rev().for_each(&mut clear);
    }
}

/// Leaves in `kept` the steps that still have a lane.
#[inline(always)]
fn keep_taken<S: Simd>(simd: S, words: &[u64], kept: &mut Buffer<u64>) {
    kept.len = 0;
    kept.extend_picked(simd, words, words, |word, _| (word, word & BUNDLE_LANES));
}
