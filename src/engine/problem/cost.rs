//! Guesses at the kernel's time, in nanoseconds on one core. They are fitted to the graphs in
//! docs/benchmarks.md.

use crate::engine::options::Quantity;
use crate::graph::Adjacency;

/// What one source takes to visit one vertex or arc, while the piece fits the cache.
const PLAIN_VISIT: f64 = 3.0;
const PLAIN_VISIT_WITH_LENGTH: f64 = 18.0;
pub const BREADTH_FIRST_VISIT: f64 = 0.4;
/// What a whole batch takes in a search for the highest closeness, and a whole bundle in a narrow search.
pub const CUT_VISIT: f64 = 4.0;
pub const NARROW_VISIT: f64 = 6.5;
pub const DIJKSTRA_VISIT: f64 = 3.0;
pub const CONTRACTED_VISIT: f64 = 22.0;
pub const BY_LEVEL_VISIT: f64 = 0.06;

/// What a whole bundle takes in topological order. An arc in a strongly connected component costs at least so many times as much.
pub const TOPOLOGICAL_VISIT: f64 = 8.0;
pub const SCC_VISIT: usize = 16;

/// The least that it takes to lay out a piece for batches.
pub const LAYING_OUT: f64 = 1000.0;

/// An arc into a sink costs this share of another in a breadth-first search.
pub const SINK_ARC: f64 = 0.4;

/// What it takes to copy a vertex or arc that a batch reaches.
pub const COPIED_VISIT: f64 = 50.0;

/// What a search from one source takes for each vertex or arc that it reaches.
pub fn plain_visit(has_lengths: bool) -> f64 {
    if has_lengths { PLAIN_VISIT_WITH_LENGTH } else { PLAIN_VISIT }
}

/// Beyond this many vertices a piece leaves the cache, and each doubling adds half the cost again.
pub const VERTICES_IN_CACHE: usize = 30_000;

/// How much longer a visit takes in a piece of so many vertices.
pub fn cache_misses(vertices: usize) -> f64 {
    if vertices <= VERTICES_IN_CACHE {
        1.0
    } else {
        1.0 + (vertices as f64 / VERTICES_IN_CACHE as f64).log2() / 2.0
    }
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

impl OfElimination {
    /// For trips from so many origins. Each bundle sweeps the ways down to its own destinations, which share the top of the tree.
    pub fn for_trips(self, vertices: usize, fill: f64, origins: usize, trips: usize) -> Self {
        let (n, bundles) = (vertices as f64, (origins as f64).min(vertices as f64 / 16.0));
        let swept = (6.0 * (n * trips as f64 / bundles).sqrt()).min(n);
        Self { sweeps: bundles * swept * (20.0 + 6.0 * fill / n), ..self }
    }
}

/// The most vertices and arcs that it pays to copy out of a piece. Within a radius, the copy also saves the arcs that
/// lead beyond it.
pub fn small_reach(size: usize, has_radius: bool) -> usize {
    if has_radius { size / 3 } else { size / 16 }
}

/// From this mean degree, a kernel's work for each vertex matters little beside that for each arc.
pub fn is_dense(graph: &Adjacency) -> bool {
    graph.arc_count() >= 15 * graph.vertex_count()
}

/// A search within a radius costs so many times what its share of the piece would suggest.
pub const WITHIN_RADIUS: f64 = 2.0;

/// What it takes to split a graph into its components, reduce them and order them, for each vertex and arc. It runs
/// mostly on one thread, so it counts twice.
pub fn preparing(is_directed: bool) -> f64 {
    2.0 * if is_directed { 120.0 } else { 70.0 }
}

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
