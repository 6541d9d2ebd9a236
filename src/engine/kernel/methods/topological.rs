//! For directed graphs with few cycles, such as citations and dependencies: a search in topological order from
//! each bundle of sources, and then a sweep or a sum of distances.

use super::closeness::add_distances;
use crate::engine::kernel::method::{Method, Task, Traversal, sources_to_outweigh_credits};
use crate::engine::kernel::numbers::length::Length;
use crate::engine::kernel::prelude::*;
use crate::engine::kernel::ranked::Ranked;
use crate::engine::kernel::search::descent::DescentSearch;
use crate::engine::kernel::sweep::pairs::Sweeps;
use crate::engine::problem::{CreditLayout, cost};

pub static METHOD: Method = Method {
    name: "topological",
    reduction: None,
    can_run: |_, piece| piece.profile().descent.is_some() && piece.tolerance().relative == 0.0,
    cost: |_, piece| cost_per_source(piece),
    may_decline: false,
    unit_size: |piece| sources_to_outweigh_credits(piece, cost_per_source(piece)).next_multiple_of(BUNDLE),
    follows_reach: true,
    bytes_per_thread: |piece, _| {
        360 * piece.vertex_count() + 36 * piece.graph.arc_count() + Sweeps::extra_bytes(piece)
    },
    start: || Box::<Topologically>::default(),
};

fn cost_per_source(piece: &Piece) -> f64 {
    let visits = piece.profile().descent.as_ref().map_or(f64::INFINITY, |descent| descent.scans_of_bundle);
    cost::TOPOLOGICAL_VISIT * visits / piece.sources().min(BUNDLE) as f64
}

#[derive(Default)]
struct Topologically {
    by_arcs: DescentSearch<u32>,
    by_length: DescentSearch<f64>,
    sweeps: Sweeps,
}

impl Traversal for Topologically {
    fn run(&mut self, task: Task, credits: &mut [f64]) -> Result<bool, Cancelled> {
        let Self { by_arcs, by_length, sweeps } = self;
        let Some(ranked) = task.piece.ranked() else { return Ok(false) };
        for within in task.piece.layers() {
            for bundle in task.batch.parts(BUNDLE, true) {
                let task = Task { batch: &bundle, ..task };
                match task.piece.has_lengths() {
                    true => descend(by_length, task, ranked, sweeps, within, credits),
                    false => descend(by_arcs, task, ranked, sweeps, within, credits),
                }?;
            }
        }
        Ok(true)
    }
}

fn descend<L: Length>(
    search: &mut DescentSearch<L>,
    task: Task,
    ranked: &Ranked,
    sweeps: &mut Sweeps,
    (layer, radius): (usize, f64),
    credits: &mut [f64],
) -> Result<(), Cancelled> {
    let Task { quantity, piece, batch, settings, .. } = task;
    search.radius = radius.is_finite().then(|| L::at_most(radius));
    if !quantity.measures_distance() {
        let mut steps = dispatch!(settings.isa.level, simd => search.trace(simd, task, ranked))?;
        return sweeps.run(task, &mut steps, layer, credits);
    }
    let credits = CreditLayout::of_piece(quantity, piece).layer(credits, layer);
    let weights = Row::starting_with(piece.weights_of(batch));
    dispatch!(settings.isa.level, simd => search.each_distance(simd, task, ranked, #[inline(always)] |v, row| {
        // A source is not among those that reach it.
        let own = 1u16.checked_shl(v.wrapping_sub(batch.sources.start)).unwrap_or(0);
        let distances = L::to_doubles(L::select(own, L::splat(simd, L::FAR), L::load(simd, &row)));
        add_distances(simd, task, (v as usize, distances), &weights, f64::MAX, credits);
    }))
}
