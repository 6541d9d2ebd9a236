//! Blocks (biconnected components), by Hopcroft and Tarjan's search without recursion.

use super::adjacency::Adjacency;

const NONE: u32 = u32::MAX;

/// A depth-first forest. A block hangs from its `top` vertex, and is named by its
/// leader: the one child of that vertex inside the block.
pub struct Blocks {
    /// Vertices in the order found; a parent comes before its children.
    pub preorder: Vec<u32>,
    position: Vec<u32>,
    parent: Vec<u32>,
    /// The earliest position that a vertex's subtree reaches by one other edge.
    low: Vec<u32>,
    /// The block of the edge to each vertex's parent.
    leader: Vec<u32>,
    subtree_size: Vec<u32>,
}

impl Blocks {
    pub fn new(graph: &Adjacency) -> Self {
        let n = graph.vertex_count();
        let (mut position, mut parent, mut low) = (vec![NONE; n], vec![NONE; n], vec![0; n]);
        let mut subtree_size = vec![0; n];
        let mut preorder = Vec::with_capacity(n);
        let mut stack = Vec::new();
        for root in graph.vertices() {
            let mut entering = (position[root as usize] == NONE).then_some(root);
            loop {
                if let Some(v) = entering.take() {
                    position[v as usize] = preorder.len() as u32;
                    stack.push((v, preorder.len() as u32, graph.neighbours(v).iter()));
                    preorder.push(v);
                }
                let Some((u, lowest, rest)) = stack.last_mut() else { break };
                let (u, above) = (*u, parent[*u as usize]);
                for &v in rest {
                    if position[v as usize] == NONE {
                        parent[v as usize] = u;
                        entering = Some(v);
                        break;
                    } else if v != above {
                        *lowest = position[v as usize].min(*lowest);
                    }
                }
                if entering.is_none() {
                    low[u as usize] = *lowest;
                    subtree_size[u as usize] = preorder.len() as u32 - position[u as usize];
                    stack.pop();
                    if let Some((_, lowest, _)) = stack.last_mut() {
                        *lowest = low[u as usize].min(*lowest);
                    }
                }
            }
        }
        let mut leader = vec![NONE; n];
        for &v in preorder.iter().filter(|&&v| parent[v as usize] != NONE) {
            let above = parent[v as usize] as usize;
            leader[v as usize] = if low[v as usize] >= position[above] { v } else { leader[above] };
        }
        Self { preorder, position, parent, low, leader, subtree_size }
    }

    pub fn parent(&self, v: u32) -> Option<u32> {
        Some(self.parent[v as usize]).filter(|&above| above != NONE)
    }

    /// Every block as (top, leader), each after the blocks above it.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (u32, u32)> {
        let leaders = self.preorder.iter().filter(|&&v| self.leader[v as usize] == v);
        leaders.map(|&v| (self.parent[v as usize], v))
    }

    /// The sizes of the parts that `v`'s component falls into without it, the largest first.
    pub fn parts_without(&self, graph: &Adjacency, v: u32) -> Vec<usize> {
        let root = std::iter::successors(Some(v), |&u| self.parent(u)).last().unwrap_or(v);
        let leaders =
            graph.neighbours(v).iter().filter(|&&u| self.parent(u) == Some(v) && self.above(u) == u);
        let mut parts: Vec<usize> = leaders.map(|&u| self.subtree_size[u as usize] as usize).collect();
        let rest = self.subtree_size[root as usize] as usize - 1 - parts.iter().sum::<usize>();
        parts.extend((rest > 0).then_some(rest));
        parts.sort_unstable_by(|a, b| b.cmp(a));
        parts
    }

    /// Whether the edge from `v` to its parent is a bridge.
    pub fn hangs_by_bridge(&self, v: u32) -> bool {
        self.parent(v).is_some() && self.low[v as usize] == self.position[v as usize]
    }

    /// The end of an edge that lies deeper in the forest.
    pub fn lower_end(&self, u: u32, v: u32) -> u32 {
        if self.position[u as usize] > self.position[v as usize] { u } else { v }
    }

    /// The leader of the block that holds `v`'s edges to vertices above it.
    pub fn above(&self, v: u32) -> u32 {
        self.leader[v as usize]
    }
}
