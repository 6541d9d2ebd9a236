//! What a way of traversing a piece must say of itself, and what it is given.

use super::cached_piece::CachedPiece;
use super::prelude::*;
use super::settings::Settings;
use crate::engine::options::Technique;

#[derive(derive_more::Debug)]
#[debug("{name}")]
pub struct Method {
    /// What `SHATTERBC_METHOD` calls it.
    pub name: &'static str,
    /// The reduction that shapes pieces for it, if it takes no others.
    pub reduction: Option<Technique>,
    /// Whether it gives the right credits.
    pub can_run: fn(Quantity, &Piece) -> bool,
    /// Whether it then beats the methods that are listed after it.
    pub pays: fn(Quantity, &Piece) -> bool,
    /// The most sources that it takes at a time.
    pub unit_size: fn(&Piece) -> usize,
    /// Whether it touches only what the sources reach, and its cost allows for how much that is.
    pub follows_reach: bool,
    /// The nanoseconds that one source takes for a vertex or arc, while the piece fits the cache.
    pub cost_per_visit: fn(Quantity, &Piece) -> f64,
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

impl Method {
    pub fn suits(&self, quantity: Quantity, piece: &Piece) -> bool {
        (self.can_run)(quantity, piece) && (self.pays)(quantity, piece)
    }
}

impl PartialEq for Method {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
