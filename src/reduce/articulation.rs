//! An articulation vertex is copied into each of its blocks, where the copy stands for
//! everything outside that block.

use super::bridges::subtree_weights;
use super::live::{Live, Vertex};
use crate::graph::Blocks;

/// Returns how many vertices were split.
pub fn apply(live: &mut Live, blocks: &Blocks) -> usize {
    let n = live.vertices.len();
    let mut copies: Vec<u32> = live.graph.vertices().map(|v| blocks.parent(v).is_some().into()).collect();
    blocks.iter().for_each(|(top, _)| copies[top as usize] += 1);
    let split = copies.iter().filter(|&&count| count > 1).count();
    if split == 0 {
        return 0;
    }

    // A vertex's copies take consecutive ids, which keeps every neighbour list ascending.
    let mut first_copy = Vec::with_capacity(n);
    let mut vertices = Vec::new();
    for (&vertex, &count) in live.vertices.iter().zip(&copies) {
        first_copy.push(vertices.len() as u32);
        vertices.extend(std::iter::repeat_n(vertex, count as usize));
    }

    let below = subtree_weights(live, blocks);
    let mut top_copy = vec![0; n];
    for (top, leader) in blocks.iter() {
        let part = below[leader as usize];
        live.absorb(top, part);
        copies[top as usize] -= 1;
        top_copy[leader as usize] = first_copy[top as usize] + copies[top as usize];
        let copy: &mut Vertex = &mut vertices[top_copy[leader as usize] as usize];
        copy.weight = copy.total - part;
    }
    for v in live.graph.vertices().filter(|&v| blocks.parent(v).is_some()) {
        vertices[first_copy[v as usize] as usize].weight = live.vertices[v as usize].weight;
    }

    live.graph = live.graph.rewired(vertices.len(), |u, v| {
        let leader = blocks.of_edge(u, v);
        let copy = |end| match blocks.parent(leader) == Some(end) {
            true => top_copy[leader as usize],
            false => first_copy[end as usize],
        };
        (copy(u), copy(v))
    });
    live.vertices = vertices;
    split
}
