//! An order in which arcs lead forwards, except inside a strongly connected component (SCC).

use std::ops::Range;

use crate::graph::adjacency::Adjacency;
use crate::{Cancelled, Control};

const UNSEEN: u32 = 0;
const PLACED: u32 = u32::MAX;

/// A vertex's *rank* is its position in the order. The vertices of an SCC lie together.
#[derive(Debug)]
pub struct TopologicalOrder {
    pub vertices: Vec<u32>,
    /// The ranks of the strongly connected components that have several vertices, ascending.
    pub sccs: Vec<Range<u32>>,
}

impl TopologicalOrder {
    /// Vertices that are in such an order already stay so.
    pub fn new(graph: &Adjacency, control: &Control) -> Result<Self, Cancelled> {
        Self::from_roots(graph, graph.vertices().rev(), control)
    }

    /// By Tarjan's search from each of the `roots`, which are all vertices. It completes the components from the last
    /// to the first, and each starts with the vertex at which the search entered it.
    pub fn from_roots(
        graph: &Adjacency,
        roots: impl Iterator<Item = u32>,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        let n = graph.vertex_count();
        let (mut order, mut unplaced) = (Self { vertices: vec![0; n], sccs: Vec::new() }, n);
        // A vertex's `low` starts as its height on the stack of `open` vertices.
        let (mut low, mut open, mut path) = (vec![UNSEEN; n], Vec::new(), Vec::new());
        for root in roots {
            let mut entered = Some(root).filter(|&root| low[root as usize] == UNSEEN);
            while entered.is_some() || !path.is_empty() {
                if let Some(v) = entered.take() {
                    control.check()?;
                    open.push(v);
                    low[v as usize] = open.len() as u32;
                    path.push((v, open.len(), graph.neighbours(v).iter()));
                }
                let Some((v, height, heads)) = path.last_mut() else { break };
                let (v, height, mut least) = (*v as usize, *height, low[*v as usize]);
                entered = heads.copied().find(|&head| {
                    least = if low[head as usize] == UNSEEN { least } else { least.min(low[head as usize]) };
                    low[head as usize] == UNSEEN
                });
                low[v] = least;
                if entered.is_some() {
                    continue;
                }
                path.pop();
                if least as usize == height {
                    let scc = &open[height - 1..];
                    unplaced -= scc.len();
                    order.vertices[unplaced..][..scc.len()].copy_from_slice(scc);
                    order
                        .sccs
                        .extend((scc.len() > 1).then(|| unplaced as u32..(unplaced + scc.len()) as u32));
                    open.drain(height - 1..).for_each(|member| low[member as usize] = PLACED);
                } else if let Some(&(parent, ..)) = path.last() {
                    low[parent as usize] = low[parent as usize].min(least);
                }
            }
        }
        order.sccs.reverse();
        Ok(order)
    }

    /// The rank of each vertex.
    pub fn ranks(&self) -> Vec<u32> {
        let mut ranks = vec![0; self.vertices.len()];
        self.vertices.iter().zip(0..).for_each(|(&v, rank)| ranks[v as usize] = rank);
        ranks
    }

    /// The number of arcs that leave a vertex on a cycle, whether or not they stay in its component.
    pub fn arcs_from_cycles(&self, graph: &Adjacency) -> usize {
        self.sccs.iter().flat_map(Range::clone).map(|rank| graph.degree(self.vertices[rank as usize])).sum()
    }
}
