//! What the flows on shortcuts say, before they are unpacked, of the ends of paths and of a group.
//!
//! The flow that *visits* a vertex starts there, ends there or passes through it. The shortcuts at the vertex carry the last
//! kind twice.

use super::super::build::tables::{DOWN, UP};
use super::work::Work;

/// Hands out the two ends and the flow of each shortcut.
fn each_flow<L>(
    Work { piece, hierarchy, .. }: &Work<L>,
    flows: &[f64],
    mut take: impl FnMut([usize; 2], f64),
) {
    for v in piece.graph.vertices() {
        for way in [UP, DOWN].into_iter().take(1 + usize::from(piece.is_one_way())) {
            let (shortcuts, range) = (hierarchy.shortcuts.at(v, way), hierarchy.shortcuts.range(v, way));
            shortcuts
                .iter()
                .zip(&flows[range])
                .for_each(|(own, &flow)| take([v as usize, own.upper as usize], flow));
        }
    }
}

/// Turns the flow `through` each vertex into the flow that visits it.
pub fn add_ends<L>(work: &Work<L>, flows: &[f64], through: &mut [f64]) {
    through.iter_mut().for_each(|flow| *flow = -*flow);
    each_flow(work, flows, |ends, flow| ends.into_iter().for_each(|v| through[v] += flow));
}

/// The flow that meets the group. Its members are eliminated last, so a path's members follow each other at its top.
/// The path visits one more of them than it takes shortcuts between them.
pub fn meeting_group<L>(work: &Work<L>, flows: &[f64], through: &[f64]) -> f64 {
    let (is_member, mut meeting) = (|v: usize| work.piece.multiplicity[v] == 0.0, 0.0);
    each_flow(work, flows, |ends, flow| meeting += if ends.into_iter().any(is_member) { flow } else { 0.0 });
    meeting - (0..through.len()).filter(|&v| is_member(v)).map(|v| through[v]).sum::<f64>()
}
