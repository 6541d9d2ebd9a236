//! Recorded steps, trimmed to those that matter and dealt out to the groups of lanes.
//!
//! Replay is bound by cache traffic, so a group's step is one word: 24 bits for each end, and
//! 16 for the lanes.

use fearless_simd::prelude::*;

use super::BATCH;
use super::buffer::Buffer;
use super::piece::{Batch, Piece};
use super::rows::{GROUP, GROUP_LANES};
use super::steps::{BLOCK, Step, Steps};
use crate::control::{Cancelled, Control};

/// A larger piece runs without a tape.
pub const MAX_VERTICES: usize = 1 << 24;

#[inline(always)]
pub fn pack(tail: u32, head: u32) -> u64 {
    u64::from(tail) << 40 | u64::from(head) << 16
}

#[inline(always)]
pub fn unpack(word: u64) -> (u32, u32) {
    ((word >> 40) as u32, (word >> 16) as u32 & 0xFF_FFFF)
}

/// Steps with all 64 lanes.
#[derive(Default)]
pub struct Recording {
    pub ends: Buffer<u64>,
    pub lanes: Buffer<u64>,
}

impl Recording {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.ends.len
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        (self.ends.len, self.lanes.len) = (0, 0);
    }

    /// Makes it `count` steps long, for the caller to fill.
    #[inline(always)]
    pub fn overwrite(&mut self, count: usize) -> (&mut [u64], &mut [u64]) {
        self.clear();
        self.ends.spare(count);
        self.lanes.spare(count);
        (self.ends.len, self.lanes.len) = (count, count);
        (self.ends.items_mut(), self.lanes.items_mut())
    }

    #[inline(always)]
    pub fn pad(&mut self) {
        self.ends.pad();
        self.lanes.pad();
    }

    /// Appends those of a padded block's steps that some lane takes.
    #[inline(always)]
    pub fn extend_live<S: Simd>(&mut self, simd: S, block: &Self) {
        let width = S::u64s::LEN;
        let (all_ends, all_lanes) = (self.ends.spare(block.len()), self.lanes.spare(block.len()));
        let mut kept = 0;
        for (ends, lanes) in
            block.ends.items().chunks_exact(width).zip(block.lanes.items().chunks_exact(width))
        {
            let lanes = S::u64s::from_slice(simd, lanes);
            let live = lanes.simd_ne(0);
            S::u64s::from_slice(simd, ends).compress(live).store_slice(&mut all_ends[kept..kept + width]);
            lanes.compress(live).store_slice(&mut all_lanes[kept..kept + width]);
            kept += live.to_bitmask().count_ones() as usize;
        }
        self.ends.len += kept;
        self.lanes.len += kept;
    }
}

#[derive(Default)]
pub struct Tape {
    /// Filled by a search, in outward order.
    pub recorded: Recording,
    groups: [Buffer<u64>; BATCH / GROUP],
    /// For each vertex, the lanes in which it is a target or leads to one.
    needed: Vec<u64>,
    first_target: u32,
}

impl Tape {
    /// Deals out the steps that lead to a target of `batch`.
    #[inline(always)]
    pub fn deal<S: Simd>(
        &mut self,
        simd: S,
        piece: &Piece,
        batch: &Batch,
        control: &Control,
    ) -> Result<(), Cancelled> {
        self.first_target = batch.once.start;
        let Self { recorded, groups, needed, .. } = self;
        let needed = super::zeroed(needed, piece.vertex_count());
        needed[batch.once.start as usize..].fill(u64::MAX);
        recorded.pad();
        let (ends, lanes) = (recorded.ends.items(), recorded.lanes.items_mut());
        if batch.once.start > piece.side_vertices() {
            for (ends, lanes) in ends.rchunks(BLOCK).zip(lanes.rchunks_mut(BLOCK)) {
                control.check()?;
                trim(ends, lanes, needed);
            }
        }
        groups.iter_mut().for_each(|group| group.len = 0);
        for (ends, lanes) in ends.chunks(BLOCK).zip(lanes.chunks(BLOCK)) {
            control.check()?;
            for (group, first_lane) in groups.iter_mut().zip((0..batch.sources.len() as u32).step_by(GROUP)) {
                group.extend_picked(
                    simd,
                    ends,
                    lanes,
                    #[inline(always)]
                    |ends, lanes| {
                        let lanes = (lanes >> first_lane) & GROUP_LANES;
                        (ends | lanes, lanes)
                    },
                );
            }
        }
        Ok(())
    }

    pub fn group(&self, index: usize) -> Replay<'_> {
        Replay {
            words: self.groups[index].items(),
            needed: &self.needed,
            first_target: self.first_target,
            lanes: GROUP_LANES << (index * GROUP),
        }
    }
}

/// Clears the lanes in which a step leads to no target.
#[inline(always)]
fn trim(ends: &[u64], lanes: &mut [u64], needed: &mut [u64]) {
    for (&ends, lanes) in ends.iter().zip(lanes).rev() {
        let (tail, head) = unpack(ends);
        *lanes &= needed[head as usize];
        needed[tail as usize] |= *lanes;
    }
}

pub struct Replay<'a> {
    words: &'a [u64],
    needed: &'a [u64],
    first_target: u32,
    lanes: u64,
}

#[inline(always)]
fn step(word: u64) -> Step {
    let (tail, head) = unpack(word);
    Step { tail, head, lanes: word & GROUP_LANES }
}

// SAFETY: a search records only arcs of the piece, and `needed` has an entry for each vertex.
unsafe impl Steps for Replay<'_> {
    fn vertex_count(&self) -> usize {
        self.needed.len()
    }

    #[inline(always)]
    fn outward(&mut self, control: &Control, mut visit: impl FnMut(Step)) -> Result<(), Cancelled> {
        for words in self.words.chunks(BLOCK) {
            control.check()?;
            for &word in words {
                visit(step(word));
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn inward(&mut self, control: &Control, mut visit: impl FnMut(Step)) -> Result<(), Cancelled> {
        for words in self.words.rchunks(BLOCK) {
            control.check()?;
            for &word in words.iter().rev() {
                visit(step(word));
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn list_touched(&self, touched: &mut Buffer<u32>) {
        touched.extend_set(0, &self.needed[..self.first_target as usize], self.lanes);
        touched.extend_range(self.first_target..self.needed.len() as u32);
    }
}
