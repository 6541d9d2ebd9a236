//! A bridge is removed, and each of its ends stands for everything beyond it.

use super::live::Live;
use crate::graph::Blocks;

/// The weight of each vertex's subtree in the depth-first forest.
pub fn subtree_weights(live: &Live, blocks: &Blocks) -> Vec<f64> {
    let mut below: Vec<f64> = live.vertices.iter().map(|vertex| vertex.weight).collect();
    for &v in blocks.preorder.iter().rev() {
        if let Some(parent) = blocks.parent(v) {
            below[parent as usize] += below[v as usize];
        }
    }
    below
}

/// Returns how many bridges were removed.
pub fn apply(live: &mut Live, blocks: &Blocks) -> usize {
    let below = subtree_weights(live, blocks);
    let mut removed = 0;
    for (upper, lower) in blocks.iter().filter(|&(_, leader)| blocks.hangs_by_bridge(leader)) {
        live.absorb(upper, below[lower as usize]);
        live.absorb(lower, live.vertices[lower as usize].total - below[lower as usize]);
        removed += 1;
    }
    if removed > 0 {
        live.retain_edges(|u, v| !blocks.hangs_by_bridge(blocks.lower_end(u, v)));
    }
    removed
}
