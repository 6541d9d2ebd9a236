//! The weight that lies beyond each cut. With directions, that is two numbers: the weight that can
//! reach the cut, and the weight that the cut can reach.

use std::cell::{Cell, RefCell};

use super::reduced_graph::{EndWeights, ReducedGraph};
use crate::graph::{Adjacency, Blocks, BreadthFirst};
use crate::sys::parallel;
use crate::{Cancelled, Control};

/// A [`Flood`] has so many starts.
const LANES: usize = u64::BITS as usize;
/// Some starts reach far more than others, so each thread takes several parts of them.
const PARTS_PER_THREAD: usize = 8;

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

/// One block's arcs, out and in, numbered by position in `vertices`.
struct Block {
    vertices: Vec<u32>,
    arcs: [Adjacency; 2],
    /// Most of a large block is strongly connected to its hub. Whatever reaches that core reaches all that
    /// the hub does, so no other search has to cross it. These say which vertices the hub reaches, and
    /// which reach the hub.
    from_hub: [Vec<bool>; 2],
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
            for (v, j) in reduced.graph.neighbours(u).iter().filter_map(|&v| Some((v, position(v)?))) {
                arcs.extend(reduced.leads(u, v).then_some((i, j)));
                arcs.extend((v == top && reduced.leads(v, u)).then_some((j, i)));
            }
        }
        let [forward, backward] = [false, true].map(|back| {
            Adjacency::from_arcs(
                vertices.len(),
                arcs.iter().map(|&(u, v)| if back { (v, u) } else { (u, v) }),
            )
        });
        let hub = forward.vertices().max_by_key(|&v| forward.degree(v) * backward.degree(v)).unwrap_or(0);
        let arcs = [forward, backward];
        let reached = |arcs| {
            let search = BreadthFirst::new(arcs, hub, reduced.control)?;
            Ok(search.depth.into_iter().map(|depth| depth != u32::MAX).collect())
        };
        let from_hub = [reached(&arcs[0])?, reached(&arcs[1])?];
        Ok(Block { vertices, arcs, from_hub })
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

        let ending = self.weight_reached(
            0,
            &starts,
            &Vec::from_iter(weights.iter().map(|ends| ends.ending)),
            control,
        )?;
        let starting = self.weight_reached(
            1,
            &starts,
            &Vec::from_iter(weights.iter().map(|ends| ends.starting)),
            control,
        )?;
        Ok(starting
            .into_iter()
            .zip(ending)
            .map(|(starting, ending)| EndWeights { starting, ending })
            .collect())
    }

    /// For each start, the weight of the others that it reaches. `way` is 0 along the arcs, and 1 against them.
    fn weight_reached(
        &self,
        way: usize,
        starts: &[u32],
        weights: &[f64],
        control: &Control,
    ) -> Result<Vec<f64>, Cancelled> {
        let (arcs, from_hub) = (&self.arcs[way], &self.from_hub[way]);
        let is_core = |v: u32| self.from_hub[0][v as usize] & self.from_hub[1][v as usize];
        let by_hub: f64 =
            weights.iter().zip(from_hub).map(|(weight, &is_reached)| weight * f64::from(is_reached)).sum();
        let mut sums = vec![0.0; starts.len()];
        // Without a large core each search is long, and together they take a third as long as the kernel.
        let size = if starts.len() > LANES { arcs.arc_count() } else { 0 };
        let parts = PARTS_PER_THREAD * parallel::threads_for(size);
        let part = LANES * (starts.len() / (LANES * parts) + 1);
        parallel::try_each(size, starts.chunks(part).zip(sums.chunks_mut(part)), |(starts, sums)| {
            let mut flood = Flood::new(self.vertices.len());
            for (starts, sums) in starts.chunks(LANES).zip(sums.chunks_mut(LANES)) {
                control.check()?;
                flood.spread(arcs, starts, |v| !is_core(v));
                let at_core =
                    flood.reached().filter(|&(v, _)| is_core(v)).fold(0, |all, (_, lanes)| all | lanes);
                for (v, lanes) in flood.reached() {
                    let mut lanes = lanes & !(at_core * u64::from(from_hub[v as usize]));
                    while lanes != 0 {
                        sums[lanes.trailing_zeros() as usize] += weights[v as usize];
                        lanes &= lanes - 1;
                    }
                }
                for (lane, (sum, &start)) in sums.iter_mut().zip(starts).enumerate() {
                    *sum += by_hub * (at_core >> lane & 1) as f64 - weights[start as usize];
                }
            }
            Ok(())
        })?;
        Ok(sums)
    }
}

/// A reachability search from several starts. It costs what it reaches, which is often little of the block.
struct Flood {
    /// For each vertex, a bit for each start that reaches it.
    lanes: Vec<u64>,
    reached: Vec<u32>,
    is_queued: Vec<bool>,
}

impl Flood {
    fn new(vertices: usize) -> Self {
        Self { lanes: vec![0; vertices], reached: Vec::new(), is_queued: vec![false; vertices] }
    }

    fn reached(&self) -> impl Iterator<Item = (u32, u64)> {
        self.reached.iter().map(|&v| (v, self.lanes[v as usize]))
    }

    /// Starts afresh, and goes only by way of `is_open` vertices.
    fn spread(&mut self, arcs: &Adjacency, starts: &[u32], is_open: impl Fn(u32) -> bool) {
        let Self { lanes, reached, is_queued } = self;
        reached.drain(..).for_each(|v| lanes[v as usize] = 0);
        reached.extend(starts);
        starts.iter().enumerate().for_each(|(lane, &start)| lanes[start as usize] = 1 << lane);
        let mut queue = std::collections::VecDeque::from(starts.to_vec());
        while let Some(u) = queue.pop_front() {
            is_queued[u as usize] = false;
            for &v in if is_open(u) { arcs.neighbours(u) } else { &[] } {
                if lanes[u as usize] & !lanes[v as usize] == 0 {
                    continue;
                }
                if lanes[v as usize] == 0 {
                    reached.push(v);
                }
                lanes[v as usize] |= lanes[u as usize];
                if !std::mem::replace(&mut is_queued[v as usize], true) {
                    queue.push_back(v);
                }
            }
        }
    }
}
