//! A graph as one analysis sees it: with or without directions and lengths.

use super::adjacency::Adjacency;
use super::links::Way;
use crate::messages::error::Flaw;
use crate::messages::text::counted;
use crate::{Advice, Diagnostic, Graph};

/// Path lengths this close, relatively, are equal where they cannot be exact. igraph's is the same.
pub const TOLERANCE: f64 = 1e-10;
const NO_EDGE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct EdgeOptions {
    pub directed: bool,
    pub weighted: bool,
    /// A weight is a strength, and its reciprocal the length.
    pub inverted: bool,
    /// Edges are numbered even if they have no directions or lengths, because they are to be scored.
    pub numbered: bool,
}

pub struct Network<'a> {
    /// The graph without its directions.
    pub adjacency: &'a Adjacency,
    pub directed: bool,
    /// The distinct edges or arcs as the file first gave them; empty if not needed.
    pub edges: Vec<[u32; 2]>,
    /// The edge by which each arc of `adjacency` can be travelled.
    edge_of_arc: Vec<u32>,
    /// By edge, in multiples of `unit`; empty without weights.
    pub lengths: Vec<f64>,
    pub unit: f64,
    /// Zero where the lengths are whole numbers whose sums are exact.
    pub tolerance: f64,
    pub diagnostics: Vec<Diagnostic>,
}

impl<'a> Network<'a> {
    pub fn new(graph: &'a Graph, edge_options: EdgeOptions) -> Result<Self, Flaw> {
        let (edges, edge_of_arc, lengths, diagnostics) = Default::default();
        let mut network = Self {
            adjacency: &graph.adjacency,
            directed: edge_options.directed,
            edges,
            edge_of_arc,
            lengths,
            unit: 1.0,
            tolerance: 0.0,
            diagnostics,
        };
        let weights =
            if edge_options.weighted { &graph.links.weights.as_ref().map_err(Flaw::clone)?[..] } else { &[] };
        if edge_options != EdgeOptions::default() {
            network.number_edges(graph, weights, edge_options.inverted);
        }
        if network.has_lengths() {
            network.choose_unit().map_err(|cause| Flaw::of("the weights", cause))?;
        }
        network.explain(graph, edge_options);
        Ok(network)
    }

    fn number_edges(&mut self, graph: &Graph, weights: &[f64], inverted: bool) {
        self.edge_of_arc = vec![NO_EDGE; self.adjacency.arc_count()];
        for (link, ends) in graph.links.travelled(self.directed) {
            self.add(ends, weights.get(link).map(|&weight| if inverted { 1.0 / weight } else { weight }));
        }
    }

    fn add(&mut self, [u, v]: [u32; 2], length: Option<f64>) {
        let Some(arc) = self.adjacency.find_arc(u, v) else { return };
        match (self.edge_of_arc[arc], length) {
            (NO_EDGE, _) => {
                let back = (!self.directed).then(|| self.adjacency.find_arc(v, u)).flatten();
                [arc].into_iter().chain(back).for_each(|arc| self.edge_of_arc[arc] = self.edges.len() as u32);
                self.edges.push([u, v]);
                self.lengths.extend(length);
            }
            (edge, Some(length)) => self.lengths[edge as usize] = self.lengths[edge as usize].min(length),
            _ => {}
        }
    }

    /// Decimals become whole numbers where every path's length then fits the 53 bits of `f64`.
    fn choose_unit(&mut self) -> Result<(), String> {
        let (shortest, longest) = self.length_range();
        let bound =
            self.lengths.iter().sum::<f64>().min(longest * self.adjacency.vertex_count() as f64) + longest;
        let mut scales =
            (0..=18).map(|digits| 10f64.powi(digits)).take_while(|scale| bound * scale < 2f64.powi(53));
        if let Some(scale) =
            scales.find(|scale| self.lengths.iter().all(|&length| (length * scale).round() / scale == length))
        {
            self.lengths.iter_mut().for_each(|length| *length = (*length * scale).round());
            self.unit = 1.0 / scale;
        } else if shortest / longest > 1e-100 && (1e-200..1e200).contains(&longest) {
            // A power of two changes no digit.
            (self.unit, self.tolerance) = (2f64.powi(longest.log2() as i32), TOLERANCE);
            self.lengths.iter_mut().for_each(|length| *length /= self.unit);
        } else {
            return Err(format!(
                "lengths from {shortest:e} to {longest:e} are too far apart or too extreme to add up"
            ));
        }
        Ok(())
    }

    fn explain(&mut self, graph: &Graph, edge_options: EdgeOptions) {
        let (links, EdgeOptions { directed, weighted, inverted, .. }) = (&graph.links, edge_options);
        let has_directions =
            links.ends.iter().zip(&links.ways).any(|([u, v], &way)| u != v && way != Way::Both);
        let loops = links.ends.iter().filter(|[u, v]| u == v).count();
        let repeats = links.travelled(directed).count() - self.edge_count();
        let kind = if has_directions && !directed { "repeated or opposite" } else { "repeated" };
        let merged = counted(repeats, &format!("{kind} edge"), &format!("{kind} edges"));
        let advised = |message: &str, condition, option| {
            Diagnostic::note(message).advising(Advice::set(condition, option, true))
        };
        let notes = [
            (loops > 0, Diagnostic::note(format!("dropped {}", counted(loops, "loop", "loops")))),
            (
                repeats > 0,
                Diagnostic::note(format!(
                    "merged {merged}{}",
                    if weighted { ", keeping the shortest" } else { "" }
                )),
            ),
            (has_directions && !directed, advised("directions are ignored", "to use them", "directed")),
            (
                !has_directions && directed,
                Diagnostic::note("the file has no directions, so each edge is two arcs"),
            ),
            (links.has_weights && !weighted, advised("weights are ignored", "to use them", "weighted")),
            (
                weighted && !inverted,
                advised(
                    "a weight is a length, so a heavy edge is a long one",
                    "to read it as a strength",
                    "invert_weights",
                ),
            ),
            (
                weighted && inverted,
                Diagnostic::note("a weight is a strength, and an edge's length is its reciprocal"),
            ),
            (
                self.tolerance > 0.0,
                Diagnostic::note(format!(
                    "the lengths do not add exactly, so paths within {TOLERANCE:e} of each other count as equal"
                )),
            ),
        ];
        self.diagnostics.extend(links.about_weights.iter().filter(|_| weighted).cloned());
        self.diagnostics.extend(notes.into_iter().filter_map(|(is_so, note)| is_so.then_some(note)));
    }

    pub fn has_lengths(&self) -> bool {
        !self.lengths.is_empty()
    }

    pub fn edge_count(&self) -> usize {
        if self.directed { self.edges.len() } else { self.adjacency.arc_count() / 2 }
    }

    /// The edge that leads from `u` to `v`, if edges are numbered.
    pub fn edge(&self, u: u32, v: u32) -> Option<u32> {
        self.edge_of_arc.get(self.adjacency.find_arc(u, v)?).copied().filter(|&edge| edge != NO_EDGE)
    }

    /// Whether an edge leads from `u` to `v`, which must be neighbours in `adjacency`.
    pub fn leads(&self, u: u32, v: u32) -> bool {
        !self.directed || self.edge(u, v).is_some()
    }

    pub fn length(&self, u: u32, v: u32) -> f64 {
        self.edge(u, v).and_then(|edge| self.lengths.get(edge as usize)).copied().unwrap_or(1.0)
    }

    pub fn length_range(&self) -> (f64, f64) {
        let first = self.lengths.first().copied().unwrap_or(1.0);
        self.lengths.iter().fold((first, first), |(low, high), &length| (low.min(length), high.max(length)))
    }
}
