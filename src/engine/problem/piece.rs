//! What the kernel works on.

use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::engine::kernel::layout::{self, Layout};
use crate::graph::Adjacency;

/// A graph, and the pairs in it that are to be counted: those with at least one
/// end among its first `sources` vertices. If those are not all, they are side vertices.
#[derive(Debug)]
pub struct Piece {
    pub graph: Adjacency,
    /// A pair counts as the product of its ends' weights.
    pub weight: Vec<f64>,
    /// In a directed piece, a vertex's weight as a pair's second end; otherwise empty.
    pub target_weight: Vec<f64>,
    /// A path counts as the product of its interior vertices' multiplicities.
    pub multiplicity: Vec<f64>,
    pub sources: usize,
    /// Each arc's length; empty if all are 1.
    pub lengths: Vec<f64>,
    /// Paths are equally long if they differ by no more than this share.
    pub tolerance: f64,
    /// The edges that stand for paths, in the order of their first ends. Their interior vertices
    /// follow the graph's own in `weight` and `multiplicity`, and all pairs are counted.
    pub chains: Vec<Chain>,
    layout: OnceLock<Layout>,
    reversed: OnceLock<(Adjacency, Vec<f64>)>,
    has_lost_a_length: AtomicBool,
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
        let (target_weight, lengths, chains, layout, reversed, has_lost_a_length) = Default::default();
        Self {
            graph,
            weight,
            target_weight,
            multiplicity,
            sources,
            lengths,
            tolerance: 0.0,
            chains,
            layout,
            reversed,
            has_lost_a_length,
        }
    }

    pub fn is_directed(&self) -> bool {
        !self.target_weight.is_empty()
    }

    /// The arcs into each vertex, and their lengths.
    pub(crate) fn incoming(&self) -> (&Adjacency, &[f64]) {
        if !self.is_directed() {
            return (&self.graph, &self.lengths);
        }
        let (graph, lengths) = self.reversed.get_or_init(|| layout::reversed(self));
        (graph, lengths)
    }

    #[inline(always)]
    pub(crate) fn note_if_lost(&self, is_lost: bool) {
        if is_lost {
            self.has_lost_a_length.store(true, Relaxed);
        }
    }

    /// Whether a length was too small to change a distance that it was added to. Paths are then
    /// miscounted.
    pub fn has_lost_a_length(&self) -> bool {
        self.has_lost_a_length.load(Relaxed)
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
    pub(crate) fn side_vertices(&self) -> u32 {
        if self.sources < self.vertex_count() { self.sources as u32 } else { 0 }
    }

    pub(crate) fn layout(&self) -> &Layout {
        self.layout.get_or_init(|| Layout::new(self))
    }
}

/// Some sources of a piece, and how often each target counts for them.
///
/// Without directions, a pair needs only one traversal: targets before
/// `once` are left to earlier batches, and those after it count twice.
#[derive(Clone, Debug)]
pub struct Batch {
    pub sources: Range<u32>,
    pub once: Range<u32>,
}

impl Batch {
    #[inline(always)]
    pub fn times_counted(&self, target: u32) -> f64 {
        (i32::from(target >= self.once.start) + i32::from(target >= self.once.end)).into()
    }
}
