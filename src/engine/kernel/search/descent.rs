//! Shortest paths from a bundle of sources, in topological order.
//!
//! Without cycles, a vertex's distance is final once all earlier vertices have been scanned. So no queue is needed
//! beyond a bit for each vertex, every arc is scanned once for all lanes, and nothing is touched that is not
//! reached. A strongly connected component (SCC) is scanned until nothing improves,
//! and its steps are put in order lane by lane.

use std::ops::Range;

use super::steps::{Listed, Step};
use super::tight::is_tight;
use crate::engine::kernel::method::Task;
use crate::engine::kernel::numbers::length::Length;
use crate::engine::kernel::prelude::*;
use crate::engine::kernel::ranked::{Arc, Ranked};

#[derive(Default)]
pub struct DescentSearch<L> {
    /// No vertex counts as reached beyond this distance.
    pub radius: Option<L>,
    /// By rank. All are far between searches.
    distance: Vec<Row<L>>,
    /// A bit for each rank that is reached and not yet scanned.
    waiting: Vec<u64>,
    /// The ranks of each SCC that is reached, ascending.
    reached: Vec<Range<u32>>,
    touched: Vec<u32>,
    steps: Buffer<Step>,
}

impl<L: Length> DescentSearch<L> {
    /// Finds the steps from the task's bundle.
    #[inline(always)]
    pub fn trace<S: Simd>(&mut self, simd: S, task: Task, ranked: &Ranked) -> Result<Listed<'_>, Cancelled> {
        self.measure(simd, task, ranked)?;
        self.record(simd, task, ranked)?;
        // SAFETY: `record` has taken every step from the arcs of the task's piece.
        Ok(unsafe { Listed::new(self.steps.items(), &self.touched, ranked.rank_of.len()) })
    }

    /// Hands out each vertex that the task's bundle reaches, with its distances.
    #[inline(always)]
    pub fn each_distance<S: Simd>(
        &mut self,
        simd: S,
        task: Task,
        ranked: &Ranked,
        mut take: impl FnMut(u32, Row<L>),
    ) -> Result<(), Cancelled> {
        self.measure(simd, task, ranked)?;
        for rank in self.reached.iter().flat_map(Range::clone) {
            take(
                ranked.tails[rank as usize].vertex,
                std::mem::replace(&mut self.distance[rank as usize], Row([L::FAR; BUNDLE])),
            );
        }
        Ok(())
    }

    #[inline(always)]
    fn measure<S: Simd>(&mut self, simd: S, task: Task, ranked: &Ranked) -> Result<(), Cancelled> {
        let n = ranked.rank_of.len();
        if self.distance.len() < n {
            self.distance.resize(n, Row([L::FAR; BUNDLE]));
            self.waiting.resize(n.div_ceil(64), 0);
        }
        self.reached.clear();
        let mut word = usize::MAX;
        for (lane, source) in task.batch.sources.clone().enumerate() {
            let rank = ranked.rank_of[source as usize] as usize;
            self.distance[rank].0[lane] = L::default();
            self.waiting[rank / 64] |= 1 << (rank % 64);
            word = word.min(rank / 64);
        }
        while let Some(empty) = self.waiting[word..n.div_ceil(64)].iter().position(|&bits| bits != 0) {
            task.control.check()?;
            word += empty;
            let rank = 64 * word as u32 + self.waiting[word].trailing_zeros();
            let [start, end] = ranked.tails[rank as usize].scc;
            if end - start == 1 {
                self.waiting[word] &= !(1 << (rank % 64));
                self.scan(simd, ranked, rank);
            } else {
                self.settle(simd, ranked, start..end, task.control)?;
            }
            self.reached.push(start..end);
        }
        Ok(())
    }

    #[inline(always)]
    fn scan<S: Simd>(&mut self, simd: S, ranked: &Ranked, rank: u32) {
        let (distance, waiting) = (&mut self.distance[..], &mut self.waiting[..]);
        let (here, radius) = (L::load(simd, &distance[rank as usize]), self.radius);
        for &Arc { head_rank, length, .. } in ranked.arcs_of(rank) {
            let (there, mut offer) = (&mut distance[head_rank as usize], L::plus(here, length_of(length)));
            if let Some(radius) = radius {
                let within = L::lanes_within(offer, radius);
                if within == 0 {
                    continue;
                }
                offer = L::select(within, offer, L::splat(simd, L::FAR));
            }
            *there = L::store(L::least(L::load(simd, there), offer));
            waiting[head_rank as usize / 64] |= 1 << (head_rank % 64);
        }
    }

    #[inline(always)]
    fn settle<S: Simd>(
        &mut self,
        simd: S,
        ranked: &Ranked,
        scc: Range<u32>,
        control: &Control,
    ) -> Result<(), Cancelled> {
        let mut scanned_at = vec![[L::FAR; BUNDLE]; scc.len()];
        let (mut has_changed, mut is_forward) = (true, false);
        while std::mem::take(&mut has_changed) {
            control.check()?;
            // In one direction alone, a path against the order would gain one arc in each pass.
            is_forward = !is_forward;
            for turn in scc.clone() {
                let rank = if is_forward { turn } else { scc.end - 1 - (turn - scc.start) };
                let before = &mut scanned_at[(rank - scc.start) as usize];
                if std::mem::replace(before, self.distance[rank as usize].0) != *before {
                    self.scan(simd, ranked, rank);
                    has_changed = true;
                }
            }
        }
        scc.for_each(|rank| self.waiting[rank as usize / 64] &= !(1 << (rank % 64)));
        Ok(())
    }

    #[inline(always)]
    fn record<S: Simd>(&mut self, simd: S, task: Task, ranked: &Ranked) -> Result<(), Cancelled> {
        let Self { distance, reached, touched, steps, .. } = self;
        let (distance, tolerance) = (&mut distance[..], task.piece.tolerance().absolute);
        steps.len = 0;
        touched.clear();
        for scc in &*reached {
            task.control.check()?;
            if scc.len() > 1 {
                record_within(task.piece, ranked, scc.clone(), distance, steps);
            }
            for rank in scc.clone() {
                let here =
                    L::load(simd, &std::mem::replace(&mut distance[rank as usize], Row([L::FAR; BUNDLE])));
                let (tail, arcs, lanes) =
                    (ranked.tails[rank as usize].vertex, ranked.arcs_of(rank), L::reached_lanes(simd, here));
                let (room, mut kept) = (steps.spare(arcs.len()), 0);
                for (&Arc { head, head_rank, length }, arc) in
                    arcs.iter().zip(ranked.tails[rank as usize].in_piece..)
                {
                    let shortest = L::load(simd, &distance[head_rank as usize]);
                    let tight = lanes
                        & L::tied_lanes(
                            L::plus(here, length_of(length)),
                            L::unmatched_if_far(shortest),
                            tolerance,
                        );
                    room[kept] = Step { tail, head, arc, lanes: tight.into() };
                    kept += usize::from((tight != 0) & (head_rank >= scc.end));
                }
                steps.len += kept;
                touched.push(tail);
            }
        }
        Ok(())
    }
}

/// Distances are whole numbers only where every length is 1.
#[inline(always)]
fn length_of<L: Length>(length: f64) -> L {
    L::at_most(if L::FAR.into().is_finite() { 1.0 } else { length })
}

/// The steps between the vertices of an SCC.
#[inline(never)]
fn record_within<L: Length>(
    piece: &Piece,
    ranked: &Ranked,
    scc: Range<u32>,
    distance: &[Row<L>],
    steps: &mut Buffer<Step>,
) {
    let mut ranks = Vec::new();
    for lane in 0..BUNDLE {
        ranks.clear();
        let is_reached = |rank: u32| distance[rank as usize].0[lane] != L::FAR;
        ranks.extend(scc.clone().filter(|&rank| is_reached(rank)));
        let distance = |rank: u32| -> f64 { distance[rank as usize].0[lane].into() };
        ranks.sort_by_key(|&rank| distance(rank).to_bits());
        for &rank in &ranks {
            let arcs = ranked.arcs_of(rank).iter().zip(ranked.tails[rank as usize].in_piece..);
            for (arc, position) in
                arcs.filter(|(arc, _)| arc.head_rank < scc.end && is_reached(arc.head_rank))
            {
                let step = Step {
                    tail: ranked.tails[rank as usize].vertex,
                    head: arc.head,
                    arc: position,
                    lanes: 1 << lane,
                };
                steps.push_if(
                    step,
                    is_tight(distance(rank), arc.length, distance(arc.head_rank), piece.tolerance()),
                );
            }
        }
    }
}
