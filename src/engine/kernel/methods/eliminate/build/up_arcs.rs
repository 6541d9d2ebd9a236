//! Lays out the shortcuts up the tree for the climb.

use std::ops::Range;

use super::shortcuts::Skeleton;
use super::tables::UP;
use crate::engine::kernel::numbers::length::Length;

/// A shortcut up the tree, as the climb reads it.
#[derive(Clone, Copy)]
pub struct UpArc<L> {
    pub length: L,
    pub head: u32,
    pub head_depth: u32,
}

/// What only a step on the shortcut needs.
#[derive(Clone, Copy)]
pub struct UpPaths {
    /// Its number of paths, times the multiplicity of its tail.
    pub count: f64,
    pub tail: u32,
    pub tail_depth: u32,
}

/// The shortcuts up the tree. Those of a vertex lie together, from the leaves up.
pub struct UpArcs<L> {
    first: Vec<u32>,
    pub arcs: Vec<UpArc<L>>,
    pub paths: Vec<UpPaths>,
    /// By arc: its position among all shortcuts.
    pub shortcuts: Vec<u32>,
    pub tolerance: f64,
}

impl<L: Length> UpArcs<L> {
    pub fn new(Skeleton { piece, tree, shortcuts }: Skeleton, length: impl Fn(f64) -> L) -> Self {
        let count = piece.graph.vertices().map(|v| shortcuts.range(v, UP).len()).sum();
        let mut up = Self {
            first: vec![0],
            arcs: Vec::with_capacity(count),
            paths: Vec::with_capacity(count),
            shortcuts: Vec::with_capacity(count),
            tolerance: piece.tolerance().absolute,
        };
        for tail in piece.graph.vertices() {
            for (position, shortcut) in shortcuts.range(tail, UP).zip(shortcuts.at(tail, UP)) {
                up.arcs.push(UpArc {
                    length: length(shortcut.length),
                    head: shortcut.upper,
                    head_depth: shortcut.depth,
                });
                up.paths.push(UpPaths {
                    count: shortcut.count * piece.copies(tail),
                    tail,
                    tail_depth: tree.depth[tail as usize],
                });
                up.shortcuts.push(position as u32);
            }
            up.first.push(up.arcs.len() as u32);
        }
        up
    }

    #[inline(always)]
    pub fn range(&self, v: u32) -> Range<usize> {
        self.first[v as usize] as usize..self.first[v as usize + 1] as usize
    }
}
