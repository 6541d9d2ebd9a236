//! A part of the reduced graph, as the kernel gets it.

use std::ops::Range;

use super::counting::Trip;
use super::elimination::Elimination;
use crate::Control;
use crate::graph::{Adjacency, Tolerance, ordering};
use crate::sys::control::Cancelled;

/// A piece to traverse, and the account in the ledger that each of its credits goes to.
#[derive(Debug)]
pub struct Job {
    pub piece: Piece,
    pub accounts: Vec<u32>,
}

/// A graph, and the pairs of its vertices that are to be counted.
#[derive(Debug)]
pub struct Piece {
    /// Without directions, each edge is here as two arcs.
    pub graph: Adjacency,
    /// Whether pairs are traversed from their first ends alone. The arcs may still all come in pairs.
    pub is_directed: bool,
    pub edges: Edges,
    /// How many original vertices each vertex stands for as the end of a path. A pair counts as the
    /// product of its ends' weights.
    pub weight: Vec<f64>,
    /// In a directed piece, each vertex's weight as the second end of a pair; otherwise empty.
    pub target_weight: Vec<f64>,
    /// How many identical vertices each vertex is. A path counts as the product of the
    /// multiplicities of its interior vertices.
    pub multiplicity: Vec<f64>,
    /// The sources are the vertices `0..sources`. A pair is counted if it has a source for an end; in a
    /// directed piece, for its first end.
    pub sources: usize,
    /// The vertices `0..side_vertices` are side vertices: the neighbours of each form a clique, so
    /// no shortest path passes through one.
    pub side_vertices: u32,
    /// If there are any, a pair counts only within each of them, and the credits are given for each in turn.
    /// Such a piece is directed.
    pub radii: Vec<f64>,
    /// Sorted. If there are any, they are the pairs, and weights do not count. Such a piece is directed.
    pub trips: Option<Vec<Trip>>,
    /// Whether a vertex is also credited with the pairs that start or end there.
    pub counts_ends: bool,
    /// See [`Piece::classified`].
    pub is_small_world: bool,
    pub elimination: Option<Elimination>,
}

/// How long a piece's edges are. Lengths are listed in the order of the graph's arcs.
#[derive(Debug)]
pub enum Edges {
    /// Every edge has length 1.
    Unit,
    /// Edges have lengths of their own, and paths tie within the `tolerance`.
    Measured { lengths: Vec<f64>, tolerance: Tolerance },
    /// Some edges stand for chains, which are listed in the order of their first ends. The chains'
    /// interior vertices follow the graph's own in `weight` and `multiplicity`, and are sources too.
    Contracted { lengths: Vec<f64>, chains: Vec<Chain> },
}

/// A path of degree-2 vertices between two junctions, which are vertices of the piece's graph.
#[derive(Clone, Debug)]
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

impl Edges {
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

impl Piece {
    /// Finds out whether the piece is a small world: a search has few levels, and one of them holds much of
    /// the graph. Only a piece whose method depends on that is tested.
    pub fn classified(self, control: &Control) -> Result<Self, Cancelled> {
        let is_searched_by_level = !self.has_lengths() && self.elimination.is_none() && self.radii.is_empty();
        let is_small_world = is_searched_by_level && ordering::is_shallow(&self.graph, control)?;
        Ok(Self { is_small_world, ..self })
    }

    pub fn has_lengths(&self) -> bool {
        !matches!(self.edges, Edges::Unit)
    }

    /// Each arc's length, or nothing if all are 1.
    #[inline(always)]
    pub fn lengths(&self) -> &[f64] {
        match &self.edges {
            Edges::Unit => &[],
            Edges::Measured { lengths, .. } | Edges::Contracted { lengths, .. } => lengths,
        }
    }

    #[inline(always)]
    pub fn tolerance(&self) -> Tolerance {
        if let Edges::Measured { tolerance, .. } = self.edges { tolerance } else { Tolerance::NONE }
    }

    #[inline(always)]
    pub fn chains(&self) -> &[Chain] {
        if let Edges::Contracted { chains, .. } = &self.edges { chains } else { &[] }
    }

    /// Each vertex's weight as the second end of a pair.
    pub fn target_weights(&self) -> &[f64] {
        if self.is_directed { &self.target_weight } else { &self.weight }
    }

    /// No pair that counts is farther apart than this.
    pub fn largest_radius(&self) -> f64 {
        self.radii.iter().copied().reduce(f64::max).unwrap_or(f64::INFINITY)
    }

    /// Each layer of credits with its radius, the largest first.
    pub fn layers(&self) -> Vec<(usize, f64)> {
        let mut layers: Vec<_> = self.radii.iter().copied().enumerate().collect();
        layers.sort_by(|a, b| b.1.total_cmp(&a.1));
        if layers.is_empty() { vec![(0, f64::INFINITY)] } else { layers }
    }

    /// Vertices plus arcs.
    pub fn size(&self) -> usize {
        self.vertex_count() + self.graph.arc_count()
    }

    pub fn vertex_count(&self) -> usize {
        self.graph.vertex_count()
    }
}
