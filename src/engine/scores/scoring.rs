//! What the scores are of, and how they are scaled.

use std::borrow::Cow;
use std::sync::Arc;

use super::estimate::Estimate;
use super::population::Population;
use super::streets::Streets;
use crate::engine::network::{Edges, Network};
use crate::engine::problem::{CreditLayout, Quantity};
use crate::{Diagnostic, Graph, Measure, Scale};

/// The things that are ranked.
#[derive(Clone, Debug)]
pub enum Items {
    Vertices,
    Edges(Arc<Edges>),
    /// One item, with these members.
    Group(Arc<[u32]>),
}

#[derive(Clone, Debug)]
pub struct Scoring {
    pub measure: Measure,
    pub items: Items,
    /// By item, whether it has been removed, or left out of a ranking of the leaders. Empty if nothing has.
    pub is_removed: Arc<[bool]>,
    pub directed: bool,
    pub weighted: bool,
    /// Whether a weight is a strength.
    pub is_by_strength: bool,
    pub population: Population,
    pub estimate: Option<Estimate>,
    /// Whether reports give each score's interval, even if the scores turn out to be exact.
    pub shows_intervals: bool,
    /// Removed ones too.
    pub vertex_count: usize,
    /// Any vertices after those that have accounts have no edges, and score zero.
    pub results: CreditLayout,
    /// With directions, the number of arcs.
    pub edge_count: usize,
    pub diagnostics: Vec<Diagnostic>,
    /// Set if routes go by their turns.
    pub streets: Option<Streets>,
}

impl Scoring {
    pub fn new(
        network: Network,
        measure: Measure,
        quantity: Quantity,
        group: &[u32],
        population: Population,
    ) -> Self {
        let removal = network.removal;
        let is_removed = match quantity {
            _ if removal.is_empty() => Arc::default(),
            Quantity::Vertices | Quantity::Distances | Quantity::Reciprocals | Quantity::Degrees => {
                network.adjacency.vertices().map(|v| removal.has_vertex(v)).collect()
            }
            Quantity::Arcs => network.are_edges_removed().into(),
            Quantity::Group => Arc::default(),
        };
        Self {
            measure,
            is_removed,
            directed: network.directed,
            weighted: network.weighted,
            is_by_strength: network.options.inverted,
            population,
            estimate: None,
            shows_intervals: false,
            vertex_count: network.adjacency.vertex_count(),
            results: CreditLayout::of_results(quantity, network.adjacency.vertex_count(), network.ends.len()),
            edge_count: network.edge_count,
            diagnostics: network.diagnostics,
            streets: None,
            items: match quantity {
                Quantity::Vertices | Quantity::Distances | Quantity::Reciprocals | Quantity::Degrees => {
                    Items::Vertices
                }
                Quantity::Arcs => Items::Edges(network.edges),
                Quantity::Group => Items::Group(group.into()),
            },
        }
    }

    /// Each item's score before scaling, from the ledger's accounts.
    pub fn scores(&self, accounts: Vec<f64>, length_unit: f64) -> Vec<f64> {
        let (mut accounts, others) = self.results.split(accounts);
        accounts.resize(self.vertex_count, 0.0);
        let (mut scores, reaching) =
            if matches!(self.items, Items::Vertices) { (accounts, others) } else { (others, Vec::new()) };
        match self.measure {
            Measure::Closeness => {
                let others_than = self.others_than();
                for (v, (score, reach)) in scores.iter_mut().zip(reaching).enumerate() {
                    let others = others_than(v);
                    let is_reached = *score > 0.0 && reach > 0.0;
                    *score = if is_reached { reach / (*score * length_unit) * (reach / others) } else { 0.0 };
                }
            }
            Measure::Betweenness | Measure::EdgeBetweenness | Measure::Degree => {}
            Measure::Harmonic => scores.iter_mut().for_each(|score| *score /= length_unit),
        }
        scores
    }

    /// For closeness: the weight of all sources but one vertex.
    pub fn others_than(&self) -> impl Fn(usize) -> f64 {
        let weights = &self.population.source_weights;
        let all = if weights.is_empty() { self.vertices_left() as f64 } else { weights.iter().sum() };
        move |v| all - weights.get(v).unwrap_or(&1.0)
    }

    pub fn vertices_left(&self) -> usize {
        self.vertex_count - self.population.removed
    }

    pub fn is_left(&self, item: u32) -> bool {
        self.is_removed.get(item as usize) != Some(&true)
    }

    pub fn is_of_vertices(&self) -> bool {
        matches!(self.items, Items::Vertices)
    }

    pub fn is_of_edges(&self) -> bool {
        matches!(self.items, Items::Edges(_))
    }

    /// What a sum over ordered pairs is divided by on each scale. networkx divides by the same.
    pub fn divisor(&self, scale: Scale) -> f64 {
        let pairs_among = |count: usize| (count as f64 * (count as f64 - 1.0)).max(1.0);
        let Population { mean_weights, demand, counts_ends, .. } = self.population;
        let (n, [of_vertex, of_pair]) = (self.vertices_left(), mean_weights.unwrap_or([1.0; 2]));
        match self.measure {
            Measure::Harmonic | Measure::Degree if scale == Scale::Normalized => {
                return of_vertex * (n as f64 - 1.0).max(1.0);
            }
            Measure::Closeness | Measure::Harmonic | Measure::Degree => return 1.0,
            Measure::Betweenness | Measure::EdgeBetweenness => {}
        }
        if let Some(Streets { count, .. }) = self.streets {
            return match scale {
                Scale::Raw => 2.0,
                Scale::Ordered => 1.0,
                Scale::Normalized => of_pair * pairs_among(count.saturating_sub(1)),
            };
        }
        match (scale, demand, &self.items) {
            (Scale::Raw, None, _) if !self.directed => 2.0,
            (Scale::Raw | Scale::Ordered, ..) => 1.0,
            (Scale::Normalized, Some(demand), _) => demand.total.max(f64::MIN_POSITIVE),
            (.., Items::Vertices) if !counts_ends => of_pair * pairs_among(n.saturating_sub(1)),
            (.., Items::Vertices | Items::Edges(_)) => of_pair * pairs_among(n),
            (.., Items::Group(members)) => of_pair * pairs_among(n - members.len()),
        }
    }

    /// An item's vertex, and the other end if it is an edge.
    pub fn ends(&self, item: u32) -> (u32, Option<u32>) {
        match &self.items {
            Items::Vertices => (item, None),
            Items::Edges(edges) => (edges.ends[item as usize][0], Some(edges.ends[item as usize][1])),
            Items::Group(members) => (members[0], None),
        }
    }

    /// An item's two ends, with a vertex for both of its ends.
    pub fn both_ends(&self, item: u32) -> [u32; 2] {
        let (vertex, target) = self.ends(item);
        [vertex, target.unwrap_or(vertex)]
    }

    /// The link that an item is, if it is an edge.
    pub fn link(&self, item: u32) -> Option<u32> {
        let Items::Edges(edges) = &self.items else { return None };
        edges.links.get(item as usize).copied()
    }

    pub fn has_edge_names(&self, graph: &Graph) -> bool {
        self.is_of_edges() && graph.links.has_names()
    }

    /// What the file calls an item, if it is an edge with a name.
    pub fn edge_name<'a>(&self, graph: &'a Graph, item: u32) -> Option<Cow<'a, str>> {
        graph.links.name(self.link(item)?)
    }

    /// The links between two `ends`, either way, that share the name of the scored edge there, if that has one.
    pub fn links_named_as(&self, graph: &Graph, [u, v]: [u32; 2]) -> Option<Vec<u32>> {
        let Items::Edges(edges) = &self.items else { return None };
        let name = self.edge_name(graph, edges.ends.iter().position(|&ends| ends == [u, v])? as u32)?;
        let between = graph.links.ends.iter().zip(0..).filter(|&(&ends, _)| ends == [u, v] || ends == [v, u]);
        Some(
            between
                .map(|(_, link)| link)
                .filter(|&link| graph.links.name(link).as_ref() == Some(&name))
                .collect(),
        )
    }

    /// An item's name, for people.
    pub fn name<'a>(&self, graph: &'a Graph, item: u32) -> Cow<'a, str> {
        self.edge_name(graph, item).unwrap_or_else(|| self.name_by_vertices(graph, item))
    }

    /// An item's name, followed by its ends if it is an edge with a name.
    pub fn full_name<'a>(&self, graph: &'a Graph, item: u32) -> Cow<'a, str> {
        let ends = self.name_by_vertices(graph, item);
        self.edge_name(graph, item).map_or(ends.clone(), |name| format!("{name}: {ends}").into())
    }

    pub fn name_by_vertices<'a>(&self, graph: &'a Graph, item: u32) -> Cow<'a, str> {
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
