//! A breadth-first search from 64 sources, and then a sweep for each bundle of them.

use crate::engine::kernel::method::{Method, Task, Traversal};
use crate::engine::kernel::prelude::*;
use crate::engine::kernel::search::breadth_first::BreadthFirstSearch;
use crate::engine::kernel::search::levels::Levels;
use crate::engine::kernel::sweep::pairs::Sweeps;
use crate::engine::problem::cost;

pub static METHOD: Method = Method {
    name: "breadth-first",
    reduction: None,
    can_run: |quantity, piece| !quantity.measures_distance() && !piece.has_lengths(),
    pays: |_, _| true,
    unit_size: |_| BATCH,
    follows_reach: false,
    cost_per_visit: |quantity, piece| match (quantity == Quantity::Arcs, piece.is_one_way()) {
        (true, _) => 2.0 * cost::BREADTH_FIRST_VISIT,
        (false, true) => 1.5 * cost::BREADTH_FIRST_VISIT,
        (false, false) => cost::BREADTH_FIRST_VISIT,
    },
    bytes_per_thread: |piece, settings| {
        400 * piece.vertex_count() + settings.tape.bytes_for(piece) + Sweeps::extra_bytes(piece)
    },
    start: || Box::<ByBreadth>::default(),
};

#[derive(Default)]
struct ByBreadth {
    search: BreadthFirstSearch,
    sweeps: Sweeps,
}

impl Traversal for ByBreadth {
    fn run(&mut self, task: Task, credits: &mut [f64]) -> Result<bool, Cancelled> {
        let (Self { search, sweeps }, Task { piece, batch, settings, .. }) = (self, task);
        let limit = settings.tape.steps_for(piece.vertex_count());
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
