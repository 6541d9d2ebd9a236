//! The first half of each path: from a bundle of sources up the tree.
//!
//! The sources are consecutive in postorder, so the vertices that they can climb to are the sources
//! themselves and the ancestors of the last one. Those make up the bundle's cone.

use std::ops::Range;

use super::super::build::up_arcs::{UpArc, UpArcs, UpPaths};
use super::slots::{Slots, pass_back, scaled_in};
use super::steps::arc_and_lanes;
use super::work::{Bundle, Work};
use crate::engine::kernel::numbers::length::Length;
use crate::engine::kernel::prelude::*;
use crate::graph::EliminationTree;

pub struct Cone<'a> {
    tree: &'a EliminationTree,
    pub sources: Range<u32>,
}

impl<'a> Cone<'a> {
    /// Only a bundle of the unit's own sources has a cone.
    pub fn for_bundle<L>(work: &Work<'a, L>, bundle: Bundle) -> Option<Self> {
        let first = work.batch.sources.start + (bundle.index * BUNDLE) as u32;
        let sources = first..work.batch.sources.end.min(first + BUNDLE as u32);
        bundle.classes.is_none().then_some(Self { tree: &work.hierarchy.tree, sources })
    }

    /// A source has the row of its lane. The rows of the other vertices follow, by depth.
    #[inline(always)]
    fn row(&self, v: u32, depth: u32) -> usize {
        std::hint::select_unpredictable(v < self.sources.end, v - self.sources.start, BUNDLE as u32 + depth)
            as usize
    }

    #[inline(always)]
    pub fn row_if_inside(&self, v: u32) -> Option<usize> {
        (v >= self.sources.start && self.tree.first_below(v) < self.sources.end)
            .then(|| self.row(v, self.tree.depth[v as usize]))
    }

    /// The vertices above the sources from the bottom up, each with its row.
    #[inline(always)]
    fn ancestors(&self) -> impl Iterator<Item = (u32, usize)> {
        let above = std::iter::successors(self.tree.parent(self.sources.end - 1), |&v| self.tree.parent(v));
        above.zip((BUNDLE..self.row_count()).rev())
    }

    fn row_count(&self) -> usize {
        BUNDLE + self.tree.depth[self.sources.end as usize - 1] as usize
    }

    /// Finds the length of the shortest climb to each vertex. If `records`, the arcs on those climbs
    /// are appended to `steps`.
    #[inline(always)]
    pub fn measure<S: Simd, L: Length>(
        &self,
        simd: S,
        up: &UpArcs<L>,
        rows: &mut Slots<L>,
        steps: &mut Buffer<u64>,
        records: bool,
    ) {
        let Slots { distance, masks, .. } = rows;
        let distance = &mut distance[..self.row_count()];
        distance.fill(Row([L::FAR; BUNDLE]));
        (0..self.sources.len()).for_each(|lane| distance[lane].0[lane] = L::default());
        // Only a source's arcs can lead to another source, so the ancestors' rows need no test.
        let (among_sources, by_depth) = (
            |arc: &UpArc<L>| self.row(arc.head, arc.head_depth),
            |arc: &UpArc<L>| BUNDLE + arc.head_depth as usize,
        );
        let mut count = 0;
        for (v, row) in self.sources.clone().zip(0..) {
            count += relax(simd, &up.arcs[up.range(v)], row, distance, among_sources);
        }
        for (v, row) in self.ancestors() {
            count += relax(simd, &up.arcs[up.range(v)], row, distance, by_depth);
        }
        if !records {
            return;
        }
        let mut room = masks.room(count);
        for (v, row) in self.sources.clone().zip(0..) {
            room = test(simd, &up.arcs[up.range(v)], row, distance, among_sources, up.tolerance, room);
        }
        for (v, row) in self.ancestors() {
            room = test(simd, &up.arcs[up.range(v)], row, distance, by_depth, up.tolerance, room);
        }
        // The masks are those of the sources' arcs, which lie together, and then of each ancestor's.
        let (mut ancestors, mut masks_before) = (self.ancestors(), 0);
        let mut arcs = up.range(self.sources.start).start..up.range(self.sources.end - 1).end;
        masks.make_steps(
            simd,
            steps,
            #[inline(always)]
            |at| {
                while at >= masks_before + arcs.len()
                    && let Some((v, _)) = ancestors.next()
                {
                    masks_before += arcs.len();
                    arcs = up.range(v);
                }
                arcs.start + at - masks_before
            },
        );
    }

    /// The rows of an arc's tail and head.
    #[inline(always)]
    fn ends<L>(&self, up: &UpArcs<L>, at: usize) -> (usize, usize) {
        (
            self.row(up.paths[at].tail, up.paths[at].tail_depth),
            self.row(up.arcs[at].head, up.arcs[at].head_depth),
        )
    }

    /// Counts the shortest climbs.
    #[inline(always)]
    pub fn count<S: Simd, L: Length>(&self, simd: S, up: &UpArcs<L>, steps: &[u64], rows: &mut Slots<L>) {
        let sigma = &mut rows.sigma[..self.row_count()];
        sigma.fill(Row::default());
        (0..self.sources.len()).for_each(|lane| sigma[lane].0[lane] = 1.0);
        for (at, lanes) in steps.iter().map(|&step| arc_and_lanes(step)) {
            let (tail, head) = self.ends(up, at);
            let (sum, more) =
                (sigma[head].load(simd), scaled_in(simd, &sigma[tail], up.paths[at].count, lanes));
            sigma[head] = Row::store([sum[0] + more[0], sum[1] + more[1]]);
        }
        rows.flow_per_path[..self.row_count()].fill(Row::default());
    }

    /// Passes the flow back down the climbs, once each row holds what turns at its vertex. Adds to the
    /// `flows` of shortcuts, and to what passes `through` each vertex.
    #[inline(always)]
    pub fn spread<S: Simd, L: Length>(
        &self,
        simd: S,
        up: &UpArcs<L>,
        steps: &[u64],
        rows: &mut Slots<L>,
        flows: &mut [f64],
        through: &mut [f64],
    ) {
        let mut unused = Row::default();
        for (at, lanes) in steps.iter().rev().map(|&step| arc_and_lanes(step)) {
            let ((tail, head), UpPaths { count, tail: vertex, .. }) = (self.ends(up, at), up.paths[at]);
            let onward = scaled_in(simd, &rows.flow_per_path[head], count, lanes);
            let mut flow = pass_back(simd, onward, &rows.sigma[tail], &mut rows.flow_per_path[tail]);
            flows[up.shortcuts[at] as usize] += flow;
            if tail < BUNDLE {
                // A path does not pass through its own source.
                let of_others = scaled_in(simd, &rows.flow_per_path[head], count, lanes & !(1 << tail));
                flow = pass_back(simd, of_others, &rows.sigma[tail], &mut unused);
            }
            through[vertex as usize] += flow;
        }
    }
}

/// Shortens the climbs to the heads of `arcs`, which leave the vertex in `row`. Returns their number.
#[inline(always)]
fn relax<S: Simd, L: Length>(
    simd: S,
    arcs: &[UpArc<L>],
    row: usize,
    distance: &mut [Row<L>],
    head_row: impl Fn(&UpArc<L>) -> usize,
) -> usize {
    let here = L::load(simd, &distance[row]);
    for arc in if L::reached_lanes(simd, here) == 0 { &[] } else { arcs } {
        let there = &mut distance[head_row(arc)];
        *there = L::store(L::least(L::load(simd, there), L::plus(here, arc.length)));
    }
    arcs.len()
}

/// Writes the lanes in which each of those arcs is tight, and returns the room that is left.
#[inline(always)]
fn test<'a, S: Simd, L: Length>(
    simd: S,
    arcs: &[UpArc<L>],
    row: usize,
    distance: &[Row<L>],
    head_row: impl Fn(&UpArc<L>) -> usize,
    tolerance: f64,
    room: &'a mut [u16],
) -> &'a mut [u16] {
    let (here, (masks, rest)) = (L::load(simd, &distance[row]), room.split_at_mut(arcs.len()));
    let reached = L::reached_lanes(simd, here);
    if reached == 0 {
        masks.fill(0);
        return rest;
    }
    for (arc, mask) in arcs.iter().zip(masks) {
        let shortest = L::load(simd, &distance[head_row(arc)]);
        *mask = reached & L::tied_lanes(L::plus(here, arc.length), shortest, tolerance);
    }
    rest
}
