//! The vertices and edges that have been taken out of a graph. All others keep their numbers.

use hashbrown::{HashMap, HashSet};

use super::labels::Labels;
use super::links::Links;

/// An edge that was closed by itself, and not with a vertex.
#[derive(Clone, Debug)]
pub struct ClosedEdge {
    pub ends: [u32; 2],
    /// The name of the link, if only the links of this name were closed.
    name: Option<String>,
}

fn by_ends([u, v]: [u32; 2], labels: &Labels) -> String {
    format!("{} – {}", labels.get(u as usize), labels.get(v as usize))
}

fn lower_first([u, v]: [u32; 2]) -> [u32; 2] {
    [u.min(v), u.max(v)]
}

#[derive(Clone, Debug, Default)]
pub struct Removal {
    /// In the order of their removal.
    pub vertices: Vec<u32>,
    /// In the order of their closing.
    pub edges: Vec<ClosedEdge>,
    /// By vertex. It is empty until one is removed.
    is_removed: Vec<bool>,
    /// The pairs of vertices between which every link is closed, each with its lower end first.
    closed_pairs: HashSet<[u32; 2]>,
    closed_links: HashSet<u32>,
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
            && (self.has_vertex(u) || self.has_vertex(v) || self.closed_pairs.contains(&lower_first([u, v])))
    }

    /// Whether a link with these `ends` is gone, by itself or with its edge.
    pub fn has_link(&self, link: u32, ends: [u32; 2]) -> bool {
        !self.is_empty() && (self.has_edge(ends) || self.closed_links.contains(&link))
    }

    pub fn add_vertex(&mut self, v: u32, vertex_count: usize) {
        self.is_removed.resize(vertex_count, false);
        if !std::mem::replace(&mut self.is_removed[v as usize], true) {
            self.vertices.push(v);
        }
    }

    pub fn add_edge(&mut self, ends: [u32; 2]) {
        if self.closed_pairs.insert(lower_first(ends)) {
            self.edges.push(ClosedEdge { ends, name: None });
        }
    }

    /// Closes some of `all` the links, and each edge that has no other.
    pub fn add_links(&mut self, links: &[u32], all: &Links) {
        let mut pairs = HashSet::new();
        for &link in links {
            let ends = all.ends[link as usize];
            if !self.has_link(link, ends) && self.closed_links.insert(link) && pairs.insert(lower_first(ends))
            {
                self.edges.push(ClosedEdge { ends, name: all.name(link).map(String::from) });
            }
        }
        for (&ends, link) in all.ends.iter().zip(0..).filter(|_| !links.is_empty()) {
            if !self.closed_links.contains(&link) {
                pairs.remove(&lower_first(ends));
            }
        }
        self.closed_pairs.extend(pairs);
    }

    /// The names of what has been removed since an `earlier` state, with an unnamed edge as `A – B`.
    pub fn names_since(&self, earlier: &Self, labels: &Labels) -> Vec<String> {
        let name = |v: u32| labels.get(v as usize);
        let vertices = self.vertices[earlier.vertices.len()..].iter().map(|&v| name(v).into());
        let mut named = HashSet::new();
        let edges = self.edges[earlier.edges.len()..].iter().filter_map(|edge| match &edge.name {
            Some(own) => named.insert(own).then(|| own.clone()),
            None => Some(by_ends(edge.ends, labels)),
        });
        vertices.chain(edges).collect()
    }

    pub fn names(&self, labels: &Labels) -> Vec<String> {
        self.names_since(&Self::default(), labels)
    }

    /// As [`names`](Self::names), but an edge that was closed by its ends has any name of its own before those.
    pub fn full_names(&self, labels: &Labels, all: &Links) -> Vec<String> {
        let mut names = HashMap::new();
        for (&ends, link) in
            all.ends.iter().zip(0..).filter(|(ends, _)| self.closed_pairs.contains(&lower_first(**ends)))
        {
            names.extend(all.name(link).map(|name| (lower_first(ends), name)));
        }
        let named = |ClosedEdge { ends, name }: &ClosedEdge| {
            let found = || Some(format!("{} ({})", names.get(&lower_first(*ends))?, by_ends(*ends, labels)));
            ClosedEdge { ends: *ends, name: name.clone().or_else(found) }
        };
        Self {
            vertices: self.vertices.clone(),
            edges: self.edges.iter().map(named).collect(),
            ..Self::default()
        }
        .names(labels)
    }
}
