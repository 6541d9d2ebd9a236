//! Blocks (biconnected components), from a breadth-first forest.
//!
//! Each edge of the forest starts as a block of its own. Any other edge closes a cycle, which joins all
//! the blocks on it. Unlike a depth-first search, this does not wait for memory at every step.

use super::breadth_first::{self, UNREACHED};
use crate::graph::adjacency::Adjacency;
use crate::{Cancelled, Control};

/// A block hangs from its `top` vertex, and is named by its leader: the first of its other vertices
/// to be found, which is a child of the top vertex.
pub struct Blocks {
    /// Vertices in the order found; a parent comes before its children.
    pub order: Vec<u32>,
    position: Vec<u32>,
    /// A root is its own parent.
    parent: Vec<u32>,
    /// The block of the edge to each vertex's parent.
    leader: Vec<u32>,
    /// Whether that edge lies on a cycle.
    is_on_cycle: Vec<bool>,
}

impl Blocks {
    pub fn new(graph: &Adjacency, control: &Control) -> Result<Self, Cancelled> {
        let n = graph.vertex_count();
        let (mut order, mut parent, mut found) = (vec![0; n + 1], vec![UNREACHED; n], 0);
        for root in graph.vertices() {
            if parent[root as usize] == UNREACHED {
                parent[root as usize] = root;
                found +=
                    breadth_first::search(graph, root, &mut order[found..], &mut parent, |v, _| v, control)?;
            }
        }
        order.truncate(n);
        let mut position = vec![0; n];
        order.iter().zip(0..).for_each(|(&v, at)| position[v as usize] = at);
        let mut blocks =
            Self { order, position, parent, leader: graph.vertices().collect(), is_on_cycle: vec![false; n] };
        for u in graph.vertices() {
            control.check()?;
            for &v in graph.neighbours(u).iter().take_while(|&&v| v < u) {
                let Self { leader, parent, .. } = &blocks;
                if leader[u as usize] != leader[v as usize]
                    && parent[u as usize] != v
                    && parent[v as usize] != u
                {
                    blocks.close_cycle(u, v);
                }
            }
        }
        graph.vertices().for_each(|v| _ = blocks.find_leader(v));
        Ok(blocks)
    }

    /// Joins the blocks on the way between the ends of an edge that is not in the forest.
    fn close_cycle(&mut self, u: u32, v: u32) {
        let (mut one, mut other) = (self.find_leader(u), self.find_leader(v));
        while one != other {
            // The block that hangs lower joins the one above it, or the other if both hang from one vertex.
            if self.lower_end(one, other) == other {
                std::mem::swap(&mut one, &mut other);
            }
            let top = self.parent[one as usize];
            let above = if top == self.parent[other as usize] { other } else { self.find_leader(top) };
            self.is_on_cycle[one as usize] = true;
            self.is_on_cycle[above as usize] = true;
            self.leader[one as usize] = above;
            one = above;
        }
    }

    /// While blocks are being joined, `leader` is a union-find forest.
    fn find_leader(&mut self, mut v: u32) -> u32 {
        let mut root = v;
        while self.leader[root as usize] != root {
            root = self.leader[root as usize];
        }
        while v != root {
            v = std::mem::replace(&mut self.leader[v as usize], root);
        }
        root
    }

    pub fn parent(&self, v: u32) -> Option<u32> {
        Some(self.parent[v as usize]).filter(|&above| above != v)
    }

    /// Every block as (top, leader), each after the blocks above it.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (u32, u32)> {
        self.order
            .iter()
            .filter(|&&v| self.leader[v as usize] == v)
            .filter_map(|&v| Some((self.parent(v)?, v)))
    }

    /// Whether the edge from `v` to its parent is a bridge.
    pub fn hangs_by_bridge(&self, v: u32) -> bool {
        !self.is_on_cycle[v as usize] && self.parent(v).is_some()
    }

    pub fn is_bridge(&self, u: u32, v: u32) -> bool {
        self.hangs_by_bridge(self.lower_end(u, v))
    }

    /// The end of an edge that was found later.
    pub fn lower_end(&self, u: u32, v: u32) -> u32 {
        if self.position[u as usize] > self.position[v as usize] { u } else { v }
    }

    /// The leader of the block that holds `v`'s edges to vertices above it.
    pub fn above(&self, v: u32) -> u32 {
        self.leader[v as usize]
    }
}
