//! Cuts components out of the reduced graph as pieces for the kernel.

use super::elimination::Order;
use super::reduced_graph::ReducedGraph;
use super::{chains, cut_out, payoff};
use crate::Reductions;
use crate::engine::options::Technique;
use crate::engine::problem::{BUNDLE, Chain, Edges, Job};
use crate::graph::{Adjacency, ordering};

/// A job for side vertices keeps a snapshot of their component. Together the snapshots may hold
/// this many times the graph's arcs…
const SNAPSHOT_COPIES: usize = 8;
/// …or this many arcs, if that is more.
const SNAPSHOT_ARCS: usize = 8_000_000;

pub struct Jobs {
    pub list: Vec<Job>,
    reductions: Reductions,
    snapshot_arcs_left: usize,
    new_id: Vec<u32>,
}

impl Jobs {
    pub fn new(reduced: &ReducedGraph, reductions: Reductions) -> Self {
        let snapshot_arcs_left = SNAPSHOT_ARCS.max(SNAPSHOT_COPIES * reduced.graph.arc_count());
        Self { list: Vec::new(), reductions, snapshot_arcs_left, new_id: Vec::new() }
    }

    /// Makes a job of the pairs that have one of a component's side vertices for an end. Returns
    /// `false` if that would not pay or would take too much memory; the side vertices must then stay.
    pub fn add_side(&mut self, reduced: &ReducedGraph, members: &[u32], side: &[bool]) -> bool {
        let chosen: Vec<bool> = members.iter().map(|&v| side[v as usize]).collect();
        let count = chosen.iter().filter(|&&is_side| is_side).count();
        if count == members.len() {
            return true;
        }
        let arcs: usize = members.iter().map(|&v| reduced.graph.degree(v)).sum();
        let pays = !self.reductions.is_automatic() || payoff::side_job(count, members.len());
        if count == 0 || !pays || arcs > self.snapshot_arcs_left {
            return false;
        }
        self.snapshot_arcs_left -= arcs;
        let mut job = self.cut_out(reduced, members, &chosen);
        (job.piece.sources, job.piece.side_vertices) = (count, count as u32);
        self.list.push(job);
        true
    }

    /// Makes a job of all the pairs that are left in a component.
    pub fn add_whole(&mut self, reduced: &ReducedGraph, members: &[u32], in_chain: &[bool]) {
        if members.iter().any(|&v| in_chain[v as usize]) {
            self.add_contracted(reduced, members, in_chain);
        } else if reduced.needs_traversal(members) {
            let job = self.cut_out(reduced, members, &vec![true; members.len()]);
            self.list.push(job);
        }
    }

    /// The same for a component whose vertices are to be eliminated.
    pub fn add_eliminated(&mut self, reduced: &ReducedGraph, Order { vertices, elimination }: Order) {
        self.new_id.resize(reduced.vertices.len(), 0);
        vertices.iter().zip(0..).for_each(|(&v, id)| self.new_id[v as usize] = id);
        let mut job = cut_out::job(reduced, reduced.graph.renumbered(&vertices, &self.new_id), &vertices);
        job.piece.elimination = Some(elimination);
        self.list.push(job);
    }

    /// A job on a component, with its sources numbered first.
    fn cut_out(&mut self, reduced: &ReducedGraph, members: &[u32], is_source: &[bool]) -> Job {
        let (order, graph) = self.arrange(reduced, members, is_source, |new_id, vertices| {
            reduced.graph.renumbered(vertices, new_id)
        });
        cut_out::job(reduced, graph, &order)
    }

    fn add_contracted(&mut self, reduced: &ReducedGraph, members: &[u32], in_chain: &[bool]) {
        let junctions: Vec<u32> = members.iter().copied().filter(|&v| !in_chain[v as usize]).collect();
        let (mut order, graph) =
            self.arrange(reduced, &junctions, &vec![true; junctions.len()], |new_id, vertices| {
                let mut arcs = Vec::new();
                for (&start, near) in vertices.iter().zip(0..) {
                    let ends = reduced
                        .graph
                        .neighbours(start)
                        .iter()
                        .map(|&first| chains::follow(&reduced.graph, in_chain, start, first, |_| {}));
                    arcs.extend(ends.map(|end| (near, new_id[end as usize])));
                }
                Adjacency::from_arcs(vertices.len(), arcs.iter().copied())
            });
        let mut list = Vec::new();
        for near in graph.vertices() {
            let start = order[near as usize];
            for &first in reduced.graph.neighbours(start).iter().filter(|&&v| in_chain[v as usize]) {
                let before = order.len();
                let far = self.new_id
                    [chains::follow(&reduced.graph, in_chain, start, first, |v| order.push(v)) as usize];
                if near < far {
                    list.push(Chain { ends: [near, far], between: before as u32..order.len() as u32 });
                } else {
                    order.truncate(before);
                }
            }
        }
        let mut job = cut_out::job(reduced, graph, &order);
        job.piece.edges = Edges::contracted(&job.piece.graph, list);
        self.list.push(job);
    }

    /// Puts `members` in the order in which to traverse them, and has `extract` make their graph.
    fn arrange(
        &mut self,
        reduced: &ReducedGraph,
        members: &[u32],
        is_source: &[bool],
        extract: impl Fn(&[u32], &[u32]) -> Adjacency,
    ) -> (Vec<u32>, Adjacency) {
        self.new_id.resize(reduced.vertices.len(), 0);
        let mut numbered = |vertices: &[u32]| {
            vertices.iter().zip(0..).for_each(|(&v, id)| self.new_id[v as usize] = id);
            extract(&self.new_id, vertices)
        };
        let mut order: Vec<u32> = (0..members.len() as u32).collect();
        let has_lengths = reduced.network.has_lengths();
        let batch = reduced.quantity.batch_size(has_lengths);
        if self.reductions.has(Technique::Order) && members.len() > if has_lengths { BUNDLE } else { batch } {
            let bundle = if reduced.quantity.measures_distance() && !has_lengths { batch } else { BUNDLE };
            order = ordering::clustered(&numbered(members), is_source, [batch, bundle]);
        } else {
            order.sort_by_key(|&i| !is_source[i as usize]);
        }
        order.iter_mut().for_each(|i| *i = members[*i as usize]);
        let graph = numbered(&order);
        (order, graph)
    }
}
