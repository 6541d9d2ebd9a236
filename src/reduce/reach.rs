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
        if needed.is_empty() {
            continue;
        }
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
        let position = |source: &u32| self.vertices.partition_point(|v| v < source) as u32;
        let starts: Vec<u32> = sources.iter().map(position).collect();
        let weights: Vec<Ends> = self.vertices.iter().map(|&v| weight(v)).collect();

        // Most of a large block is strongly connected to its hub. Whatever reaches that core reaches
        // all that the hub does, so no other flood has to cross it.
        let hub = self.arcs[0]
            .vertices()
            .max_by_key(|&v| self.arcs[0].degree(v) * self.arcs[1].degree(v))
            .unwrap_or(0);
        let from_hub = self.arcs.each_ref().map(|arcs| flood(arcs, &[hub], |_| true));
        let is_core = |v: u32| from_hub[0][v as usize] & from_hub[1][v as usize] != 0;
        let mut sums = vec![Ends::default(); starts.len()];
        let parts: [fn(&mut Ends) -> &mut f64; 2] = [|ends| &mut ends.ending, |ends| &mut ends.starting];
        for (way, part) in parts.into_iter().enumerate() {
            let weights: Vec<f64> = weights.iter().map(|ends| *part(&mut ends.clone())).collect();
            let by_hub: f64 = weights
                .iter()
                .zip(&from_hub[way])
                .map(|(weight, &is_reached)| weight * is_reached as f64)
                .sum();
            for (starts, sums) in starts.chunks(64).zip(sums.chunks_mut(64)) {
                control.check()?;
                let lanes = flood(&self.arcs[way], starts, |v| !is_core(v));
                let at_core = self.arcs[way]
                    .vertices()
                    .filter(|&v| is_core(v))
                    .fold(0, |all, v| all | lanes[v as usize]);
                for ((&lanes, &is_by_hub), weight) in lanes.iter().zip(&from_hub[way]).zip(&weights) {
                    let mut lanes = lanes & !(at_core * is_by_hub);
                    while lanes != 0 {
                        *part(&mut sums[lanes.trailing_zeros() as usize]) += weight;
                        lanes &= lanes - 1;
                    }
                }
                for (lane, (sum, &start)) in sums.iter_mut().zip(starts).enumerate() {
                    *part(sum) += by_hub * (at_core >> lane & 1) as f64 - weights[start as usize];
                }
            }
        }
        Ok(sums)
    }
}

/// For each vertex, a bit for each of the `starts` that reaches it by way of `is_open` vertices.
fn flood(arcs: &Adjacency, starts: &[u32], is_open: impl Fn(u32) -> bool) -> Vec<u64> {
    let (mut lanes, mut is_queued) = (vec![0u64; arcs.vertex_count()], vec![false; arcs.vertex_count()]);
    starts.iter().enumerate().for_each(|(lane, &start)| lanes[start as usize] = 1 << lane);
    let mut queue = std::collections::VecDeque::from(starts.to_vec());
    while let Some(u) = queue.pop_front() {
        is_queued[u as usize] = false;
        for &v in if is_open(u) { arcs.neighbours(u) } else { &[] } {
            if lanes[u as usize] & !lanes[v as usize] != 0 {
                lanes[v as usize] |= lanes[u as usize];
                queue.extend((!std::mem::replace(&mut is_queued[v as usize], true)).then_some(v));
            }
        }
    }
    lanes
}
