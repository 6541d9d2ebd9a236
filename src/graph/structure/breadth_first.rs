//! A breadth-first search from one vertex.

use crate::graph::adjacency::{Adjacency, WARMED};
use crate::{Cancelled, Control};

pub const UNREACHED: u32 = u32::MAX;

pub struct BreadthFirst {
    /// The vertices reached, in the order found.
    pub order: Vec<u32>,
    /// [`UNREACHED`] for the others.
    pub depth: Vec<u32>,
}

impl BreadthFirst {
    pub fn new(graph: &Adjacency, root: u32, control: &Control) -> Result<Self, Cancelled> {
        let (mut order, mut depth) =
            (vec![0; graph.vertex_count() + 1], vec![UNREACHED; graph.vertex_count()]);
        depth[root as usize] = 0;
        let count = search(graph, root, &mut order, &mut depth, |_, depth| depth + 1, control)?;
        order.truncate(count);
        Ok(Self { order, depth })
    }

    /// From a vertex of the highest degree.
    pub fn from_hub(graph: &Adjacency, control: &Control) -> Result<Self, Cancelled> {
        Self::new(graph, graph.vertices().max_by_key(|&v| graph.degree(v)).unwrap_or(0), control)
    }

    pub fn levels(&self) -> impl Iterator<Item = &[u32]> {
        let mut rest = &self.order[..];
        std::iter::from_fn(move || {
            let level = self.depth[*rest.first()? as usize];
            rest.split_off(..rest.partition_point(|&v| self.depth[v as usize] == level))
        })
    }
}

/// Searches from `root`, which must have a mark, among the vertices whose marks are [`UNREACHED`]. Each
/// gets the mark that `next_mark` makes of its parent and the parent's mark. Lists them in `order`, which
/// has room for one more, and returns their number.
pub fn search(
    graph: &Adjacency,
    root: u32,
    order: &mut [u32],
    marks: &mut [u32],
    next_mark: impl Fn(u32, u32) -> u32,
    control: &Control,
) -> Result<usize, Cancelled> {
    let (mut next, mut end) = (0, 1);
    order[0] = root;
    while next < end {
        control.check()?;
        let some = next..end.min(next + WARMED);
        graph.warm(&order[some.clone()]);
        next = some.end;
        for at in some {
            let mark = next_mark(order[at], marks[order[at] as usize]);
            for &v in graph.neighbours(order[at]) {
                let known = marks[v as usize];
                let is_new = known == UNREACHED;
                order[end] = v;
                marks[v as usize] = std::hint::select_unpredictable(is_new, mark, known);
                end += usize::from(is_new);
            }
        }
    }
    Ok(end)
}
