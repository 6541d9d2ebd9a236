//! The vertices and edges that have been taken out of a graph. All others keep their numbers.

use hashbrown::HashSet;

use super::labels::Labels;

#[derive(Clone, Debug, Default)]
pub struct Removal {
    /// In the order of their removal.
    pub vertices: Vec<u32>,
    /// The same for the edges that were closed by themselves, and not with a vertex.
    pub edges: Vec<[u32; 2]>,
    /// By vertex. It is empty until one is removed.
    is_removed: Vec<bool>,
    /// The edges again, each with its lower end first.
    closed: HashSet<[u32; 2]>,
}

impl Removal {
    pub fn is_empty(&self) -> bool {
        self.vertices.is_empty() && self.edges.is_empty()
    }

    pub fn has_vertex(&self, v: u32) -> bool {
        self.is_removed.get(v as usize) == Some(&true)
    }

    /// Whether the edge is gone, by itself or with one of its ends.
    pub fn has_edge(&self, [u, v]: [u32; 2]) -> bool {
        !self.is_empty()
            && (self.has_vertex(u) || self.has_vertex(v) || self.closed.contains(&[u.min(v), u.max(v)]))
    }

    pub fn add_vertex(&mut self, v: u32, vertex_count: usize) {
        self.is_removed.resize(vertex_count, false);
        if !std::mem::replace(&mut self.is_removed[v as usize], true) {
            self.vertices.push(v);
        }
    }

    pub fn add_edge(&mut self, [u, v]: [u32; 2]) {
        if self.closed.insert([u.min(v), u.max(v)]) {
            self.edges.push([u, v]);
        }
    }

    /// The names of what has been removed since an `earlier` state, with an edge as `A – B`.
    pub fn names_since(&self, earlier: &Self, labels: &Labels) -> Vec<String> {
        let name = |v: u32| labels.get(v as usize);
        let vertices = self.vertices[earlier.vertices.len()..].iter().map(|&v| name(v).into());
        let edges = self.edges[earlier.edges.len()..].iter();
        vertices.chain(edges.map(|&[u, v]| format!("{} – {}", name(u), name(v)))).collect()
    }

    pub fn names(&self, labels: &Labels) -> Vec<String> {
        self.names_since(&Self::default(), labels)
    }
}
