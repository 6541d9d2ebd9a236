//! A graph's links as numbered edges with lengths. That takes longer than a small question does, so the graph keeps them.

use std::sync::{Arc, OnceLock};

use hashbrown::HashMap;

use super::assumptions::{self, Found};
use super::edge_options::EdgeOptions;
use super::span::Span;
use super::ties::{self, Gauge, Tolerance};
use crate::graph::structure::diameter::{self, Extent};
use crate::graph::{Adjacency, Blocks, Components, Geometry, Way};
use crate::messages::error::Flaw;
use crate::{Control, Diagnostic, Graph};

/// A path that is as long as a radius must count, however the two were rounded. So a radius grows by this share.
pub const RADIUS_MARGIN: f64 = 1e-10;

pub(super) const NO_EDGE: u32 = u32::MAX;

#[derive(Debug, Default)]
pub struct Edges {
    pub options: EdgeOptions,
    pub directed: bool,
    /// For reports: whether weights were asked for. The engine goes by [`has_lengths`](Self::has_lengths) alone.
    pub weighted: bool,
    /// The edges, or with directions the arcs, that have not been removed.
    pub edge_count: usize,
    /// The distinct edges or arcs as the file first gave them; empty if not needed. Where edges are `numbered`,
    /// removed ones keep their places here, but no arc refers to them.
    pub ends: Vec<[u32; 2]>,
    /// Whether each line has its own edges, as [streets](Self::of_lines) do.
    pub is_by_line: bool,
    /// Whether several links that are left were merged into one edge.
    pub has_repeats: bool,
    /// The positions of the removed edges.
    removed_edges: Vec<u32>,
    /// Where edges are `numbered`, the link that each one is: the first of the shortest.
    pub links: Vec<u32>,
    /// Where edges are `numbered`, the edge that each link is merged into, from its first end to its second.
    edge_of_link: Vec<u32>,
    /// The edge by which each arc of the graph's adjacency can be travelled.
    pub(super) edge_of_arc: Vec<u32>,
    /// With directions, the same for travelling each arc backwards.
    pub(super) edge_against_arc: Vec<u32>,
    /// By edge; empty if all are the same. Where paths are counted, each component has a unit of its own.
    pub lengths: Vec<f64>,
    /// Given lengths up to this count as zero.
    pub longest_residue: f64,
    /// Where distances are summed, what a length of 1 is in the file's own terms.
    pub unit: f64,
    /// How lengths were converted. There is none if only `unit` applies.
    gauges: Vec<Gauge>,
    /// By vertex, the position of its component's gauge. Empty if the first serves all.
    gauge_of: Vec<u32>,
    pub(super) assumptions: Vec<Diagnostic>,
    pub(super) components: OnceLock<Arc<Components>>,
}

impl Edges {
    pub(super) fn new(graph: &Graph, options: EdgeOptions) -> Result<Self, Flaw> {
        let EdgeOptions { directed, weighted, inverted, numbered, .. } = options;
        let (mut edges, adjacency) =
            (Self { options, directed, unit: 1.0, ..Self::default() }, graph.adjacency_with(directed));
        let weights = if weighted { &graph.links.weights.as_ref().map_err(Flaw::clone)?[..] } else { &[] };
        let zero = graph.links.zero_weight.as_ref().filter(|_| inverted);
        if let Some(flaw) = zero.or(graph.links.no_directions.as_ref().filter(|_| directed)) {
            return Err(flaw.clone());
        }
        if directed || weighted || numbered {
            edges.number_edges(graph, weights, options);
        }
        edges.edge_count =
            if directed { edges.ends.len() - edges.removed_edges.len() } else { adjacency.arc_count() / 2 };
        edges.weighted = edges.has_lengths();
        if !inverted {
            edges.zero_residues();
        }
        let zeros = edges.lengths.iter().filter(|&&length| length == 0.0).count();
        let found = Found { edges: edges.edge_count, zeros, longest_residue: edges.longest_residue };
        edges.assumptions = assumptions::explain(graph, options, found);
        edges.drop_equal_lengths(numbered);
        let span = Span::new(&edges.lengths, adjacency.vertex_count());
        match options.by_distance {
            _ if !edges.has_lengths() => Ok(()),
            true => edges.choose_common_unit(span),
            // The noise of a weight says little of its reciprocal.
            false => edges.gauge_components(adjacency, span, if inverted { 0.0 } else { graph.links.noise }),
        }
        .map_err(|cause| graph.links.flaw_at_shortest(inverted, cause))?;
        Ok(edges)
    }

    /// For streets: an edge for each line, loops and parallel ones too, or with directions for each way along it.
    pub fn of_lines(graph: &Graph, geometry: &Geometry, options: EdgeOptions) -> Result<Self, Flaw> {
        let (links, directed) = (&graph.links, options.directed);
        links.no_directions.as_ref().filter(|_| directed).map_or(Ok(()), |flaw| Err(flaw.clone()))?;
        let mut edges = Self { options, directed, is_by_line: true, unit: 1.0, ..Self::default() };
        let (mut of_original, mut is_open) = (vec![[None; 2]; links.ends.len()], Vec::new());
        for ((&[u, v], &original), link) in links.ends.iter().zip(geometry.originals(&links.ends)).zip(0..) {
            let is_two_arcs = directed && u != v && links.ways[link as usize] == Way::Both;
            for (way, ends @ [tail, head]) in
                [[u, v], [v, u]].into_iter().take(1 + usize::from(is_two_arcs)).enumerate()
            {
                let known = &mut of_original[original as usize][usize::from(directed && tail > head)];
                let edge = *known.get_or_insert_with(|| {
                    edges.push(if options.reversed { [head, tail] } else { ends }, Some(link), None)
                });
                is_open.resize(edges.ends.len(), false);
                is_open[edge as usize] |= !graph.removal.has_link(link, ends);
                edges.edge_of_link.extend((way == 0).then_some(edge));
            }
        }
        edges.removed_edges =
            (0..).zip(is_open).filter(|(_, is_open)| !is_open).map(|(edge, _)| edge).collect();
        edges.edge_count = edges.ends.len() - edges.removed_edges.len();
        Ok(edges)
    }

    /// The edge of a link from its first end to its second, if edges are `numbered`.
    pub fn as_given(&self, link: usize) -> Option<u32> {
        self.edge_of_link.get(link).copied().filter(|&edge| edge != NO_EDGE)
    }

    fn number_edges(
        &mut self,
        graph: &Graph,
        weights: &[f64],
        EdgeOptions { inverted, reversed, numbered, .. }: EdgeOptions,
    ) {
        let adjacency = graph.adjacency_with(self.directed);
        self.edge_of_arc = vec![NO_EDGE; adjacency.arc_count()];
        self.edge_of_link = vec![NO_EDGE; if numbered { graph.links.ends.len() } else { 0 }];
        // The edges whose links so far are all removed.
        let mut removed = HashMap::new();
        graph.links.travelled(self.directed).for_each(|(link, [u, v])| {
            let ends = if reversed { [v, u] } else { [u, v] };
            let length = weights.get(link).map(|&weight| if inverted { 1.0 / weight } else { weight });
            let [tail, head] = self.noted_as(ends);
            let arc = adjacency.find_arc(tail, head);
            let known = arc.map(|arc| self.edge_of_arc[arc] as usize).filter(|&edge| edge < self.ends.len());
            let (link, open_arc) = (link as u32, arc.filter(|_| !graph.removal.has_link(link as u32, ends)));
            self.has_repeats |= known.is_some() && open_arc.is_some();
            match (known, open_arc) {
                (Some(edge), Some(_)) if length.is_some_and(|length| length < self.lengths[edge]) => {
                    self.represent(edge, link, length);
                }
                (None, Some(arc)) => {
                    let waiting = (!removed.is_empty()).then(|| removed.remove(&[tail, head])).flatten();
                    let edge = waiting.unwrap_or_else(|| self.push(ends, numbered.then_some(link), length));
                    self.edge_of_arc[arc] = edge;
                    self.represent(edge as usize, link, length);
                }
                (None, None) if numbered => {
                    let unknown = length.map(|_| f64::NAN);
                    removed.entry([tail, head]).or_insert_with(|| self.push(ends, Some(link), unknown));
                }
                _ => {}
            }
            if let Some(arc) = open_arc.filter(|_| numbered && graph.links.ends[link as usize] == [u, v]) {
                self.edge_of_link[link as usize] = self.edge_of_arc[arc];
            }
        });
        self.removed_edges = removed.into_values().collect();
        if !self.removed_edges.is_empty() {
            // A removed edge's own length must have no say in the unit or in the ties.
            let longest = self.lengths.iter().copied().filter(|length| !length.is_nan()).reduce(f64::max);
            self.lengths
                .iter_mut()
                .filter(|length| length.is_nan())
                .for_each(|length| *length = longest.unwrap_or(1.0));
        }
        let against = adjacency.opposite_arcs().map(|arc| self.edge_of_arc[arc]).collect();
        if self.directed {
            self.edge_against_arc = against;
        } else {
            self.edge_of_arc
                .iter_mut()
                .zip::<Vec<u32>>(against)
                .for_each(|(edge, other)| *edge = other.min(*edge));
        }
    }

    /// Without directions, an edge is first noted only at its lower end.
    fn noted_as(&self, [u, v]: [u32; 2]) -> [u32; 2] {
        if self.directed { [u, v] } else { [u.min(v), u.max(v)] }
    }

    /// Returns the new edge's number.
    fn push(&mut self, ends: [u32; 2], link: Option<u32>, length: Option<f64>) -> u32 {
        self.ends.push(ends);
        self.links.extend(link);
        self.lengths.extend(length);
        self.ends.len() as u32 - 1
    }

    /// Makes a link stand for its edge.
    fn represent(&mut self, edge: usize, link: u32, length: Option<f64>) {
        self.links.get_mut(edge).into_iter().for_each(|own| *own = link);
        length.inspect(|&length| self.lengths[edge] = length);
    }

    fn zero_residues(&mut self) {
        let Some(residue) = ties::longest_residue(&self.lengths) else { return };
        self.lengths.iter_mut().filter(|length| **length <= residue).for_each(|length| *length = 0.0);
        self.longest_residue = residue;
    }

    /// Lengths that are all the same are only a unit, and a search without them is much faster. What is left is
    /// the very network that a graph without weights gives, so no later layer can tell the two apart.
    fn drop_equal_lengths(&mut self, keeps_numbers: bool) {
        if let [first, rest @ ..] = &self.lengths[..]
            && (1e-200..1e200).contains(first)
            && rest.iter().all(|length| length == first)
        {
            self.unit = *first;
            self.lengths = Vec::new();
            if !self.directed && !keeps_numbers {
                (self.ends, self.edge_of_arc) = Default::default();
            }
        }
    }

    /// Sums of distances need one unit for the whole graph. Decimals become whole numbers if they can.
    fn choose_common_unit(&mut self, span: Span) -> Result<(), String> {
        let span = Span { zeros: 0.0, ..span };
        if let Some(scale) = span.decimal_scale(&self.lengths) {
            self.lengths.iter_mut().for_each(|length| *length = (*length * scale).round());
            self.unit = 1.0 / scale;
        } else {
            span.check_range()?;
            // A power of two changes no digit.
            self.unit = 2f64.powi(span.longest.log2() as i32);
            self.lengths.iter_mut().for_each(|length| *length /= self.unit);
        }
        Ok(())
    }

    /// Each component's lengths are converted by themselves, so that no other can change its ties.
    fn gauge_components(&mut self, adjacency: &Adjacency, span: Span, noise: f64) -> Result<(), String> {
        if let Some(gauge) = Gauge::exact(&self.lengths, span) {
            self.lengths.iter_mut().for_each(|length| *length = gauge.convert(*length));
            self.gauges.push(gauge);
            return Ok(());
        }
        let length_of_arc = |arc: usize| self.lengths.get(self.edge_of_arc[arc] as usize).copied();
        let blocks = Blocks::new(adjacency, &Control::default()).ok();
        let is_bridge = |u, v| blocks.as_ref().is_some_and(|blocks| blocks.is_bridge(u, v));
        let bounds = diameter::bounds_by_target(adjacency, self.directed, length_of_arc, is_bridge);
        self.gauge_of = vec![0; adjacency.vertex_count()];
        for members in Components::new(adjacency).iter().filter(|members| members.len() > 1) {
            let edges: Vec<usize> =
                members.iter().flat_map(|&v| self.edges_given_from(adjacency, v)).collect();
            let lengths: Vec<f64> = edges.iter().map(|&edge| self.lengths[edge]).collect();
            let diameter = members.iter().map(|&v| bounds[v as usize]).fold(Extent::default(), Extent::max);
            let gauge = Gauge::new(&lengths, members.len(), diameter, noise)?;
            edges.into_iter().for_each(|edge| self.lengths[edge] = gauge.convert(self.lengths[edge]));
            members.iter().for_each(|&v| self.gauge_of[v as usize] = self.gauges.len() as u32);
            self.gauges.push(gauge);
        }
        self.assumptions.extend(Gauge::explain(&self.gauges));
        Ok(())
    }

    /// The edges that have `v` for their first end.
    fn edges_given_from(&self, adjacency: &Adjacency, v: u32) -> impl Iterator<Item = usize> {
        let edges = self.edge_of_arc[adjacency.arc_range(v)].iter().map(|&edge| edge as usize);
        edges.filter(move |&edge| self.ends.get(edge).is_some_and(|ends| ends[0] == v))
    }

    pub fn has_lengths(&self) -> bool {
        !self.lengths.is_empty()
    }

    /// For each edge, whether it has been removed.
    pub fn are_edges_removed(&self) -> Vec<bool> {
        let mut are_removed = vec![false; self.ends.len()];
        self.removed_edges.iter().for_each(|&edge| are_removed[edge as usize] = true);
        are_removed
    }

    /// The edge that a link of the `graph` is merged into, when it is travelled between these ends.
    #[inline]
    pub fn of_link(&self, graph: &Graph, link: usize, ends @ [u, v]: [u32; 2]) -> Option<u32> {
        let edge = *self.edge_of_link.get(link)?;
        if self.is_by_line || edge != NO_EDGE && graph.links.ends[link] == ends {
            return Some(edge);
        }
        let edge_of_arc = if self.options.reversed { &self.edge_against_arc } else { &self.edge_of_arc };
        Some(edge_of_arc[graph.adjacency_with(self.directed).find_arc(u, v)?]).filter(|&edge| edge != NO_EDGE)
    }

    /// Whether a length means the same in every component.
    pub fn has_one_gauge(&self) -> bool {
        self.gauges.len() <= 1
    }

    /// The longest path in `v`'s component, in the lengths that it has here, that lies within a `radius`
    /// in the file's own terms.
    pub fn longest_within(&self, radius: f64, v: u32) -> f64 {
        let radius = radius * (1.0 + RADIUS_MARGIN) / self.unit;
        let longest = match self.gauge_at(v) {
            Some(gauge) => gauge.longest_within(radius),
            None if self.has_lengths() => radius,
            None => radius.floor(),
        };
        longest.min(f64::MAX / 2.0)
    }

    fn gauge_at(&self, v: u32) -> Option<&Gauge> {
        self.gauges.get(*self.gauge_of.get(v as usize).unwrap_or(&0) as usize)
    }

    pub fn has_tolerance(&self) -> bool {
        self.gauges.iter().any(|gauge| gauge.tolerance != Tolerance::NONE)
    }

    pub fn has_relative_tolerance(&self) -> bool {
        self.gauges.iter().any(|gauge| gauge.tolerance.relative > 0.0)
    }

    /// The tolerance of ties in `v`'s component, if that has any edges.
    pub fn tolerance_at(&self, v: u32) -> Tolerance {
        self.gauge_at(v).map_or(Tolerance::NONE, |gauge| gauge.tolerance)
    }
}
