//! Which methods a piece gets, and what that costs in time and memory.

use super::method::{Method, cost_in_batches};
use super::methods::{ALL, eliminate, plain};
use super::prelude::*;
use super::settings::Settings;
use crate::Reductions;
use crate::engine::problem::{CreditLayout, cost};

/// Names a method that takes every piece which it can, for tests and benchmarks.
const OVERRIDE: &str = "SHATTERBC_METHOD";
/// A piece's padded neighbour lists, per arc or vertex.
const LAYOUT_BYTES: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Strategy {
    Fastest,
    /// The fastest, where this method cannot run.
    Forced(&'static Method),
    /// The baseline, which also traverses each pair from both ends.
    Plain,
}

pub fn forced_method() -> Result<Option<&'static Method>, String> {
    let wanted = std::env::var(OVERRIDE).ok().filter(|name| !name.is_empty());
    let unknown = |name| format!("{OVERRIDE} is {name}, but the methods are {ALL:?}");
    wanted
        .map(|name| ALL.iter().copied().find(|method| method.name == name).ok_or_else(|| unknown(name)))
        .transpose()
}

impl Strategy {
    /// The method for a piece, and then those that it falls back on.
    pub fn methods(self, quantity: Quantity, piece: &Piece) -> impl Iterator<Item = &'static Method> {
        let (wanted, others) = match self {
            Self::Fastest => (None, ALL),
            Self::Forced(method) => (Some(method), ALL),
            Self::Plain => (Some(&plain::METHOD), &[][..]),
        };
        // A piece that a reduction has shaped for a method gets that one.
        let place = move |method: &'static Method| {
            (
                Some(method) != wanted,
                method.reduction.is_none(),
                (method.cost)(quantity, piece).to_bits(),
                method.name,
            )
        };
        let usable = wanted
            .into_iter()
            .chain(others.iter().copied())
            .filter(move |method| (method.can_run)(quantity, piece));
        let first = usable.clone().min_by_key(|&method| place(method));
        std::iter::successors(first, move |&last| {
            let later = usable.clone().filter(|&method| last.may_decline && place(method) > place(last));
            later.min_by_key(|&method| place(method))
        })
    }

    pub fn method(self, quantity: Quantity, piece: &Piece) -> &'static Method {
        self.methods(quantity, piece).next().expect("a sound plan has a method for each piece")
    }

    /// A forced method gets its own reduction, and loses those that shape pieces for others.
    pub fn allows(self, wanted: Reductions) -> Reductions {
        let Self::Forced(forced) = self else { return wanted };
        let shared = ALL.iter().filter_map(|method| method.reduction).fold(wanted, Reductions::without);
        forced.reduction.map_or(shared, |own| shared.toggled(own))
    }

    /// A rough guess at the time of one source's traversal, in nanoseconds.
    pub fn cost_per_source(self, quantity: Quantity, piece: &Piece) -> f64 {
        (self.method(quantity, piece).cost)(quantity, piece)
    }

    /// The work on a piece, counted in the visits that a traversal without reductions makes.
    pub fn visits(self, quantity: Quantity, piece: &Piece) -> f64 {
        let unreduced = self.methods(quantity, piece).find(|method| method.reduction.is_none());
        let by_breadth = || cost_in_batches(piece, cost::BREADTH_FIRST_VISIT);
        let saving = unreduced.map_or_else(by_breadth, |method| (method.cost)(quantity, piece))
            / self.cost_per_source(quantity, piece);
        piece.sources() as f64 * piece.size() as f64 / saving
    }

    /// An estimate of the memory that all threads on a piece share.
    pub fn shared_bytes(piece: &Piece, settings: Settings) -> usize {
        LAYOUT_BYTES * piece.size() + eliminate::shared_bytes(piece, settings)
    }

    pub fn bytes_per_thread(self, quantity: Quantity, piece: &Piece, settings: Settings) -> usize {
        let buffers = self.methods(quantity, piece).map(|method| (method.bytes_per_thread)(piece, settings));
        size_of::<f64>() * CreditLayout::of_piece(quantity, piece).count() + buffers.max().unwrap_or(0)
    }
}
