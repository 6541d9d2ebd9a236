//! Shortest paths drawn at random: a pair of vertices, and then one of its paths, each uniformly.
//!
//! Without lengths the search grows from both ends, always at the end with less to scan. In a
//! small world the two meet after a tiny part of the graph.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;

use super::numbers::wide::{Count, Wide};
use crate::Control;
use crate::engine::problem::{Batch, Piece};
use crate::graph::Adjacency;
use crate::sys::control::Cancelled;

/// Two counts are multiplied where the searches meet.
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
        (self.frontier, self.arcs_ahead) = (0, graph.degree(root));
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
        tolerance: f64,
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

/// Whether an arc lies on a shortest path: `tight_lanes` for one source.
#[inline(always)]
fn is_tight(tail: f64, length: f64, head: f64, tolerance: f64) -> bool {
    tail < head && tail + length <= head * (1.0 + tolerance)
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
struct Search<C> {
    halves: [HalfSearch<C>; 2],
    heap: BinaryHeap<Reverse<(u64, u32)>>,
    scanned: usize,
}

impl<C: Count> Search<C> {
    /// Fills `path`, which stays empty if there is none. Returns whether the counts were in range.
    fn meet(
        &mut self,
        piece: &Piece,
        ends: [u32; 2],
        rng: &mut Rng,
        path: &mut Vec<u32>,
        control: &Control,
    ) -> Result<bool, Cancelled> {
        let graphs = [&piece.graph, piece.incoming().0];
        (0..2).for_each(|half| self.halves[half].restart(graphs[half], ends[half]));
        loop {
            control.check()?;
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
            if let Some(arc) = draw(joining, rng) {
                self.halves[0].walk_back((graphs[1], &[]), 0.0, arc[half], rng, path);
                path.reverse();
                self.halves[1].walk_back((graphs[0], &[]), 0.0, arc[1 - half], rng, path);
                return Ok(true);
            }
            if !self.halves[half].grow(graphs[half]) {
                return Ok(false);
            }
        }
    }

    /// The same by Dijkstra's search from one end.
    fn measure(
        &mut self,
        piece: &Piece,
        [source, target]: [u32; 2],
        rng: &mut Rng,
        path: &mut Vec<u32>,
        control: &Control,
    ) -> Result<bool, Cancelled> {
        let (half, (incoming, incoming_lengths)) = (&mut self.halves[0], piece.incoming());
        half.restart(&piece.graph, source);
        self.heap.clear();
        self.heap.push(Reverse((0, source)));
        while let Some(Reverse((bits, u))) = self.heap.pop() {
            let here = half.reached[u as usize].0;
            if bits != here.to_bits() {
                continue;
            }
            control.check()?;
            // Counted once its distance is final, so that ties are judged as in the exact kernel.
            for (arc, &before) in incoming.arc_range(u).zip(incoming.neighbours(u)) {
                let (distance, paths) = half.reached[before as usize];
                if half.has(before) && is_tight(distance, incoming_lengths[arc], here, piece.tolerance) {
                    half.reached[u as usize].1 = half.reached[u as usize].1 + paths;
                }
            }
            if !half.reached[u as usize].1.is_below(LARGEST_COUNT) {
                return Ok(false);
            } else if u == target {
                half.walk_back(piece.incoming(), piece.tolerance, target, rng, path);
                path.reverse();
                break;
            }
            self.scanned += 8 * piece.graph.degree(u);
            for (&length, &v) in piece.lengths[piece.graph.arc_range(u)].iter().zip(piece.graph.neighbours(u))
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

    fn sample(
        &mut self,
        piece: &Piece,
        mut rng: Rng,
        path: &mut Vec<u32>,
        control: &Control,
    ) -> Result<bool, Cancelled> {
        let n = piece.vertex_count() as u32;
        let source = rng.u32(..n);
        let ends = [source, (source + rng.u32(1..n)) % n];
        path.clear();
        if piece.lengths.is_empty() {
            self.meet(piece, ends, &mut rng, path, control)
        } else {
            self.measure(piece, ends, &mut rng, path, control)
        }
    }
}

#[derive(Default)]
pub struct Sampler {
    normal: Search<f64>,
    wide: Search<Wide>,
}

impl Sampler {
    /// Each sample has a generator of its own, so the result does not depend on who draws it.
    pub fn run(
        &mut self,
        piece: &Piece,
        batch: &Batch,
        (seed, by_arc): (u64, bool),
        credits: &mut [f64],
        control: &Control,
    ) -> Result<(), Cancelled> {
        let (mut path, base) = (Vec::new(), Rng::with_seed(seed).u64(..));
        for index in batch.sources.clone() {
            let rng = Rng::with_seed(base ^ u64::from(index).wrapping_mul(0x9E37_79B9_7F4A_7C15)).fork();
            if !self.normal.sample(piece, rng.clone(), &mut path, control)? {
                self.wide.sample(piece, rng, &mut path, control)?;
            }
            for (step, arc) in path.windows(2).enumerate() {
                let credited = if by_arc {
                    piece.graph.find_arc(arc[0], arc[1])
                } else {
                    (step > 0).then_some(arc[0] as usize)
                };
                credited.into_iter().for_each(|index| credits[index] += 1.0);
            }
        }
        Ok(())
    }

    /// A measure of the work so far, in arcs of a breadth-first scan.
    pub fn scanned(&self) -> usize {
        self.normal.scanned + 3 * self.wide.scanned
    }
}
