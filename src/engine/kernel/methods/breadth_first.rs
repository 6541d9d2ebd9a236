//! A breadth-first search from 64 sources, and then a sweep for each bundle of them.

use crate::engine::kernel::method::{Method, Task, Traversal, cost_in_batches};
use crate::engine::kernel::prelude::*;
use crate::engine::kernel::search::breadth_first::BreadthFirstSearch;
use crate::engine::kernel::search::levels::Levels;
use crate::engine::kernel::sweep::pairs::Sweeps;
use crate::engine::problem::cost;

pub static METHOD: Method = Method {
    name: "breadth-first",
    reduction: None,
    can_run: |quantity, piece| !quantity.measures_distance() && !piece.has_lengths(),
    cost: cost_by_breadth,
    may_decline: false,
    unit_size: |_| BATCH,
    follows_reach: false,
    bytes_per_thread: |piece, settings| {
        464 * piece.vertex_count() + settings.tape.bytes_for(piece) + Sweeps::extra_bytes(piece)
    },
    start: || Box::<ByBreadth>::default(),
};

pub fn cost_by_breadth(quantity: Quantity, piece: &Piece) -> f64 {
    let for_arcs = if quantity == Quantity::Arcs { 1.3 } else { 1.0 };
    let for_both_orders = if piece.is_one_way() && !piece.profile().sets_sinks_apart { 1.5 } else { 1.0 };
    cost_in_batches(piece, cost::BREADTH_FIRST_VISIT * for_arcs * for_both_orders)
}

#[derive(Default)]
struct ByBreadth {
    search: BreadthFirstSearch,
    sweeps: Sweeps,
}

impl Traversal for ByBreadth {
    fn run(&mut self, task: Task, credits: &mut [f64]) -> Result<bool, Cancelled> {
        let (Self { search, sweeps }, Task { piece, batch, settings, .. }) = (self, task);
        let limit = task.tape_limit();
        let is_taped = limit > 0 && dispatch!(settings.isa.level, simd => search.trace(simd, task, limit))?;
        for (index, own) in batch.parts(BUNDLE, piece.is_one_way()).enumerate() {
            // The search was for the targets of the whole batch.
            let task = Task { batch: &Batch { once: batch.once.clone(), ..own }, ..task };
            for (layer, radius) in piece.layers() {
                match is_taped {
                    true => sweeps.run(task, &mut search.replay(task, index, radius)?, layer, credits),
                    false => sweeps.run(task, &mut Levels::search(task, radius as usize)?, layer, credits),
                }?;
            }
        }
        Ok(true)
    }
}
