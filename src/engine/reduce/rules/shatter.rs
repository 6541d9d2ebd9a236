//! Cuts the graph at bridges and articulation vertices, with one search and one rebuild.

use super::{articulation, bridges};
use crate::Cancelled;
use crate::Reductions;
use crate::engine::options::Technique;
use crate::engine::reduce::cuts::Cuts;
use crate::engine::reduce::reach::Hanging;
use crate::engine::reduce::reduced_graph::ReducedGraph;
use crate::graph::Blocks;

/// Returns how many bridges were removed and how many vertices were split.
pub fn apply(reduced: &mut ReducedGraph, reductions: Reductions) -> Result<[usize; 2], Cancelled> {
    let blocks = Blocks::new(&reduced.graph, reduced.control)?;
    if blocks.iter().nth(1).is_none() && blocks.iter().all(|(_, leader)| !blocks.hangs_by_bridge(leader)) {
        return Ok([0, 0]);
    }
    reduced.control.check()?;
    let hanging = Hanging::new(reduced, &blocks)?;
    let cuts = Cuts { blocks, hanging, drops_bridges: reductions.has(Technique::Bridges) };
    let severed = bridges::credit(reduced, &cuts);
    reduced.control.check()?;
    let copies = articulation::Copies::new(reduced, &cuts, reductions.has(Technique::Articulation))?;
    let counts = [severed, copies.split];
    if counts != [0, 0] {
        let graph =
            reduced.graph.rewired(copies.count(), |u, v| copies.of_edge(&cuts, u, v), reduced.control)?;
        copies.replace(&mut reduced.vertices);
        reduced.replace(graph);
    }
    reduced.control.check().map(|()| counts)
}
