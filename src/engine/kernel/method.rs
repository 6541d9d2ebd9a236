//! What a way of traversing a piece must say of itself, and what it is given.

use super::cached_piece::CachedPiece;
use super::prelude::*;
use super::search::steps::MAX_VERTICES;
use super::settings::Settings;
use crate::engine::options::Technique;
use crate::engine::problem::cost;

/// The nanoseconds that a unit should take at least: in all, and for each vertex and arc of its piece…
const LEAST_UNIT: f64 = 50_000.0;
const UNIT_PER_VISIT: f64 = 40.0;
/// …unless that leaves fewer units than this.
const FEWEST_UNITS: usize = 24;

#[derive(derive_more::Debug)]
#[debug("{name}")]
pub struct Method {
    /// What `SHATTERBC_METHOD` calls it.
    pub name: &'static str,
    /// The reduction that shapes pieces for it, if it takes no others.
    pub reduction: Option<Technique>,
    /// Whether it gives the right credits.
    pub can_run: fn(Quantity, &Piece) -> bool,
    /// A guess at the nanoseconds for each of the piece's sources. The cheapest method is chosen.
    pub cost: fn(Quantity, &Piece) -> f64,
    /// Whether it may leave a batch to the next cheapest.
    pub may_decline: bool,
    /// The most sources that it takes at a time.
    pub unit_size: fn(&Piece) -> usize,
    /// Whether it touches only what the sources reach. Otherwise a small reach is copied out for it.
    pub follows_reach: bool,
    /// An estimate of one thread's buffers.
    pub bytes_per_thread: fn(&Piece, Settings) -> usize,
    /// Makes those buffers, still empty.
    pub start: fn() -> Box<dyn Traversal>,
}

/// One thread's buffers for a method, which are kept from batch to batch.
pub trait Traversal {
    /// Adds the batch's credits. It may instead return `false`, which drops what it has added, and leaves the
    /// batch to the next method.
    fn run(&mut self, task: Task, credits: &mut [f64]) -> Result<bool, Cancelled>;

    /// May set memory aside for the largest piece to come.
    fn expect(&mut self, _: &Piece) {}
}

#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub quantity: Quantity,
    pub piece: &'a CachedPiece<'a>,
    pub batch: &'a Batch,
    pub settings: Settings,
    pub control: &'a Control,
}

impl Task<'_> {
    /// The most steps that 64 sources may record.
    pub fn tape_limit(&self) -> usize {
        let can_pack = self.quantity != Quantity::Arcs || self.piece.graph.arc_count() <= MAX_VERTICES;
        if can_pack { self.settings.tape.steps_for(self.piece.vertex_count()) } else { 0 }
    }
}

/// The cost of a method that passes over the whole piece, or over a copy of what a batch reaches, at so much for each
/// vertex or arc and source.
pub fn cost_in_batches(piece: &Piece, per_visit: f64) -> f64 {
    let (size, of_bundle) = (piece.size() as f64, piece.profile().reach_of_bundle);
    // What is not reached is only cleared.
    let visits = size.min(cost::WITHIN_RADIUS * of_bundle + size / 32.0);
    let on_whole = visits * cost::cache_misses(piece.vertex_count()) * per_visit;
    let is_copied =
        piece.is_one_way() && of_bundle <= cost::small_reach(piece.size(), !piece.radii().is_empty()) as f64;
    let on_copy = of_bundle * (cost::WITHIN_RADIUS * per_visit + cost::COPIED_VISIT / BUNDLE as f64);
    // Empty lanes cost as much as full ones.
    let sources = piece.sources() as f64;
    (if is_copied { on_copy } else { on_whole }) * (BUNDLE as f64 / sources).max(1.0)
        + cost::LAYING_OUT / sources
}

/// The unit size of a method that follows the reach. Each unit also passes over all of its piece's credits, so it takes
/// enough sources to outweigh that.
pub fn sources_to_outweigh_credits(piece: &Piece, cost_per_source: f64) -> usize {
    let outweighing = ((LEAST_UNIT + UNIT_PER_VISIT * piece.size() as f64) / cost_per_source) as usize;
    let shared = piece.sources() / FEWEST_UNITS;
    outweighing.min(shared).max((LEAST_UNIT / cost_per_source) as usize).clamp(1, piece.sources())
}

impl PartialEq for Method {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
