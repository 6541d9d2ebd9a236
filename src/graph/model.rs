//! The graph that users load or build, and then analyze.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use super::adjacency::Adjacency;
use super::attributes::{Attribute, Attributes};
use super::geometry::Geometry;
use super::junctions::{self, JUNCTION_ATTRIBUTES};
use super::labels::{Labels, Strings};
use super::links::Links;
use super::name_index::{Found, NameIndex};
use super::removal::Removal;
use crate::Cancelled;
use crate::sys::memo::Memo;
use crate::{Control, Diagnostic, Error};

/// Vertex ids are 32 bits wide, and splitting at articulation vertices can double their number.
pub(crate) const MAX_VERTICES: usize = 2_000_000_000;
/// Arc positions are 32 bits wide, and an edge is two arcs.
pub(crate) const MAX_EDGES: usize = 2_000_000_000;
/// Loading, reducing and ranking take about this much for each vertex, even one without edges.
pub(crate) const BYTES_PER_VERTEX: usize = 120;
/// And about this much for each link.
pub(crate) const BYTES_PER_LINK: usize = 48;

/// A graph, from a file or [from edges](Self::from_edges). Its vertices are numbered from 0; those
/// of a file in the order that the file gave them.
///
/// It keeps each edge's direction and weight, and [`Options`](crate::Options) says whether an
/// analysis uses them.
#[derive(Clone, Debug)]
pub struct Graph {
    pub(crate) labels: Labels,
    /// The links as they were given, removed ones too.
    pub(crate) links: Links,
    /// The edges that there are without directions.
    pub(crate) adjacency: Adjacency,
    /// The pairs of vertices that arcs join, where those differ. Sums of repeats can pass a threshold in one
    /// direction and not in both together, or the other way round.
    adjacency_by_arcs: Option<Adjacency>,
    pub(crate) removal: Removal,
    /// How many of the last vertices only a table of labels gave. They have no edges.
    pub(crate) vertices_from_labels: usize,
    pub(crate) vertex_attributes: Attributes,
    /// The attributes of the graph itself, which is their owner 0.
    pub(crate) own_attributes: Attributes,
    /// Set for a graph of lines.
    pub(crate) geometry: Option<Arc<Geometry>>,
    /// The two attributes that a file of coordinates has filled.
    pub(crate) given_axes: Option<[&'static str; 2]>,
    /// The vertices' attributes that a table of labels gave beside their ids and names.
    pub(crate) label_columns: Vec<String>,
    /// Whether the file's format tells an arc from an edge. A row of a table may be either.
    pub(crate) states_directions: bool,
    /// Whether each link leads from one kind of vertex to another, as from people to clubs.
    pub(crate) is_two_mode: bool,
    /// The vertices at which traffic may start and end, but which it may not pass through.
    pub(crate) zones: Vec<u32>,
    diagnostics: Vec<Diagnostic>,
    name_index: OnceLock<NameIndex>,
    junction_attributes: OnceLock<Attributes>,
    /// What the latest analysis has made of the links.
    pub(crate) memo: Memo,
}

impl Graph {
    pub(crate) fn new(
        labels: Labels,
        links: Links,
        diagnostics: Vec<Diagnostic>,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        let joined = |directed: bool| {
            let ends = Vec::from_iter(links.travelled(directed).map(|(_, ends)| ends));
            Adjacency::from_edges(labels.len(), &ends, control)
        };
        let (adjacency, adjacency_by_arcs) = match links.has_separate_totals() {
            true => (joined(false)?, Some(joined(true)?)),
            false => (Adjacency::from_edges(labels.len(), &links.ends, control)?, None),
        };
        Ok(Self {
            adjacency_by_arcs: adjacency_by_arcs.filter(|by_arcs| *by_arcs != adjacency),
            adjacency,
            labels,
            links,
            removal: Removal::default(),
            vertices_from_labels: 0,
            vertex_attributes: Attributes::default(),
            own_attributes: Attributes::default(),
            geometry: None,
            given_axes: None,
            label_columns: Vec::new(),
            states_directions: false,
            is_two_mode: false,
            zones: Vec::new(),
            diagnostics,
            name_index: OnceLock::new(),
            junction_attributes: OnceLock::new(),
            memo: Memo::default(),
        })
    }

    /// Whether it was read from lines, so that its vertices have places and no names.
    pub(crate) fn is_of_lines(&self) -> bool {
        self.geometry.is_some()
    }

    /// The error says why there are none.
    pub(crate) fn drawn_lines(&self) -> Result<&Geometry, &'static str> {
        let geometry = self
            .geometry
            .as_deref()
            .ok_or("this graph has no geometry: it was not read from a layer of lines")?;
        Some(geometry)
            .filter(|own| own.courses.len() == self.links.ends.len())
            .ok_or("repeats that are added up have no geometry")
    }

    /// The link that a link was a part of before places split it, and the ends of that one.
    pub(crate) fn whole_link(&self, link: u32) -> (u32, [u32; 2]) {
        let whole = self.geometry.as_ref().and_then(|geometry| geometry.wholes.get(link as usize));
        whole.copied().unwrap_or((link, self.links.ends[link as usize]))
    }

    /// The file's own come before those that lines give.
    pub(crate) fn vertex_attribute(&self, name: &str) -> Option<&Attribute> {
        let is_of_lines = || JUNCTION_ATTRIBUTES.iter().any(|own| own.eq_ignore_ascii_case(name));
        self.vertex_attributes.find(name).or_else(|| {
            let geometry = self.geometry.as_ref().filter(|_| is_of_lines())?;
            self.junction_attributes
                .get_or_init(|| junctions::describe(geometry, &self.links.ends))
                .find(name)
        })
    }

    /// The pairs of vertices that an analysis with or without directions finds joined, each both ways.
    pub(crate) fn adjacency_with(&self, directed: bool) -> &Adjacency {
        self.adjacency_by_arcs.as_ref().filter(|_| directed).unwrap_or(&self.adjacency)
    }

    /// The number of vertices. Those that were [removed](Self::without) count too, since they keep their numbers.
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
    ///
    /// A vertex of lines also has `junction`, which is 0 where it only joins two lines and otherwise 1, and `length`,
    /// which is half that of its lines.
    pub fn attribute(&self, vertex: usize, name: &str) -> Option<&str> {
        self.vertex_attribute(name).filter(|_| vertex < self.vertex_count())?.get(vertex as u32)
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
            Some(Found::Several(v)) => Err(Error::options(format!(
                "several vertices are called {name}; name one as in `{}`",
                self.labels.get(v)
            ))),
            None => Err(Error::options(format!("no vertex is called {name}"))),
        }
    }

    /// The same graph with a name for each vertex, in order. A blank name leaves the vertex its id.
    pub fn with_names(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, Error> {
        let (names, count) = (Strings::from_iter(names), self.vertex_count());
        if names.len() != count {
            return Err(Error::options(format!("{} names for {count} vertices", names.len())));
        }
        let labels = Labels::new(self.labels.ids, |v| Some(names.get(v).into()));
        Ok(Self { labels, name_index: OnceLock::new(), ..self })
    }

    /// The graph without some vertices and edges. An edge is given by its two ends, and is closed both ways.
    ///
    /// All vertices and edges keep their numbers, so scores can be compared by position. What is removed has no
    /// entry in a [`Ranking`](crate::Ranking), and a zero in its slice. The other scores are those of a graph that
    /// never had it.
    ///
    /// ```
    /// use shatterbc::{Graph, Options};
    ///
    /// let ring = Graph::from_edges(5, [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)])?;
    /// let path = ring.without(&[2], &[])?;
    /// assert_eq!(shatterbc::analyze(&path, &Options::default())?.as_slice(), [2.0, 0.0, 0.0, 0.0, 2.0]);
    /// # Ok::<(), shatterbc::Error>(())
    /// ```
    pub fn without(&self, vertices: &[usize], edges: &[(usize, usize)]) -> Result<Self, Error> {
        self.without_links(vertices, edges, &[])
    }

    /// The graph without some vertices, edges and `links`. Any other link between their ends stays open.
    pub(crate) fn without_links(
        &self,
        vertices: &[usize],
        edges: &[(usize, usize)],
        links: &[u32],
    ) -> Result<Self, Error> {
        let mut removal = self.removal.clone();
        for &v in vertices {
            removal.add_vertex(self.checked(v)?, self.vertex_count());
        }
        let mut links = links.to_vec();
        for &(u, v) in edges {
            let (ends, parts) = (self.edge_between(u, v)?, self.parts_between(u, v));
            let is_split =
                parts.iter().any(|&link| self.links.ends[link as usize] != self.whole_link(link).1);
            if is_split { links.extend(parts) } else { removal.add_edge(ends) }
        }
        removal.add_links(&links, &self.links);
        let kept = |u, v| (!removal.has_edge([u, v])).then_some((u, v));
        let left = |whole: &Adjacency| whole.rewired(self.vertex_count(), kept, &Control::default());
        let adjacency_by_arcs = self.adjacency_by_arcs.as_ref().map(left).transpose()?;
        Ok(Self { adjacency: left(&self.adjacency)?, adjacency_by_arcs, removal, ..self.clone() })
    }

    /// A caller's number for a vertex, if it is one.
    pub(crate) fn checked(&self, vertex: usize) -> Result<u32, Error> {
        match vertex < self.vertex_count() {
            true => Ok(vertex as u32),
            false => Err(Error::options(format!("no vertex has the number {vertex}"))),
        }
    }

    /// The two ends, if an edge joins them in either direction.
    pub(crate) fn edge_between(&self, u: usize, v: usize) -> Result<[u32; 2], Error> {
        let ends = [self.checked(u)?, self.checked(v)?];
        let missing =
            || Error::options(format!("no edge joins {} and {}", self.labels.get(u), self.labels.get(v)));
        let joins = |directed| self.adjacency_with(directed).find_arc(ends[0], ends[1]).is_some();
        (joins(false) || joins(true) || !self.parts_between(u, v).is_empty())
            .then_some(ends)
            .ok_or_else(missing)
    }

    /// If places have split any links, those that were between two vertices before that.
    fn parts_between(&self, u: usize, v: usize) -> Vec<u32> {
        let wholes = self.geometry.iter().flat_map(|geometry| geometry.wholes.iter().zip(0..));
        let is_between = |ends: [u32; 2]| [[u, v], [v, u]].contains(&ends.map(|end| end as usize));
        wholes.filter(|(whole, _)| is_between(whole.1)).map(|(_, link)| link).collect()
    }

    /// The vertices that have not been removed.
    pub(crate) fn vertices_left(&self) -> impl Iterator<Item = u32> + Clone {
        self.adjacency.vertices().filter(|&v| !self.removal.has_vertex(v))
    }

    pub(crate) fn tell(&mut self, more: Vec<Diagnostic>) {
        self.diagnostics.extend(more);
    }

    /// What was assumed or found doubtful in reading the file.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}
