//! Cuts the graph at bridges and articulation vertices, with one search and one rebuild.

use super::cuts::Cuts;
use super::reach::Hanging;
use super::reduced_graph::ReducedGraph;
use super::{articulation, bridges};
use crate::engine::options::Technique;
use crate::graph::Blocks;
use crate::sys::control::Cancelled;
use crate::{Control, Reductions};

/// Returns how many bridges were removed and how many vertices were split.
pub fn apply(
    reduced: &mut ReducedGraph,
    reductions: Reductions,
    control: &Control,
) -> Result<[usize; 2], Cancelled> {
    let blocks = Blocks::new(&reduced.graph);
    let hanging = Hanging::new(reduced, &blocks, control)?;
    let cuts = Cuts { blocks, hanging, drops_bridges: reductions.has(Technique::Bridges) };
    let severed = bridges::credit(reduced, &cuts);
    let copies = articulation::Copies::new(reduced, &cuts, reductions.has(Technique::Articulation));
    control.check()?;
    let counts = [severed, copies.split];
    if counts != [0, 0] {
        let graph = reduced.graph.rewired(copies.vertices.len(), |u, v| {
            let lower = cuts.blocks.lower_end(u, v);
            (!cuts.is_severed(lower)).then(|| copies.of_edge(&cuts.blocks, lower, u, v))
        });
        reduced.replace(graph, copies.vertices);
    }
    Ok(counts)
}
