//! What the kernel works on.

use std::ops::Range;
use std::sync::OnceLock;

use super::search::Quads;
use crate::graph::Adjacency;

/// A connected graph, and the pairs in it that are to be counted: those with at least one
/// end among its first `sources` vertices.
#[derive(Debug)]
pub struct Piece {
    pub graph: Adjacency,
    /// A pair counts as the product of its ends' weights.
    pub weight: Vec<f64>,
    /// A path counts as the product of its interior vertices' multiplicities.
    pub multiplicity: Vec<f64>,
    pub sources: usize,
    quads: OnceLock<Quads>,
}

impl Piece {
    pub fn new(graph: Adjacency, weight: Vec<f64>, multiplicity: Vec<f64>, sources: usize) -> Self {
        Self { graph, weight, multiplicity, sources, quads: OnceLock::new() }
    }

    pub fn vertex_count(&self) -> usize {
        self.graph.vertex_count()
    }

    pub(super) fn quads(&self) -> &Quads {
        self.quads.get_or_init(|| Quads::new(&self.graph))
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
        f64::from(u8::from(target >= self.once.start) + u8::from(target >= self.once.end))
    }
}
