//! Cuts components out of the reduced graph as pieces for the kernel.

use super::elimination::Order;
use super::reduced_graph::ReducedGraph;
use super::{chains, cut_out, demand, payoff};
use crate::engine::options::Technique;
use crate::engine::problem::{BUNDLE, Chain, Edges, Job, WIDE_BATCH, cost};
use crate::graph::{Adjacency, ordering};
use crate::sys::control::Cancelled;
use crate::{Control, Reductions};

/// A job for side vertices keeps a snapshot of their component. Together the snapshots may hold
/// this many times the graph's arcs…
const SNAPSHOT_COPIES: usize = 8;
/// …or this many arcs, if that is more.
const SNAPSHOT_ARCS: usize = 8_000_000;

pub struct Jobs<'a> {
    pub list: Vec<Job>,
    pub has_left_side_vertices: bool,
    reductions: Reductions,
    control: &'a Control,
    snapshot_arcs_left: usize,
    new_id: Vec<u32>,
}

impl<'a> Jobs<'a> {
    pub fn new(reduced: &ReducedGraph, reductions: Reductions, control: &'a Control) -> Self {
        let snapshot_arcs_left = SNAPSHOT_ARCS.max(SNAPSHOT_COPIES * reduced.graph.arc_count());
        Self {
            list: Vec::new(),
            has_left_side_vertices: false,
            reductions,
            control,
            snapshot_arcs_left,
            new_id: Vec::new(),
        }
    }

    /// Makes a job of the pairs that have one of a component's side vertices for an end. Returns
    /// `false` if that would not pay or would take too much memory; the side vertices must then stay.
    pub fn add_side(
        &mut self,
        reduced: &ReducedGraph,
        members: &[u32],
        side: &[bool],
    ) -> Result<bool, Cancelled> {
        let chosen: Vec<bool> = members.iter().map(|&v| side[v as usize]).collect();
        let count = chosen.iter().filter(|&&is_side| is_side).count();
        if count == members.len() {
            return Ok(true);
        }
        let arcs: usize = members.iter().map(|&v| reduced.graph.degree(v)).sum();
        let pays = !self.reductions.is_automatic() || payoff::side_job(count, members.len());
        self.has_left_side_vertices |= count > 0 && !pays;
        if count == 0 || !pays || arcs > self.snapshot_arcs_left {
            return Ok(false);
        }
        self.snapshot_arcs_left -= arcs;
        let mut job = self.cut_out(reduced, members, &chosen)?;
        job.piece.side_vertices = count as u32;
        self.push(job).map(|()| true)
    }

    /// Makes a job of all the pairs that are left in a component.
    pub fn add_whole(
        &mut self,
        reduced: &ReducedGraph,
        members: &[u32],
        in_chain: &[bool],
    ) -> Result<(), Cancelled> {
        if members.iter().any(|&v| in_chain[v as usize]) {
            self.add_contracted(reduced, members, in_chain)
        } else if reduced.needs_traversal(members) {
            let is_source: Vec<bool> = members.iter().map(|&v| reduced.is_source(v)).collect();
            let job = self.cut_out(reduced, members, &is_source)?;
            self.push(job)
        } else {
            Ok(())
        }
    }

    /// The same for a component whose vertices are to be eliminated.
    pub fn add_eliminated(
        &mut self,
        reduced: &ReducedGraph,
        Order { vertices, elimination }: Order,
    ) -> Result<(), Cancelled> {
        let mut job = self.in_order(reduced, &vertices)?;
        job.piece.elimination = Some(elimination);
        self.push(job)
    }

    fn push(&mut self, Job { piece, accounts }: Job) -> Result<(), Cancelled> {
        self.list.push(Job { piece: piece.classified(self.control)?, accounts });
        Ok(())
    }

    /// A job on a component, with its sources numbered first.
    fn cut_out(
        &mut self,
        reduced: &ReducedGraph,
        members: &[u32],
        is_source: &[bool],
    ) -> Result<Job, Cancelled> {
        let sources = is_source.iter().filter(|&&is_source| is_source).count();
        let mut order = match self.clustering(reduced, sources) {
            Some([batch, bundle]) => {
                let graph = reduced.graph.renumbered(members, &mut self.new_id, self.control)?;
                let stay_near = !reduced.counting.radii.is_empty();
                let is_wide =
                    !reduced.network.has_lengths() && !reduced.counting.is_one_way && cost::is_dense(&graph);
                let batch = if is_wide { batch.max(WIDE_BATCH) } else { batch };
                ordering::clustered(&graph, is_source, [batch, bundle], stay_near, self.control)?
            }
            None => {
                let all = 0..members.len() as u32;
                all.clone()
                    .filter(|&at| is_source[at as usize])
                    .chain(all.filter(|&at| !is_source[at as usize]))
                    .collect()
            }
        };
        order.iter_mut().for_each(|at| *at = members[*at as usize]);
        let mut job = match reduced.counting.trips {
            None => self.in_order(reduced, &order)?,
            Some(_) => {
                let graph = reduced.graph.renumbered(&order, &mut self.new_id, self.control)?;
                demand::job(reduced, &graph, order, &mut self.new_id, self.control)?
            }
        };
        job.piece.sources = sources;
        Ok(job)
    }

    fn in_order(&mut self, reduced: &ReducedGraph, order: &[u32]) -> Result<Job, Cancelled> {
        let graph = reduced.graph.renumbered(order, &mut self.new_id, self.control)?;
        cut_out::job(reduced, graph.into_owned(), order, self.control)
    }

    /// The sizes of batches and bundles, if a piece with so many sources is to be ordered for them.
    fn clustering(&self, reduced: &ReducedGraph, sources: usize) -> Option<[usize; 2]> {
        let has_lengths = reduced.network.has_lengths();
        let batch = reduced.quantity.batch_size(has_lengths);
        let bundle = if reduced.quantity.measures_distance() && !has_lengths { batch } else { BUNDLE };
        let is_wanted =
            self.reductions.has(Technique::Order) && sources > if has_lengths { BUNDLE } else { batch };
        is_wanted.then_some([batch, bundle])
    }

    fn add_contracted(
        &mut self,
        reduced: &ReducedGraph,
        members: &[u32],
        in_chain: &[bool],
    ) -> Result<(), Cancelled> {
        let mut order: Vec<u32> = members.iter().copied().filter(|&v| !in_chain[v as usize]).collect();
        let mut graph = self.of_junctions(reduced, &order, in_chain);
        if let Some(sizes) = self.clustering(reduced, order.len()) {
            let clustered =
                ordering::clustered(&graph, &vec![true; order.len()], sizes, false, self.control)?;
            order = clustered.into_iter().map(|at| order[at as usize]).collect();
            graph = self.of_junctions(reduced, &order, in_chain);
        }
        let mut list = Vec::new();
        for near in graph.vertices() {
            self.control.check()?;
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
        let mut job = cut_out::job(reduced, graph, &order, self.control)?;
        job.piece.edges = Edges::contracted(&job.piece.graph, list);
        self.push(job)
    }

    /// The graph in which each chain is one edge, numbered in the order of `junctions`.
    fn of_junctions(&mut self, reduced: &ReducedGraph, junctions: &[u32], in_chain: &[bool]) -> Adjacency {
        self.new_id.resize(reduced.vertices.len(), 0);
        junctions.iter().zip(0..).for_each(|(&v, id)| self.new_id[v as usize] = id);
        let mut arcs = Vec::new();
        for (&start, near) in junctions.iter().zip(0..) {
            let end = |&first: &u32| chains::follow(&reduced.graph, in_chain, start, first, |_| {});
            arcs.extend(
                reduced.graph.neighbours(start).iter().map(|first| (near, self.new_id[end(first) as usize])),
            );
        }
        Adjacency::from_arcs(junctions.len(), arcs.iter().copied())
    }
}
