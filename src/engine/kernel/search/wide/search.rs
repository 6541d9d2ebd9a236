//! The two passes. A loop over a vertex's neighbours ends unpredictably, so they come in padded runs of
//! four, and nothing else in the inner loops branches on the data.

use super::lanes::{WORDS, WideLanes};
use super::tape::WideTape;
use crate::engine::kernel::layout::VISITS_AHEAD;
use crate::engine::kernel::method::Task;
use crate::engine::kernel::numbers::buffer::MOST_LANES;
use crate::engine::kernel::numbers::prefetch::{leaves_cache, prefetch};
use crate::engine::kernel::prelude::*;
use crate::engine::kernel::search::replay::Replay;
use crate::engine::kernel::search::staggered_start::StaggeredStart;
use crate::engine::kernel::search::steps::{BLOCK, pack};

/// The words that a visit takes.
const VISIT: usize = WORDS + 1;

/// Positions in the lists of visits. The sources that start on the level follow its arrivals.
#[derive(Clone, Copy)]
struct Level {
    first_arrival: usize,
    first_source: usize,
    end: usize,
}

impl Level {
    /// No path passes through a side vertex, so only a source's own lane goes on from one.
    #[inline(always)]
    fn goes_on(self, visit: usize, v: u32, side_vertices: u32) -> bool {
        (v >= side_vertices) | (visit >= self.first_source)
    }
}

#[derive(Default)]
pub struct WideSearch {
    /// By vertex. On the way out, the lanes that have reached it. Afterwards, the lanes in which it is a
    /// target or leads on to one.
    seen: Vec<WideLanes>,
    /// By vertex. On the way out, the lanes that its neighbours offer for the next level. Afterwards, the
    /// lanes in which it leads on to a target.
    offered: Vec<WideLanes>,
    /// The vertices that have an offer, and a flag for each of them.
    candidates: Buffer<u32>,
    is_candidate: Vec<bool>,
    /// The visits, level by level: a vertex, and the lanes in which it is on that level.
    vertices: Buffer<u32>,
    lanes: Buffer<WideLanes>,
    levels: Vec<Level>,
    start: StaggeredStart,
    /// Steps on their way to the tape: the packed ends of an arc, and its lanes.
    step_ends: Buffer<u64>,
    step_lanes: Buffer<WideLanes>,
    tape: WideTape,
    /// For the bundle in hand: the vertices at which its steps end, and those at which they start.
    touched: Buffer<u32>,
    interior: Buffer<u32>,
}

impl WideSearch {
    /// Sets memory aside. Touching a page for the first time costs as much as a thousand steps, and lists
    /// that grew piece by piece would touch twice as many.
    pub fn expect(&mut self, piece: &Piece) {
        let visits = 14 * piece.vertex_count();
        self.vertices.expect(visits);
        self.lanes.expect(visits);
        self.tape.bundles.iter_mut().for_each(|bundle| bundle.expect(3 * piece.graph.arc_count() / 2));
    }

    /// Fills the tape, or returns `false` once it and the visits take more than `limit` words.
    pub fn trace(&mut self, task: Task, limit: usize) -> Result<bool, Cancelled> {
        self.tape.clear();
        let level = task.settings.isa.level;
        let has_levels = dispatch!(level, simd => self.find_levels(simd, task, limit / 2 / VISIT))?;
        let room = limit.saturating_sub(self.vertices.len * VISIT);
        Ok(has_levels && dispatch!(level, simd => self.record(simd, task, room))?)
    }

    /// The steps of one of the traced batch's bundles, whose targets start at `first_target`.
    #[inline(always)]
    pub fn replay(&mut self, bundle: usize, first_target: u32, is_one_way: bool) -> Replay<'_> {
        let Self { seen, offered, tape, touched, interior, .. } = self;
        touched.len = 0;
        interior.len = 0;
        interior.extend_marked(offered.iter().map(|lanes| lanes.meets(bundle)));
        if is_one_way {
            touched.extend_marked(seen.iter().map(|lanes| lanes.meets(bundle)));
        } else {
            let finished = interior.items().partition_point(|&v| v < first_target);
            touched.overwrite(finished).copy_from_slice(&interior.items()[..finished]);
            touched.extend_range(first_target..seen.len() as u32);
        }
        // SAFETY: the tape has only arcs of the piece that `seen` was last made for.
        let mut replay = unsafe { Replay::new(tape.bundles[bundle].items(), seen.len(), touched.items()) };
        (replay.levels, replay.interior) = (Some(&tape.level_bounds[bundle][..]), interior.items());
        replay
    }

    #[inline(always)]
    fn find_levels<S: Simd>(&mut self, simd: S, task: Task, most_visits: usize) -> Result<bool, Cancelled> {
        let Task { piece, batch, .. } = task;
        let (n, layout, first_target) = (piece.vertex_count(), piece.layout(), batch.once.start);
        let all = (0..batch.sources.len()).fold(WideLanes::default(), WideLanes::with);
        // A side vertex that is no target need not be reached.
        zeroed(&mut self.seen, n)[..piece.side_vertices().min(first_target) as usize].fill(all);
        zeroed(&mut self.offered, n);
        zeroed(&mut self.is_candidate, n);
        self.vertices.len = 0;
        self.lanes.len = 0;
        self.candidates.len = 0;
        self.levels.clear();
        self.start.reset(batch.sources.clone(), |source| layout.depth[source as usize]);
        let mut targets_left = n - first_target as usize;
        loop {
            let first_arrival = self.vertices.len;
            targets_left -= self.arrive(simd, all, first_target);
            let Self { seen, vertices, lanes, start, .. } = self;
            let first_source = vertices.len;
            if first_source == first_arrival && !start.skip_to_next_source() {
                return Ok(true);
            }
            while let Some(source) = start.next_source() {
                let lane = WideLanes::default().with((source - batch.sources.start) as usize);
                seen[source as usize] = seen[source as usize].or(simd, lane);
                targets_left -= usize::from(all.without(simd, seen[source as usize]).is_empty(simd));
                vertices.push_if(source, true);
                lanes.push_if(lane, true);
            }
            let level = Level { first_arrival, first_source, end: vertices.len };
            self.levels.push(level);
            if targets_left == 0 || level.end > most_visits {
                return Ok(targets_left == 0);
            }
            // Listing the heads pays only while they are few.
            let quads: usize =
                self.vertices.items()[first_arrival..].iter().map(|&v| layout.quads_of(v).len()).sum();
            if 4 * quads < n {
                self.offer::<S, true>(simd, task, level)?;
            } else {
                self.offer::<S, false>(simd, task, level)?;
                self.candidates.extend_range(0..n as u32);
            }
        }
    }

    /// Offers each visit's lanes to the vertex's neighbours. If `LISTS`, those become the candidates.
    #[inline(always)]
    fn offer<S: Simd, const LISTS: bool>(
        &mut self,
        simd: S,
        task: Task,
        level: Level,
    ) -> Result<(), Cancelled> {
        let Task { piece, control, .. } = task;
        let (n, layout, side_vertices) = (piece.vertex_count(), piece.layout(), piece.side_vertices());
        let (offered, is_candidate) = (&mut self.offered[..n], &mut self.is_candidate[..n]);
        let (candidates, mut listed) = (self.candidates.spare(n + 1), 0);
        let looks_ahead = leaves_cache(n);
        let visits = self.vertices.items().iter().zip(self.lanes.items());
        for (visit, (&tail, &lanes)) in visits.enumerate().skip(level.first_arrival) {
            control.check()?;
            if looks_ahead {
                layout.look_ahead(&self.vertices.items()[visit..], offered);
            }
            if !level.goes_on(visit, tail, side_vertices) {
                continue;
            }
            for quad in layout.quads_of(tail) {
                for &head in quad {
                    // SAFETY: a head is below `n`, the length of both slices. No vertex is listed twice,
                    // so `listed` is at most `n`.
                    unsafe {
                        let offer = offered.get_unchecked_mut(head as usize);
                        *offer = offer.or(simd, lanes);
                        if LISTS {
                            *candidates.get_unchecked_mut(listed) = head;
                            let flag = is_candidate.get_unchecked_mut(head as usize);
                            listed += usize::from(!std::mem::replace(flag, true));
                        }
                    }
                }
            }
        }
        candidates[..listed].iter().for_each(|&v| is_candidate[v as usize] = false);
        self.candidates.len = listed;
        Ok(())
    }

    /// Makes visits of the offers that are new. Returns how many targets now have `all` lanes.
    #[inline(always)]
    fn arrive<S: Simd>(&mut self, simd: S, all: WideLanes, first_target: u32) -> usize {
        let (count, n) = (self.candidates.len, self.seen.len());
        let (vertices, lanes) = (self.vertices.spare(count), self.lanes.spare(count));
        let (seen, offered) = (&mut self.seen[..n], &mut self.offered[..n]);
        let (mut arrived, mut completed) = (0, 0);
        for &v in self.candidates.items() {
            let before = seen[v as usize];
            let new = std::mem::take(&mut offered[v as usize]).without(simd, before);
            let (after, has_arrived) = (before.or(simd, new), !new.is_empty(simd));
            seen[v as usize] = after;
            vertices[arrived] = v;
            lanes[arrived] = new;
            arrived += usize::from(has_arrived);
            completed +=
                usize::from(has_arrived & all.without(simd, after).is_empty(simd) & (v >= first_target));
        }
        self.vertices.len += arrived;
        self.lanes.len += arrived;
        self.candidates.len = 0;
        completed
    }

    /// From the last level back, deals out the arcs that lead to a vertex which is needed. A lane that is
    /// marked at a head already has it on a later level than the tail, and so on the very next one.
    #[inline(always)]
    fn record<S: Simd>(&mut self, simd: S, task: Task, limit: usize) -> Result<bool, Cancelled> {
        let Task { piece, batch, control, .. } = task;
        let Self { seen, offered, vertices, lanes, levels, step_ends, step_lanes, tape, .. } = self;
        let (needed, layout) = (zeroed(seen, piece.vertex_count()), piece.layout());
        let step_ends = step_ends.overwrite(2 * BLOCK + MOST_LANES);
        let step_lanes = step_lanes.overwrite(2 * BLOCK + MOST_LANES);
        let (targets, side_vertices) = (Targets::new(batch, piece.is_one_way()), piece.side_vertices());
        let by_arc = task.quantity == Quantity::Arcs;
        let next_arc = pack(by_arc.into(), 0);
        for (later_levels, &level) in levels.iter().rev().enumerate() {
            let visits = level.first_arrival..level.end;
            let (vertices, lanes) =
                (&vertices.items()[visits.clone()], &mut lanes.items_mut()[visits.clone()]);
            let mut count = 0;
            let looks_ahead = leaves_cache(needed.len());
            for ((&tail, lanes), visit) in vertices.iter().zip(&mut *lanes).zip(visits) {
                if looks_ahead {
                    let coming = &vertices[visit - level.first_arrival..];
                    layout.look_ahead(coming, needed);
                    coming
                        .get(VISITS_AHEAD)
                        .inspect(|&&v| prefetch(offered.as_ptr().wrapping_add(v as usize)));
                }
                let (here, mut onward) = (*lanes, WideLanes::default());
                let goes_on = later_levels > 0 && level.goes_on(visit, tail, side_vertices);
                let mut packed =
                    pack(if by_arc { piece.graph.arc_range(tail).start as u32 } else { tail }, 0);
                for quads in if goes_on { layout.quads_of(tail) } else { &[] }.chunks(BLOCK / 4) {
                    for quad in quads {
                        for &head in quad {
                            // SAFETY: a head is below the length of `needed`. `count` was below `BLOCK`
                            // before these quads, which have at most `BLOCK` heads.
                            unsafe {
                                let taken = here.and(simd, *needed.get_unchecked(head as usize));
                                *step_ends.get_unchecked_mut(count) = packed | pack(0, head);
                                packed = packed.wrapping_add(next_arc);
                                *step_lanes.get_unchecked_mut(count) = taken;
                                count += usize::from(!taken.is_empty(simd));
                                onward = onward.or(simd, taken);
                            }
                        }
                    }
                    if count >= BLOCK {
                        control.check()?;
                        tape.deal(simd, step_ends, step_lanes, std::mem::take(&mut count));
                        if tape.len() > limit {
                            return Ok(false);
                        }
                    }
                }
                *lanes = onward.or(simd, here.and(simd, targets.lanes_at(tail)));
                offered[tail as usize] = offered[tail as usize].or(simd, onward);
            }
            tape.deal(simd, step_ends, step_lanes, count);
            tape.end_level();
            for (&v, &lanes) in vertices.iter().zip(&*lanes) {
                needed[v as usize] = needed[v as usize].or(simd, lanes);
            }
        }
        Ok(tape.len() <= limit)
    }
}

/// The lanes for which each vertex is a target. A bundle's targets start no earlier than those of the
/// bundle before it.
struct Targets {
    first: u32,
    /// The lanes of no bundle, of the first, of the first two, and so on.
    by_bundles_begun: Vec<WideLanes>,
}

impl Targets {
    fn new(batch: &Batch, is_one_way: bool) -> Self {
        let (mut by_bundles_begun, mut lanes) = (vec![WideLanes::default()], 0..0);
        let parts: Vec<Batch> = batch.parts(BUNDLE, is_one_way).collect();
        for alike in parts.chunk_by(|a, b| a.once.start == b.once.start) {
            lanes = lanes.end..lanes.end + alike.len() * BUNDLE;
            by_bundles_begun
                .push(lanes.clone().fold(by_bundles_begun[by_bundles_begun.len() - 1], WideLanes::with));
        }
        Self { first: batch.once.start, by_bundles_begun }
    }

    #[inline(always)]
    fn lanes_at(&self, v: u32) -> WideLanes {
        let begun = (v + BUNDLE as u32).saturating_sub(self.first) as usize / BUNDLE;
        self.by_bundles_begun[begun.min(self.by_bundles_begun.len() - 1)]
    }
}
