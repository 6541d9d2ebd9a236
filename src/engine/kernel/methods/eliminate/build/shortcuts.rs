//! Finds the shortcuts that eliminating the vertices in order leaves.
//!
//! A shortcut joins a vertex and one of its ancestors in the elimination tree. It holds the length
//! and the number of the shortest paths between them whose interior vertices are eliminated before
//! both. Every shortest path of the graph is then exactly one run of shortcuts up the tree followed by
//! one run down.

use std::ops::Range;

use super::candidates::Candidates;
use super::tables::{ByDepths, DOWN, Lists, Shortcut, UP};
use crate::engine::kernel::prelude::*;
use crate::graph::EliminationTree;

/// The shortcuts that are shortest paths.
pub struct Shortcuts {
    /// From the root down, so the last vertex's lists come first.
    kept: Lists<Shortcut>,
    last_vertex: u32,
}

/// A piece with its tree and its shortcuts, from which the rest of a hierarchy is laid out.
#[derive(Clone, Copy)]
pub struct Skeleton<'a> {
    pub piece: &'a Piece,
    pub tree: &'a EliminationTree,
    pub shortcuts: &'a Shortcuts,
}

impl Shortcuts {
    /// From the root down, finds each vertex's true distances to its boundary, and keeps the candidates
    /// that tie with those.
    pub fn select(
        candidates: Candidates,
        piece: &Piece,
        tree: &EliminationTree,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        let (Candidates { lists, boundaries }, height) = (candidates, tree.height());
        let (ways, last_vertex) = (lists.ways, piece.vertex_count() as u32 - 1);
        let mut shortcuts = Self { kept: Lists::new(ways), last_vertex };
        shortcuts.kept.items.reserve_exact(lists.items.len());
        // The matrix for `DOWN` is the transpose of that for `UP`, so that both are read by rows.
        let mut distance: Vec<_> = (0..ways).map(|_| ByDepths::new(height, 0.0)).collect();
        let tolerance = piece.tolerance().absolute;
        let mut least = Vec::new();

        for v in piece.graph.vertices().rev() {
            control.check()?;
            let (depth, boundary) =
                (tree.depth[v as usize], &boundaries.items[boundaries.range(v as usize, UP)]);
            for way in 0..ways {
                let (candidates, kept) = (&lists.items[lists.range(v as usize, way)], &mut shortcuts.kept);
                least.clear();
                least.resize(boundary.len(), f64::INFINITY);
                for first in candidates {
                    let row = distance[way].row(first.depth);
                    for (least, &upper) in least.iter_mut().zip(boundary) {
                        let length = first.length + row[usize::from(upper)];
                        *least = if length < *least { length } else { *least };
                    }
                }
                for (&least, &upper) in least.iter().zip(boundary) {
                    *distance[way].at(depth, upper.into(), UP) = least;
                    *distance[ways - 1 - way].at(depth, upper.into(), DOWN) = least;
                }
                let row = distance[way].row(depth);
                kept.items.extend(
                    candidates
                        .iter()
                        .filter(|shortcut| shortcut.length <= row[shortcut.depth as usize] + tolerance),
                );
                kept.end_list();
            }
        }
        Ok(shortcuts)
    }

    pub fn all(&self) -> &[Shortcut] {
        &self.kept.items
    }

    /// The positions of a vertex's shortcuts among all.
    #[inline]
    pub fn range(&self, v: u32, way: usize) -> Range<usize> {
        self.kept.range((self.last_vertex - v) as usize, way)
    }

    #[inline]
    pub fn at(&self, v: u32, way: usize) -> &[Shortcut] {
        &self.kept.items[self.range(v, way)]
    }
}
