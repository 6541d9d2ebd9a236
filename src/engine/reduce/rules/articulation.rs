//! An articulation vertex is copied into each of its blocks, where the copy stands for
//! everything outside that block.

use crate::Cancelled;
use crate::engine::reduce::cuts::Cuts;
use crate::engine::reduce::fate::Outcome;
use crate::engine::reduce::reduced_graph::{EndWeights, ReducedGraph, Vertex};

/// The vertices after the cut. One without edges has no copy.
pub struct Copies {
    /// How many vertices have more than one copy.
    pub split: usize,
    /// Each vertex's copy in the block above it, and last the number of copies. A vertex's copies take
    /// consecutive ids, which keeps every neighbour list ascending.
    first: Vec<u32>,
    /// The copy of each block's top, by leader.
    top: Vec<u32>,
    /// Whether a vertex is the top of some block. An edge between two others stays as it is.
    is_top: Vec<bool>,
    /// The weights of the split vertices' other copies.
    weights: Vec<(u32, EndWeights)>,
}

impl Copies {
    /// Unless `splits`, a vertex keeps one copy for all its blocks.
    pub fn new(reduced: &mut ReducedGraph, cuts: &Cuts, splits: bool) -> Result<Self, Cancelled> {
        let has_block_above = |v| cuts.blocks.parent(v).is_some() && !cuts.is_severed(v);
        let mut counts: Vec<u32> = reduced.graph.vertices().map(|v| has_block_above(v).into()).collect();
        reduced.control.check()?;
        let (mut blocks, mut is_top) = (Vec::from_iter(cuts.blocks.iter()), vec![false; counts.len()]);
        blocks.iter().for_each(|&(top, _)| is_top[top as usize] = true);
        blocks.retain(|&(_, leader)| !cuts.is_severed(leader));
        for &(top, _) in &blocks {
            counts[top as usize] = 1 + if splits { counts[top as usize] } else { 0 };
        }
        reduced.control.check()?;
        let (mut first, mut split) = (Vec::with_capacity(counts.len() + 1), 0);
        first.push(0);
        for (&count, v) in counts.iter().zip(0..) {
            first.push(first[v as usize] + count);
            if count > 1 {
                reduced.mark(v, Outcome::Split, v);
                split += 1;
            }
        }
        let mut copies = Self { split, first, top: vec![0; counts.len()], is_top, weights: Vec::new() };
        for (top, leader) in blocks {
            reduced.control.check()?;
            let own = copies.first[top as usize]..copies.first[top as usize + 1];
            copies.top[leader as usize] = own.start;
            if own.len() > 1 {
                counts[top as usize] -= 1;
                let (part, copy) = (cuts.hanging.beyond[leader as usize], own.start + counts[top as usize]);
                reduced.absorb(top, part);
                copies.top[leader as usize] = copy;
                copies.weights.push((copy, reduced.vertices[top as usize].total - part));
            }
        }
        Ok(copies)
    }

    pub fn count(&self) -> usize {
        self.first[self.first.len() - 1] as usize
    }

    /// The ends of the edge `u`–`v` in its own block, unless it is severed.
    #[inline]
    pub fn of_edge(&self, cuts: &Cuts, u: u32, v: u32) -> Option<(u32, u32)> {
        if !self.is_top[u as usize] && !self.is_top[v as usize] {
            return Some((self.first[u as usize], self.first[v as usize]));
        }
        let lower = cuts.blocks.lower_end(u, v);
        let leader = cuts.blocks.above(lower);
        let copy = |end| match cuts.blocks.parent(leader) == Some(end) {
            true => self.top[leader as usize],
            false => self.first[end as usize],
        };
        (!cuts.is_severed(lower)).then(|| (copy(u), copy(v)))
    }

    /// Replaces the vertices by their copies, in place.
    pub fn replace(&self, vertices: &mut Vec<Vertex>) {
        let counts = self.first.windows(2).map(|own| (own[1] - own[0]) as usize);
        let mut kept = counts.clone();
        vertices.retain(|_| kept.next() > Some(0));
        let (distinct, mut end) = (vertices.len(), self.count());
        if let Some(&any) = vertices.first() {
            vertices.resize(end, any);
        }
        for (at, count) in (0..distinct).rev().zip(counts.rev().filter(|&count| count > 0)) {
            let vertex = vertices[at];
            vertices[end - count..end].fill(vertex);
            end -= count;
        }
        self.weights.iter().for_each(|&(copy, weight)| vertices[copy as usize].weight = weight);
    }
}
