//! What each shortcut is made of, so that its flow can be passed on to the graph's own vertices and arcs.

use super::shortcuts::{Shortcuts, Skeleton};
use super::tables::{ByDepths, DOWN, NONE, Shortcut, UP};
use crate::engine::kernel::prelude::*;

/// A share of the paths of the shortcut `whole` take the two `halves`, by way of the vertex `middle`.
struct Triangle {
    whole: u32,
    halves: [u32; 2],
    middle: u32,
    share: f64,
}

/// An arc of the piece, and its share of the paths of the shortcut between its ends.
struct OwnPath {
    arc: u32,
    shortcut: u32,
    share: f64,
}

#[derive(Default)]
pub struct Triangles {
    /// From the root down, so that a shortcut has all its flow before it passes any on.
    list: Vec<Triangle>,
    /// Empty unless arcs are scored.
    own_paths: Vec<OwnPath>,
}

impl Triangles {
    /// `None` if they would be more than `limit`.
    pub fn new(
        Skeleton { piece, tree, shortcuts }: Skeleton,
        scores_arcs: bool,
        limit: usize,
        control: &Control,
    ) -> Result<Option<Self>, Cancelled> {
        let (all, ways, mut list) = (shortcuts.all(), 1 + usize::from(piece.is_one_way()), Vec::new());
        // The position of each shortcut between the vertex in hand and its ancestors, and who they are.
        let (mut position, mut path) = (ByDepths::new(tree.height(), NONE), vec![NONE; tree.height()]);
        let tolerance = piece.tolerance().absolute;
        for middle in piece.graph.vertices().rev() {
            control.check()?;
            let depth = tree.depth[middle as usize];
            let former = std::mem::replace(&mut path[depth as usize], middle);
            for way in 0..ways {
                let stale = if former == NONE { &[] } else { shortcuts.at(former, way) };
                stale.iter().for_each(|shortcut| *position.at(depth, shortcut.depth, way) = NONE);
                shortcuts
                    .range(middle, way)
                    .for_each(|at| *position.at(depth, all[at].depth, way) = at as u32);
            }
            let [onward, inward] = [UP, DOWN].map(|way| shortcuts.range(middle, way));
            for (at, first) in inward.clone().zip(&all[inward]) {
                let (row, onward) = (
                    position.row(first.depth),
                    if piece.is_one_way() { onward.clone() } else { at + 1..onward.end },
                );
                for (other, second) in onward.clone().zip(&all[onward]) {
                    let whole = row[second.depth as usize];
                    // A missing shortcut reads any other, since that is cheaper than a branch.
                    let Shortcut { length, count, .. } = all[(whole as usize).min(all.len() - 1)];
                    if (first.length + second.length - length).abs() <= tolerance && whole != NONE {
                        let share = first.count * piece.copies(middle) * second.count / count;
                        list.push(Triangle { whole, halves: [at as u32, other as u32], middle, share });
                    }
                }
            }
            if list.len() > limit {
                return Ok(None);
            }
        }
        Ok(Some(Self { list, own_paths: if scores_arcs { own_paths(piece, shortcuts) } else { Vec::new() } }))
    }

    /// Passes the `flows` of shortcuts on to the paths that they stand for. Afterwards a shortcut's flow
    /// includes that of the longer ones which it is a part of. `passes` hears of the flow through each
    /// interior vertex.
    pub fn unpack(&self, flows: &mut [f64], mut passes: impl FnMut(u32, f64)) {
        for triangle in &self.list {
            let flow = flows[triangle.whole as usize] * triangle.share;
            triangle.halves.iter().for_each(|&half| flows[half as usize] += flow);
            passes(triangle.middle, flow);
        }
    }

    /// Credits each arc of the piece with its part of the unpacked flow of the shortcut between its ends.
    /// Without directions, an edge's flow both ways goes to its arc up the tree.
    pub fn credit_arcs(&self, flows: &[f64], credits: &mut [f64]) {
        self.own_paths
            .iter()
            .for_each(|own| credits[own.arc as usize] = own.share * flows[own.shortcut as usize]);
    }
}

/// Finds the arcs that are among the paths of the shortcut between their ends.
fn own_paths(piece: &Piece, shortcuts: &Shortcuts) -> Vec<OwnPath> {
    let own_path = |(arc, (tail, head)): (usize, (u32, u32))| {
        let range = shortcuts.range(tail.min(head), if tail < head { UP } else { DOWN });
        let at = range.start
            + shortcuts.all()[range].binary_search_by_key(&tail.max(head), |shortcut| shortcut.upper).ok()?;
        let Shortcut { length, count, .. } = shortcuts.all()[at];
        let own = OwnPath { arc: arc as u32, shortcut: at as u32, share: 1.0 / count };
        (*piece.lengths().get(arc).unwrap_or(&1.0) <= piece.tolerance().longest_tied(length)).then_some(own)
    };
    piece
        .graph
        .arcs()
        .enumerate()
        .filter(|&(_, (tail, head))| piece.is_one_way() || tail < head)
        .filter_map(own_path)
        .collect()
}
