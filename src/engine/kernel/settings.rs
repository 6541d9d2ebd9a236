//! What a run's machine allows. Each setting can change how scores are rounded.

use super::numbers::isa::Isa;
use super::search::steps::MAX_VERTICES;
use crate::engine::problem::Piece;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub isa: Isa,
    pub tape: TapeLimits,
    /// Whether there is the memory for elimination.
    pub has_shortcuts: bool,
}

/// How long a tape may grow. A batch that passes the limit finds its steps again on each replay,
/// which is slower and takes less memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TapeLimits {
    /// A piece with more vertices than this runs without a tape.
    pub vertices: usize,
    /// A tape may hold this many steps for each vertex, which keeps a thread's memory O(n)…
    pub steps_per_vertex: usize,
    /// …or this many, if that is more.
    pub steps: usize,
}

impl TapeLimits {
    pub const USUAL: Self = Self { vertices: MAX_VERTICES, steps_per_vertex: 96, steps: 1 << 24 };
    pub const NO_TAPE: Self = Self { vertices: 0, steps_per_vertex: 0, steps: 0 };

    /// The most steps that 64 sources may record on a piece with so many vertices.
    pub fn steps_for(self, vertices: usize) -> usize {
        let fits = vertices <= self.vertices.min(MAX_VERTICES);
        if fits { self.steps.max(self.steps_per_vertex * vertices) } else { 0 }
    }

    /// An estimate of the memory for the recorded steps. Real graphs record up to 12 for an edge, in lists that grow by
    /// doubling. Long thin graphs record more, and reach the limit.
    pub fn bytes_for(self, piece: &Piece) -> usize {
        let edges = piece.graph.arc_count() / if piece.is_one_way() { 1 } else { 2 };
        size_of::<u64>() * self.steps_for(piece.vertex_count()).min(24 * edges)
    }
}
