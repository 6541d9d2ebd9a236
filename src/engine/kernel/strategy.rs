//! Which methods a piece gets, and what that costs in time and memory.

use super::method::Method;
use super::methods::{ALL, eliminate, plain};
use super::prelude::*;
use super::settings::Settings;
use crate::Reductions;
use crate::engine::problem::{CreditLayout, cost};
use crate::graph::Reach;

/// Names a method that takes every piece which it can, for tests and benchmarks.
const OVERRIDE: &str = "SHATTERBC_METHOD";
/// A piece's padded neighbour lists, per arc or vertex.
const LAYOUT_BYTES: usize = 12;
/// From so many sources, what lies within a radius is measured for the model of costs.
const SAMPLED_BALLS: usize = 4;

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
        let (first, others) = match self {
            Self::Fastest => (None, ALL),
            Self::Forced(method) => (Some(method), ALL),
            Self::Plain => (Some(&plain::METHOD), &[][..]),
        };
        let others = others
            .iter()
            .copied()
            .filter(move |&method| Some(method) != first && method.suits(quantity, piece));
        first.filter(|method| (method.can_run)(quantity, piece)).into_iter().chain(others)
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
        let (n, per_visit) =
            (piece.vertex_count(), (self.method(quantity, piece).cost_per_visit)(quantity, piece));
        let (sources, mut reach) = (0..piece.sources() as u32, Reach::default());
        if self.method(quantity, piece).follows_reach {
            return piece.size() as f64 * per_visit;
        } else if !piece.radii().is_empty() {
            let sample = sources.step_by(piece.sources().div_ceil(SAMPLED_BALLS));
            let limits = [piece.size() / 3, piece.size()];
            let ball = reach.mean_ball(n, sample, piece.largest_radius(), limits, |v| piece.arcs_from(v));
            return (ball.floor() + 1.0) * per_visit;
        }
        let on_whole = piece.size() as f64 * cost::cache_misses(n) * per_visit;
        let heads = |v: u32| piece.graph.neighbours(v).iter().copied();
        let limit = cost::small_reach(n).filter(|_| piece.is_one_way());
        let reached = limit.and_then(|limit| reach.mean_size(n, sources, limit, heads));
        reached.map_or(on_whole, |size| on_whole.min(size * cost::REACHED_VISIT))
    }

    /// The work on a piece, counted in the visits that a traversal without reductions makes.
    pub fn visits(self, quantity: Quantity, piece: &Piece) -> f64 {
        let cost_of = |method: &Method| (method.cost_per_visit)(quantity, piece);
        let unreduced = self.methods(quantity, piece).find(|method| method.reduction.is_none());
        let saving =
            unreduced.map_or(cost::BREADTH_FIRST_VISIT, cost_of) / cost_of(self.method(quantity, piece));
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
