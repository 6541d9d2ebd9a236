//! The weight that lies beyond each cut. With directions, that is two numbers: the weight that can
//! reach the cut, and the weight that the cut can reach.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};

use super::reduced_graph::{EndWeights, ReducedGraph};
use crate::graph::structure::reachability::{AGAINST, ALONG, Reachability};
use crate::graph::{Adjacency, Blocks};
use crate::sys::parallel;
use crate::{Cancelled, Control};

/// The weights that hang below each vertex and block, in the search tree of [`Blocks`].
pub struct Hanging {
    /// For each vertex: its own weight, and that of the vertices in the blocks under it that it reaches
    /// or is reached from.
    pub below: Vec<EndWeights>,
    /// For each block, by its leader: the same weight as seen from the block's top vertex, without
    /// the top vertex's own.
    pub beyond: Vec<EndWeights>,
}

impl Hanging {
    pub fn new(reduced: &ReducedGraph, blocks: &Blocks) -> Result<Self, Cancelled> {
        let directed = reduced.network.directed.then(|| DirectedBlocks::new(reduced, blocks));
        Self::over(reduced, blocks, directed.as_ref())
    }

    fn over(
        reduced: &ReducedGraph,
        blocks: &Blocks,
        directed: Option<&DirectedBlocks>,
    ) -> Result<Self, Cancelled> {
        let below = parallel::collect(reduced.vertices.len(), |v| reduced.vertices[v].weight);
        reduced.control.check()?;
        let mut hanging = Self { beyond: parallel::collect(below.len(), |_| EndWeights::default()), below };
        for &v in blocks.order.iter().rev() {
            let Some(top) = blocks.parent(v) else { continue };
            reduced.control.check()?;
            let leader = blocks.above(v);
            let sum = &mut hanging.beyond[leader as usize];
            *sum = *sum + hanging.below[v as usize];
            if v == leader {
                if let Some(directed) = directed {
                    *sum = directed.reach(reduced, (top, leader), &[top], |x| hanging.below[x as usize])?[0];
                }
                hanging.below[top as usize] = hanging.below[top as usize] + *sum;
            }
        }
        Ok(hanging)
    }
}

/// Sets `total` in a directed graph, for each vertex that may come to absorb a part of it, or for
/// all if paths count for their ends. No later step changes these totals.
pub fn weigh_directed(reduced: &mut ReducedGraph) -> Result<(), Cancelled> {
    let blocks = Blocks::new(&reduced.graph, reduced.control)?;
    let directed = DirectedBlocks::new(reduced, &blocks);
    let Hanging { below, beyond } = Hanging::over(reduced, &blocks, Some(&directed))?;
    let mut is_needed: Vec<bool> = reduced
        .graph
        .vertices()
        .map(|v| reduced.counting.counts_ends || reduced.graph.degree(v) == 1)
        .collect();
    blocks.iter().for_each(|(top, _)| is_needed[top as usize] = true);
    reduced.vertices.iter_mut().zip(&below).for_each(|(vertex, &below)| vertex.total = below);
    for (top, leader) in blocks.iter() {
        let needed: Vec<u32> = directed.members(leader).filter(|&v| is_needed[v as usize]).collect();
        let outside = reduced.vertices[top as usize].total - beyond[leader as usize];
        if needed.is_empty() {
            continue;
        }
        let reached = directed
            .reach(reduced, (top, leader), &needed, |x| if x == top { outside } else { below[x as usize] })?;
        needed
            .iter()
            .zip(reached)
            .for_each(|(&v, reached)| reduced.vertices[v as usize].total = below[v as usize] + reached);
    }
    Ok(())
}

struct DirectedBlocks {
    /// For each block's leader, the block's other vertices, without its top vertex.
    members: Adjacency,
    /// Each vertex's position in the last block that it was listed in.
    position: Vec<Cell<u32>>,
    /// The largest block so far and its leader. It is searched twice, and is most of the work.
    largest: RefCell<Option<(u32, Block)>>,
}

/// One block's arcs, numbered by position in `vertices`.
struct Block {
    vertices: Vec<u32>,
    reachability: Reachability,
}

impl DirectedBlocks {
    fn new(reduced: &ReducedGraph, blocks: &Blocks) -> Self {
        let members =
            reduced.graph.vertices().filter(|&v| blocks.parent(v).is_some()).map(|v| (blocks.above(v), v));
        let count = reduced.vertices.len();
        Self {
            members: Adjacency::from_arcs(count, members),
            position: vec![Cell::new(0); count],
            largest: RefCell::default(),
        }
    }

    fn members(&self, leader: u32) -> impl Iterator<Item = u32> {
        self.members.neighbours(leader).iter().copied().chain([leader])
    }

    /// As [`Block::reach`]. Most blocks are a single edge, which needs no search.
    fn reach(
        &self,
        reduced: &ReducedGraph,
        (top, leader): (u32, u32),
        sources: &[u32],
        weight: impl Fn(u32) -> EndWeights,
    ) -> Result<Vec<EndWeights>, Cancelled> {
        if self.members(leader).count() > 1 {
            let mut largest = self.largest.borrow_mut();
            let block = largest
                .take_if(|(own, _)| *own == leader)
                .map_or_else(|| self.block(reduced, top, leader), |(_, block)| Ok(block))?;
            let reached = block.reach(sources, weight, reduced.control);
            if largest.as_ref().is_none_or(|(_, other)| other.vertices.len() < block.vertices.len()) {
                *largest = Some((leader, block));
            }
            return reached;
        }
        let across = |&source: &u32| {
            let other = if source == top { leader } else { top };
            EndWeights {
                starting: if reduced.leads(other, source) { weight(other).starting } else { 0.0 },
                ending: if reduced.leads(source, other) { weight(other).ending } else { 0.0 },
            }
        };
        Ok(sources.iter().map(across).collect())
    }

    fn block(&self, reduced: &ReducedGraph, top: u32, leader: u32) -> Result<Block, Cancelled> {
        let mut vertices: Vec<u32> = self.members(leader).chain([top]).collect();
        vertices.sort_unstable();
        vertices.iter().zip(0..).for_each(|(&v, at)| self.position[v as usize].set(at));
        let position = |v: u32| {
            Some(self.position[v as usize].get()).filter(|&at| vertices.get(at as usize) == Some(&v))
        };
        let mut arcs = Vec::new();
        // The top vertex's own list is not scanned, because its neighbours may lie in very many blocks.
        for (&u, i) in vertices.iter().zip(0..).filter(|&(&u, _)| u != top) {
            reduced.control.check()?;
            for (&v, arc) in reduced.graph.neighbours(u).iter().zip(reduced.graph.arc_range(u)) {
                let Some(j) = position(v) else { continue };
                // Until the graph has changed, its arcs are the network's, and need no search.
                let is_open = if matches!(reduced.graph, Cow::Borrowed(_)) {
                    reduced.network.is_open(arc)
                } else {
                    reduced.leads(u, v)
                };
                arcs.extend(is_open.then_some((i, j)));
                arcs.extend((v == top && reduced.leads(v, u)).then_some((j, i)));
            }
        }
        let reachability =
            Reachability::new(Adjacency::from_arcs(vertices.len(), arcs.iter().copied()), reduced.control)?;
        Ok(Block { vertices, reachability })
    }
}

impl Block {
    /// For each source, the weight of the block's other vertices that reach it, and that it reaches.
    fn reach(
        &self,
        sources: &[u32],
        weight: impl Fn(u32) -> EndWeights,
        control: &Control,
    ) -> Result<Vec<EndWeights>, Cancelled> {
        let position = |source: &u32| self.vertices.partition_point(|v| v < source) as u32;
        let starts: Vec<u32> = sources.iter().map(position).collect();
        let weights: Vec<EndWeights> = self.vertices.iter().map(|&v| weight(v)).collect();

        let reached = |way, weight: fn(&EndWeights) -> f64| {
            self.reachability.weight_reached(
                way,
                &starts,
                &Vec::from_iter(weights.iter().map(weight)),
                control,
            )
        };
        let (ending, starting) =
            (reached(ALONG, |ends| ends.ending)?, reached(AGAINST, |ends| ends.starting)?);
        Ok(starting
            .into_iter()
            .zip(ending)
            .map(|(starting, ending)| EndWeights { starting, ending })
            .collect())
    }
}
