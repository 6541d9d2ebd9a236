//! How the graph falls apart without any one vertex or edge.

use std::sync::OnceLock;

use crate::graph::{Adjacency, Blocks};
use crate::{Cancelled, Control};

pub struct Fragility {
    blocks: Blocks,
    subtree_sizes: Vec<u32>,
}

impl Fragility {
    /// Works it out on the first call, and keeps it in `kept`.
    pub fn cached<'a>(
        graph: &Adjacency,
        kept: &'a OnceLock<Self>,
        control: &Control,
    ) -> Result<&'a Self, Cancelled> {
        if let Some(known) = kept.get() {
            return Ok(known);
        }
        let blocks = Blocks::new(graph, control)?;
        Ok(kept.get_or_init(|| Self { subtree_sizes: blocks.subtree_sizes(), blocks }))
    }

    /// The sizes of the parts that `v`'s component falls into without it, the largest first.
    pub fn parts_without(&self, graph: &Adjacency, v: u32) -> Vec<usize> {
        let Self { blocks, subtree_sizes } = self;
        let children = graph.neighbours(v).iter().filter(|&&u| blocks.parent(u) == Some(v));
        let mut hanging: Vec<_> = children
            .map(|&u| (blocks.above(u), subtree_sizes[u as usize] as usize))
            .filter(|&(leader, _)| blocks.parent(leader) == Some(v))
            .collect();
        hanging.sort_unstable();
        let by_block = hanging.chunk_by(|a, b| a.0 == b.0);
        let mut parts: Vec<usize> = by_block.map(|block| block.iter().map(|(_, size)| size).sum()).collect();
        let rest = self.component_size(v) - 1 - parts.iter().sum::<usize>();
        parts.extend((rest > 0).then_some(rest));
        parts.sort_by(|a, b| b.cmp(a));
        parts
    }

    /// The sizes of the parts without an edge. There are two only if it is a bridge.
    pub fn parts_without_edge(&self, graph: &Adjacency, [u, v]: [u32; 2]) -> Vec<usize> {
        let Self { blocks, subtree_sizes } = self;
        let whole = self.component_size(u);
        let hangs_alone = |&(child, parent): &(u32, u32)| {
            let shares_block = |&w: &u32| blocks.parent(w) == Some(child) && blocks.above(w) == child;
            blocks.parent(child) == Some(parent)
                && blocks.above(child) == child
                && !graph.neighbours(child).iter().any(shares_block)
        };
        let Some((child, _)) = [(u, v), (v, u)].into_iter().find(hangs_alone) else { return vec![whole] };
        let below = subtree_sizes[child as usize] as usize;
        vec![below.max(whole - below), below.min(whole - below)]
    }

    pub fn component_size(&self, v: u32) -> usize {
        let root = std::iter::successors(Some(v), |&u| self.blocks.parent(u)).last().unwrap_or(v);
        self.subtree_sizes[root as usize] as usize
    }
}
