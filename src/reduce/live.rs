//! The graph as it stands between reduction steps.

use super::ledger::Ledger;
use crate::graph::{Adjacency, Components};

#[derive(Clone, Copy)]
pub struct Vertex {
    /// How many path ends it stands for.
    pub weight: f64,
    /// The weight of its whole component.
    pub total: f64,
    /// How many identical originals it is.
    pub multiplicity: u32,
    pub account: u32,
}

pub struct Live {
    pub graph: Adjacency,
    pub vertices: Vec<Vertex>,
    pub ledger: Ledger,
}

impl Live {
    pub fn new(graph: &Adjacency, components: &Components) -> Self {
        let vertex = |account| Vertex { weight: 1.0, total: 0.0, multiplicity: 1, account };
        let vertices = graph.vertices().map(vertex).collect();
        let mut live = Self { graph: graph.clone(), vertices, ledger: Ledger::new(graph.vertex_count()) };
        live.weigh_components(components);
        live
    }

    pub fn weigh_components(&mut self, components: &Components) {
        for members in components.iter() {
            let total = members.iter().map(|&v| self.vertices[v as usize].weight).sum();
            members.iter().for_each(|&v| self.vertices[v as usize].total = total);
        }
    }

    /// Shares `pairs` equally among the originals that `v` holds now.
    pub fn credit(&mut self, v: u32, pairs: f64) {
        let vertex = self.vertices[v as usize];
        self.ledger.balances[vertex.account as usize] += pairs / f64::from(vertex.multiplicity);
    }

    /// Makes `v` stand for a part of the graph that weighs `part` and is reached only through
    /// `v`. It lies on every path between that part and the rest.
    pub fn absorb(&mut self, v: u32, part: f64) {
        let Vertex { weight, total, .. } = self.vertices[v as usize];
        self.credit(v, 2.0 * part * (total - weight - part));
        self.vertices[v as usize].weight += part;
    }

    pub fn remove_vertices(&mut self, removed: &[bool]) {
        self.retain_edges(|u, v| !removed[u as usize] && !removed[v as usize]);
    }

    /// Also drops every vertex that is left without an edge: it is on no further path.
    pub fn retain_edges(&mut self, keep: impl Fn(u32, u32) -> bool) {
        let graph = &self.graph;
        let kept: Vec<u32> =
            graph.vertices().filter(|&u| graph.neighbours(u).iter().any(|&v| keep(u, v))).collect();
        let mut new_id = vec![0; graph.vertex_count()];
        kept.iter().zip(0..).for_each(|(&v, id)| new_id[v as usize] = id);
        self.graph = graph.mapped(&kept, |i, v| keep(kept[i as usize], v).then_some(new_id[v as usize]));
        self.vertices = kept.iter().map(|&v| self.vertices[v as usize]).collect();
    }
}
