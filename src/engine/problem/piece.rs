//! A part of the reduced graph, as the kernel gets it.

use std::ops::{Deref, Range};

use super::batch::Batch;
use super::counting::Trip;
use super::elimination::Elimination;
use super::profile::Profile;
use crate::engine::network::ties::Tolerance;
use crate::graph::Adjacency;

/// A piece to traverse, and the account in the ledger that each of its credits goes to.
#[derive(Debug)]
pub struct Job {
    pub piece: Piece,
    pub accounts: Vec<u32>,
}

/// A graph, and the pairs of its vertices that are to be counted. Once made, it cannot be changed.
#[derive(Debug)]
pub struct Piece {
    body: Body,
    shape: Shape,
    profile: Profile,
}

#[derive(Debug, PartialEq)]
pub struct Body {
    /// Without directions, each edge is here as two arcs.
    pub graph: Adjacency,
    /// How many original vertices each vertex stands for as the end of a path. A pair counts as the
    /// product of its ends' weights.
    pub weight: Vec<f64>,
    /// How many identical vertices each vertex is. A path counts as the product of the
    /// multiplicities of its interior vertices.
    pub multiplicity: Vec<f64>,
}

#[derive(Debug, PartialEq)]
pub enum Shape {
    /// The sources are the vertices `0..sources`. Without `lengths`, every edge has length 1.
    Searched { lengths: Option<Lengths>, sources: usize, ends: Ends },
    /// The sources are the vertices `0..count`, and are side vertices: the neighbours of each form a
    /// clique, so no shortest path passes through one.
    Sides { count: u32 },
    /// Some edges stand for chains, which are listed in the order of their first ends. The chains'
    /// interior vertices follow the graph's own in `weight` and `multiplicity`, and are sources too.
    Contracted { lengths: Vec<f64>, chains: Vec<Chain> },
    /// Every vertex is a source. The members of a group are eliminated last.
    Eliminated { lengths: Option<Lengths>, ends: Ends, elimination: Elimination },
}

#[derive(Debug, PartialEq)]
pub struct Lengths {
    pub by_arc: Vec<f64>,
    pub tolerance: Tolerance,
}

/// At which end a pair has its source.
#[derive(Debug, PartialEq)]
pub enum Ends {
    /// At either, and one traversal serves both orders.
    Either,
    /// At the first, and the second has the `target_weight`. The arcs may still all come in pairs.
    First { target_weight: Vec<f64>, limits: Limits },
}

/// What only a search from each pair's first end can tell.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Limits {
    /// If there are any, a pair counts only within each of them, in a layer of credits for each.
    pub radii: Vec<f64>,
    /// Sorted. If there are any, they are the pairs, and weights do not count.
    pub trips: Option<Vec<Trip>>,
    /// Whether a vertex is also credited with the pairs that start or end there.
    pub counts_ends: bool,
}

/// A path of degree-2 vertices between two junctions, which are vertices of the piece's graph.
#[derive(Clone, Debug, PartialEq)]
pub struct Chain {
    /// The junction with the lower id comes first.
    pub ends: [u32; 2],
    /// The vertices between the ends, from the first end on.
    pub between: Range<u32>,
}

impl Chain {
    #[inline(always)]
    pub fn length(&self) -> u32 {
        self.between.end - self.between.start + 1
    }

    pub fn interior(&self) -> Range<usize> {
        self.between.start as usize..self.between.end as usize
    }
}

impl Shape {
    /// Makes the edge under each chain as long as the chain.
    pub fn contracted(graph: &Adjacency, chains: Vec<Chain>) -> Self {
        let mut lengths = vec![1.0; graph.arc_count()];
        for chain @ &Chain { ends: [a, b], .. } in &chains {
            for arc in [graph.find_arc(a, b), graph.find_arc(b, a)].into_iter().flatten() {
                lengths[arc] = chain.length().into();
            }
        }
        Self::Contracted { lengths, chains }
    }
}

/// Equal pieces earn equal credits.
impl PartialEq for Piece {
    fn eq(&self, other: &Self) -> bool {
        self.body == other.body && self.shape == other.shape
    }
}

impl Deref for Piece {
    type Target = Body;

    #[inline(always)]
    fn deref(&self) -> &Body {
        &self.body
    }
}

impl Piece {
    pub fn new(body: Body, shape: Shape) -> Self {
        Self { body, shape, profile: Profile::default() }
    }

    pub(super) fn with_profile(self, profile: Profile) -> Self {
        Self { profile, ..self }
    }

    pub fn profile(&self) -> &Profile {
        &self.profile
    }

    /// Whether a source starts any pair that counts. Without directions, it also ends pairs.
    pub fn is_active(&self, source: u32) -> bool {
        !self.is_one_way() || self.weight[source as usize] > 0.0 && self.graph.degree(source) > 0
    }

    /// How many of the first vertices are sources.
    pub fn sources(&self) -> usize {
        match self.shape {
            Shape::Searched { sources, .. } => sources,
            Shape::Sides { count } => count as usize,
            Shape::Contracted { .. } | Shape::Eliminated { .. } => self.vertex_count(),
        }
    }

    #[inline(always)]
    pub fn side_vertices(&self) -> u32 {
        if let Shape::Sides { count } = self.shape { count } else { 0 }
    }

    #[inline(always)]
    pub fn chains(&self) -> &[Chain] {
        if let Shape::Contracted { chains, .. } = &self.shape { chains } else { &[] }
    }

    pub fn elimination(&self) -> Option<Elimination> {
        if let Shape::Eliminated { elimination, .. } = self.shape { Some(elimination) } else { None }
    }

    #[inline(always)]
    fn measured(&self) -> Option<(&[f64], Tolerance)> {
        match &self.shape {
            Shape::Searched { lengths, .. } | Shape::Eliminated { lengths, .. } => {
                lengths.as_ref().map(|lengths| (&lengths.by_arc[..], lengths.tolerance))
            }
            Shape::Sides { .. } => None,
            Shape::Contracted { lengths, .. } => Some((lengths, Tolerance::NONE)),
        }
    }

    pub fn has_lengths(&self) -> bool {
        self.measured().is_some()
    }

    /// Each arc's length, or nothing if all are 1.
    #[inline(always)]
    pub fn lengths(&self) -> &[f64] {
        self.measured().map_or(&[], |(lengths, _)| lengths)
    }

    #[inline(always)]
    pub fn tolerance(&self) -> Tolerance {
        self.measured().map_or(Tolerance::NONE, |(_, tolerance)| tolerance)
    }

    /// Each vertex's weight as the second end of a pair, if pairs go one way.
    #[inline(always)]
    pub fn one_way_weights(&self) -> Option<&[f64]> {
        self.first_end().map(|(target_weight, _)| target_weight)
    }

    #[inline(always)]
    fn first_end(&self) -> Option<(&[f64], &Limits)> {
        match &self.shape {
            Shape::Searched { ends, .. } | Shape::Eliminated { ends, .. } => match ends {
                Ends::First { target_weight, limits } => Some((target_weight, limits)),
                Ends::Either => None,
            },
            Shape::Sides { .. } | Shape::Contracted { .. } => None,
        }
    }

    #[inline(always)]
    pub fn is_one_way(&self) -> bool {
        self.one_way_weights().is_some()
    }

    /// How many paths one path through a vertex stands for, whether or not it is a member of a group.
    pub fn copies(&self, v: u32) -> f64 {
        self.multiplicity[v as usize].max(1.0)
    }

    pub fn weights_of(&self, batch: &Batch) -> &[f64] {
        &self.weight[batch.sources.start as usize..batch.sources.end as usize]
    }

    pub fn target_weights(&self) -> &[f64] {
        self.one_way_weights().unwrap_or(&self.weight)
    }

    pub fn limits(&self) -> &Limits {
        static NONE: Limits = Limits { radii: Vec::new(), trips: None, counts_ends: false };
        self.first_end().map_or(&NONE, |(_, limits)| limits)
    }

    pub fn radii(&self) -> &[f64] {
        &self.limits().radii
    }

    /// No pair that counts is farther apart than this.
    pub fn largest_radius(&self) -> f64 {
        self.radii().iter().copied().reduce(f64::max).unwrap_or(f64::INFINITY)
    }

    /// Each layer of credits with its radius, the largest first.
    pub fn layers(&self) -> Vec<(usize, f64)> {
        let mut layers: Vec<_> = self.radii().iter().copied().enumerate().collect();
        layers.sort_by(|a, b| b.1.total_cmp(&a.1));
        if layers.is_empty() { vec![(0, f64::INFINITY)] } else { layers }
    }

    /// The heads and the lengths of the arcs that leave a vertex.
    #[inline]
    pub fn arcs_from(&self, v: u32) -> impl Iterator<Item = (u32, f64)> {
        let lengths = self.lengths();
        self.graph
            .arc_range(v)
            .zip(self.graph.neighbours(v))
            .map(move |(arc, &head)| (head, *lengths.get(arc).unwrap_or(&1.0)))
    }

    /// Vertices plus arcs.
    pub fn size(&self) -> usize {
        self.vertex_count() + self.graph.arc_count()
    }

    pub fn vertex_count(&self) -> usize {
        self.graph.vertex_count()
    }
}
