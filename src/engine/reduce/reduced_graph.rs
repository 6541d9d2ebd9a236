//! The graph as it stands between reduction steps.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use super::fate::{Fate, Outcome};
use super::parts::Parts;
use crate::engine::network::Network;
use crate::engine::network::ties::Tolerance;
use crate::engine::problem::{Counting, CreditLayout, Ledger, Quantity};
use crate::graph::{Adjacency, Components};
use crate::sys::parallel;
use crate::{Cancelled, Control};

/// How many paths may start in a part of the graph, and how many may end there. The two differ
/// only where edges have directions.
#[derive(Clone, Copy, Debug, Default, derive_more::Add, derive_more::Sub)]
pub struct EndWeights {
    pub starting: f64,
    pub ending: f64,
}

impl From<f64> for EndWeights {
    fn from(both: f64) -> Self {
        Self { starting: both, ending: both }
    }
}

#[derive(Clone, Copy)]
pub struct Vertex {
    /// How many original vertices this one stands for, as the first and as the last of a path.
    pub weight: EndWeights,
    /// The total weight of the vertices that can reach this one, and of those that it can reach.
    /// Both include its own.
    pub total: EndWeights,
    /// How many identical vertices have been merged into this one, itself included.
    pub multiplicity: u32,
    pub account: u32,
    /// One of the original vertices that it is, by which its edges are found in the network.
    pub origin: u32,
}

pub struct ReducedGraph<'a> {
    pub network: &'a Network<'a>,
    pub quantity: Quantity,
    pub counting: &'a Counting,
    pub control: &'a Control,
    /// Undirected; `network` knows which ways an edge can be travelled.
    pub graph: Cow<'a, Adjacency>,
    pub vertices: Vec<Vertex>,
    pub ledger: Ledger,
    /// Where arcs are scored, the account of each of the network's edges. An edge between the origins of two merged
    /// vertices has one for all the edges between those.
    pub edge_accounts: Vec<u32>,
    /// Credits that count only within one radius: its layer, the account and the amount.
    pub credits_by_radius: Vec<(usize, u32, f64)>,
    pub parts: Parts,
    pub fates: Vec<Fate>,
    pub round: u8,
    /// What a source reaches, if it is known that a search in topological order would suit the graph.
    pub acyclic_reach: Option<f64>,
    components: OnceLock<Arc<Components>>,
}

impl<'a> ReducedGraph<'a> {
    pub fn new(
        network: &'a Network,
        quantity: Quantity,
        counting: &'a Counting,
        control: &'a Control,
    ) -> Result<Self, Cancelled> {
        control.check()?;
        let (graph, n) = (Cow::Borrowed(network.adjacency), network.adjacency.vertex_count());
        // This is right if the graph is connected, and its vertices have no weights.
        let total = EndWeights::from(n as f64);
        let vertices = parallel::collect(n, |v| Vertex {
            weight: counting
                .weights
                .get(v)
                .map_or(1.0.into(), |&[starting, ending]| EndWeights { starting, ending }),
            total,
            // A path through a member of the group does not count as avoiding the group.
            multiplicity: counting.group.binary_search(&(v as u32)).is_err().into(),
            account: v as u32,
            origin: v as u32,
        });
        control.check()?;
        let scored_edges = if quantity == Quantity::Arcs { network.ends.len() } else { 0 };
        let mut reduced = Self {
            edge_accounts: (n as u32..(n + scored_edges) as u32).collect(),
            network,
            quantity,
            graph,
            vertices,
            ledger: Ledger::new(CreditLayout::of_results(quantity, n, network.ends.len())),
            counting,
            control,
            credits_by_radius: Vec::new(),
            parts: Parts::default(),
            fates: vec![Fate::default(); n],
            round: 0,
            acyclic_reach: None,
            components: network.components().clone().into(),
        };
        control.check()?;
        let needs_totals = !(counting.is_whole && counting.is_one_way);
        if needs_totals && (reduced.components().count() > 1 || !counting.weights.is_empty()) {
            reduced.weigh_components();
        }
        if quantity == Quantity::Distances && !counting.is_one_way {
            reduced.ledger.balances[n..]
                .iter_mut()
                .zip(&reduced.vertices)
                .for_each(|(reach, vertex)| *reach = vertex.total.starting - vertex.weight.starting);
        } else if quantity == Quantity::Degrees {
            reduced.ledger.balances = network.degrees().into_iter().map(f64::from).collect();
        }
        Ok(reduced)
    }

    pub fn results(&self) -> CreditLayout {
        CreditLayout::of_results(self.quantity, self.fates.len(), self.network.ends.len())
    }

    /// Sets each vertex's `total` to the weight of its component, as if no edge had a direction.
    pub fn weigh_components(&mut self) {
        for members in self.components().clone().iter() {
            let total =
                members.iter().fold(EndWeights::default(), |sum, &v| sum + self.vertices[v as usize].weight);
            members.iter().for_each(|&v| self.vertices[v as usize].total = total);
        }
    }

    /// Records what happens to `v`, unless an earlier reduction has already touched it. A merged
    /// vertex needs no more marks, since each of its originals was marked as merged.
    pub fn mark(&mut self, v: u32, outcome: Outcome, other: u32) {
        let fate = &mut self.fates[self.vertices[v as usize].origin as usize];
        if fate.outcome == Outcome::Kept || (fate.outcome == Outcome::Stem && outcome != Outcome::Stem) {
            *fate = Fate { outcome, round: self.round, other: self.vertices[other as usize].origin };
        }
    }

    /// Credits each vertex with the pairs that start or end there. No reduction may have run yet.
    pub fn credit_ends(&mut self) {
        for (Vertex { weight, total, .. }, balance) in self.vertices.iter().zip(&mut self.ledger.balances) {
            let others = *total - *weight;
            *balance += weight.starting * others.ending + others.starting * weight.ending;
        }
    }

    /// Credits an account for pairs in `v`'s component that are `distance` apart.
    pub fn credit_at(&mut self, v: u32, distance: f64, account: u32, amount: f64) {
        if self.counting.radii.is_empty() {
            self.ledger.balances[account as usize] += amount;
        }
        let layers = self.radii_at(v).into_iter().enumerate().filter(|&(_, radius)| distance <= radius);
        self.credits_by_radius.extend(layers.map(|(layer, _)| (layer, account, amount)));
    }

    /// Credits the edges that lead from `u` to `v`, if there are any, for pairs that are `distance` apart.
    pub fn credit_edge(&mut self, u: u32, v: u32, distance: f64, amount: f64) {
        if let Some(edge) = self.edge(u, v) {
            self.credit_at(u, distance, self.edge_accounts[edge], amount);
        }
    }

    /// The network's edge that stands for those from `u` to `v`, if edges are numbered.
    pub fn edge(&self, u: u32, v: u32) -> Option<usize> {
        let [tail, head] = [u, v].map(|v| self.vertices[v as usize].origin);
        self.network.edge(tail, head).map(|edge| edge as usize)
    }

    /// The radii in the lengths of `v`'s component.
    pub fn radii_at(&self, v: u32) -> Vec<f64> {
        let origin = self.vertices[v as usize].origin;
        self.counting.radii.iter().map(|&radius| self.network.longest_within(radius, origin)).collect()
    }

    pub fn tolerance_at(&self, v: u32) -> Tolerance {
        self.network.tolerance_at(self.vertices[v as usize].origin)
    }

    /// Whether the kernel must traverse from a vertex.
    pub fn is_source(&self, v: u32) -> bool {
        let serves_both_orders = !self.counting.is_one_way && !self.quantity.measures_distance();
        // A trip keeps its origin, even if that leads nowhere.
        let has_way_out = || {
            self.counting.trips.is_some() || self.graph.neighbours(v).iter().any(|&head| self.leads(v, head))
        };
        serves_both_orders || self.vertices[v as usize].weight.starting > 0.0 && has_way_out()
    }

    pub fn leads(&self, u: u32, v: u32) -> bool {
        !self.network.directed || self.edge(u, v).is_some()
    }

    pub fn length(&self, u: u32, v: u32) -> f64 {
        match self.network.has_lengths() {
            true => self.network.length(self.vertices[u as usize].origin, self.vertices[v as usize].origin),
            false => 1.0,
        }
    }

    /// Makes `v` stand for a part of the graph that is reached only through `v`. It lies on every
    /// path between that part and the rest.
    pub fn absorb(&mut self, v: u32, part: EndWeights) {
        let vertex = &mut self.vertices[v as usize];
        if self.quantity == Quantity::Vertices {
            let rest = vertex.total - vertex.weight - part;
            let pairs = part.starting * rest.ending + rest.starting * part.ending;
            self.ledger.balances[vertex.account as usize] += pairs / f64::from(vertex.multiplicity);
        }
        vertex.weight = vertex.weight + part;
    }

    /// Settles the paths over the bridge from `lower`, on whose side `below` lies, to `upper`,
    /// which absorbs that side.
    pub fn cross(&mut self, lower: u32, below: EndWeights, upper: u32) {
        let (up, down) = (self.leads(lower, upper), self.leads(upper, lower));
        self.absorb(
            upper,
            EndWeights {
                starting: if up { below.starting } else { 0.0 },
                ending: if down { below.ending } else { 0.0 },
            },
        );
        let above = self.vertices[lower as usize].total - below;
        if self.quantity == Quantity::Arcs {
            // A bridge is cut only without a radius, so the distance does not matter.
            self.credit_edge(lower, upper, 0.0, below.starting * above.ending);
            self.credit_edge(upper, lower, 0.0, above.starting * below.ending);
        } else if self.quantity == Quantity::Distances {
            let [lower, upper] = [lower, upper].map(|v| self.vertices[v as usize]);
            let length = self.network.length(lower.origin, upper.origin);
            self.parts.add(
                &mut self.ledger,
                [(lower.account, length * above.ending), (upper.account, length * below.ending)],
            );
        }
    }

    /// Removes the marked vertices, and every vertex that this leaves without an edge, since that lies
    /// on no further path.
    pub fn remove_vertices(&mut self, removed: &[bool]) -> Result<(), Cancelled> {
        let (graph, kept) = self.graph.without(removed, self.control)?;
        kept.iter().enumerate().for_each(|(at, &v)| self.vertices[at] = self.vertices[v as usize]);
        self.vertices.truncate(kept.len());
        self.replace(graph);
        self.control.check()
    }

    /// `vertices` must already be those of the new graph.
    pub fn replace(&mut self, graph: Adjacency) {
        self.graph = Cow::Owned(graph);
        self.components = OnceLock::new();
    }

    /// Whether a component can still earn anything. It cannot if it has no pair that counts, or if only
    /// vertices are scored and no shortest path passes through one, as in a clique.
    pub fn needs_traversal(&self, members: &[u32]) -> bool {
        let is_plain = !self.network.directed && !self.network.has_lengths();
        let is_clique = || members.iter().all(|&v| self.graph.degree(v) + 1 == members.len());
        let has_no_interior = self.quantity == Quantity::Vertices
            && !self.counting.kernel_counts_ends()
            && (members.len() == 2 || is_plain && is_clique());
        let has_target = self.quantity.measures_distance()
            || members.iter().any(|&v| self.vertices[v as usize].weight.ending > 0.0);
        self.quantity != Quantity::Degrees
            && members.len() > 1
            && !has_no_interior
            && has_target
            && members.iter().any(|&v| self.is_source(v))
    }

    pub fn components(&self) -> &Arc<Components> {
        self.components.get_or_init(|| Components::new(&self.graph).into())
    }
}
