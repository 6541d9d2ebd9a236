//! What lies beyond each cut, as far as paths can get there and back.

use super::live::{Ends, Live};
use crate::control::{Cancelled, Control};
use crate::graph::{Adjacency, Blocks};

pub struct Hanging {
    /// For each vertex: itself, and what it reaches, or is reached from, in the blocks under it.
    pub below: Vec<Ends>,
    /// For each block, by leader: the same seen from its top, without the top.
    pub beyond: Vec<Ends>,
}

impl Hanging {
    pub fn new(live: &Live, blocks: &Blocks, control: &Control) -> Result<Self, Cancelled> {
        let below = live.vertices.iter().map(|vertex| vertex.weight).collect();
        let mut hanging = Self { below, beyond: vec![Ends::default(); live.vertices.len()] };
        let directed = live.network.directed.then(|| DirectedBlocks::new(live, blocks));
        for &v in blocks.preorder.iter().rev() {
            let Some(top) = blocks.parent(v) else { continue };
            let leader = blocks.above(v);
            let sum = &mut hanging.beyond[leader as usize];
            *sum = *sum + hanging.below[v as usize];
            if v == leader {
                if let Some(directed) = &directed {
                    *sum = directed.block(live, top, leader).reach(
                        &[top],
                        |x| hanging.below[x as usize],
                        control,
                    )?[0];
                }
                hanging.below[top as usize] = hanging.below[top as usize] + *sum;
            }
        }
        Ok(hanging)
    }
}

/// Gives each vertex that can absorb anything the weights that reach it and that it reaches.
/// No later step changes them.
pub fn weigh_directed(live: &mut Live, control: &Control) -> Result<(), Cancelled> {
    let blocks = Blocks::new(&live.graph);
    let (Hanging { below, beyond }, directed) =
        (Hanging::new(live, &blocks, control)?, DirectedBlocks::new(live, &blocks));
    let mut is_needed: Vec<bool> = live.graph.vertices().map(|v| live.graph.degree(v) == 1).collect();
    blocks.iter().for_each(|(top, _)| is_needed[top as usize] = true);
    live.vertices.iter_mut().zip(&below).for_each(|(vertex, &below)| vertex.total = below);
    for (top, leader) in blocks.iter() {
        let needed: Vec<u32> = directed.members(leader).filter(|&v| is_needed[v as usize]).collect();
        let outside = live.vertices[top as usize].total - beyond[leader as usize];
        let reached = directed.block(live, top, leader).reach(
            &needed,
            |x| if x == top { outside } else { below[x as usize] },
            control,
        )?;
        needed
            .iter()
            .zip(reached)
            .for_each(|(&v, reached)| live.vertices[v as usize].total = below[v as usize] + reached);
    }
    Ok(())
}

/// Each block's vertices but its top, by leader.
struct DirectedBlocks(Adjacency);

/// One block's arcs, out and in, numbered by position in `vertices`.
struct Block {
    vertices: Vec<u32>,
    arcs: [Adjacency; 2],
}

impl DirectedBlocks {
    fn new(live: &Live, blocks: &Blocks) -> Self {
        let members =
            live.graph.vertices().filter(|&v| blocks.parent(v).is_some()).map(|v| (blocks.above(v), v));
        Self(Adjacency::from_arcs(live.vertices.len(), members))
    }

    fn members(&self, leader: u32) -> impl Iterator<Item = u32> {
        self.0.neighbours(leader).iter().copied().chain([leader])
    }

    fn block(&self, live: &Live, top: u32, leader: u32) -> Block {
        let mut vertices: Vec<u32> = self.members(leader).chain([top]).collect();
        vertices.sort_unstable();
        let mut arcs = Vec::new();
        // Not from the top, whose neighbours may lie in very many blocks.
        for (&u, i) in vertices.iter().zip(0..).filter(|&(&u, _)| u != top) {
            for (v, j) in live
                .graph
                .neighbours(u)
                .iter()
                .filter_map(|&v| Some((v, vertices.binary_search(&v).ok()? as u32)))
            {
                arcs.extend(live.leads(u, v).then_some((i, j)));
                arcs.extend((v == top && live.leads(v, u)).then_some((j, i)));
            }
        }
        let [forward, backward] = [false, true].map(|back| {
            Adjacency::from_arcs(
                vertices.len(),
                arcs.iter().map(|&(u, v)| if back { (v, u) } else { (u, v) }),
            )
        });
        Block { vertices, arcs: [forward, backward] }
    }
}

impl Block {
    /// For each source, the weight of the block's other vertices that reach it, and that it reaches.
    fn reach(
        &self,
        sources: &[u32],
        weight: impl Fn(u32) -> Ends,
        control: &Control,
    ) -> Result<Vec<Ends>, Cancelled> {
        let mut sums = vec![Ends::default(); sources.len()];
        for (sources, sums) in sources.chunks(64).zip(sums.chunks_mut(64)) {
            control.check()?;
            let starts: Vec<u32> =
                sources.iter().map(|source| self.vertices.partition_point(|v| v < source) as u32).collect();
            let [ahead, behind] = self.arcs.each_ref().map(|arcs| flood(arcs, &starts));
            for ((&v, ahead), behind) in self.vertices.iter().zip(ahead).zip(behind) {
                let Ends { starting, ending } = weight(v);
                for (lane, sum) in sums.iter_mut().enumerate() {
                    sum.starting += starting * (behind >> lane & 1) as f64;
                    sum.ending += ending * (ahead >> lane & 1) as f64;
                }
            }
        }
        Ok(sums)
    }
}

/// For each vertex, a bit for each of the other `starts` that reaches it.
fn flood(arcs: &Adjacency, starts: &[u32]) -> Vec<u64> {
    let (mut lanes, mut is_queued) = (vec![0u64; arcs.vertex_count()], vec![false; arcs.vertex_count()]);
    starts.iter().enumerate().for_each(|(lane, &start)| lanes[start as usize] = 1 << lane);
    let mut queue = std::collections::VecDeque::from(starts.to_vec());
    while let Some(u) = queue.pop_front() {
        is_queued[u as usize] = false;
        for &v in arcs.neighbours(u) {
            if lanes[u as usize] & !lanes[v as usize] != 0 {
                lanes[v as usize] |= lanes[u as usize];
                queue.extend((!std::mem::replace(&mut is_queued[v as usize], true)).then_some(v));
            }
        }
    }
    starts.iter().enumerate().for_each(|(lane, &start)| lanes[start as usize] &= !(1 << lane));
    lanes
}
