//! A graph as one analysis sees it: with or without directions and lengths.

pub mod assumptions;
pub mod edge_options;
pub mod span;
pub mod ties;

use hashbrown::HashMap;

use crate::graph::Adjacency;
use crate::graph::Removal;
use crate::graph::structure::blocks::Blocks;
use crate::graph::structure::components::Components;
use crate::graph::structure::diameter::{self, Extent};
use crate::messages::error::Flaw;
use crate::{Control, Diagnostic, Graph};
use assumptions::Found;
use edge_options::EdgeOptions;
use span::Span;
use ties::{Gauge, Tolerance};

/// A path that is as long as a radius must count, however the two were rounded. So a radius grows by this share.
const RADIUS_MARGIN: f64 = 1e-10;
/// To scan a list takes less than to search it for one in so many of its items.
const SCAN_SHARE: usize = 16;
const NO_EDGE: u32 = u32::MAX;

pub struct Network<'a> {
    /// The graph without its directions.
    pub adjacency: &'a Adjacency,
    pub removal: &'a Removal,
    pub directed: bool,
    /// For reports: whether weights were asked for. The engine goes by [`has_lengths`](Self::has_lengths) alone.
    pub weighted: bool,
    pub is_inverted: bool,
    /// The distinct edges or arcs as the file first gave them; empty if not needed. Where edges are `numbered`,
    /// removed ones keep their places here, but no arc refers to them.
    pub edges: Vec<[u32; 2]>,
    /// The positions of the removed edges.
    removed_edges: Vec<u32>,
    /// Where edges are `numbered`, the link that each one is: the first of the shortest.
    pub links: Vec<u32>,
    /// The edge by which each arc of `adjacency` can be travelled.
    edge_of_arc: Vec<u32>,
    /// With directions, the same for travelling each arc backwards.
    edge_against_arc: Vec<u32>,
    /// By edge; empty if all are the same. Where paths are counted, each component has a unit of its own.
    pub lengths: Vec<f64>,
    /// Given lengths up to this count as zero.
    pub longest_residue: f64,
    /// Where distances are summed, what a length of 1 is in the file's own terms.
    pub unit: f64,
    /// Whether each edge is travelled backwards, so that a search from a target finds its sources.
    pub is_transposed: bool,
    /// How lengths were converted. There is none if only `unit` applies.
    gauges: Vec<Gauge>,
    /// By vertex, the position of its component's gauge. Empty if the first serves all.
    gauge_of: Vec<u32>,
    pub diagnostics: Vec<Diagnostic>,
}

impl<'a> Network<'a> {
    pub fn new(graph: &'a Graph, edge_options: EdgeOptions) -> Result<Self, Flaw> {
        let (edges, edge_of_arc, lengths, diagnostics) = Default::default();
        let mut network = Self {
            adjacency: graph.adjacency_with(edge_options.directed),
            removal: &graph.removal,
            directed: edge_options.directed,
            weighted: false,
            edges,
            removed_edges: Vec::new(),
            longest_residue: 0.0,
            links: Vec::new(),
            edge_of_arc,
            edge_against_arc: Vec::new(),
            lengths,
            is_inverted: edge_options.inverted,
            unit: 1.0,
            is_transposed: false,
            gauges: Vec::new(),
            gauge_of: Vec::new(),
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
        network.weighted = network.has_lengths();
        if !edge_options.inverted {
            network.zero_residues();
        }
        let zeros = network.lengths.iter().filter(|&&length| length == 0.0).count();
        let found = Found { edges: network.edge_count(), zeros, longest_residue: network.longest_residue };
        network.diagnostics = assumptions::explain(graph, edge_options, found);
        network.drop_equal_lengths(edge_options.numbered);
        match edge_options.by_distance {
            _ if !network.has_lengths() => Ok(()),
            true => network.choose_common_unit(),
            // The noise of a weight says little of its reciprocal.
            false => network.gauge_components(if edge_options.inverted { 0.0 } else { graph.links.noise }),
        }
        .map_err(|cause| graph.links.flaw_at_shortest(edge_options.inverted, cause))?;
        Ok(network)
    }

    fn number_edges(
        &mut self,
        graph: &Graph,
        weights: &[f64],
        EdgeOptions { inverted, reversed, numbered, .. }: EdgeOptions,
    ) {
        self.edge_of_arc = vec![NO_EDGE; self.adjacency.arc_count()];
        // The edges whose links so far are all removed.
        let mut removed = HashMap::new();
        for (link, [u, v]) in graph.links.travelled(self.directed) {
            let ends = if reversed { [v, u] } else { [u, v] };
            let length = weights.get(link).map(|&weight| if inverted { 1.0 / weight } else { weight });
            let [tail, head] = self.noted_as(ends);
            let arc = self.adjacency.find_arc(tail, head);
            let known = arc.map(|arc| self.edge_of_arc[arc] as usize).filter(|&edge| edge < self.edges.len());
            let (link, open_arc) = (link as u32, arc.filter(|_| !self.removal.has_link(link as u32, ends)));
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
        }
        self.removed_edges = removed.into_values().collect();
        if !self.removed_edges.is_empty() {
            // A removed edge's own length must have no say in the unit or in the ties.
            let longest = self.lengths.iter().copied().filter(|length| !length.is_nan()).reduce(f64::max);
            self.lengths
                .iter_mut()
                .filter(|length| length.is_nan())
                .for_each(|length| *length = longest.unwrap_or(1.0));
        }
        let against = self.adjacency.opposite_arcs().map(|arc| self.edge_of_arc[arc]).collect();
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
        self.edges.push(ends);
        self.links.extend(link);
        self.lengths.extend(length);
        self.edges.len() as u32 - 1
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
                (self.edges, self.edge_of_arc) = Default::default();
            }
        }
    }

    /// Sums of distances need one unit for the whole graph. Decimals become whole numbers if they can.
    fn choose_common_unit(&mut self) -> Result<(), String> {
        let span = Span { zeros: 0.0, ..self.span() };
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
    fn gauge_components(&mut self, noise: f64) -> Result<(), String> {
        if let Some(gauge) = Gauge::exact(&self.lengths, self.span()) {
            self.lengths.iter_mut().for_each(|length| *length = gauge.convert(*length));
            self.gauges.push(gauge);
            return Ok(());
        }
        let length_of_arc = |arc: usize| self.lengths.get(self.edge_of_arc[arc] as usize).copied();
        let blocks = Blocks::new(self.adjacency, &Control::default()).ok();
        let is_bridge = |u, v| blocks.as_ref().is_some_and(|blocks| blocks.is_bridge(u, v));
        let bounds = diameter::bounds_by_target(self.adjacency, self.directed, length_of_arc, is_bridge);
        self.gauge_of = vec![0; self.adjacency.vertex_count()];
        for members in Components::new(self.adjacency).iter().filter(|members| members.len() > 1) {
            let edges: Vec<usize> = members.iter().flat_map(|&v| self.edges_given_from(v)).collect();
            let lengths: Vec<f64> = edges.iter().map(|&edge| self.lengths[edge]).collect();
            let diameter = members.iter().map(|&v| bounds[v as usize]).fold(Extent::default(), Extent::max);
            let gauge = Gauge::new(&lengths, members.len(), diameter, noise)?;
            edges.into_iter().for_each(|edge| self.lengths[edge] = gauge.convert(self.lengths[edge]));
            members.iter().for_each(|&v| self.gauge_of[v as usize] = self.gauges.len() as u32);
            self.gauges.push(gauge);
        }
        self.diagnostics.extend(Gauge::explain(&self.gauges));
        Ok(())
    }

    /// The edges that have `v` for their first end.
    fn edges_given_from(&self, v: u32) -> impl Iterator<Item = usize> {
        let edges = self.edge_of_arc[self.adjacency.arc_range(v)].iter().map(|&edge| edge as usize);
        edges.filter(move |&edge| self.edges.get(edge).is_some_and(|ends| ends[0] == v))
    }

    pub fn has_lengths(&self) -> bool {
        !self.lengths.is_empty()
    }

    pub fn edge_count(&self) -> usize {
        if self.directed {
            self.edges.len() - self.removed_edges.len()
        } else {
            self.adjacency.arc_count() / 2
        }
    }

    /// For each edge, whether it has been removed.
    pub fn are_edges_removed(&self) -> Vec<bool> {
        let mut are_removed = vec![false; self.edges.len()];
        self.removed_edges.iter().for_each(|&edge| are_removed[edge as usize] = true);
        are_removed
    }

    /// With directions, a vertex's arcs in and out.
    pub fn degrees(&self) -> Vec<u32> {
        if !self.directed {
            return self.adjacency.vertices().map(|v| self.adjacency.degree(v) as u32).collect();
        }
        let mut degrees = vec![0; self.adjacency.vertex_count()];
        self.edges.as_flattened().iter().for_each(|&v| degrees[v as usize] += 1);
        degrees
    }

    /// The edge that leads from `u` to `v`, if edges are numbered.
    pub fn edge(&self, u: u32, v: u32) -> Option<u32> {
        let (u, v) = if self.is_transposed { (v, u) } else { (u, v) };
        // A hub's list is long to search.
        let edge = match self.adjacency.degree(u) <= self.adjacency.degree(v) {
            true => self.edge_of_arc.get(self.adjacency.find_arc(u, v)?),
            false if self.directed => self.edge_against_arc.get(self.adjacency.find_arc(v, u)?),
            false => self.edge_of_arc.get(self.adjacency.find_arc(v, u)?),
        };
        edge.copied().filter(|&edge| edge != NO_EDGE)
    }

    /// The arcs of a `part` of the graph that can be travelled, and the edge of each. Its vertices are these
    /// `origins`.
    pub fn travelled(&self, part: Adjacency, origins: &[u32]) -> (Adjacency, Vec<u32>) {
        let (n, is_transposed) = (self.adjacency.vertex_count(), self.is_transposed && self.directed);
        let edge_of_arc = if is_transposed { &self.edge_against_arc } else { &self.edge_of_arc };
        // A large part pays for a table by vertex, which spares it a search for each arc.
        let mut edge_to = vec![NO_EDGE; if origins.len() * SCAN_SHARE >= n { n } else { 0 }];
        let (mut degrees, mut heads, mut edges) = (Vec::new(), Vec::new(), Vec::new());
        for (tail, &u) in part.vertices().zip(origins) {
            let is_tabled = !edge_to.is_empty() && part.degree(tail) * SCAN_SHARE >= self.adjacency.degree(u);
            let own = self.adjacency.neighbours(u).iter().zip(&edge_of_arc[self.adjacency.arc_range(u)]);
            own.take(if is_tabled { n } else { 0 }).for_each(|(&v, &edge)| edge_to[v as usize] = edge);
            let before = heads.len();
            for &head in part.neighbours(tail) {
                let v = origins[head as usize];
                let edge = if is_tabled { edge_to[v as usize] } else { self.edge(u, v).unwrap_or(NO_EDGE) };
                if edge != NO_EDGE {
                    heads.push(head);
                    edges.push(edge);
                }
            }
            degrees.push((heads.len() - before) as u32);
        }
        (Adjacency::from_lists(&degrees, heads).unwrap_or(part), edges)
    }

    /// All arcs that can be travelled, and their lengths unless all are the same.
    pub fn arcs(&self) -> (Adjacency, Vec<f64>) {
        if self.edges.is_empty() {
            return (self.adjacency.clone(), Vec::new());
        }
        let (arcs, edges) =
            self.travelled(self.adjacency.clone(), &Vec::from_iter(self.adjacency.vertices()));
        (arcs, edges.iter().map_while(|&edge| self.lengths.get(edge as usize).copied()).collect())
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
        let radius = radius * (1.0 + RADIUS_MARGIN) / self.unit;
        let longest = match self.gauge_at(v) {
            Some(gauge) => gauge.longest_within(radius),
            None if self.has_lengths() => radius,
            None => radius.floor(),
        };
        longest.min(f64::MAX / 2.0)
    }

    pub fn span(&self) -> Span {
        Span::new(&self.lengths, self.adjacency.vertex_count())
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
