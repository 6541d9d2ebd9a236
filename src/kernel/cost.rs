//! A rough model of the kernel's time, fitted to the graphs in docs/performance.md.

use super::Piece;

/// Nanoseconds for one source to visit one vertex or arc, while the piece fits the cache.
const LANES: f64 = 0.4;
const PLAIN: f64 = 4.0;
const CONTRACTED: f64 = 14.0;
/// Beyond this many vertices, each doubling adds half as much again.
const VERTICES_IN_CACHE: f64 = 30_000.0;

/// In nanoseconds.
pub fn per_source(piece: &Piece, plain: bool) -> f64 {
    let misses = 1.0 + (piece.vertex_count() as f64 / VERTICES_IN_CACHE).log2().max(0.0) / 2.0;
    piece.size() as f64 * misses * if plain { PLAIN } else { LANES * dearness(piece) }
}

/// The piece's work, in visits of a breadth-first traversal.
pub fn in_visits(piece: &Piece) -> f64 {
    piece.sources as f64 * piece.size() as f64 * dearness(piece)
}

fn dearness(piece: &Piece) -> f64 {
    if piece.chains.is_empty() { 1.0 } else { CONTRACTED / LANES }
}
