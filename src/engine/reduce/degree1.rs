//! Degree-1 vertices fold into their neighbour, until whole pendant trees are gone.

use super::fate::Outcome;
use super::reduced_graph::Live;

/// Returns how many vertices were folded.
pub fn apply(live: &mut Live) -> usize {
    let mut degree: Vec<u32> = live.graph.vertices().map(|v| live.graph.degree(v) as u32).collect();
    let mut leaves: Vec<u32> = live.graph.vertices().filter(|&v| degree[v as usize] == 1).collect();
    let mut removed = vec![false; degree.len()];
    let (mut next, mut folded) = (0, 0);
    // First in, first out, so that a tree folds towards its centre.
    while let Some(&leaf) = leaves.get(next) {
        next += 1;
        let Some(&stem) = live.graph.neighbours(leaf).iter().find(|&&v| !removed[v as usize]) else {
            continue;
        };
        live.cross(leaf, live.vertices[leaf as usize].weight, stem);
        live.mark(leaf, Outcome::Folded, stem);
        if live.graph.degree(stem) > 1 {
            live.mark(stem, Outcome::Stem, leaf);
        }
        removed[leaf as usize] = true;
        folded += 1;
        degree[stem as usize] -= 1;
        if degree[stem as usize] == 1 {
            leaves.push(stem);
        }
    }
    if folded > 0 {
        live.remove_vertices(&removed);
    }
    folded
}
