//! All shortest paths to one target, in a graph that is not reduced. They explain a score, and are not how it is found.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::numbers::extended::Extended;
use crate::engine::network::Network;
use crate::graph::Adjacency;

/// A network as a search from a target needs it.
pub struct Roadmap<'a> {
    /// The network, transposed.
    pub network: Network<'a>,
    /// Each vertex's list has the tails of the arcs into it.
    arcs: Adjacency,
    lengths: Vec<f64>,
    /// By vertex, whether paths may not pass through it; or nothing if they may pass through all.
    is_zone: Vec<bool>,
    /// The radius, in the file's own unit.
    radius: f64,
}

impl<'a> Roadmap<'a> {
    pub fn new(mut network: Network<'a>, is_zone: Vec<bool>, radius: f64) -> Self {
        network.is_transposed = true;
        let (arcs, lengths) = network.arcs();
        Self { network, arcs, lengths, is_zone, radius }
    }

    /// The link by which an arc is travelled, if the network's edges are numbered.
    pub fn link(&self, tail: u32, head: u32) -> Option<u32> {
        self.network.links.get(self.network.edge(head, tail)? as usize).copied()
    }

    pub fn size(&self) -> usize {
        self.arcs.vertex_count() + self.arcs.arc_count()
    }

    /// The vertices from which a path to the `target` may come to `head`, each with the length of that arc.
    #[inline]
    fn arcs_into(&self, head: u32, target: u32) -> impl Iterator<Item = (u32, f64)> {
        let is_closed = head != target && self.is_zone.get(head as usize) == Some(&true);
        let arcs = if is_closed { 0..0 } else { self.arcs.arc_range(head) };
        arcs.map(|arc| (self.arcs.heads()[arc], *self.lengths.get(arc).unwrap_or(&1.0)))
    }
}

/// The memory is kept from search to search.
#[derive(Default)]
pub struct PathsTo {
    /// The target, and then the vertices that reach it, the nearest first.
    pub vertices: Vec<u32>,
    /// The arcs on shortest paths, as tail and head. Those out of a vertex come before those into it.
    pub steps: Vec<[u32; 2]>,
    /// By vertex, the number of its shortest paths to the target.
    pub counts: Vec<Extended>,
    distance: Vec<f64>,
    is_done: Vec<bool>,
    heap: BinaryHeap<Reverse<(u64, u32)>>,
}

impl PathsTo {
    pub fn search(&mut self, roadmap: &Roadmap, target: u32) {
        let n = roadmap.arcs.vertex_count();
        self.counts.resize(n, Extended::default());
        self.distance.resize(n, f64::INFINITY);
        self.is_done.resize(n, false);
        for v in self.vertices.drain(..) {
            self.counts[v as usize] = Extended::default();
            self.distance[v as usize] = f64::INFINITY;
            self.is_done[v as usize] = false;
        }
        self.steps.clear();
        self.distance[target as usize] = 0.0;
        let longest = roadmap.network.longest_within(roadmap.radius, target);
        match roadmap.lengths.is_empty() {
            true => self.search_by_level(roadmap, target, longest),
            false => {
                self.order_by_length(roadmap, target, longest);
                self.find_tight_arcs(roadmap, target);
            }
        }
        self.counts[target as usize] = 1.0.into();
        for &[tail, head] in &self.steps {
            self.counts[tail as usize] = self.counts[tail as usize] + self.counts[head as usize];
        }
    }

    fn search_by_level(&mut self, roadmap: &Roadmap, target: u32, longest: f64) {
        self.vertices.push(target);
        let mut next = 0;
        while let Some(&head) =
            self.vertices.get(next).filter(|&&head| self.distance[head as usize] < longest)
        {
            let level = self.distance[head as usize] + 1.0;
            for (tail, _) in roadmap.arcs_into(head, target) {
                let known = self.distance[tail as usize];
                if known >= level {
                    self.steps.push([tail, head]);
                    self.vertices.extend((known > level).then_some(tail));
                    self.distance[tail as usize] = level;
                }
            }
            next += 1;
        }
    }

    fn order_by_length(&mut self, roadmap: &Roadmap, target: u32, longest: f64) {
        self.heap.push(Reverse((0, target)));
        while let Some(Reverse((bits, head))) = self.heap.pop() {
            if bits != self.distance[head as usize].to_bits() {
                continue;
            }
            self.vertices.push(head);
            for (tail, length) in roadmap.arcs_into(head, target) {
                let there = f64::from_bits(bits) + length;
                if there < self.distance[tail as usize] && there <= longest {
                    self.distance[tail as usize] = there;
                    // Non-negative floats order as their bits do.
                    self.heap.push(Reverse((there.to_bits(), tail)));
                }
            }
        }
    }

    fn find_tight_arcs(&mut self, roadmap: &Roadmap, target: u32) {
        let tolerance = roadmap.network.tolerance_at(target);
        for &head in &self.vertices {
            self.is_done[head as usize] = true;
            for (tail, length) in roadmap.arcs_into(head, target) {
                let shortest = self.distance[tail as usize];
                let is_tight = self.distance[head as usize] + length <= tolerance.longest_tied(shortest);
                if is_tight && shortest.is_finite() && !self.is_done[tail as usize] {
                    self.steps.push([tail, head]);
                }
            }
        }
    }
}
