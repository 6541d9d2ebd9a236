//! Guesses at the kernel's time, in nanoseconds on one core. They are fitted to the graphs in
//! docs/performance.md.

use crate::engine::options::Quantity;
use crate::graph::Adjacency;

/// What one source takes to visit one vertex or arc, while the piece fits the cache.
pub const PLAIN_VISIT: f64 = 4.0;
pub const BREADTH_FIRST_VISIT: f64 = 0.4;
pub const DIJKSTRA_VISIT: f64 = 3.0;
pub const CONTRACTED_VISIT: f64 = 14.0;
pub const BY_LEVEL_VISIT: f64 = 0.06;
/// In topological order, only what is reached is visited.
/// An arc in a strongly connected component costs so many times as much.
pub const TOPOLOGICAL_VISIT: f64 = 1.0;
const SCC_VISIT: usize = 16;

/// Beyond this many vertices a piece leaves the cache, and each doubling adds half the cost again.
pub const VERTICES_IN_CACHE: usize = 30_000;

/// How much longer a visit takes in a piece of so many vertices.
pub fn cache_misses(vertices: usize) -> f64 {
    1.0 + (vertices as f64 / VERTICES_IN_CACHE as f64).log2().max(0.0) / 2.0
}

/// The time of a whole elimination, in two parts.
#[derive(Clone, Copy)]
pub struct OfElimination {
    /// Finding the order and the shortcuts, on one thread.
    pub shortcuts: f64,
    pub sweeps: f64,
}

impl OfElimination {
    /// `fill` counts the pairs that a shortcut could join, and `triangles` the pairs of those at one
    /// lower end. Lengths break most ties, so that fewer shortcuts are kept and more sources merge.
    pub fn new(quantity: Quantity, has_lengths: bool, vertices: usize, fill: f64, triangles: f64) -> Self {
        let (n, per_vertex) = (vertices as f64, (fill / vertices as f64).max(1.0));
        let with_few_ties = 5.4 * n.powf(1.6) * per_vertex.powf(0.92);
        let sweeps = match quantity {
            // Sources seldom merge, so every bundle of them goes to every vertex.
            Quantity::Reciprocals => n * n / 16.0 * (8.0 + per_vertex),
            Quantity::Degrees => 0.0,
            Quantity::Distances => 0.4 * with_few_ties,
            Quantity::Vertices | Quantity::Arcs | Quantity::Group if has_lengths => with_few_ties,
            Quantity::Vertices | Quantity::Arcs | Quantity::Group => {
                4.7 * n.powf(1.6) * per_vertex.powf(1.35)
            }
        };
        Self {
            shortcuts: 20_000.0 + 300.0 * n + 120.0 * fill + triangles * if has_lengths { 1.0 } else { 2.5 },
            sweeps,
        }
    }
}

/// What a vertex or arc costs where a batch reaches so little that it is copied out, and its sources
/// share nothing.
pub const REACHED_VISIT: f64 = 120.0;

/// The most vertices and arcs that it pays to copy out of a directed piece with so many vertices.
pub fn small_reach(vertices: usize) -> Option<usize> {
    (vertices >= 2048).then_some(vertices / 8)
}

/// From this mean degree, a kernel's work for each vertex matters little beside that for each arc.
pub fn is_dense(graph: &Adjacency) -> bool {
    graph.arc_count() >= 15 * graph.vertex_count()
}

/// A search within a radius costs so many times what its share of the piece would suggest.
pub const WITHIN_RADIUS: f64 = 2.0;

pub fn are_few_cycles(arcs_from_cycles: usize, arcs: usize) -> bool {
    SCC_VISIT * arcs_from_cycles <= arcs
}

/// Whether a piece has so many arcs that a matrix of their lengths is worth making, to find the useless ones.
pub fn suits_a_matrix(vertices: usize, arcs: usize) -> bool {
    arcs / vertices >= 32.max(vertices / 16)
}

/// What a sample takes beside its search, and for each arc of its shortest paths.
pub const SAMPLE: f64 = 500.0;
pub const SHARED_ARC: f64 = 25.0;
/// What a sample takes for each arc that it scans in a search by length.
pub const SAMPLED_ARC_WITH_LENGTH: f64 = 20.0;

/// What a sample's breadth-first search from one end takes.
pub fn of_ball(vertices: usize, arcs: usize, levels: usize) -> f64 {
    (3 * vertices + arcs + 40 * levels) as f64
}
