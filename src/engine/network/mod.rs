//! A graph as one analysis sees it: with or without directions and lengths.

pub mod assumptions;
pub mod edge_options;
mod edges;
pub mod span;
pub mod ties;

use std::ops::Deref;
use std::sync::Arc;

pub use edges::{Edges, RADIUS_MARGIN};

use crate::graph::{Adjacency, Components, Removal};
use crate::messages::error::Flaw;
use crate::{Diagnostic, Graph};
use edge_options::EdgeOptions;
use edges::NO_EDGE;
use span::Span;

/// To scan a list takes less than to search it for one in so many of its items.
const SCAN_SHARE: usize = 16;

pub struct Network<'a> {
    /// The graph without its directions.
    pub adjacency: &'a Adjacency,
    pub removal: &'a Removal,
    pub edges: Arc<Edges>,
    /// Whether each edge is travelled backwards, so that a search from a target finds its sources.
    pub is_transposed: bool,
    pub diagnostics: Vec<Diagnostic>,
}

impl Deref for Network<'_> {
    type Target = Edges;

    fn deref(&self) -> &Edges {
        &self.edges
    }
}

impl<'a> Network<'a> {
    pub fn new(graph: &'a Graph, options: EdgeOptions) -> Result<Self, Flaw> {
        let edges =
            graph.memo.get_or_make(|kept: &Edges| kept.options == options, || Edges::new(graph, options))?;
        let (adjacency, diagnostics) = (graph.adjacency_with(options.directed), edges.assumptions.clone());
        Ok(Self { adjacency, removal: &graph.removal, edges, is_transposed: false, diagnostics })
    }

    /// Whichever way the edges lead.
    pub fn components(&self) -> &Arc<Components> {
        self.edges.components.get_or_init(|| Components::new(self.adjacency).into())
    }

    pub fn span(&self) -> Span {
        Span::new(&self.lengths, self.adjacency.vertex_count())
    }

    /// By arc of the adjacency, the edge by which it can be travelled.
    fn edges_by_arc(&self) -> &[u32] {
        if self.is_transposed && self.directed { &self.edge_against_arc } else { &self.edge_of_arc }
    }

    /// Whether an arc of the adjacency of a directed graph can be travelled.
    pub fn is_open(&self, arc: usize) -> bool {
        self.edges_by_arc()[arc] != NO_EDGE
    }

    /// All arcs that can be travelled, and the edge of each if edges are numbered.
    pub fn all_travelled(&self) -> (Adjacency, Vec<u32>) {
        let edges = self.edges_by_arc();
        if !self.directed {
            return (self.adjacency.clone(), edges.to_vec());
        }
        let (arcs, mut kept) = self.adjacency.filtered(|arc| edges[arc] != NO_EDGE);
        kept.iter_mut().for_each(|arc| *arc = edges[*arc as usize]);
        (arcs, kept)
    }

    /// With directions, a vertex's arcs in and out.
    pub fn degrees(&self) -> Vec<u32> {
        if !self.directed {
            return self.adjacency.vertices().map(|v| self.adjacency.degree(v) as u32).collect();
        }
        let mut degrees = vec![0; self.adjacency.vertex_count()];
        self.ends.as_flattened().iter().for_each(|&v| degrees[v as usize] += 1);
        degrees
    }

    /// The edge that leads from `u` to `v`, if edges are numbered.
    pub fn edge(&self, u: u32, v: u32) -> Option<u32> {
        let (u, v) = if self.is_transposed { (v, u) } else { (u, v) };
        // A hub's list is long to search.
        let edge = match self.adjacency.degree(u) <= self.adjacency.degree(v) {
            true => self.edge_of_arc.get(self.adjacency.find_arc(u, v)?),
            false if self.directed => self.edge_against_arc.get(self.adjacency.find_arc(v, u)?),
            false => self.edge_of_arc.get(self.adjacency.find_arc(v, u)?),
        };
        edge.copied().filter(|&edge| edge != NO_EDGE)
    }

    /// The arcs of a `part` of the graph that can be travelled, and the edge of each. Its vertices are these
    /// `origins`.
    pub fn travelled(&self, part: &Adjacency, origins: &[u32]) -> (Adjacency, Vec<u32>) {
        let (n, edge_of_arc) = (self.adjacency.vertex_count(), self.edges_by_arc());
        if origins.iter().copied().eq(self.adjacency.vertices()) && part == self.adjacency {
            return self.all_travelled();
        }
        // A large part pays for a table by vertex, which spares it a search for each arc.
        let mut edge_to = vec![NO_EDGE; if origins.len() * SCAN_SHARE >= n { n } else { 0 }];
        let (mut degrees, mut heads, mut edges) = (Vec::new(), Vec::new(), Vec::new());
        for (tail, &u) in part.vertices().zip(origins) {
            let is_tabled = !edge_to.is_empty() && part.degree(tail) * SCAN_SHARE >= self.adjacency.degree(u);
            let own = self.adjacency.neighbours(u).iter().zip(&edge_of_arc[self.adjacency.arc_range(u)]);
            own.take(if is_tabled { n } else { 0 }).for_each(|(&v, &edge)| edge_to[v as usize] = edge);
            let before = heads.len();
            for &head in part.neighbours(tail) {
                let v = origins[head as usize];
                let edge = if is_tabled { edge_to[v as usize] } else { self.edge(u, v).unwrap_or(NO_EDGE) };
                if edge != NO_EDGE {
                    heads.push(head);
                    edges.push(edge);
                }
            }
            degrees.push((heads.len() - before) as u32);
        }
        (Adjacency::from_lists(&degrees, heads).unwrap_or_else(|| part.clone()), edges)
    }

    /// All arcs that can be travelled, and their lengths unless all are the same.
    pub fn arcs(&self) -> (Adjacency, Vec<f64>) {
        let (arcs, edges) = self.all_travelled();
        (arcs, edges.iter().map_while(|&edge| self.lengths.get(edge as usize).copied()).collect())
    }

    /// Whether an edge leads from `u` to `v`, which must be neighbours in `adjacency`.
    pub fn leads(&self, u: u32, v: u32) -> bool {
        !self.directed || self.edge(u, v).is_some()
    }

    pub fn length(&self, u: u32, v: u32) -> f64 {
        self.edge(u, v).and_then(|edge| self.lengths.get(edge as usize)).copied().unwrap_or(1.0)
    }
}
