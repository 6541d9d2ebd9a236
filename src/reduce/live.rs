//! The graph as it stands between reduction steps.

use std::cell::OnceCell;

use super::fate::{Fate, Outcome};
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
    /// One of its originals.
    pub origin: u32,
}

pub struct Live {
    pub graph: Adjacency,
    pub vertices: Vec<Vertex>,
    pub ledger: Ledger,
    pub fates: Vec<Fate>,
    pub round: u8,
    components: OnceCell<Components>,
}

impl Live {
    pub fn new(graph: &Adjacency) -> Self {
        let vertex = |account| Vertex { weight: 1.0, total: 0.0, multiplicity: 1, account, origin: account };
        let (vertices, ledger) = (graph.vertices().map(vertex).collect(), Ledger::new(graph.vertex_count()));
        let fates = vec![Fate::default(); graph.vertex_count()];
        let mut live =
            Self { graph: graph.clone(), vertices, ledger, fates, round: 0, components: OnceCell::new() };
        live.weigh_components();
        live
    }

    pub fn weigh_components(&mut self) {
        for members in self.components.get_or_init(|| Components::new(&self.graph)).iter() {
            let total = members.iter().map(|&v| self.vertices[v as usize].weight).sum();
            members.iter().for_each(|&v| self.vertices[v as usize].total = total);
        }
    }

    /// Notes what happens to `v`, if it is the first thing. A merged vertex's originals all have
    /// a fate already.
    pub fn mark(&mut self, v: u32, outcome: Outcome, other: u32) {
        let fate = &mut self.fates[self.vertices[v as usize].origin as usize];
        if fate.outcome == Outcome::Kept || (fate.outcome == Outcome::Stem && outcome != Outcome::Stem) {
            *fate = Fate { outcome, round: self.round, other: self.vertices[other as usize].origin };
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

    /// Also drops every vertex that is left without an edge: it is on no further path.
    pub fn remove_vertices(&mut self, removed: &[bool]) {
        let (graph, kept) = self.graph.without(removed);
        self.replace(graph, kept.iter().map(|&v| self.vertices[v as usize]).collect());
    }

    pub fn replace(&mut self, graph: Adjacency, vertices: Vec<Vertex>) {
        (self.graph, self.vertices, self.components) = (graph, vertices, OnceCell::new());
    }

    pub fn components(&self) -> &Components {
        self.components.get_or_init(|| Components::new(&self.graph))
    }
}
