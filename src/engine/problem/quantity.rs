//! What the kernel adds up. Each number that it hands back is a *credit*.

use super::batch::{BATCH, BIT_LANES};
use super::piece::Piece;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    /// A credit for each vertex: the flow through it, over its multiplicity. A pair's weight is
    /// a flow that is split equally among the pair's shortest paths.
    Vertices,
    /// A credit for each arc: the flow along it.
    Arcs,
    /// For each vertex, the weighted sum of distances to it. In a directed piece there follows,
    /// for each vertex, the weight that reaches it.
    Distances,
    /// For each vertex, the weighted sum of the reciprocals of distances to it.
    Reciprocals,
    /// One credit: the flow that meets the group, whose members have multiplicity zero.
    Group,
    /// A batch's "sources" number random shortest paths, and a credit counts those that pass
    /// through a vertex, or along an arc.
    Samples { seed: u64, arcs: bool },
}

impl Quantity {
    pub fn credit_count(self, piece: &Piece) -> usize {
        self.credits_per_layer(piece) * piece.radii.len().max(1)
    }

    pub fn credits_per_layer(self, piece: &Piece) -> usize {
        match self {
            Self::Arcs | Self::Samples { arcs: true, .. } => piece.graph.arc_count(),
            Self::Distances if piece.is_directed => 2 * piece.vertex_count(),
            Self::Group => 1,
            _ => piece.weight.len(),
        }
    }

    pub fn measures_distance(self) -> bool {
        matches!(self, Self::Distances | Self::Reciprocals)
    }

    /// What a vertex at `distance` adds to a sum of distances, or of their reciprocals.
    #[inline(always)]
    pub fn term(self, distance: f64) -> f64 {
        if self == Self::Reciprocals { 1.0 / distance } else { distance }
    }

    /// The most sources that one batch may have.
    pub fn batch_size(self, has_lengths: bool) -> usize {
        match self {
            Self::Samples { .. } if has_lengths => BATCH / 4,
            Self::Samples { .. } => 4 * BATCH,
            _ if self.measures_distance() && !has_lengths => BIT_LANES,
            _ => BATCH,
        }
    }
}
