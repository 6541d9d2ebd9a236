//! A rough model of the kernel's time, fitted to the graphs in docs/performance.md.

use crate::engine::problem::{Piece, Quantity};

/// Nanoseconds for one source to visit one vertex or arc, while the piece fits the cache.
const LANES: f64 = 0.4;
const PLAIN: f64 = 4.0;
const BY_LENGTH: f64 = 3.0;
const CONTRACTED: f64 = 14.0;
const BITS: f64 = 0.06;
/// Beyond this many vertices, each doubling adds half as much again.
const VERTICES_IN_CACHE: f64 = 30_000.0;

/// In nanoseconds.
pub fn per_source(quantity: Quantity, piece: &Piece, plain: bool) -> f64 {
    let misses = 1.0 + (piece.vertex_count() as f64 / VERTICES_IN_CACHE).log2().max(0.0) / 2.0;
    let per_visit = match quantity {
        _ if plain => PLAIN,
        _ if !piece.chains.is_empty() => CONTRACTED,
        _ if !piece.lengths.is_empty() => BY_LENGTH,
        Quantity::Distances | Quantity::Reciprocals => BITS,
        Quantity::Arcs => 2.0 * LANES,
        _ if piece.is_directed() => 1.5 * LANES,
        _ => LANES,
    };
    piece.size() as f64 * misses * per_visit
}

/// In nanoseconds, for a sample that scans so many arcs.
pub fn per_sample(arcs: f64) -> f64 {
    1000.0 + 8.0 * arcs
}

/// The piece's work, in visits of a traversal without chains.
pub fn in_visits(piece: &Piece) -> f64 {
    piece.sources as f64
        * piece.size() as f64
        * if piece.chains.is_empty() { 1.0 } else { CONTRACTED / LANES }
}
