//! Graph structure: adjacency, names, components, blocks and orderings.

mod adjacency;
mod blocks;
mod components;
mod labels;
mod links;
pub(crate) mod ordering;

use std::borrow::Cow;

pub(crate) use adjacency::Adjacency;
pub(crate) use blocks::Blocks;
pub(crate) use components::Components;
pub(crate) use labels::{Ids, Labels, Strings};
pub(crate) use links::{Flaw, Links, Way};

use crate::text::counted;

/// Vertex ids are 32 bits wide, and splitting at articulation vertices can double their number.
pub(crate) const MAX_VERTICES: usize = 2_000_000_000;
/// Arc positions are 32 bits wide, and an edge is two arcs.
pub(crate) const MAX_EDGES: usize = 2_000_000_000;

/// A loaded graph. Its vertices are numbered from 0, in the order that the file gave them.
#[derive(Clone, Debug)]
pub struct Graph {
    pub(crate) labels: Labels,
    pub(crate) links: Links,
    pub(crate) adjacency: Adjacency,
    pub(crate) notices: Vec<String>,
}

impl Graph {
    pub(crate) fn new(labels: Labels, links: Links, mut notices: Vec<String>) -> Self {
        let adjacency = Adjacency::from_edges(labels.len(), &links.ends);
        let loops = links.ends.iter().filter(|[u, v]| u == v).count();
        let repeats = links.ends.len() - loops - adjacency.arc_count() / 2;
        notices.extend((loops > 0).then(|| format!("dropped {}", counted(loops, "loop", "loops"))));
        notices.extend(
            (repeats > 0).then(|| format!("merged {}", counted(repeats, "repeated edge", "repeated edges"))),
        );
        Self { labels, links, adjacency, notices }
    }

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
        (vertex < self.vertex_count()).then(|| self.labels.exact(vertex))
    }

    /// The graph without a vertex. Later vertices move down by one.
    pub(crate) fn without(&self, removed: u32) -> Self {
        let (labels, links) = (self.labels.without(removed as usize), self.links.without(removed));
        Self {
            adjacency: Adjacency::from_edges(labels.len(), &links.ends),
            labels,
            links,
            notices: self.notices.clone(),
        }
    }

    /// What was assumed or dropped while loading, in words for the user.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }
}
