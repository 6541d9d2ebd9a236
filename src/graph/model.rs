//! The graph that users load or build, and then analyze.

use std::borrow::Cow;
use std::sync::OnceLock;

use super::adjacency::Adjacency;
use super::attributes::Attributes;
use super::labels::{Labels, Strings};
use super::links::Links;
use super::name_index::{Found, NameIndex};
use crate::Cancelled;
use crate::messages::diagnostic::Diagnostics;
use crate::{Control, Diagnostic, Error};

/// Vertex ids are 32 bits wide, and splitting at articulation vertices can double their number.
pub(crate) const MAX_VERTICES: usize = 2_000_000_000;
/// Arc positions are 32 bits wide, and an edge is two arcs.
pub(crate) const MAX_EDGES: usize = 2_000_000_000;
/// Loading, reducing and ranking take about this much for each vertex, even one without edges.
pub(crate) const BYTES_PER_VERTEX: usize = 120;

/// A graph, from a file or [from edges](Self::from_edges). Its vertices are numbered from 0; those
/// of a file in the order that the file gave them.
///
/// It keeps each edge's direction and weight, and [`Options`](crate::Options) says whether an
/// analysis uses them.
#[derive(Clone, Debug)]
pub struct Graph {
    pub(crate) labels: Labels,
    pub(crate) links: Links,
    pub(crate) adjacency: Adjacency,
    /// How many of the last vertices only a table of labels gave. They have no edges.
    pub(crate) vertices_from_labels: usize,
    pub(crate) vertex_attributes: Attributes,
    /// Those of the graph itself, which is their owner 0.
    pub(crate) own_attributes: Attributes,
    /// The two attributes that a file of coordinates has filled.
    pub(crate) given_axes: Option<[&'static str; 2]>,
    /// Whether the file's format tells an arc from an edge. A row of a table may be either.
    pub(crate) states_directions: bool,
    /// The vertices at which traffic may start and end, but which it may not pass through.
    pub(crate) zones: Vec<u32>,
    diagnostics: Diagnostics,
    name_index: OnceLock<NameIndex>,
}

impl Graph {
    pub(crate) fn new(
        labels: Labels,
        links: Links,
        diagnostics: Vec<Diagnostic>,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        let diagnostics = diagnostics.into_iter().collect();
        Ok(Self {
            adjacency: Adjacency::from_edges(labels.len(), &links.ends, control)?,
            labels,
            links,
            vertices_from_labels: 0,
            vertex_attributes: Attributes::default(),
            own_attributes: Attributes::default(),
            given_axes: None,
            states_directions: false,
            zones: Vec::new(),
            diagnostics,
            name_index: OnceLock::new(),
        })
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.labels.len()
    }

    /// The number of edges, without directions, loops and repeats.
    pub fn edge_count(&self) -> usize {
        self.adjacency.arc_count() / 2
    }

    /// A vertex's name, or `None` past the last vertex. A vertex without a name goes by its id.
    pub fn name(&self, vertex: usize) -> Option<Cow<'_, str>> {
        (vertex < self.vertex_count()).then(|| self.labels.exact(vertex))
    }

    /// The value that the file gave a vertex for an attribute such as `population`, as it was spelled.
    pub fn attribute(&self, vertex: usize, name: &str) -> Option<&str> {
        self.vertex_attributes.find(name).filter(|_| vertex < self.vertex_count())?.get(vertex as u32)
    }

    /// Whether the file says that some edges go one way. A table of edges cannot say. An analysis follows
    /// directions only if it is [`directed`](crate::Options::directed).
    pub fn declares_directions(&self) -> bool {
        self.states_directions && self.links.has_directions()
    }

    /// The vertex with this name, or else with this id. The first call builds an index, and each
    /// later one takes constant time.
    pub fn find(&self, name: &str) -> Result<usize, Error> {
        match self.name_index.get_or_init(|| NameIndex::new(&self.labels)).find(&self.labels, name) {
            Some(Found::One(v)) => Ok(v),
            Some(Found::Several(v)) => Err(Error::Options(format!(
                "several vertices are called {name}; name one as in `{}`",
                self.labels.get(v)
            ))),
            None => Err(Error::Options(format!("no vertex is called {name}"))),
        }
    }

    /// The same graph with a name for each vertex, in order. A blank name leaves the vertex its id.
    pub fn with_names(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, Error> {
        let (names, count) = (Strings::from_iter(names), self.vertex_count());
        if names.len() != count {
            return Err(Error::Options(format!("{} names for {count} vertices", names.len())));
        }
        let labels = Labels::new(self.labels.ids, |v| Some(names.get(v).into()));
        Ok(Self { labels, name_index: OnceLock::new(), ..self })
    }

    /// The graph without a vertex. Later vertices move down by one.
    pub(crate) fn without(&self, removed: u32, control: &Control) -> Result<Self, Cancelled> {
        let (labels, links) = (self.labels.without(removed as usize), self.links.without(removed));
        let new = |v: u32| (v != removed).then(|| v - u32::from(v > removed));
        Ok(Self {
            vertex_attributes: self.vertex_attributes.clone().renumbered(new),
            own_attributes: self.own_attributes.clone(),
            given_axes: self.given_axes,
            states_directions: self.states_directions,
            zones: self.zones.iter().copied().filter_map(new).collect(),
            ..Self::new(labels, links, self.diagnostics().into(), control)?
        })
    }

    pub(crate) fn tell(&mut self, more: Vec<Diagnostic>) {
        self.diagnostics = self.diagnostics().iter().cloned().chain(more).collect();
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
