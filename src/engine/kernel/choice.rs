//! The ways to run a piece, and the memory that each takes.

use super::numbers::isa::Isa;
use super::search::tape;
use crate::engine::problem::{Piece, Quantity};

/// A tape may hold this many steps for each vertex, which keeps a thread's memory O(n)…
const STEPS_PER_VERTEX: usize = 96;
/// …or this many, if that is more.
const STEPS_AT_LEAST: usize = 1 << 24;
/// Real graphs take from 2 to 6 steps an arc. Long thin ones take more, and run into the limit.
const STEPS_PER_ARC: usize = 8;

#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// Lanes, replayed from a tape where that fits.
    Taped(Isa),
    /// Lanes without a tape: slower, in less memory.
    Untaped(Isa),
    Plain,
}

impl Method {
    pub fn name(self) -> &'static str {
        match self {
            Self::Taped(isa) | Self::Untaped(isa) => isa.name,
            Self::Plain => "plain",
        }
    }

    /// The most steps that a batch may record.
    pub(crate) fn tape_limit(self, piece: &Piece) -> usize {
        let fits = matches!(self, Self::Taped(_))
            && piece.vertex_count() <= tape::MAX_VERTICES
            && piece.lengths.is_empty();
        if fits { STEPS_AT_LEAST.max(STEPS_PER_VERTEX * piece.vertex_count()) } else { 0 }
    }

    /// An estimate of one thread's memory on `piece`.
    pub fn bytes_per_thread(self, quantity: Quantity, piece: &Piece) -> usize {
        let (n, arcs) = (piece.vertex_count(), piece.graph.arc_count());
        8 * quantity.credit_count(piece)
            + match self {
                _ if matches!(quantity, Quantity::Samples { .. }) => 64 * n,
                Self::Plain => 48 * n + 4 * arcs,
                _ if !piece.chains.is_empty() => 1100 * n + 72 * piece.weight.len(),
                _ if !piece.lengths.is_empty() => 640 * n,
                _ if quantity.measures_distance() => 140 * n,
                _ => 400 * n + size_of::<u64>() * self.tape_limit(piece).min(STEPS_PER_ARC * arcs),
            }
    }
}
