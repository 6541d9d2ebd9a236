//! Breadth-first search from 64 sources at once, one bit each, recording every step.
//!
//! A loop over a vertex's neighbours ends unpredictably, and that misprediction would cost
//! more than the loop. So neighbours come in padded runs of four, and a level is a few flat
//! loops: scalar ones that look things up, and vector ones that drop what is not wanted.

use fearless_simd::prelude::*;

use super::replay::{pack, unpack};
use super::staggered_start::StaggeredStart;
use super::steps::BLOCK;
use super::tape::{Arcs, Tape, deal};
use crate::Control;
use crate::engine::kernel::cached_piece::{CachedPiece, Layout};
use crate::engine::kernel::numbers::buffer::{Buffer, zeroed};
use crate::engine::problem::Batch;
use crate::sys::control::Cancelled;

/// Four arcs out of a frontier vertex.
#[derive(Clone, Copy, Default)]
#[repr(C, align(16))]
struct Fan {
    tail: u32,
    quad: u32,
    lanes: u64,
}

#[derive(Default)]
pub struct Search {
    /// For each vertex, the lanes that have reached it.
    pub seen: Vec<u64>,
    arriving: Vec<u64>,
    start: StaggeredStart,
    /// The steps that first reached a vertex on this level.
    arrivals: Buffer<u64>,
    frontier: Buffer<Fan>,
    scanned: Arcs,
    live: Arcs,
}

impl Search {
    /// Fills `tape`, or returns `false` once it has more than `limit` steps.
    #[inline(always)]
    pub fn trace<S: Simd>(
        &mut self,
        simd: S,
        piece: &CachedPiece,
        batch: &Batch,
        tape: &mut Tape,
        limit: usize,
        control: &Control,
    ) -> Result<bool, Cancelled> {
        let (n, layout) = (piece.vertex_count(), piece.layout());
        let Self { seen, arriving, start, arrivals, frontier, scanned, live } = self;
        let (seen, arriving) = (zeroed(seen, n), zeroed(arriving, n));
        let (all, first_target) = (u64::MAX >> (64 - batch.sources.len()), batch.once.start);
        let mut targets_left = n - first_target as usize;
        // No path passes through a side vertex, so one that is no target need not be reached.
        let first_interior = piece.side_vertices;
        seen[..first_interior.min(first_target) as usize].fill(all);
        tape.clear();
        frontier.len = 0;

        start.reset(batch.sources.clone(), |source| layout.depth[source as usize]);
        let mut levels_left = piece.largest_radius() as usize;
        while targets_left > 0 && levels_left > 0 && (frontier.len > 0 || start.skip_to_next_source()) {
            while let Some(source) = start.next_source() {
                let lane = 1 << (source - batch.sources.start);
                seen[source as usize] |= lane;
                targets_left -= usize::from(seen[source as usize] == all);
                let quads = layout.first_quad[source as usize]..layout.first_quad[source as usize + 1];
                quads.for_each(|quad| frontier.push_if(Fan { tail: source, quad, lanes: lane }, true));
            }

            arrivals.len = 0;
            for fans in frontier.items().chunks(BLOCK / 4) {
                control.check()?;
                scanned.scan(&layout.quads, fans, seen);
                live.keep_live(simd, scanned.ends.items(), scanned.lanes.items());
                let count = live.ends.len;
                live.pad();
                deal(simd, live, &mut tape.bundles);
                if tape.len() > limit {
                    return Ok(false);
                }
                live.arrive(count, arriving);
                arrivals
                    .extend_picked(simd, live.ends.items(), live.lanes.items(), |ends, first| (ends, first));
            }

            if !piece.radii.is_empty() {
                tape.end_level();
                levels_left -= 1;
            }
            let masks = Masks { seen, arriving, all };
            targets_left -= masks.advance(layout, arrivals.items(), first_target, first_interior, frontier);
        }
        Ok(true)
    }
}

struct Masks<'a> {
    seen: &'a mut [u64],
    arriving: &'a mut [u64],
    all: u64,
}

impl Masks<'_> {
    /// Makes the arrivals the frontier. Returns how many targets that completes.
    #[inline(never)]
    fn advance(
        self,
        layout: &Layout,
        arrivals: &[u64],
        first_target: u32,
        first_interior: u32,
        frontier: &mut Buffer<Fan>,
    ) -> usize {
        let n = self.seen.len();
        let (seen, arriving, first_quad) = (self.seen, &mut self.arriving[..n], &layout.first_quad[..=n]);
        frontier.len = 0;
        // A vertex arrives once a level, so the frontier has no more fans than there are quads.
        let fans = frontier.spare(layout.quads.len() + 3);
        let (mut completed, mut filled) = (0, 0);
        for &ends in arrivals {
            let tail = unpack(ends).head;
            let v = tail as usize;
            // SAFETY: `v` is a head of the piece, so it is below `n`.
            let (arriving, seen, quads) = unsafe {
                (arriving.get_unchecked_mut(v), seen.get_unchecked_mut(v), first_quad.get_unchecked(v..v + 2))
            };
            let lanes = std::mem::take(arriving);
            *seen |= lanes;
            completed += usize::from((*seen == self.all) & (tail >= first_target));
            let (mut at, mut quad) = (filled, quads[0]);
            filled += (quads[1] - quad) as usize * usize::from(tail >= first_interior);
            // Three at a time: most vertices need no second turn, and spare fans are overwritten.
            loop {
                let fan = |later| Fan { tail, quad: quad + later, lanes };
                // SAFETY: `at` is at most `filled`, and `fans` has room for all quads and three more.
                unsafe { fans.get_unchecked_mut(at..at + 3) }.copy_from_slice(&[fan(0), fan(1), fan(2)]);
                (at, quad) = (at + 3, quad + 3);
                if at >= filled {
                    break;
                }
            }
        }
        frontier.len = filled;
        completed
    }
}

impl Arcs {
    /// Lists the fans' arcs, each with the lanes that have not seen its head.
    #[inline(always)]
    fn scan(&mut self, quads: &[[u32; 4]], fans: &[Fan], seen: &[u64]) {
        let count = fans.len();
        let (ends, lanes) = (self.ends.overwrite(4 * count), self.lanes.overwrite(4 * count));
        for ((fan, ends), lanes) in fans.iter().zip(ends.as_chunks_mut().0).zip(lanes.as_chunks_mut().0) {
            // SAFETY: a fan's quad lies between two entries of `first_quad`.
            let heads = unsafe { *quads.get_unchecked(fan.quad as usize) };
            *ends = heads.map(|head| pack(fan.tail, head));
            // SAFETY: an `Adjacency` keeps its heads below its vertex count, the length of `seen`.
            *lanes = heads.map(|head| fan.lanes & !unsafe { *seen.get_unchecked(head as usize) });
        }
        self.pad();
    }

    /// Moves the first `count` arcs' lanes to their heads, leaving a mark on each that came first.
    #[inline(always)]
    fn arrive(&mut self, count: usize, arriving: &mut [u64]) {
        for (&ends, lanes) in self.ends.items()[..count].iter().zip(self.lanes.items_mut()) {
            // SAFETY: the head comes from `scan`, and `arriving` is as long as `seen`.
            let arrived = unsafe { arriving.get_unchecked_mut(unpack(ends).head as usize) };
            (*lanes, *arrived) = (u64::from(*arrived == 0), *arrived | *lanes);
        }
    }
}
