//! Which traversal runs on a piece, what it costs, and how much memory it takes.

use super::numbers::isa::Isa;
use super::search::tape::TapeLimits;
use crate::Kernel;
use crate::engine::problem::{Edges, Piece, Quantity};

/// Beyond this many vertices a piece leaves the cache, and each doubling adds half the cost again.
const VERTICES_IN_CACHE: f64 = 30_000.0;
/// Real graphs record from 2 to 6 steps an arc. Long thin ones record more, and reach the tape's limit.
const STEPS_PER_ARC: usize = 8;
/// Dijkstra's search records a step of 16 bytes for most arcs, and its heap holds an entry of
/// that size for some. Both lists grow by doubling.
const BYTES_PER_ARC_WITH_LENGTHS: usize = 48;

/// How the sources of a piece are traversed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Brandes' own loop, one source at a time: `plain.rs`.
    Plain,
    /// Shortest paths drawn at random: `sampling.rs`.
    Sampling { seed: u64, arcs: bool },
    /// A breadth-first search from 64 sources, and then sweeps: `search/breadth_first.rs`.
    BreadthFirst,
    /// Dijkstra's search from 16 sources, and then a sweep: `search/dijkstra.rs`.
    Dijkstra,
    /// The same from the junctions alone, where chains are contracted: `sweep/chains.rs`.
    Contracted,
    /// Distances without path counts, breadth first from 512 sources: `closeness.rs`.
    DistancesByLevel,
    /// Distances without path counts, by Dijkstra's search: `closeness.rs`.
    DistancesByLength,
}

/// What a run's machine allows. Either field can change how scores are rounded.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub isa: Isa,
    pub tape: TapeLimits,
}

impl Method {
    pub fn of(quantity: Quantity, kernel: Kernel, piece: &Piece) -> Self {
        match (quantity, &piece.edges) {
            (Quantity::Samples { seed, arcs }, _) => Self::Sampling { seed, arcs },
            _ if kernel == Kernel::Plain => Self::Plain,
            (_, Edges::Contracted { .. }) => Self::Contracted,
            (Quantity::Distances | Quantity::Reciprocals, Edges::Unit) => Self::DistancesByLevel,
            (Quantity::Distances | Quantity::Reciprocals, _) => Self::DistancesByLength,
            (_, Edges::Unit) => Self::BreadthFirst,
            (_, Edges::Measured { .. }) => Self::Dijkstra,
        }
    }

    /// The nanoseconds that one source takes to visit one vertex or arc, while the piece fits the
    /// cache. The figures are fitted to the graphs in docs/performance.md.
    fn cost_per_visit(self) -> f64 {
        match self {
            Self::Plain | Self::Sampling { .. } => 4.0,
            Self::BreadthFirst => 0.4,
            Self::Dijkstra | Self::DistancesByLength => 3.0,
            Self::Contracted => 14.0,
            Self::DistancesByLevel => 0.06,
        }
    }

    /// A rough guess at the time of one source's traversal, in nanoseconds.
    pub fn cost_per_source(self, quantity: Quantity, piece: &Piece) -> f64 {
        let cache_misses = 1.0 + (piece.vertex_count() as f64 / VERTICES_IN_CACHE).log2().max(0.0) / 2.0;
        let extra = match self {
            Self::BreadthFirst if quantity == Quantity::Arcs => 2.0,
            Self::BreadthFirst if piece.is_directed => 1.5,
            _ => 1.0,
        };
        piece.size() as f64 * cache_misses * self.cost_per_visit() * extra
    }

    /// The work on a piece, counted in the visits that a traversal without reductions makes.
    pub fn visits(self, piece: &Piece) -> f64 {
        let unreduced = if self == Self::Contracted { Self::BreadthFirst } else { self };
        piece.sources as f64 * piece.size() as f64 * self.cost_per_visit() / unreduced.cost_per_visit()
    }

    /// An estimate of one thread's memory on `piece`.
    pub fn bytes_per_thread(self, quantity: Quantity, piece: &Piece, tape: TapeLimits) -> usize {
        let (n, arcs) = (piece.vertex_count(), piece.graph.arc_count());
        size_of::<f64>() * quantity.credit_count(piece)
            + match self {
                Self::Plain => 48 * n + 4 * arcs,
                Self::Sampling { .. } => 64 * n,
                Self::BreadthFirst => {
                    400 * n + size_of::<u64>() * tape.steps_for(n).min(STEPS_PER_ARC * arcs)
                }
                Self::Dijkstra => 640 * n + BYTES_PER_ARC_WITH_LENGTHS * arcs,
                Self::Contracted => 1100 * n + 72 * piece.weight.len() + BYTES_PER_ARC_WITH_LENGTHS * arcs,
                Self::DistancesByLevel => 140 * n,
                Self::DistancesByLength => 200 * n + BYTES_PER_ARC_WITH_LENGTHS / 3 * arcs,
            }
    }
}
