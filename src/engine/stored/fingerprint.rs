//! Identifies what is computed, in terms that no reader, reduction or kernel affects.

use std::io;

use sha2::{Digest, Sha256};

use super::bytes::{Encoder, Hashing};
use crate::Graph;
use crate::engine::network::edge_options::EdgeOptions;
use crate::engine::options::{Pairs, Quantity, Question, Weights};

/// Stands for the weight of a removed edge. No length is below zero.
const REMOVED: f64 = -1.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fingerprint {
    pub options: [u8; 32],
    pub graph: [u8; 32],
}

fn digest(content: impl FnOnce(&mut Encoder<Hashing<io::Sink>>)) -> [u8; 32] {
    let mut encoder = Encoder::new(Hashing(io::sink(), Sha256::new()));
    content(&mut encoder);
    encoder.finish().map(|hashing| hashing.1.finalize().into()).unwrap_or_default()
}

impl Fingerprint {
    pub fn new(graph: &Graph, question: Question) -> Self {
        Self::of_first_vertices(graph, question, graph.vertex_count())
    }

    /// As if the graph had only so many vertices. The others must have no edges.
    pub(super) fn of_first_vertices(graph: &Graph, question: Question, vertex_count: usize) -> Self {
        Self {
            options: digest(|out| describe_question(question, out)),
            graph: digest(|out| describe_graph(graph, question, vertex_count, out)),
        }
    }

    /// What differs, in words.
    pub fn mismatch(&self, other: &Self) -> Option<&'static str> {
        match (self.options == other.options, self.graph == other.graph) {
            (false, _) => Some("other options (the measure, directions, weights, group or pairs)"),
            (_, false) => Some("another graph"),
            _ => None,
        }
    }
}

fn describe_question(question: Question, out: &mut Encoder<impl io::Write>) {
    // Angular runs are neither saved nor shared.
    let Question { quantity, edges, pairs, radii, counts_ends, group, is_angular: _ } = question;
    // The last two follow from the quantity.
    let EdgeOptions { directed, reversed, weighted, inverted, numbered: _, by_distance: _ } = edges;
    out.number(match quantity {
        Quantity::Vertices | Quantity::Group => 0u8,
        Quantity::Arcs => 1,
        Quantity::Distances => 2,
        Quantity::Reciprocals => 3,
        Quantity::Degrees => 4,
    });
    out.numbers([directed, weighted, inverted].map(u8::from));
    let ascending = |vertices: &[usize]| {
        let mut list = Vec::from_iter(vertices.iter().map(|&v| v as u32));
        list.sort_unstable();
        list.dedup();
        list
    };
    out.list(ascending(group));
    // The rest is left out where it says nothing, as earlier releases left it out.
    if !reversed && question.counts_all_pairs_alike() {
        return;
    }
    out.numbers([reversed, counts_ends].map(u8::from));
    out.list(radii.iter().copied());
    let (subsets, weights, mut rows) = match pairs {
        Pairs::Product { sources, targets, weights } => ([sources, targets], weights, Vec::new()),
        Pairs::Demand(rows) => ([None, None], Weights::NONE, rows.to_vec()),
    };
    subsets.into_iter().for_each(|subset| out.list(ascending(subset.unwrap_or_default())));
    out.list(weights.of_both.unwrap_or_default().iter().copied());
    rows.sort_by_key(|&(origin, destination, amount)| (origin, destination, amount.to_bits()));
    out.count(rows.len());
    for (origin, destination, amount) in rows {
        out.numbers([origin as u32, destination as u32]);
        out.number(amount);
    }
    for list in weights.by_end.into_iter().filter(|_| weights.by_end != [None; 2]) {
        out.list(list.unwrap_or_default().iter().copied());
    }
}

/// The distinct edges in order of their ends, with their weights. Where edges are scored, their
/// accounts are in file order, so the edges are listed in that order.
fn describe_graph(graph: &Graph, question: Question, vertex_count: usize, out: &mut Encoder<impl io::Write>) {
    let (links, edge_options) = (&graph.links, question.edges);
    let weights = links.weights.as_deref().ok().filter(|_| edge_options.weighted).unwrap_or_default();
    let mut edges = Vec::with_capacity(links.ends.len());
    for (link, [u, v]) in links.travelled(edge_options.directed) {
        let ends = if edge_options.directed { [u, v] } else { [u.min(v), u.max(v)] };
        let is_removed = graph.removal.has_link(link as u32, ends);
        let weight = if is_removed { REMOVED } else { weights.get(link).copied().unwrap_or(1.0) };
        edges.push((ends, edges.len(), weight));
    }
    edges.sort_by_key(|&(ends, ..)| ends);
    edges.dedup_by(|later, first| {
        if later.0 == first.0 {
            let keeps_greater = edge_options.inverted || first.2.min(later.2) == REMOVED;
            first.2 = if keeps_greater { first.2.max(later.2) } else { first.2.min(later.2) };
        }
        later.0 == first.0
    });
    if question.quantity == Quantity::Arcs {
        edges.sort_by_key(|&(_, position, _)| position);
    }
    out.count(vertex_count);
    out.count(edges.len());
    for (ends, _, weight) in edges {
        out.numbers(ends);
        out.number(weight);
    }
    if matches!(question.pairs, Pairs::Demand(_)) {
        out.list(graph.zones.iter().copied());
    }
}
