//! The components of a graph that loses one vertex or edge after another. A removal takes time in proportion to
//! the component that it falls in.

use std::collections::btree_map::{BTreeMap, Entry};

use crate::engine::network::Network;
use crate::engine::network::edge_options::EdgeOptions;
use crate::graph::{Adjacency, Components, Removal};
use crate::{Cancelled, Control, Error, Graph};

#[derive(Clone, Copy)]
pub enum Item {
    Vertex(u32),
    Edge(u32),
}

/// Some whole components. Both lists are ascending.
#[derive(Clone, Default)]
pub struct Part {
    pub vertices: Vec<u32>,
    pub edges: Vec<u32>,
}

impl Part {
    /// A vertex's number within the part.
    pub fn position(&self, v: usize) -> Option<usize> {
        self.vertices.binary_search(&(v as u32)).ok()
    }
}

pub struct Remains {
    /// By edge, numbered as a ranking of edges numbers them. Removed ones stay here.
    pub ends: Vec<[u32; 2]>,
    /// By edge, as the file gave them; or nothing if they are not used.
    pub weights: Vec<f64>,
    pub is_edge_left: Vec<bool>,
    /// Only the removed vertices are kept up to date.
    pub removal: Removal,
    /// By vertex, a position in `components`.
    pub component_of: Vec<u32>,
    /// A component whose last vertex was removed stays, empty.
    components: Vec<Part>,
    /// The number of components that are not empty, and how many have each number of vertices.
    pub component_count: usize,
    by_size: BTreeMap<usize, usize>,
    /// The components that the latest removal has left in the place of one. At the start it is all.
    pub changed: Part,
    /// The ends of its edges, by their positions in it.
    pub changed_ends: Vec<[u32; 2]>,
    /// For each vertex of `changed`, its position there.
    position: Vec<u32>,
}

impl Remains {
    pub fn new(graph: &Graph, edge_options: EdgeOptions, control: &Control) -> Result<Self, Error> {
        let network = Network::new(graph, EdgeOptions { numbered: true, ..edge_options })?;
        let given = graph.links.weights.as_deref().ok().filter(|_| edge_options.weighted).unwrap_or_default();
        let is_edge_left =
            Vec::from_iter(network.are_edges_removed().into_iter().map(|is_removed| !is_removed));
        let weight = |&link: &u32| {
            given.get(link as usize).map(|&own| if own > network.longest_residue { own } else { 0.0 })
        };
        let edges = (0..is_edge_left.len() as u32).filter(|&edge| is_edge_left[edge as usize]).collect();
        let mut remains = Self {
            weights: network.links.iter().map_while(weight).collect(),
            ends: network.ends.clone(),
            is_edge_left,
            removal: graph.removal.clone(),
            component_of: vec![0; graph.vertex_count()],
            components: vec![Part::default()],
            component_count: 0,
            by_size: BTreeMap::new(),
            changed: Part { vertices: graph.vertices_left().collect(), edges },
            changed_ends: Vec::new(),
            position: vec![0; graph.vertex_count()],
        };
        remains.split_changed(0, control)?;
        Ok(remains)
    }

    /// Returns the edges that go with it. After a cancellation, the remains must not be used again.
    pub fn remove(&mut self, item: Item, control: &Control) -> Result<Vec<u32>, Cancelled> {
        let member = match item {
            Item::Vertex(v) => v,
            Item::Edge(edge) => self.ends[edge as usize][0],
        };
        let place = self.component_of[member as usize];
        self.changed = std::mem::take(&mut self.components[place as usize]);
        self.component_count -= 1;
        if let Entry::Occupied(alike) =
            self.by_size.entry(self.changed.vertices.len()).and_modify(|count| *count -= 1)
            && *alike.get() == 0
        {
            alike.remove();
        }
        if let Item::Vertex(v) = item {
            self.changed.vertices.retain(|&other| other != v);
            self.removal.add_vertex(v, self.position.len());
        }
        let goes = |edge: &mut u32| match item {
            Item::Vertex(v) => self.ends[*edge as usize].contains(&v),
            Item::Edge(removed) => *edge == removed,
        };
        let gone = Vec::from_iter(self.changed.edges.extract_if(.., goes));
        gone.iter().for_each(|&edge| self.is_edge_left[edge as usize] = false);
        self.split_changed(place, control).map(|()| gone)
    }

    /// The first of the components takes the empty `place`.
    fn split_changed(&mut self, place: u32, control: &Control) -> Result<(), Cancelled> {
        let Part { vertices, edges } = &self.changed;
        vertices.iter().zip(0..).for_each(|(&v, at)| self.position[v as usize] = at);
        let local = |&edge: &u32| self.ends[edge as usize].map(|v| self.position[v as usize]);
        self.changed_ends = edges.iter().map(local).collect();
        let components =
            Components::new(&Adjacency::from_edges(vertices.len(), &self.changed_ends, control)?);
        let places = [place].into_iter().chain(self.components.len() as u32..);
        self.components
            .resize_with(self.components.len() + components.count().saturating_sub(1), Part::default);
        for (members, place) in components.iter().zip(places) {
            let own = Vec::from_iter(members.iter().map(|&at| vertices[at as usize]));
            own.iter().for_each(|&v| self.component_of[v as usize] = place);
            self.component_count += 1;
            *self.by_size.entry(own.len()).or_default() += 1;
            self.components[place as usize].vertices = own;
        }
        for &edge in edges {
            let place = self.component_of[self.ends[edge as usize][0] as usize];
            self.components[place as usize].edges.push(edge);
        }
        Ok(())
    }

    /// The number of vertices in the largest component.
    pub fn largest(&self) -> usize {
        self.by_size.last_key_value().map_or(0, |(&size, _)| size)
    }

    /// The largest component's share of the pairs of vertices that are joined.
    pub fn share_of_largest(&self) -> f64 {
        let pairs = self.by_size.iter().map(|(&size, &count)| count as f64 * (size as f64).powi(2));
        (self.largest() as f64).powi(2) / pairs.sum::<f64>()
    }
}
