//! What the scores are of, and how they are scaled.

use std::sync::Arc;

use super::population::Population;
use crate::graph::Network;
use crate::messages::diagnostic::Diagnostics;
use crate::{Diagnostic, Graph, Measure, Scale};

#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    pub epsilon: f64,
    pub confidence: f64,
    pub samples: usize,
    pub seed: u64,
}

/// The things that are ranked.
#[derive(Clone, Debug)]
pub enum Items {
    Vertices,
    Edges(Arc<[[u32; 2]]>),
    /// One item, with these members.
    Group(Arc<[u32]>),
}

#[derive(Clone, Debug)]
pub struct Scoring {
    pub measure: Measure,
    pub items: Items,
    pub directed: bool,
    pub weighted: bool,
    /// Whether a weight is a strength.
    pub is_by_strength: bool,
    pub population: Population,
    pub estimate: Option<Estimate>,
    pub vertex_count: usize,
    /// The vertices that have accounts in the ledger. Any later ones have no edges, and score zero.
    pub vertices_in_ledger: usize,
    /// With directions, the number of arcs.
    pub edge_count: usize,
    pub diagnostics: Arc<Diagnostics>,
}

impl Scoring {
    pub fn new(
        network: Network,
        measure: Measure,
        group: &[u32],
        population: Population,
        estimate: Option<Estimate>,
        notices: Vec<String>,
    ) -> Self {
        Self {
            measure,
            directed: network.directed,
            weighted: network.weighted,
            is_by_strength: network.is_inverted,
            population,
            estimate,
            vertex_count: network.adjacency.vertex_count(),
            vertices_in_ledger: network.adjacency.vertex_count(),
            edge_count: network.edge_count(),
            diagnostics: Arc::new(
                network.diagnostics.into_iter().chain(notices.into_iter().map(Diagnostic::note)).collect(),
            ),
            items: match measure {
                Measure::EdgeBetweenness => Items::Edges(network.edges.into()),
                _ if group.is_empty() => Items::Vertices,
                _ => Items::Group(group.into()),
            },
        }
    }

    /// Each item's score before scaling, from the ledger's accounts: first the vertices', and then
    /// those of the edges, of the group, or for what reaches each vertex.
    pub fn scores(&self, mut accounts: Vec<f64>, length_unit: f64) -> Vec<f64> {
        let (n, others) = (self.vertex_count as f64, accounts.split_off(self.vertices_in_ledger));
        accounts.resize(self.vertex_count, 0.0);
        let (mut scores, reaching) =
            if matches!(self.items, Items::Vertices) { (accounts, others) } else { (others, Vec::new()) };
        match (self.measure, self.estimate) {
            (Measure::Closeness, _) => {
                let weights = &self.population.source_weights;
                let all = if weights.is_empty() { n } else { weights.iter().sum() };
                for (v, (score, reach)) in scores.iter_mut().zip(reaching).enumerate() {
                    let others = all - weights.get(v).unwrap_or(&1.0);
                    let is_reached = *score > 0.0 && reach > 0.0;
                    *score = if is_reached { reach / (*score * length_unit) * (reach / others) } else { 0.0 };
                }
            }
            (Measure::Harmonic, _) => scores.iter_mut().for_each(|score| *score /= length_unit),
            (_, Some(estimate)) => {
                scores.iter_mut().for_each(|score| *score *= n * (n - 1.0) / estimate.samples as f64)
            }
            _ => {}
        }
        scores
    }

    /// What a sum over ordered pairs is divided by on each scale. networkx divides by the same.
    pub fn divisor(&self, scale: Scale) -> f64 {
        let pairs_among = |count: usize| (count as f64 * (count as f64 - 1.0)).max(1.0);
        let Population { mean_weights, demand, counts_ends, .. } = self.population;
        let (n, [of_vertex, of_pair]) = (self.vertex_count, mean_weights.unwrap_or([1.0; 2]));
        match (self.measure, scale, demand, &self.items) {
            (Measure::Harmonic, Scale::Normalized, ..) => of_vertex * (n as f64 - 1.0).max(1.0),
            (Measure::Closeness | Measure::Harmonic, ..) | (_, Scale::Ordered, ..) => 1.0,
            (_, Scale::Raw, ..) => {
                if self.directed || demand.is_some() {
                    1.0
                } else {
                    2.0
                }
            }
            (_, _, Some(demand), _) => demand.total,
            (.., Items::Vertices) if !counts_ends => of_pair * pairs_among(n.saturating_sub(1)),
            (.., Items::Vertices | Items::Edges(_)) => of_pair * pairs_among(n),
            (.., Items::Group(members)) => of_pair * pairs_among(n - members.len()),
        }
    }

    /// An item's vertex, and the other end if it is an edge.
    pub fn ends(&self, item: u32) -> (u32, Option<u32>) {
        match &self.items {
            Items::Vertices => (item, None),
            Items::Edges(edges) => (edges[item as usize][0], Some(edges[item as usize][1])),
            Items::Group(members) => (members[0], None),
        }
    }

    /// An item's name, for people.
    pub fn name<'a>(&self, graph: &'a Graph, item: u32) -> std::borrow::Cow<'a, str> {
        let name = |v: u32| graph.labels.get(v as usize);
        match (&self.items, self.ends(item)) {
            (Items::Group(members), _) => {
                members.iter().map(|&v| name(v)).collect::<Vec<_>>().join(",").into()
            }
            (_, (source, Some(target))) => {
                format!("{} {} {}", name(source), if self.directed { '→' } else { '–' }, name(target)).into()
            }
            (_, (vertex, None)) => name(vertex),
        }
    }

    pub fn measure_name(&self) -> &'static str {
        if matches!(self.items, Items::Group(_)) { "group-betweenness" } else { self.measure.name() }
    }
}
