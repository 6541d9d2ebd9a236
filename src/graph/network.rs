//! A graph as one analysis sees it: with or without directions and lengths.

use super::adjacency::Adjacency;
use super::components::Components;
use super::whole_lengths::{self, Conversion, Gauge, Span};
use crate::messages::error::Flaw;
use crate::messages::text::counted;
use crate::{Advice, Diagnostic, Graph};

/// Where lengths cannot be made whole, two paths tie if they differ by no more than this share.
const TOLERANCE: f64 = 1e-10;
const NO_EDGE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct EdgeOptions {
    pub directed: bool,
    /// Every arc is turned round.
    pub reversed: bool,
    pub weighted: bool,
    /// A weight is a strength, and its reciprocal the length.
    pub inverted: bool,
    /// Edges are numbered even if they have no directions or lengths, because they are to be scored.
    pub numbered: bool,
    /// Only the distances matter, and not which paths tie.
    pub by_distance: bool,
}

pub struct Network<'a> {
    /// The graph without its directions.
    pub adjacency: &'a Adjacency,
    pub directed: bool,
    /// Whether weights are used, even if they are all the same.
    pub weighted: bool,
    pub is_inverted: bool,
    /// The distinct edges or arcs as the file first gave them; empty if not needed.
    pub edges: Vec<[u32; 2]>,
    /// The edge by which each arc of `adjacency` can be travelled.
    edge_of_arc: Vec<u32>,
    /// By edge; empty if all are the same. Where paths are counted, each component has a unit of its own.
    pub lengths: Vec<f64>,
    /// Where distances are summed, what a length of 1 is in the file's own terms.
    pub unit: f64,
    /// Whether each edge is travelled backwards, so that a search from a target finds its sources.
    pub is_transposed: bool,
    /// How lengths were made whole: by vertex, or one for all, or nothing if only `unit` applies.
    gauges: Vec<Gauge>,
    /// By vertex, whether its component's lengths could not be made whole. Empty if all could.
    needs_tolerance: Vec<bool>,
    pub diagnostics: Vec<Diagnostic>,
}

impl<'a> Network<'a> {
    pub fn new(graph: &'a Graph, edge_options: EdgeOptions) -> Result<Self, Flaw> {
        let (edges, edge_of_arc, lengths, diagnostics) = Default::default();
        let mut network = Self {
            adjacency: &graph.adjacency,
            directed: edge_options.directed,
            weighted: false,
            edges,
            edge_of_arc,
            lengths,
            is_inverted: edge_options.inverted,
            unit: 1.0,
            is_transposed: false,
            gauges: Vec::new(),
            needs_tolerance: Vec::new(),
            diagnostics,
        };
        let weights =
            if edge_options.weighted { &graph.links.weights.as_ref().map_err(Flaw::clone)?[..] } else { &[] };
        if let Some(zero) = graph.links.zero_weight.as_ref().filter(|_| edge_options.inverted) {
            return Err(zero.clone());
        }
        if edge_options.directed || edge_options.weighted || edge_options.numbered {
            network.number_edges(graph, weights, edge_options);
        }
        network.explain(graph, edge_options);
        network.weighted = network.has_lengths();
        network.drop_equal_lengths();
        match edge_options.by_distance {
            _ if !network.has_lengths() => Ok(()),
            true => network.choose_common_unit(),
            false => network.make_lengths_whole(),
        }
        .map_err(|cause| graph.links.flaw_at_shortest(edge_options.inverted, cause))?;
        Ok(network)
    }

    fn number_edges(
        &mut self,
        graph: &Graph,
        weights: &[f64],
        EdgeOptions { inverted, reversed, .. }: EdgeOptions,
    ) {
        self.edge_of_arc = vec![NO_EDGE; self.adjacency.arc_count()];
        for (link, [u, v]) in graph.links.travelled(self.directed) {
            self.add(
                if reversed { [v, u] } else { [u, v] },
                weights.get(link).map(|&weight| if inverted { 1.0 / weight } else { weight }),
            );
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

    /// Lengths that are all the same are only a unit, and a search without them is much faster.
    fn drop_equal_lengths(&mut self) {
        if let [first, rest @ ..] = &self.lengths[..]
            && (1e-200..1e200).contains(first)
            && rest.iter().all(|length| length == first)
        {
            (self.unit, self.lengths) = (*first, Vec::new());
        }
    }

    /// Sums of distances need one unit for the whole graph. Decimals become whole numbers if they can.
    fn choose_common_unit(&mut self) -> Result<(), String> {
        let span = self.span().ignoring_zeros();
        if let Some(scale) = span.decimal_scale(&self.lengths) {
            span.scale(&mut self.lengths, scale);
            self.unit = 1.0 / scale;
        } else {
            span.check_range()?;
            // A power of two changes no digit.
            self.unit = 2f64.powi(span.longest.log2() as i32);
            self.lengths.iter_mut().for_each(|length| *length /= self.unit);
        }
        Ok(())
    }

    /// Each component is converted by itself, so that no other can change its ties.
    fn make_lengths_whole(&mut self) -> Result<(), String> {
        // Most often one power of ten serves all, and so would serve each.
        let span = self.span();
        if let Some(scale) = span.decimal_scale(&self.lengths) {
            self.gauges.push(span.scale(&mut self.lengths, scale));
            return Ok(());
        }
        self.gauges = vec![Gauge::AS_GIVEN; self.adjacency.vertex_count()];
        let (mut coarsest_unit, mut has_spoilt_ties) = (0f64, false);
        for members in Components::new(self.adjacency).iter().filter(|members| members.len() > 1) {
            let leaving = |&v: &u32| {
                let edges = self.edge_of_arc[self.adjacency.arc_range(v)].iter().map(|&edge| edge as usize);
                let ends = &self.edges;
                edges.filter(move |&edge| ends.get(edge).is_some_and(|ends| ends[0] == v))
            };
            let edges: Vec<usize> = members.iter().flat_map(leaving).collect();
            let mut lengths: Vec<f64> = edges.iter().map(|&edge| self.lengths[edge]).collect();
            let (conversion, gauge) = whole_lengths::convert(&mut lengths, members.len())?;
            members.iter().for_each(|&v| self.gauges[v as usize] = gauge);
            match conversion {
                Conversion::Exact => {}
                Conversion::Rounded { unit, may_spoil_ties } => {
                    (coarsest_unit, has_spoilt_ties) =
                        (coarsest_unit.max(unit), has_spoilt_ties || may_spoil_ties);
                }
                Conversion::None => {
                    self.needs_tolerance.resize(self.adjacency.vertex_count(), false);
                    members.iter().for_each(|&v| self.needs_tolerance[v as usize] = true);
                }
            }
            edges.iter().zip(lengths).for_each(|(&edge, length)| self.lengths[edge] = length);
        }
        let rounded =
            format!("lengths are rounded to multiples of {coarsest_unit:.0e}, so that they add up exactly");
        if has_spoilt_ties {
            self.diagnostics.push(Diagnostic::warning(
                rounded + "; zero lengths need that, but here it may change which paths tie",
            ));
        } else if coarsest_unit > 0.0 {
            self.diagnostics.push(Diagnostic::note(rounded));
        }
        if self.uses_tolerance() {
            self.diagnostics.push(Diagnostic::note(format!(
                "the lengths do not add exactly, so within a block, paths within {TOLERANCE:e} of each other count as equal"
            )));
        }
        Ok(())
    }

    fn explain(&mut self, graph: &Graph, edge_options: EdgeOptions) {
        let (links, EdgeOptions { directed, weighted, inverted, .. }) = (&graph.links, edge_options);
        let has_directions = links.has_directions();
        let loops = links.ends.iter().filter(|[u, v]| u == v).count();
        let zeros = self.lengths.iter().filter(|&&length| length == 0.0).count();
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
                zeros > 0,
                Diagnostic::note(format!(
                    "{} length zero, which {}",
                    counted(zeros, "edge has", "edges have"),
                    match edge_options.by_distance {
                        true => "adds nothing to a distance",
                        false => "counts as shorter than any other but longer than nothing",
                    }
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
        let (u, v) = if self.is_transposed { (v, u) } else { (u, v) };
        self.edge_of_arc.get(self.adjacency.find_arc(u, v)?).copied().filter(|&edge| edge != NO_EDGE)
    }

    /// Whether an edge leads from `u` to `v`, which must be neighbours in `adjacency`.
    pub fn leads(&self, u: u32, v: u32) -> bool {
        !self.directed || self.edge(u, v).is_some()
    }

    pub fn length(&self, u: u32, v: u32) -> f64 {
        self.edge(u, v).and_then(|edge| self.lengths.get(edge as usize)).copied().unwrap_or(1.0)
    }

    /// The longest path in `v`'s component, in the lengths that it has here, that lies within a `radius`
    /// in the file's own terms.
    pub fn longest_within(&self, radius: f64, v: u32) -> f64 {
        // A path that is exactly so long must count, however its lengths were rounded.
        let radius = radius * (1.0 + TOLERANCE) / self.unit;
        let longest = match self.gauges.get(v as usize).or(self.gauges.first()) {
            Some(gauge) => gauge.longest_within(radius),
            None if self.has_lengths() => radius,
            None => radius.floor(),
        };
        longest.min(f64::MAX / 2.0)
    }

    pub fn span(&self) -> Span {
        Span::of(&self.lengths, self.adjacency.vertex_count())
    }

    /// Whether some component's lengths could not be made whole.
    pub fn uses_tolerance(&self) -> bool {
        !self.needs_tolerance.is_empty()
    }

    /// The share by which two paths in `v`'s component may differ and still tie.
    pub fn tolerance_at(&self, v: u32) -> f64 {
        if self.needs_tolerance.get(v as usize) == Some(&true) { TOLERANCE } else { 0.0 }
    }
}
