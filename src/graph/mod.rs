//! Graph structure: adjacency, names, components, blocks and orderings.

mod adjacency;
mod blocks;
mod components;
mod labels;
pub(crate) mod ordering;

use std::borrow::Cow;

pub(crate) use adjacency::Adjacency;
pub(crate) use blocks::Blocks;
pub(crate) use components::Components;
pub(crate) use labels::{Labels, Strings};

/// Vertex ids are 32 bits wide, and splitting at articulation vertices can double their number.
pub(crate) const MAX_VERTICES: usize = 2_000_000_000;
/// Arc positions are 32 bits wide, and an edge is two arcs.
pub(crate) const MAX_EDGES: usize = 2_000_000_000;

/// A loaded graph. Its vertices are numbered from 0, in the order that the file gave them.
#[derive(Clone, Debug)]
pub struct Graph {
    pub(crate) labels: Labels,
    pub(crate) adjacency: Adjacency,
    pub(crate) notices: Vec<String>,
}

impl Graph {
    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.labels.len()
    }

    /// The number of edges, without loops and repeats.
    pub fn edge_count(&self) -> usize {
        self.adjacency.arc_count() / 2
    }

    /// The name that the file gave a vertex, or `None` past the last vertex.
    pub fn name(&self, vertex: usize) -> Option<Cow<'_, str>> {
        (vertex < self.vertex_count()).then(|| self.labels.get(vertex))
    }

    /// The graph without a vertex. Later vertices move down by one.
    pub(crate) fn without(&self, removed: u32) -> Self {
        let mut names = Strings::default();
        (0..self.vertex_count())
            .filter(|&v| v != removed as usize)
            .for_each(|v| names.push(&self.labels.get(v)));
        let arcs = self.adjacency.arcs().filter(|&(u, v)| u != removed && v != removed);
        let new_id = |v: u32| v - u32::from(v > removed);
        let adjacency = Adjacency::from_arcs(names.len(), arcs.map(|(u, v)| (new_id(u), new_id(v))));
        Self { labels: Labels::Named(names), adjacency, notices: self.notices.clone() }
    }

    /// What was assumed or dropped while loading, in words for the user.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }
}
