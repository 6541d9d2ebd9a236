//! The first half of each path: from a bundle of sources up the tree.
//!
//! The sources are consecutive in postorder, so the vertices that they can climb to are the sources
//! themselves and the ancestors of the last one. Those make up the bundle's *cone*.

use std::ops::Range;

use fearless_simd::Simd;

use super::lanes::{Distances, Length};
use super::shortcuts::Shortcuts;
use super::slots::{Slots, pass_back, scaled_in};
use super::steps::{arc_and_lanes, keep_tight, room, step};
use super::tables::UP;
use crate::engine::kernel::numbers::buffer::Buffer;
use crate::engine::kernel::numbers::rows::Row;
use crate::engine::problem::{BUNDLE, Piece};
use crate::graph::EliminationTree;

/// A shortcut up the tree, as the climb reads it.
#[derive(Clone, Copy)]
struct UpArc<L> {
    length: L,
    head: u32,
    head_depth: u32,
}

/// What only a step on the shortcut needs.
#[derive(Clone, Copy)]
struct UpPaths {
    /// Its number of paths, times the multiplicity of its tail.
    count: f64,
    tail: u32,
    tail_depth: u32,
}

/// The shortcuts up the tree. Those of a vertex lie together, from the leaves up.
pub struct UpArcs<L> {
    first: Vec<u32>,
    arcs: Vec<UpArc<L>>,
    paths: Vec<UpPaths>,
    /// By arc: its position among all shortcuts.
    shortcuts: Vec<u32>,
}

impl<L: Length> UpArcs<L> {
    pub fn new(
        piece: &Piece,
        tree: &EliminationTree,
        shortcuts: &Shortcuts,
        length: impl Fn(f64) -> L,
    ) -> Self {
        let count = piece.graph.vertices().map(|v| shortcuts.range(v, UP).len()).sum();
        let mut up = Self {
            first: vec![0],
            arcs: Vec::with_capacity(count),
            paths: Vec::with_capacity(count),
            shortcuts: Vec::with_capacity(count),
        };
        for tail in piece.graph.vertices() {
            for (position, shortcut) in shortcuts.range(tail, UP).zip(shortcuts.of(tail, UP)) {
                up.arcs.push(UpArc {
                    length: length(shortcut.length),
                    head: shortcut.upper,
                    head_depth: shortcut.depth,
                });
                up.paths.push(UpPaths {
                    count: shortcut.count * piece.multiplicity[tail as usize],
                    tail,
                    tail_depth: tree.depth[tail as usize],
                });
                up.shortcuts.push(position as u32);
            }
            up.first.push(up.arcs.len() as u32);
        }
        up
    }

    #[inline(always)]
    fn range(&self, v: u32) -> Range<usize> {
        self.first[v as usize] as usize..self.first[v as usize + 1] as usize
    }
}

pub struct Cone<'a> {
    pub tree: &'a EliminationTree,
    pub sources: Range<u32>,
}

impl Cone<'_> {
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

    /// From the bottom up, each with its row.
    #[inline(always)]
    fn vertices(&self) -> impl Iterator<Item = (u32, usize)> {
        let above = std::iter::successors(self.tree.parent(self.sources.end - 1), |&v| self.tree.parent(v));
        self.sources.clone().zip(0..).chain(above.zip((BUNDLE..self.row_count()).rev()))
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
        let (distance, mut count) = (&mut rows.distance[..self.row_count()], 0);
        distance.fill(Distances([L::FAR; BUNDLE]));
        (0..self.sources.len()).for_each(|lane| distance[lane].0[lane] = L::default());
        for (v, row) in self.vertices() {
            let here = L::load(simd, &distance[row]);
            if L::reached_lanes(simd, here) != 0 {
                count += up.range(v).len();
                for arc in &up.arcs[up.range(v)] {
                    let there = &mut distance[self.row(arc.head, arc.head_depth)];
                    *there = L::store(L::least(L::load(simd, there), L::plus(here, arc.length)));
                }
            }
        }
        if !records {
            return;
        }
        let mut room = room(steps, count);
        for (v, row) in self.vertices() {
            let here = L::load(simd, &distance[row]);
            let reached = L::reached_lanes(simd, here);
            if reached != 0 {
                let own_room;
                (own_room, room) = room.split_at_mut(up.range(v).len());
                for ((arc, at), place) in up.arcs[up.range(v)].iter().zip(up.range(v)).zip(own_room) {
                    let there = L::load(simd, &distance[self.row(arc.head, arc.head_depth)]);
                    *place = step(at, reached & L::equal_lanes(L::plus(here, arc.length), there));
                }
            }
        }
        keep_tight(simd, steps, count);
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
