//! Degree-1 vertices fold into their neighbour, until whole pendant trees are gone.

use crate::Cancelled;
use crate::engine::reduce::fate::Outcome;
use crate::engine::reduce::reduced_graph::ReducedGraph;

/// Returns how many vertices were folded.
pub fn apply(reduced: &mut ReducedGraph) -> Result<usize, Cancelled> {
    let mut degree: Vec<u32> = reduced.graph.vertices().map(|v| reduced.graph.degree(v) as u32).collect();
    let mut leaves: Vec<u32> = reduced.graph.vertices().filter(|&v| degree[v as usize] == 1).collect();
    let mut removed = vec![false; degree.len()];
    let (mut next, mut folded) = (0, 0);
    // First in, first out, so that a tree folds towards its centre.
    while let Some(&leaf) = leaves.get(next) {
        reduced.control.check()?;
        next += 1;
        let Some(&stem) = reduced.graph.neighbours(leaf).iter().find(|&&v| !removed[v as usize]) else {
            continue;
        };
        reduced.cross(leaf, reduced.vertices[leaf as usize].weight, stem);
        reduced.mark(leaf, Outcome::Folded, stem);
        if reduced.graph.degree(stem) > 1 {
            reduced.mark(stem, Outcome::Stem, leaf);
        }
        removed[leaf as usize] = true;
        folded += 1;
        degree[stem as usize] -= 1;
        if degree[stem as usize] == 1 {
            leaves.push(stem);
        }
    }
    if folded > 0 {
        reduced.remove_vertices(&removed)?;
    }
    Ok(folded)
}
