//! What the kernel works on.

use std::ops::Range;
use std::sync::OnceLock;

use super::layout::Layout;
use crate::graph::Adjacency;

/// A connected graph, and the pairs in it that are to be counted: those with at least one
/// end among its first `sources` vertices. If those are not all, they are side vertices.
#[derive(Debug)]
pub struct Piece {
    pub graph: Adjacency,
    /// A pair counts as the product of its ends' weights.
    pub weight: Vec<f64>,
    /// A path counts as the product of its interior vertices' multiplicities.
    pub multiplicity: Vec<f64>,
    pub sources: usize,
    /// Each arc's length; empty if all are 1.
    pub lengths: Vec<f64>,
    /// The edges that stand for paths, in the order of their first ends. Their interior vertices
    /// follow the graph's own in `weight` and `multiplicity`, and all pairs are counted.
    pub chains: Vec<Chain>,
    layout: OnceLock<Layout>,
}

#[derive(Clone, Debug)]
pub struct Chain {
    /// The lower id first.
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

impl Piece {
    pub fn new(graph: Adjacency, weight: Vec<f64>, multiplicity: Vec<f64>, sources: usize) -> Self {
        Self {
            graph,
            weight,
            multiplicity,
            sources,
            lengths: Vec::new(),
            chains: Vec::new(),
            layout: OnceLock::new(),
        }
    }

    /// Makes the edge under each chain as long as the chain.
    pub fn set_chains(&mut self, chains: Vec<Chain>) {
        self.lengths = vec![1.0; self.graph.arc_count()];
        for chain @ &Chain { ends: [a, b], .. } in &chains {
            for arc in [self.graph.find_arc(a, b), self.graph.find_arc(b, a)].into_iter().flatten() {
                self.lengths[arc] = chain.length().into();
            }
        }
        self.chains = chains;
    }

    /// Vertices plus arcs.
    pub fn size(&self) -> usize {
        self.vertex_count() + self.graph.arc_count()
    }

    pub fn vertex_count(&self) -> usize {
        self.graph.vertex_count()
    }

    /// How many of the first vertices are known to be side vertices.
    pub(super) fn side_vertices(&self) -> u32 {
        if self.sources < self.vertex_count() { self.sources as u32 } else { 0 }
    }

    pub(super) fn layout(&self) -> &Layout {
        self.layout.get_or_init(|| Layout::new(self))
    }
}

/// Some sources of a piece, and how often each target counts for them.
///
/// Paths are the same in both directions, so a pair needs only one traversal: targets before
/// `once` are left to earlier batches, and those after it count twice.
#[derive(Clone, Debug)]
pub struct Batch {
    pub sources: Range<u32>,
    pub once: Range<u32>,
}

impl Batch {
    #[inline(always)]
    pub fn times_counted(&self, target: u32) -> f64 {
        [0.0, 1.0, 2.0][usize::from(target >= self.once.start) + usize::from(target >= self.once.end)]
    }
}
