//! The tree that an order of elimination gives.
//!
//! A vertex's parent is the first to be eliminated of the neighbours that it has at its own turn. Every
//! edge then joins a vertex to one of its ancestors, so a subtree is connected to the rest of the graph
//! only through ancestors of its root.

use crate::{Cancelled, Control};

const NONE: u32 = u32::MAX;

/// Vertices go by their positions in the order.
pub struct EliminationTree {
    parent: Vec<u32>,
    /// The number of vertices in each subtree.
    pub size: Vec<u32>,
    pub depth: Vec<u32>,
}

impl EliminationTree {
    /// By Liu's algorithm. `neighbours` gives a vertex's neighbours, whichever way the arcs go.
    pub fn new<I: Iterator<Item = u32>>(
        vertex_count: usize,
        neighbours: impl Fn(u32) -> I,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        let (mut parent, mut shortcut) = (vec![NONE; vertex_count], vec![NONE; vertex_count]);
        for v in 0..vertex_count as u32 {
            control.check()?;
            for mut below in neighbours(v).filter(|&u| u < v) {
                loop {
                    match std::mem::replace(&mut shortcut[below as usize], v) {
                        NONE => break parent[below as usize] = v,
                        above if above == v => break,
                        above => below = above,
                    }
                }
            }
        }
        let (mut size, mut depth) = (vec![1; vertex_count], vec![0; vertex_count]);
        let links = parent.iter().enumerate().filter(|&(_, &above)| above != NONE);
        links.clone().for_each(|(v, &above)| size[above as usize] += size[v]);
        links.rev().for_each(|(v, &above)| depth[v] = depth[above as usize] + 1);
        Ok(Self { parent, size, depth })
    }

    pub fn parent(&self, v: u32) -> Option<u32> {
        Some(self.parent[v as usize]).filter(|&above| above != NONE)
    }

    /// The number of vertices on the longest path from a root down.
    pub fn height(&self) -> usize {
        self.depth.iter().max().map_or(0, |&depth| depth as usize + 1)
    }

    /// A new position for each vertex, such that each subtree takes a range of positions that ends
    /// with its root. Eliminating in that order gives the same tree.
    pub fn postorder(&self) -> Vec<u32> {
        let n = self.parent.len();
        // For each vertex, and last for the forest, where the range of its next child ends.
        let (mut position, mut free) = (vec![0; n], vec![n as u32; n + 1]);
        for v in (0..n).rev() {
            let above = self.parent(v as u32).map_or(n, |above| above as usize);
            position[v] = free[above] - 1;
            free[above] -= self.size[v];
            free[v] = position[v];
        }
        position
    }

    /// Whether this is one tree, and its vertices are in postorder already.
    pub fn is_one_in_postorder(&self) -> bool {
        self.size.last() == Some(&(self.size.len() as u32))
            && self.postorder().into_iter().eq(0..self.size.len() as u32)
    }

    /// In postorder, the first vertex of `v`'s subtree.
    #[inline]
    pub fn first_below(&self, v: u32) -> u32 {
        v + 1 - self.size[v as usize]
    }

    /// In postorder, `v`'s children from the last to the first.
    pub fn children(&self, v: u32) -> impl Iterator<Item = u32> {
        let before = move |child: u32| child.checked_sub(1).filter(|&earlier| earlier >= self.first_below(v));
        std::iter::successors(before(v), move |&child| before(self.first_below(child)))
    }
}
