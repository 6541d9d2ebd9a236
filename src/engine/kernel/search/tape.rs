//! The steps of a search from 64 sources, dealt out to its bundles and trimmed to those that matter.

use fearless_simd::prelude::*;

use super::replay::{MAX_VERTICES, Replay, read};
use super::steps::{BLOCK, Step};
use crate::Control;
use crate::engine::kernel::numbers::buffer::{Buffer, WIDEST, packed, zeroed};
use crate::engine::kernel::numbers::rows::BUNDLE_LANES;
use crate::engine::problem::{BATCH, BUNDLE, Batch, Piece};
use crate::sys::control::Cancelled;

/// How long a tape may grow. A batch that passes the limit finds its steps again on each replay,
/// which is slower and takes less memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TapeLimits {
    /// A piece with more vertices than this runs without a tape.
    pub vertices: usize,
    /// A tape may hold this many steps for each vertex, which keeps a thread's memory O(n)…
    pub steps_per_vertex: usize,
    /// …or this many, if that is more.
    pub steps: usize,
}

impl TapeLimits {
    pub const USUAL: Self = Self { vertices: MAX_VERTICES, steps_per_vertex: 96, steps: 1 << 24 };
    pub const NO_TAPE: Self = Self { vertices: 0, steps_per_vertex: 0, steps: 0 };

    /// The most steps that 64 sources may record on a piece with so many vertices.
    pub fn steps_for(self, vertices: usize) -> usize {
        let fits = vertices <= self.vertices.min(MAX_VERTICES);
        if fits { self.steps.max(self.steps_per_vertex * vertices) } else { 0 }
    }
}

/// A block of packed arcs, each with 64 lanes.
#[derive(Default)]
pub struct Arcs {
    pub ends: Buffer<u64>,
    pub lanes: Buffer<u64>,
}

impl Arcs {
    #[inline(always)]
    pub fn pad(&mut self) {
        self.ends.pad();
        self.lanes.pad();
    }

    /// Becomes those of a padded block's arcs that some lane takes.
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
        (self.ends.len, self.lanes.len) = (kept, kept);
    }
}

/// Appends each of the padded `arcs` to the bundles that have one of its lanes.
#[inline(always)]
pub fn deal<S: Simd>(simd: S, arcs: &Arcs, bundles: &mut [Buffer<u64>; BATCH / BUNDLE]) {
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

#[derive(Default)]
pub struct Tape {
    /// In outward order.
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

    /// The steps of one bundle of `sources` that end within so many `levels`.
    pub fn replay_within(
        &mut self,
        index: usize,
        levels: usize,
        sources: &[u32],
        vertex_count: usize,
    ) -> Replay<'_> {
        let Self { bundles, level_ends, needed, touched, .. } = self;
        let end = level_ends.iter().take(levels).next_back().map_or(0, |ends| ends[index]);
        let (words, is_reached) = (&bundles[index].items()[..end], zeroed(needed, vertex_count));
        let heads = words.iter().map(|word| read(word).head);
        heads.chain(sources.iter().copied()).for_each(|v| is_reached[v as usize] = 1);
        touched.len = 0;
        touched.extend_marked(is_reached.iter().map(|&mark| mark != 0));
        Replay { words, level_ends: None, vertex_count, touched: touched.items(), interior: None }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.bundles.iter().map(|bundle| bundle.len).sum()
    }

    /// One bundle's steps, without those that lead to no target of `batch`.
    #[inline(always)]
    pub fn replay<'a, S: Simd>(
        &'a mut self,
        simd: S,
        index: usize,
        seen: &[u64],
        piece: &Piece,
        batch: &Batch,
        control: &Control,
    ) -> Result<Replay<'a>, Cancelled> {
        let (Self { bundles, needed, touched, block, .. }, n) = (self, piece.vertex_count());
        let (bundle, first_target, mut start) = (&mut bundles[index], batch.once.start, 0);
        touched.len = 0;
        if first_target > piece.side_vertices {
            let needed = zeroed(needed, n);
            needed[first_target as usize..].fill(u16::MAX);
            bundle.pad();
            let words = bundle.items_mut();
            start = words.len();
            for end in (WIDEST..=words.len()).rev().step_by(BLOCK) {
                control.check()?;
                let untrimmed = &mut words[end.saturating_sub(BLOCK)..end];
                trim(untrimmed, needed);
                block.len = 0;
                block.extend_picked(
                    simd,
                    untrimmed,
                    untrimmed,
                    #[inline(always)]
                    |word, _| (word, word & BUNDLE_LANES),
                );
                start -= block.len;
                words[start..][..block.len].copy_from_slice(block.items());
            }
            touched.extend_marked(needed[..first_target as usize].iter().map(|&lanes| lanes != 0));
        }
        match piece.is_directed {
            true => {
                touched.extend_marked(seen.iter().map(|seen| seen & BUNDLE_LANES << (index * BUNDLE) != 0))
            }
            false => touched.extend_range(first_target..n as u32),
        }
        let words = &bundle.items()[start..];
        Ok(Replay { words, level_ends: None, vertex_count: n, touched: touched.items(), interior: None })
    }
}

/// Clears the lanes in which a step leads to no target, in a whole number of vectors.
#[inline(always)]
fn trim(words: &mut [u64], needed: &mut [u16]) {
    let mut clear = |word: &mut u64| {
        let Step { tail, head, .. } = read(word);
        // SAFETY: a search deals only arcs of the piece, and `needed` has an entry for each vertex.
        unsafe {
            *word &= !BUNDLE_LANES | u64::from(*needed.get_unchecked(head as usize));
            *needed.get_unchecked_mut(tail as usize) |= *word as u16;
        }
    };
    for vector in words.as_chunks_mut::<WIDEST>().0.iter_mut().rev() {
        vector.iter_mut().rev().for_each(&mut clear);
    }
}
