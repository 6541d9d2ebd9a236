//! Breadth-first search from 64 sources at once, one bit each, recording every step.
//!
//! A loop over a vertex's neighbours ends unpredictably, and that misprediction would cost
//! more than the loop. So neighbours come in padded runs of four, and a level is a few flat
//! loops: scalar ones that look things up, and vector ones that drop what is not wanted.

use super::replay::Replay;
use super::sinks::Sinks;
use super::staggered_start::StaggeredStart;
use super::steps::{BLOCK, pack, unpack};
use super::tape::{ArcBlock, Tape, deal};
use crate::engine::kernel::layout::Layout;
use crate::engine::kernel::method::Task;
use crate::engine::kernel::prelude::*;

/// Four arcs out of a frontier vertex.
#[derive(Clone, Copy, Default)]
#[repr(C, align(16))]
struct Fan {
    tail: u32,
    quad: u32,
    lanes: u64,
}

#[derive(Default)]
pub struct BreadthFirstSearch {
    /// For each vertex, the lanes that have reached it.
    seen: Vec<u64>,
    arriving: Vec<u64>,
    start: StaggeredStart,
    /// The steps that first reached a vertex on this level.
    arrivals: Buffer<u64>,
    frontier: Buffer<Fan>,
    scanned: ArcBlock,
    live: ArcBlock,
    sinks: Sinks,
    /// Its steps are arcs of the piece that `seen` was made for.
    tape: Tape,
}

impl BreadthFirstSearch {
    /// Fills the tape, or returns `false` once it has more than `limit` steps.
    #[inline(always)]
    pub fn trace<S: Simd>(&mut self, simd: S, task: Task, limit: usize) -> Result<bool, Cancelled> {
        let Task { piece, batch, control, .. } = task;
        let (n, layout) = (piece.vertex_count(), piece.layout());
        let Self { seen, arriving, start, arrivals, frontier, scanned, live, sinks, tape } = self;
        let (_, first_quad) = layout.quads();
        let (seen, arriving) = (zeroed(seen, n), zeroed(arriving, n));
        let (all, first_target) = (u64::MAX >> (64 - batch.sources.len()), batch.once.start);
        let mut targets_left = n - first_target as usize;
        // No path passes through a side vertex, so one that is no target need not be reached.
        let first_interior = piece.side_vertices();
        seen[..first_interior.min(first_target) as usize].fill(all);
        tape.clear();
        frontier.len = 0;

        start.reset(batch.sources.clone(), |source| layout.depth[source as usize]);
        let has_sinks = !layout.sink_arcs.is_empty();
        sinks.reset(if has_sinks { n } else { 0 });
        let mut levels_left = piece.largest_radius() as usize;
        while targets_left > 0 && levels_left > 0 && (frontier.len > 0 || start.skip_to_next_source()) {
            while let Some(source) = start.next_source() {
                let lane = 1 << (source - batch.sources.start);
                seen[source as usize] |= lane;
                if has_sinks {
                    sinks.note(simd, source, lane);
                }
                targets_left -= usize::from(seen[source as usize] == all);
                let own = first_quad[source as usize]..first_quad[source as usize + 1];
                own.for_each(|quad| frontier.push_if(Fan { tail: source, quad, lanes: lane }, true));
            }

            arrivals.len = 0;
            for fans in frontier.items().chunks(BLOCK / 4) {
                control.check()?;
                // SAFETY: the fans were made from `first_quad`, and `seen` has an entry for each vertex.
                unsafe {
                    match task.quantity == Quantity::Arcs {
                        true => scanned.scan::<true>(layout, fans, seen),
                        false => scanned.scan::<false>(layout, fans, seen),
                    }
                }
                live.keep_live(simd, scanned.ends.items(), scanned.lanes.items());
                let count = live.ends.len;
                live.pad();
                deal(simd, live, &mut tape.bundles);
                if tape.len() > limit {
                    return Ok(false);
                }
                // SAFETY: the arcs are some of those scanned, and `arriving` is as long as `seen`.
                unsafe { live.arrive(count, arriving) };
                arrivals
                    .extend_picked(simd, live.ends.items(), live.lanes.items(), |ends, first| (ends, first));
            }

            if !piece.radii().is_empty() {
                tape.end_level();
                levels_left -= 1;
            }
            if has_sinks {
                sinks.next_level(simd, task, seen, tape)?;
                for head in arrivals.items().iter().map(|&ends| unpack(ends).head) {
                    sinks.note(simd, head, arriving[head as usize]);
                }
            }
            let reached = Reached { seen, arriving, all, first_target, first_interior };
            // SAFETY: `arrive` has marked only the first of the scanned arcs into each vertex.
            targets_left -= unsafe { reached.advance(layout, arrivals.items(), frontier) };
        }
        sinks.finish(simd, task, seen, tape).map(|()| true)
    }

    /// The steps of the traced batch's `index`th bundle, which is the task's, within the radius if it is finite.
    pub fn replay(&mut self, task: Task, index: usize, radius: f64) -> Result<Replay<'_>, Cancelled> {
        let Self { tape, seen, .. } = self;
        // SAFETY: the tape's steps are arcs of a piece with as many vertices as `seen` has entries.
        unsafe {
            let (words, touched) = match radius.is_finite() {
                true => tape.within(task, index, radius as usize),
                false => tape.trimmed(task, index, seen)?,
            };
            let mut replay = Replay::new(words, seen.len(), touched);
            replay.interior = &touched[..touched.partition_point(|&v| v <= task.piece.layout().last_tail)];
            Ok(replay)
        }
    }
}

struct Reached<'a> {
    seen: &'a mut [u64],
    arriving: &'a mut [u64],
    all: u64,
    first_target: u32,
    first_interior: u32,
}

impl Reached<'_> {
    /// Makes the arrivals the frontier. Returns how many targets that completes.
    ///
    /// # Safety
    /// The arrivals' heads are distinct vertices of the layout's piece, and `seen` has an entry for each vertex.
    #[inline(never)]
    unsafe fn advance(self, layout: &Layout, arrivals: &[u64], frontier: &mut Buffer<Fan>) -> usize {
        let Self { seen, arriving, all, first_target, first_interior } = self;
        let (all_quads, first_quad) = layout.quads();
        let (arriving, first_quad) = (&mut arriving[..seen.len()], &first_quad[..=seen.len()]);
        frontier.len = 0;
        // A vertex arrives once a level, so the frontier has no more fans than there are quads.
        let fans = frontier.spare(all_quads.len() + 3);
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
            completed += usize::from((*seen == all) & (tail >= first_target));
            let (mut at, mut quad) = (filled, quads[0]);
            filled += (quads[1] - quad) as usize * usize::from(tail >= first_interior);
            // Three at a time: most vertices need no second turn, and spare fans are overwritten.
            loop {
                let fan = |later| Fan { tail, quad: quad + later, lanes };
                // SAFETY: `at` is at most `filled`, and `fans` has room for all quads and three more.
                unsafe { fans.get_unchecked_mut(at..at + 3) }.copy_from_slice(&[fan(0), fan(1), fan(2)]);
                at += 3;
                quad += 3;
                if at >= filled {
                    break;
                }
            }
        }
        frontier.len = filled;
        completed
    }
}

impl ArcBlock {
    /// Lists the fans' arcs, each with the lanes that have not seen its head.
    ///
    /// # Safety
    /// Each fan's quad is one of the layout's, whose entries are positions in `seen`.
    #[inline(always)]
    unsafe fn scan<const BY_ARC: bool>(&mut self, layout: &Layout, fans: &[Fan], seen: &[u64]) {
        let (count, (quads, _), first_arcs) = (fans.len(), layout.quads(), &layout.first_arcs[..]);
        let (ends, lanes) = (self.ends.overwrite(4 * count), self.lanes.overwrite(4 * count));
        for ((fan, ends), lanes) in fans.iter().zip(ends.as_chunks_mut::<4>().0).zip(lanes.as_chunks_mut().0)
        {
            // SAFETY: the caller's promise.
            let heads = unsafe { *quads.get_unchecked(fan.quad as usize) };
            *ends = std::array::from_fn(|at| {
                pack(if BY_ARC { first_arcs[fan.quad as usize] + at as u32 } else { fan.tail }, heads[at])
            });
            // SAFETY: the same.
            *lanes = heads.map(|head| fan.lanes & !unsafe { *seen.get_unchecked(head as usize) });
        }
        self.pad();
    }

    /// Moves the first `count` arcs' lanes to their heads, leaving a mark on each that came first.
    ///
    /// # Safety
    /// Those heads are positions in `arriving`.
    #[inline(always)]
    unsafe fn arrive(&mut self, count: usize, arriving: &mut [u64]) {
        for (&ends, lanes) in self.ends.items()[..count].iter().zip(self.lanes.items_mut()) {
            // SAFETY: the caller's promise.
            let arrived = unsafe { arriving.get_unchecked_mut(unpack(ends).head as usize) };
            let before = *arrived;
            *arrived = before | *lanes;
            *lanes = u64::from(before == 0);
        }
    }
}
