//! An articulation vertex is copied into each of its blocks, where the copy stands for
//! everything outside that block.

use super::cuts::Cuts;
use super::fate::Outcome;
use super::reduced_graph::{ReducedGraph, Vertex};
use crate::graph::Blocks;

/// The vertices after the cut. One without edges has no copy.
pub struct Copies {
    pub vertices: Vec<Vertex>,
    /// How many vertices have more than one copy.
    pub split: usize,
    /// Each vertex's copy in the block above it.
    first: Vec<u32>,
    /// The copy of each block's top, by leader.
    top: Vec<u32>,
}

impl Copies {
    /// Unless `splits`, a vertex keeps one copy for all its blocks.
    pub fn new(reduced: &mut ReducedGraph, cuts: &Cuts, splits: bool) -> Self {
        let blocks = || cuts.blocks.iter().filter(|&(_, leader)| !cuts.is_severed(leader));
        let has_block_above = |v| cuts.blocks.parent(v).is_some() && !cuts.is_severed(v);
        let mut counts: Vec<u32> = reduced.graph.vertices().map(|v| has_block_above(v).into()).collect();
        blocks()
            .for_each(|(top, _)| counts[top as usize] = 1 + if splits { counts[top as usize] } else { 0 });
        let is_split: Vec<bool> = counts.iter().map(|&count| count > 1).collect();
        let split = is_split.iter().filter(|&&is_split| is_split).count();
        reduced
            .graph
            .vertices()
            .filter(|&v| is_split[v as usize])
            .for_each(|v| reduced.mark(v, Outcome::Split, v));
        let mut copies = Self { vertices: Vec::new(), split, first: Vec::new(), top: vec![0; counts.len()] };

        // A vertex's copies take consecutive ids, which keeps every neighbour list ascending.
        for (&vertex, &count) in reduced.vertices.iter().zip(&counts) {
            copies.first.push(copies.vertices.len() as u32);
            copies.vertices.extend(std::iter::repeat_n(vertex, count as usize));
        }
        for (top, leader) in blocks() {
            let first = copies.first[top as usize];
            copies.top[leader as usize] = first;
            if is_split[top as usize] {
                let part = cuts.hanging.beyond[leader as usize];
                reduced.absorb(top, part);
                if has_block_above(top) {
                    copies.vertices[first as usize].weight = reduced.vertices[top as usize].weight;
                }
                counts[top as usize] -= 1;
                copies.top[leader as usize] += counts[top as usize];
                let copy = &mut copies.vertices[copies.top[leader as usize] as usize];
                copy.weight = copy.total - part;
            }
        }
        copies
    }

    /// The ends of the edge `u`–`v` in its own block. `lower` is the deeper of the two.
    pub fn of_edge(&self, blocks: &Blocks, lower: u32, u: u32, v: u32) -> (u32, u32) {
        let leader = blocks.above(lower);
        let copy = |end| {
            if blocks.parent(leader) == Some(end) {
                self.top[leader as usize]
            } else {
                self.first[end as usize]
            }
        };
        (copy(u), copy(v))
    }
}
