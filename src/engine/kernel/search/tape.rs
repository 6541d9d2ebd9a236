//! Recorded steps, dealt out to the bundles of lanes and trimmed to those that matter.
//!
//! Replay is bound by cache traffic, so a step is one word: 24 bits for each end, and 16 for
//! the lanes of its bundle.

use fearless_simd::prelude::*;

use super::steps::{BLOCK, Step, Steps, visit_backwards, visit_forwards};
use crate::Control;
use crate::engine::kernel::numbers::buffer::{Buffer, WIDEST, zeroed};
use crate::engine::kernel::numbers::rows::BUNDLE_LANES;
use crate::engine::problem::{BATCH, BUNDLE, Batch, Piece};
use crate::sys::control::Cancelled;

/// A step has room for this many vertex ids.
const MAX_VERTICES: usize = 1 << 24;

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

    /// The most steps that a batch may record on a piece with so many vertices.
    pub fn steps_for(self, vertices: usize) -> usize {
        let fits = vertices <= self.vertices.min(MAX_VERTICES);
        if fits { self.steps.max(self.steps_per_vertex * vertices) } else { 0 }
    }
}

#[inline(always)]
pub fn pack(tail: u32, head: u32) -> u64 {
    u64::from(tail) << 40 | u64::from(head) << 16
}

#[inline(always)]
pub fn unpack(word: u64) -> Step {
    Step { tail: (word >> 40) as u32, head: (word >> 16) as u32 & 0xFF_FFFF, lanes: word & BUNDLE_LANES }
}

/// As [`unpack`], by three narrow loads, which spare the shifts.
#[inline(always)]
fn read(word: &u64) -> Step {
    if cfg!(target_endian = "big") {
        return unpack(*word);
    }
    // SAFETY: any `u64` is eight valid bytes.
    let bytes = unsafe { &*std::ptr::from_ref(word).cast::<[u8; 8]>() };
    let four = |at: usize| u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]]);
    Step {
        tail: four(4) >> 8,
        head: four(2) & 0xFF_FFFF,
        lanes: u16::from_le_bytes([bytes[0], bytes[1]]).into(),
    }
}

#[derive(Default)]
pub struct Tape {
    /// In outward order.
    bundles: [Buffer<u64>; BATCH / BUNDLE],
    /// For each vertex, the lanes in which it is a target or leads to one.
    needed: Vec<u16>,
    block: Buffer<u64>,
}

impl Tape {
    pub fn clear(&mut self) {
        self.bundles.iter_mut().for_each(|bundle| bundle.len = 0);
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.bundles.iter().map(|bundle| bundle.len).sum()
    }

    /// Appends each packed arc to the bundles that have one of its 64 lanes.
    #[inline(always)]
    pub fn deal<S: Simd>(&mut self, simd: S, arcs: &[u64], lanes: &[u64]) {
        for (bundle, first_lane) in self.bundles.iter_mut().zip((0u32..).step_by(BUNDLE)) {
            bundle.extend_picked(
                simd,
                arcs,
                lanes,
                #[inline(always)]
                |arcs, lanes| {
                    let lanes = (lanes >> first_lane) & BUNDLE_LANES;
                    (arcs | lanes, lanes)
                },
            );
        }
    }

    /// One bundle's steps, without those that lead to no target of `batch`.
    #[inline(always)]
    pub fn replay<'a, S: Simd>(
        &'a mut self,
        simd: S,
        index: usize,
        seen: &'a [u64],
        piece: &Piece,
        batch: &Batch,
        control: &Control,
    ) -> Result<Replay<'a>, Cancelled> {
        let (bundle, first_target) = (&mut self.bundles[index], batch.once.start);
        let reached = piece.is_directed.then_some((seen, BUNDLE_LANES << (index * BUNDLE)));
        let needed = zeroed(&mut self.needed, piece.vertex_count());
        if first_target <= piece.side_vertices {
            return Ok(Replay { words: bundle.items(), needed, first_target, reached });
        }
        needed[first_target as usize..].fill(u16::MAX);
        bundle.pad();
        let words = bundle.items_mut();
        let mut start = words.len();
        for end in (WIDEST..=words.len()).rev().step_by(BLOCK) {
            control.check()?;
            let block = &mut words[end.saturating_sub(BLOCK)..end];
            trim(block, needed);
            self.block.len = 0;
            self.block.extend_picked(
                simd,
                block,
                block,
                #[inline(always)]
                |word, _| (word, word & BUNDLE_LANES),
            );
            start -= self.block.len;
            words[start..][..self.block.len].copy_from_slice(self.block.items());
        }
        Ok(Replay { words: &words[start..], needed, first_target, reached })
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

pub struct Replay<'a> {
    words: &'a [u64],
    needed: &'a [u16],
    first_target: u32,
    /// In a directed piece, the lanes that reached each vertex, and those of this bundle.
    reached: Option<(&'a [u64], u64)>,
}

// SAFETY: a search deals only arcs of the piece, and `needed` has an entry for each vertex.
unsafe impl Steps for Replay<'_> {
    fn vertex_count(&self) -> usize {
        self.needed.len()
    }

    #[inline(always)]
    fn outward(&mut self, control: &Control, visit: impl FnMut(Step)) -> Result<(), Cancelled> {
        visit_forwards(self.words, read, control, visit)
    }

    #[inline(always)]
    fn inward(&mut self, control: &Control, visit: impl FnMut(Step)) -> Result<(), Cancelled> {
        visit_backwards(self.words, read, control, visit)
    }

    #[inline(always)]
    fn list_touched(&self, touched: &mut Buffer<u32>) {
        if let Some((seen, lanes)) = self.reached {
            return touched.extend_marked(seen.iter().map(|seen| seen & lanes != 0));
        }
        touched.extend_marked(self.needed[..self.first_target as usize].iter().map(|&lanes| lanes != 0));
        touched.extend_range(self.first_target..self.needed.len() as u32);
    }
}
