//! Cuts the graph at bridges and articulation vertices, with one search and one rebuild.

use super::live::Live;
use super::{articulation, bridges};
use crate::Reductions;
use crate::graph::Blocks;
use crate::options::Technique;

/// Where the graph can be cut.
pub struct Cuts {
    pub blocks: Blocks,
    /// The weight of each vertex's subtree in the depth-first forest.
    pub below: Vec<f64>,
    drops_bridges: bool,
}

impl Cuts {
    /// Whether the edge from `v` to its parent goes away.
    pub fn is_severed(&self, v: u32) -> bool {
        self.drops_bridges && self.blocks.hangs_by_bridge(v)
    }
}

/// Returns how many bridges were removed and how many vertices were split.
pub fn apply(live: &mut Live, reductions: Reductions) -> [usize; 2] {
    let blocks = Blocks::new(&live.graph);
    let mut below: Vec<f64> = live.vertices.iter().map(|vertex| vertex.weight).collect();
    for &v in blocks.preorder.iter().rev() {
        if let Some(parent) = blocks.parent(v) {
            below[parent as usize] += below[v as usize];
        }
    }
    let cuts = Cuts { blocks, below, drops_bridges: reductions.has(Technique::Bridges) };
    let severed = bridges::credit(live, &cuts);
    let copies = articulation::Copies::new(live, &cuts, reductions.has(Technique::Articulation));
    let counts = [severed, copies.split];
    if counts != [0, 0] {
        let graph = live.graph.rewired(copies.vertices.len(), |u, v| {
            let lower = cuts.blocks.lower_end(u, v);
            (!cuts.is_severed(lower)).then(|| copies.of_edge(&cuts.blocks, lower, u, v))
        });
        live.replace(graph, copies.vertices);
    }
    counts
}
