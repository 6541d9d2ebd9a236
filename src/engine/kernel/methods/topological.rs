//! For directed graphs with few cycles, such as citations and dependencies: a search in topological order from
//! each bundle of sources, and then a sweep or a sum of distances.

use super::closeness::add_distances;
use crate::engine::kernel::method::{Method, Task, Traversal};
use crate::engine::kernel::numbers::length::Length;
use crate::engine::kernel::prelude::*;
use crate::engine::kernel::ranked::Ranked;
use crate::engine::kernel::search::descent::DescentSearch;
use crate::engine::kernel::sweep::pairs::Sweeps;
use crate::engine::problem::cost;

/// Each unit passes over all of its piece's credits. So it takes as many sources as reach the piece so many times…
const LEAST_COVER: f64 = 40.0;
/// …while there are at least so many units.
const FEWEST_UNITS: usize = 12;

pub static METHOD: Method = Method {
    name: "topological",
    reduction: None,
    can_run: |_, piece| piece.descent().is_some() && piece.tolerance().relative == 0.0,
    pays: |quantity, piece| {
        let is_by_level = quantity.measures_distance() && !piece.has_lengths();
        piece.descent().is_some_and(|descent| descent.reach.is_some())
            && (!is_by_level || share_reached(piece) * cost::TOPOLOGICAL_VISIT < cost::BY_LEVEL_VISIT)
    },
    unit_size: |piece| {
        let covering = (LEAST_COVER / share_reached(piece)) as usize;
        covering.min(piece.sources() / FEWEST_UNITS).max(BATCH).next_multiple_of(BUNDLE)
    },
    follows_reach: true,
    cost_per_visit: |_, piece| cost::TOPOLOGICAL_VISIT * share_reached(piece),
    bytes_per_thread: |piece, _| {
        360 * piece.vertex_count() + 36 * piece.graph.arc_count() + Sweeps::extra_bytes(piece)
    },
    start: || Box::<Topologically>::default(),
};

fn share_reached(piece: &Piece) -> f64 {
    piece.descent().and_then(|descent| descent.reach).map_or(1.0, |reach| reach / piece.size() as f64)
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
        for bundle in task.batch.parts(BUNDLE, true) {
            let task = Task { batch: &bundle, ..task };
            match task.piece.has_lengths() {
                true => descend(by_length, task, ranked, sweeps, credits),
                false => descend(by_arcs, task, ranked, sweeps, credits),
            }?;
        }
        Ok(true)
    }
}

fn descend<L: Length>(
    search: &mut DescentSearch<L>,
    task: Task,
    ranked: &Ranked,
    sweeps: &mut Sweeps,
    credits: &mut [f64],
) -> Result<(), Cancelled> {
    let Task { quantity, piece, batch, settings, .. } = task;
    if !quantity.measures_distance() {
        let mut steps = dispatch!(settings.isa.level, simd => search.trace(simd, task, ranked))?;
        return sweeps.run(task, &mut steps, 0, credits);
    }
    let weights = Row::starting_with(piece.weights_of(batch));
    dispatch!(settings.isa.level, simd => search.each_distance(simd, task, ranked, #[inline(always)] |v, row| {
        // A source is not among those that reach it.
        let own = 1u16.checked_shl(v.wrapping_sub(batch.sources.start)).unwrap_or(0);
        let distances = L::to_doubles(L::select(own, L::splat(simd, L::FAR), L::load(simd, &row)));
        add_distances(simd, task, (v as usize, distances), &weights, f64::MAX, credits);
    }))
}
