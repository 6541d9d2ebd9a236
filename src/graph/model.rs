//! The graph that users load or build, and then analyze.

use std::borrow::Cow;

use super::adjacency::Adjacency;
use super::labels::Labels;
use super::links::Links;
use crate::messages::diagnostic::Diagnostics;
use crate::{Diagnostic, Error};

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
    diagnostics: Diagnostics,
}

impl Graph {
    pub(crate) fn new(labels: Labels, links: Links, diagnostics: Vec<Diagnostic>) -> Self {
        let diagnostics = diagnostics.into_iter().collect();
        Self { adjacency: Adjacency::from_edges(labels.len(), &links.ends), labels, links, diagnostics }
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.labels.len()
    }

    /// The number of edges, without directions, loops and repeats.
    pub fn edge_count(&self) -> usize {
        self.adjacency.arc_count() / 2
    }

    /// The name that the file gave a vertex, or `None` past the last vertex.
    pub fn name(&self, vertex: usize) -> Option<Cow<'_, str>> {
        (vertex < self.vertex_count()).then(|| self.labels.exact(vertex))
    }

    /// The vertex with this name, or else with this id.
    pub fn find(&self, name: &str) -> Result<usize, Error> {
        let all = || 0..self.vertex_count();
        let mut named = all().filter(|&v| self.labels.exact(v) == name);
        match (named.next(), named.next()) {
            (Some(v), None) => Ok(v),
            (Some(v), Some(_)) => Err(Error::Options(format!(
                "several vertices are called {name}; name one as in `{}`",
                self.labels.get(v)
            ))),
            _ => all()
                .find(|&v| self.labels.get(v) == name || self.labels.ids.get(v) == name)
                .ok_or_else(|| Error::Options(format!("no vertex is called {name}"))),
        }
    }

    /// The graph without a vertex. Later vertices move down by one.
    pub(crate) fn without(&self, removed: u32) -> Self {
        Self::new(
            self.labels.without(removed as usize),
            self.links.without(removed),
            self.diagnostics().into(),
        )
    }

    /// What was assumed or found doubtful in reading the file.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics.typed
    }

    /// The [`diagnostics`](Self::diagnostics) as strings. A warning starts with `warning: `.
    pub fn notices(&self) -> &[String] {
        &self.diagnostics.notices
    }
}
