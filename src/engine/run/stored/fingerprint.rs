//! Identifies what is computed, in terms that no reader, reduction or kernel affects.

use std::collections::BTreeSet;
use std::io;

use sha2::{Digest, Sha256};

use super::bytes::{Encoder, Hashing};
use crate::{Graph, Measure, Options};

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
    pub fn of(graph: &Graph, options: &Options) -> Self {
        Self::of_first_vertices(graph, options, graph.vertex_count())
    }

    /// As if the graph had only so many vertices. The others must have no edges.
    pub(super) fn of_first_vertices(graph: &Graph, options: &Options, vertex_count: usize) -> Self {
        Self {
            options: digest(|out| describe_options(options, out)),
            graph: digest(|out| describe_graph(graph, options, vertex_count, out)),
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

fn describe_options(options: &Options, out: &mut Encoder<impl io::Write>) {
    let (edge_options, mut group) = (options.edge_options(), options.group.clone());
    out.number(match options.measure {
        Measure::Betweenness => 0u8,
        Measure::EdgeBetweenness => 1,
        Measure::Closeness => 2,
        Measure::Harmonic => 3,
    });
    [edge_options.directed, edge_options.weighted, edge_options.inverted]
        .into_iter()
        .for_each(|flag| out.number(u8::from(flag)));
    group.sort_unstable();
    group.dedup();
    out.list(group.into_iter().map(|member| member as u32));
    // Left out where they say nothing, as earlier releases left them out.
    if options.reverse || !options.counts_all_pairs_alike() {
        describe_pairs(options, out);
    }
}

fn describe_pairs(options: &Options, out: &mut Encoder<impl io::Write>) {
    [options.reverse, options.endpoints].into_iter().for_each(|flag| out.number(u8::from(flag)));
    out.list(options.radius.iter().copied());
    for subset in [&options.sources, &options.targets] {
        out.list(BTreeSet::from_iter(subset.iter().flatten().map(|&v| v as u32)));
    }
    out.list(options.vertex_weight.as_deref().unwrap_or_default().iter().copied());
    let mut rows = options.demand.clone().unwrap_or_default();
    rows.sort_unstable_by_key(|&(origin, destination, amount)| (origin, destination, amount.to_bits()));
    out.count(rows.len());
    for (origin, destination, amount) in rows {
        out.number(origin as u32);
        out.number(destination as u32);
        out.number(amount);
    }
}

/// The distinct edges in order of their ends, with their weights. Where edges are scored, their
/// accounts are in file order, so the edges are listed in that order.
fn describe_graph(graph: &Graph, options: &Options, vertex_count: usize, out: &mut Encoder<impl io::Write>) {
    let (links, edge_options) = (&graph.links, options.edge_options());
    let weights = links.weights.as_deref().ok().filter(|_| edge_options.weighted).unwrap_or_default();
    let mut edges = Vec::with_capacity(links.ends.len());
    for (link, [u, v]) in links.travelled(edge_options.directed) {
        let ends = if edge_options.directed { [u, v] } else { [u.min(v), u.max(v)] };
        edges.push((ends, edges.len(), weights.get(link).copied().unwrap_or(1.0)));
    }
    edges.sort_unstable_by_key(|&(ends, position, _)| (ends, position));
    edges.dedup_by(|later, first| {
        if later.0 == first.0 {
            first.2 = if edge_options.inverted { first.2.max(later.2) } else { first.2.min(later.2) };
        }
        later.0 == first.0
    });
    if options.measure == Measure::EdgeBetweenness {
        edges.sort_unstable_by_key(|&(_, position, _)| position);
    }
    out.count(vertex_count);
    out.count(edges.len());
    for ([u, v], _, weight) in edges {
        out.number(u);
        out.number(v);
        out.number(weight);
    }
    if options.demand.is_some() {
        out.list(graph.zones.iter().copied());
    }
}
