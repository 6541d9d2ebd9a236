//! A bridge is removed, and each of its ends stands for everything beyond it.

use crate::engine::reduce::cuts::Cuts;
use crate::engine::reduce::fate::Outcome;
use crate::engine::reduce::reduced_graph::ReducedGraph;

/// Settles the paths over each severed bridge, and returns how many there are.
pub fn credit(reduced: &mut ReducedGraph, cuts: &Cuts) -> usize {
    let mut severed = 0;
    for (upper, lower) in cuts.blocks.iter().filter(|&(_, leader)| cuts.is_severed(leader)) {
        let below = cuts.hanging.below[lower as usize];
        reduced.cross(lower, below, upper);
        reduced.absorb(lower, reduced.vertices[lower as usize].total - below);
        for (end, other) in [(upper, lower), (lower, upper)] {
            reduced.mark(
                end,
                if reduced.graph.degree(end) == 1 { Outcome::Folded } else { Outcome::BridgeEnd },
                other,
            );
        }
        severed += 1;
    }
    severed
}
