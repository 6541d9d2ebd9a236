//! Which traversal runs on a piece, what it costs, and how much memory it takes.

use std::ops::RangeInclusive;

use super::eliminate::bytes_per_sweep;
use super::numbers::isa::Isa;
use super::numbers::wide::WideRow;
use super::search::tape::TapeLimits;
use crate::Kernel;
use crate::engine::problem::{BATCH, BUNDLE, Edges, Elimination, Piece, Quantity, WIDE_BATCH, cost};
use crate::graph::Reach;

/// Real graphs record up to 12 steps an edge for 64 sources, in lists that grow by doubling. Long thin
/// graphs record more, and reach the tape's limit.
const STEPS_PER_EDGE: usize = 24;
/// A wide search of a smaller piece would spend more on the pages of its tape than it saves…
const LEAST_FOR_WIDE_SEARCH: usize = 2048;
/// …and with more arcs than this, its tape would pass half a gigabyte.
const MOST_ARCS_FOR_WIDE_SEARCH: usize = 1 << 22;
/// Dijkstra's search records a step of 16 bytes for most arcs, and its heap holds an entry of
/// that size for some. Both lists grow by doubling.
const BYTES_PER_ARC_WITH_LENGTHS: usize = 48;

/// Path counts that pass the range of a double take two more rows, with long exponents.
const BYTES_PER_VERTEX_WITH_LONG_EXPONENTS: usize = 2 * size_of::<WideRow>();
/// A piece has at most 3^(n/3) shortest paths between two vertices, which a double holds below this size.
const LEAST_FOR_LONG_EXPONENTS: usize = 1800;

/// A piece's padded neighbour lists, per arc or vertex.
const LAYOUT_BYTES: usize = 12;
/// A shortcut or a triangle, and the room that a growing list leaves.
const BYTES_PER_SHORTCUT: usize = 36;
/// Only sources of one unit can merge, and each unit unpacks every shortcut. So elimination wants few
/// units, but threads need several each.
const ELIMINATION_UNITS: usize = 20;
const ELIMINATION_SOURCES: RangeInclusive<usize> = 384..=1 << 15;

/// From so many sources, what lies within a radius is measured for the model of costs.
const SAMPLED_BALLS: usize = 4;

/// How the sources of a piece are traversed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Brandes' own loop, one source at a time: `plain.rs`.
    Plain,
    /// Shortest paths drawn at random: `sampling.rs`.
    Sampling { seed: u64, arcs: bool },
    /// A breadth-first search from 64 sources, and then sweeps: `search/breadth_first.rs`.
    BreadthFirst,
    /// The same from 256 sources, in a small world or a dense graph: `search/wide/`.
    WideBreadthFirst,
    /// Sums over whole neighbour lists, from 64 sources in a small world: `pull/`. A batch with very many
    /// paths goes breadth first instead.
    Pull,
    /// Dijkstra's search from 16 sources, and then a sweep: `search/dijkstra.rs`.
    Dijkstra,
    /// The same from the junctions alone, where chains are contracted: `sweep/chains.rs`.
    Contracted,
    /// Distances without path counts, breadth first from 512 sources: `closeness.rs`.
    DistancesByLevel,
    /// Distances without path counts, by Dijkstra's search: `closeness.rs`.
    DistancesByLength,
    /// Shortcuts, and sweeps of the elimination tree in which sources merge: `eliminate/`.
    Elimination,
}

/// What a run's machine allows. Each field can change how scores are rounded.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub isa: Isa,
    pub tape: TapeLimits,
    /// Whether there is the memory for elimination.
    pub has_shortcuts: bool,
}

impl Method {
    pub fn of(quantity: Quantity, kernel: Kernel, piece: &Piece) -> Self {
        if piece.elimination.is_some() {
            Self::Elimination
        } else {
            Self::without_shortcuts(quantity, kernel, piece)
        }
    }

    /// This is also what an eliminated piece falls back on, where its path counts are out of range.
    pub fn without_shortcuts(quantity: Quantity, kernel: Kernel, piece: &Piece) -> Self {
        let (n, arcs) = (piece.vertex_count(), piece.graph.arc_count());
        let (is_dense, suits_wide_search) = (
            cost::is_dense(&piece.graph),
            piece.radii.is_empty() && n >= LEAST_FOR_WIDE_SEARCH && arcs <= MOST_ARCS_FOR_WIDE_SEARCH,
        );
        match (quantity, &piece.edges) {
            (Quantity::Samples { seed, arcs }, _) => Self::Sampling { seed, arcs },
            _ if kernel == Kernel::Plain => Self::Plain,
            (_, Edges::Contracted { .. }) => Self::Contracted,
            (Quantity::Distances | Quantity::Reciprocals, Edges::Unit) => Self::DistancesByLevel,
            (Quantity::Distances | Quantity::Reciprocals, _) => Self::DistancesByLength,
            (Quantity::Vertices, Edges::Unit) if piece.is_small_world && is_dense && !piece.is_directed => {
                Self::Pull
            }
            (_, Edges::Unit)
                if (piece.is_small_world || is_dense && !piece.is_directed) && suits_wide_search =>
            {
                Self::WideBreadthFirst
            }
            (_, Edges::Unit) => Self::BreadthFirst,
            (_, Edges::Measured { .. }) => Self::Dijkstra,
        }
    }

    /// The most sources that a unit has.
    pub fn unit_size(self, quantity: Quantity, piece: &Piece) -> usize {
        match self {
            Self::Elimination => (piece.sources / ELIMINATION_UNITS)
                .clamp(*ELIMINATION_SOURCES.start(), *ELIMINATION_SOURCES.end())
                .next_multiple_of(BUNDLE),
            Self::WideBreadthFirst => WIDE_BATCH,
            _ => quantity.batch_size(piece.has_lengths()),
        }
    }

    fn cost_per_visit(self) -> f64 {
        match self {
            Self::Plain | Self::Sampling { .. } => cost::PLAIN_VISIT,
            Self::BreadthFirst | Self::WideBreadthFirst | Self::Pull | Self::Elimination => {
                cost::BREADTH_FIRST_VISIT
            }
            Self::Dijkstra | Self::DistancesByLength => cost::DIJKSTRA_VISIT,
            Self::Contracted => cost::CONTRACTED_VISIT,
            Self::DistancesByLevel => cost::BY_LEVEL_VISIT,
        }
    }

    /// A rough guess at the time of one source's traversal, in nanoseconds.
    pub fn cost_per_source(self, quantity: Quantity, piece: &Piece) -> f64 {
        if let Some(elimination) = piece.elimination {
            return elimination.cost / piece.sources as f64;
        }
        let extra = match self {
            Self::BreadthFirst | Self::WideBreadthFirst if quantity == Quantity::Arcs => 2.0,
            Self::BreadthFirst if piece.is_directed => 1.5,
            _ => 1.0,
        };
        let n = piece.vertex_count();
        let on_whole = piece.size() as f64 * cost::cache_misses(n) * self.cost_per_visit() * extra;
        if !piece.radii.is_empty() {
            let (arcs, mut reach) = ((&piece.graph, piece.lengths()), Reach::default());
            let sample = (0..piece.sources as u32).step_by(piece.sources.div_ceil(SAMPLED_BALLS));
            let size = |source| {
                reach.search_within(arcs, [source].into_iter(), piece.largest_radius(), piece.size() / 3)
            };
            let sizes: usize = sample.clone().map(size).map(|size| size.unwrap_or(piece.size())).sum();
            return (sizes / sample.count() + 1) as f64 * self.cost_per_visit() * extra;
        }
        let heads = |v: u32| piece.graph.neighbours(v).iter().copied();
        let limit = cost::small_reach(n).filter(|_| piece.is_directed);
        let reached =
            limit.and_then(|limit| Reach::default().mean_size(n, 0..piece.sources as u32, limit, heads));
        reached.map_or(on_whole, |size| on_whole.min(size * cost::REACHED_VISIT))
    }

    /// The work on a piece, counted in the visits that a traversal without reductions makes.
    pub fn visits(self, quantity: Quantity, piece: &Piece) -> f64 {
        let unreduced = match self {
            Self::Contracted => Self::BreadthFirst,
            Self::Elimination => Self::without_shortcuts(quantity, Kernel::Auto, piece),
            _ => self,
        };
        let own = piece.sources as f64 * piece.size() as f64 * self.cost_per_visit();
        piece.elimination.map_or(own, |elimination| elimination.cost) / unreduced.cost_per_visit()
    }

    /// An estimate of the memory that all threads on `piece` share.
    pub fn shared_bytes(self, piece: &Piece) -> usize {
        let for_shortcuts =
            |own: Elimination| BYTES_PER_SHORTCUT * own.shortcut_limit() + 24 * own.height.pow(2);
        LAYOUT_BYTES * piece.size()
            + piece.elimination.filter(|_| self == Self::Elimination).map_or(0, for_shortcuts)
    }

    /// An estimate of one thread's memory on `piece`.
    pub fn bytes_per_thread(self, quantity: Quantity, piece: &Piece, tape: TapeLimits) -> usize {
        let (n, arcs) = (piece.vertex_count(), piece.graph.arc_count());
        let edges = if piece.is_directed { arcs } else { arcs / 2 };
        let tape_bytes = size_of::<u64>() * tape.steps_for(n).min(STEPS_PER_EDGE * edges);
        let sweeps = matches!(self, Self::BreadthFirst | Self::Dijkstra | Self::Contracted);
        let may_need_long_exponents = sweeps && !piece.is_small_world && n >= LEAST_FOR_LONG_EXPONENTS;
        size_of::<f64>() * (quantity.credit_count(piece) + if piece.trips.is_some() { BUNDLE * n } else { 0 })
            + if may_need_long_exponents { BYTES_PER_VERTEX_WITH_LONG_EXPONENTS * n } else { 0 }
            + match self {
                Self::Plain => 48 * n + 4 * arcs,
                Self::Sampling { .. } => 64 * n,
                Self::BreadthFirst | Self::Pull => 400 * n + tape_bytes,
                Self::WideBreadthFirst => 1300 * n + WIDE_BATCH / BATCH * tape_bytes,
                Self::Dijkstra => 640 * n + BYTES_PER_ARC_WITH_LENGTHS * arcs,
                Self::Contracted => 1100 * n + 72 * piece.weight.len() + BYTES_PER_ARC_WITH_LENGTHS * arcs,
                Self::DistancesByLevel => 140 * n,
                Self::Elimination => {
                    let fallback = Self::without_shortcuts(quantity, Kernel::Auto, piece)
                        .bytes_per_thread(quantity, piece, tape);
                    fallback.max(
                        piece
                            .elimination
                            .map_or(0, |elimination| 24 * elimination.fill + bytes_per_sweep(piece)),
                    )
                }
                Self::DistancesByLength => 200 * n + BYTES_PER_ARC_WITH_LENGTHS / 3 * arcs,
            }
    }
}
