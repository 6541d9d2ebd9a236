//! Cuts components out of the reduced graph as pieces for the kernel.

use std::borrow::Cow;

use super::cut_out::{self, Purpose};
use super::reduced_graph::ReducedGraph;
use super::rules::chains;
use super::{demand, payoff};
use crate::Cancelled;
use crate::Reductions;
use crate::engine::options::Technique;
use crate::engine::problem::{BUNDLE, Chain, Job, Trip, WIDE_BATCH, batch_size, cost};
use crate::graph::Adjacency;
use crate::graph::structure::ordering;

/// A job for side vertices keeps a snapshot of their component. Together the snapshots may hold
/// this many times the graph's arcs…
const SNAPSHOT_COPIES: usize = 8;
/// …or this many arcs, if that is more.
const SNAPSHOT_ARCS: usize = 8_000_000;

pub struct Jobs {
    pub list: Vec<Job>,
    pub has_left_side_vertices: bool,
    reductions: Reductions,
    /// By original vertex. If there are any, pieces are numbered by them.
    ranks: Option<Vec<u32>>,
    snapshot_arcs_left: usize,
    new_id: Vec<u32>,
}

impl Jobs {
    pub fn new(reduced: &ReducedGraph, reductions: Reductions, ranks: Option<Vec<u32>>) -> Self {
        let snapshot_arcs_left = SNAPSHOT_ARCS.max(SNAPSHOT_COPIES * reduced.graph.arc_count());
        Self {
            list: Vec::new(),
            has_left_side_vertices: false,
            reductions,
            ranks,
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
        let arcs: usize = members.iter().map(|&v| reduced.graph.degree(v)).sum();
        let pays = !self.reductions.is_automatic() || payoff::side_job(count, members.len());
        self.has_left_side_vertices |= count > 0 && !pays;
        if count == 0 || !pays || arcs > self.snapshot_arcs_left {
            return Ok(false);
        }
        self.snapshot_arcs_left -= arcs;
        let order = self.sources_first(reduced, members, &chosen)?;
        self.add(reduced, &order, |_| Purpose::Sides { count: count as u32 }).map(|()| true)
    }

    /// Makes a job of all the pairs that are left in a component.
    pub fn add_whole(
        &mut self,
        reduced: &ReducedGraph,
        members: &[u32],
        in_chain: &[bool],
    ) -> Result<(), Cancelled> {
        if members.iter().any(|&v| in_chain[v as usize]) {
            return self.add_contracted(reduced, members, in_chain);
        } else if !reduced.needs_traversal(members) {
            return Ok(());
        }
        let is_source: Vec<bool> = members.iter().map(|&v| reduced.is_source(v)).collect();
        let sources = is_source.iter().filter(|&&is_source| is_source).count();
        let order = self.sources_first(reduced, members, &is_source)?;
        self.add(reduced, &order, |trips| Purpose::Searched { sources, trips })
    }

    /// Makes one job of the graph as it came.
    pub fn add_all(&mut self, reduced: &ReducedGraph) -> Result<(), Cancelled> {
        // The sources of a small component can share a bundle if they follow each other.
        let order: Vec<u32> = match reduced.counting.weights.is_empty() && reduced.counting.radii.is_empty() {
            true => reduced.components().iter().flatten().copied().collect(),
            false => reduced.graph.vertices().collect(),
        };
        self.add(reduced, &order, |trips| Purpose::Searched { sources: order.len(), trips })
    }

    /// Makes a job on the vertices of some components, numbered in this `order`. `purpose` is given their trips, if those count.
    pub fn add(
        &mut self,
        reduced: &ReducedGraph,
        order: &[u32],
        purpose: impl FnOnce(Option<Vec<Trip>>) -> Purpose,
    ) -> Result<(), Cancelled> {
        let graph = reduced.graph.renumbered(order, &mut self.new_id, reduced.control)?;
        self.list.push(match reduced.counting.trips {
            Some(_) => demand::job(reduced, graph, order.into(), purpose, &mut self.new_id),
            None => cut_out::job(reduced, graph, order, purpose(None)),
        }?);
        Ok(())
    }

    /// A component's vertices, with the sources before the others.
    fn sources_first(
        &mut self,
        reduced: &ReducedGraph,
        members: &[u32],
        is_source: &[bool],
    ) -> Result<Vec<u32>, Cancelled> {
        if let Some(ranks) = &self.ranks {
            let key = |(&v, &is_source): (&u32, &bool)| {
                let rank = ranks[reduced.vertices[v as usize].origin as usize];
                u64::from(!is_source) << 63 | u64::from(rank) << 32 | u64::from(v)
            };
            let mut keys: Vec<u64> = members.iter().zip(is_source).map(key).collect();
            keys.sort_unstable();
            return Ok(keys.into_iter().map(|key| key as u32).collect());
        }
        let sources = is_source.iter().filter(|&&is_source| is_source).count();
        let mut order = match self.clustering(reduced, sources) {
            Some([batch, bundle]) => {
                let graph = reduced.graph.renumbered(members, &mut self.new_id, reduced.control)?;
                let stay_near = !reduced.counting.radii.is_empty();
                let is_wide =
                    !reduced.network.has_lengths() && !reduced.counting.is_one_way && cost::is_dense(&graph);
                let batch = if is_wide { batch.max(WIDE_BATCH) } else { batch };
                let mut order = None;
                if reduced.network.directed {
                    let origins =
                        Vec::from_iter(members.iter().map(|&v| reduced.vertices[v as usize].origin));
                    let (arcs, _) = reduced.network.travelled(&graph, &origins);
                    order = ordering::towards_hub(&arcs, is_source, reduced.control)?;
                }
                order.map_or_else(
                    || ordering::clustered(&graph, is_source, [batch, bundle], stay_near, reduced.control),
                    Ok,
                )?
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
        Ok(order)
    }

    /// The sizes of batches and bundles, if a piece with so many sources is to be ordered for them.
    fn clustering(&self, reduced: &ReducedGraph, sources: usize) -> Option<[usize; 2]> {
        let has_lengths = reduced.network.has_lengths();
        let batch = batch_size(reduced.quantity, has_lengths);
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
                ordering::clustered(&graph, &vec![true; order.len()], sizes, false, reduced.control)?;
            order = clustered.into_iter().map(|at| order[at as usize]).collect();
            graph = self.of_junctions(reduced, &order, in_chain);
        }
        let mut list = Vec::new();
        for near in graph.vertices() {
            reduced.control.check()?;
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
        self.list.push(cut_out::job(reduced, Cow::Owned(graph), &order, Purpose::Contracted(list))?);
        Ok(())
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
