//! Shortest paths drawn at random: a pair of vertices, and then one of its paths, each uniformly.
//!
//! Without lengths the search grows from both ends, always at the end with less to scan. In a
//! small world the two meet after a tiny part of the graph.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;

use crate::engine::kernel::cached_piece::CachedPiece;
use crate::engine::kernel::method::{Method, Task, Traversal};
use crate::engine::kernel::numbers::count::Count;
use crate::engine::kernel::numbers::extended::Extended;
use crate::engine::kernel::prelude::*;
use crate::engine::kernel::search::tight::is_tight;
use crate::engine::problem::cost;
use crate::graph::{Adjacency, Tolerance};

/// A batch's "sources" are the numbers of its samples.
pub static METHOD: Method = Method {
    name: "sampling",
    reduction: None,
    can_run: |quantity, _| matches!(quantity, Quantity::Vertices | Quantity::Arcs),
    pays: |_, _| false,
    unit_size: |piece| if piece.has_lengths() { BATCH / 4 } else { 4 * BATCH },
    follows_reach: false,
    cost_per_visit: |_, _| cost::PLAIN_VISIT,
    bytes_per_thread: |piece, _| 64 * piece.vertex_count(),
    start: || Box::<Sampler>::default(),
};

/// Paths drawn to learn what one costs.
const PILOT: u32 = 8;
/// Two counts are multiplied where the searches meet, so each must stay below this.
const LARGEST_COUNT: f64 = 1e140;

/// What is known from one end of the pair.
#[derive(Default)]
struct HalfSearch<C> {
    /// A bit a vertex, so that the other half's test for a meeting stays in the cache.
    is_seen: Vec<u64>,
    /// The distance and the number of paths, for the vertices seen.
    reached: Vec<(f64, C)>,
    order: Vec<u32>,
    /// Where the last level starts in `order`, and the arcs that leave it.
    frontier: usize,
    arcs_ahead: usize,
}

impl<C: Count> HalfSearch<C> {
    fn restart(&mut self, graph: &Adjacency, root: u32) {
        self.order.drain(..).for_each(|v| self.is_seen[v as usize / 64] = 0);
        if self.reached.len() < graph.vertex_count() {
            self.is_seen.resize(graph.vertex_count().div_ceil(64), 0);
            self.reached.resize(graph.vertex_count(), Default::default());
        }
        self.reach(root, 0.0, 1.0.into());
        self.frontier = 0;
        self.arcs_ahead = graph.degree(root);
    }

    #[inline(always)]
    fn has(&self, v: u32) -> bool {
        self.is_seen[v as usize / 64] >> (v % 64) & 1 == 1
    }

    #[inline(always)]
    fn reach(&mut self, v: u32, distance: f64, paths: C) {
        self.is_seen[v as usize / 64] |= 1 << (v % 64);
        self.reached[v as usize] = (distance, paths);
        self.order.push(v);
    }

    /// Adds a level. Returns whether its counts are in range.
    fn grow(&mut self, graph: &Adjacency) -> bool {
        let level = self.frontier..self.order.len();
        for at in level.clone() {
            let u = self.order[at];
            let (distance, paths) = self.reached[u as usize];
            for &v in graph.neighbours(u) {
                if !self.has(v) {
                    self.reach(v, distance + 1.0, paths);
                } else if self.reached[v as usize].0 > distance {
                    self.reached[v as usize].1 = self.reached[v as usize].1 + paths;
                }
            }
        }
        self.frontier = level.end;
        self.arcs_ahead = self.order[level.end..].iter().map(|&v| graph.degree(v)).sum();
        self.order[level.end..].iter().all(|&v| self.reached[v as usize].1.is_below(LARGEST_COUNT))
    }

    /// Walks from `v` back to the root, taking each step in proportion to its paths.
    fn walk_back(
        &self,
        (graph, lengths): (&Adjacency, &[f64]),
        tolerance: Tolerance,
        mut v: u32,
        rng: &mut Rng,
        path: &mut Vec<u32>,
    ) {
        path.push(v);
        while v != self.order[0] {
            let here = self.reached[v as usize].0;
            let before =
                graph.arc_range(v).zip(graph.neighbours(v)).filter(|&(_, &u)| self.has(u)).filter_map(
                    |(arc, &u)| {
                        let (distance, paths) = self.reached[u as usize];
                        is_tight(distance, *lengths.get(arc).unwrap_or(&1.0), here, tolerance)
                            .then_some((u, paths))
                    },
                );
            let Some(u) = draw(before, rng) else { return };
            v = u;
            path.push(v);
        }
    }
}

/// One item, with a chance in proportion to its count.
fn draw<T, C: Count>(items: impl Iterator<Item = (T, C)>, rng: &mut Rng) -> Option<T> {
    let (mut total, mut chosen) = (C::default(), None);
    for (item, count) in items {
        total = total + count;
        if rng.f64() < (count / total).to_f64() {
            chosen = Some(item);
        }
    }
    chosen
}

#[derive(Default)]
struct PairSearch<C> {
    halves: [HalfSearch<C>; 2],
    heap: BinaryHeap<Reverse<(u64, u32)>>,
    rng: Rng,
    /// It stays empty if the pair has none.
    path: Vec<u32>,
    /// The work so far, in arcs of a breadth-first scan.
    scanned: usize,
}

impl<C: Count> PairSearch<C> {
    /// Fills `path`. Returns whether the counts were in range.
    fn meet(&mut self, piece: &CachedPiece, ends: [u32; 2]) -> Result<bool, Cancelled> {
        let graphs = [&piece.graph, piece.incoming().0];
        (0..2).for_each(|half| self.halves[half].restart(graphs[half], ends[half]));
        loop {
            piece.control.check()?;
            let half = usize::from(self.halves[1].arcs_ahead < self.halves[0].arcs_ahead);
            let (near, far) = (&self.halves[half], &self.halves[1 - half]);
            if near.arcs_ahead == 0 {
                return Ok(true);
            }
            self.scanned += near.arcs_ahead;
            let arcs = near.order[near.frontier..]
                .iter()
                .flat_map(|&u| graphs[half].neighbours(u).iter().map(move |&v| (u, v)));
            let joining = arcs
                .filter(|&(_, v)| far.has(v))
                .map(|(u, v)| ([u, v], near.reached[u as usize].1 * far.reached[v as usize].1));
            if let Some(arc) = draw(joining, &mut self.rng) {
                self.halves[0].walk_back(
                    (graphs[1], &[]),
                    Tolerance::NONE,
                    arc[half],
                    &mut self.rng,
                    &mut self.path,
                );
                self.path.reverse();
                self.halves[1].walk_back(
                    (graphs[0], &[]),
                    Tolerance::NONE,
                    arc[1 - half],
                    &mut self.rng,
                    &mut self.path,
                );
                return Ok(true);
            }
            if !self.halves[half].grow(graphs[half]) {
                return Ok(false);
            }
        }
    }

    /// The same by Dijkstra's search from one end.
    fn measure(&mut self, piece: &CachedPiece, [source, target]: [u32; 2]) -> Result<bool, Cancelled> {
        let (half, (incoming, incoming_lengths)) = (&mut self.halves[0], piece.incoming());
        half.restart(&piece.graph, source);
        self.heap.clear();
        self.heap.push(Reverse((0, source)));
        while let Some(Reverse((bits, u))) = self.heap.pop() {
            let here = half.reached[u as usize].0;
            if bits != here.to_bits() {
                continue;
            }
            piece.control.check()?;
            // Counted once its distance is final, so that ties are judged as in the exact kernel.
            for (arc, &before) in incoming.arc_range(u).zip(incoming.neighbours(u)) {
                let (distance, paths) = half.reached[before as usize];
                if half.has(before) && is_tight(distance, incoming_lengths[arc], here, piece.tolerance()) {
                    half.reached[u as usize].1 = half.reached[u as usize].1 + paths;
                }
            }
            if !half.reached[u as usize].1.is_below(LARGEST_COUNT) {
                return Ok(false);
            } else if u == target {
                half.walk_back(piece.incoming(), piece.tolerance(), target, &mut self.rng, &mut self.path);
                self.path.reverse();
                break;
            }
            self.scanned += 8 * piece.graph.degree(u);
            for (&length, &v) in
                piece.lengths()[piece.graph.arc_range(u)].iter().zip(piece.graph.neighbours(u))
            {
                if !half.has(v) {
                    half.reach(v, f64::INFINITY, C::default());
                }
                if here + length < half.reached[v as usize].0 {
                    piece.note_if_lost(here + length == here);
                    half.reached[v as usize].0 = here + length;
                    self.heap.push(Reverse(((here + length).to_bits(), v)));
                }
            }
        }
        Ok(true)
    }

    fn sample(&mut self, piece: &CachedPiece, rng: Rng) -> Result<bool, Cancelled> {
        self.rng = rng;
        self.path.clear();
        let n = piece.vertex_count() as u32;
        let source = self.rng.u32(..n);
        let ends = [source, (source + self.rng.u32(1..n)) % n];
        if piece.has_lengths() { self.measure(piece, ends) } else { self.meet(piece, ends) }
    }
}

#[derive(Default)]
pub struct Sampler {
    normal: PairSearch<f64>,
    extended: PairSearch<Extended>,
}

impl Traversal for Sampler {
    fn run(&mut self, task: Task, credits: &mut [f64]) -> Result<bool, Cancelled> {
        let Task { quantity, piece, batch, seed, .. } = task;
        for index in batch.sources.clone() {
            for (step, arc) in self.path(piece, seed, index)?.windows(2).enumerate() {
                let credited = match quantity == Quantity::Arcs {
                    true => piece.graph.find_arc(arc[0], arc[1]),
                    false => (step > 0).then_some(arc[0] as usize),
                };
                credited.into_iter().for_each(|at| credits[at] += 1.0);
            }
        }
        Ok(true)
    }
}

impl Sampler {
    /// Each sample has a generator of its own, so the result does not depend on who draws it.
    fn path(&mut self, piece: &CachedPiece, seed: u64, index: u32) -> Result<&[u32], Cancelled> {
        let base = Rng::with_seed(seed).u64(..);
        let rng = Rng::with_seed(base ^ u64::from(index).wrapping_mul(0x9E37_79B9_7F4A_7C15)).fork();
        match self.normal.sample(piece, rng.clone())? {
            true => Ok(&self.normal.path),
            false => self.extended.sample(piece, rng).map(|_| &self.extended.path[..]),
        }
    }

    /// The nanoseconds that a sample takes if it scans so many arcs.
    pub fn cost_of_scanning(arcs: f64) -> f64 {
        1000.0 + 8.0 * arcs
    }

    /// The nanoseconds that a sample takes on `piece`, judged by the arcs that a few samples scan.
    pub fn cost_on(piece: &Piece, control: &Control) -> Result<f64, Cancelled> {
        let (mut pilot, piece) = (Self::default(), CachedPiece::new(piece, control));
        (0..PILOT).try_for_each(|index| pilot.path(&piece, 0, index).map(drop))?;
        Ok(Self::cost_of_scanning(
            (pilot.normal.scanned + 3 * pilot.extended.scanned) as f64 / f64::from(PILOT),
        ))
    }
}
