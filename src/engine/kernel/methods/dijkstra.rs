//! Dijkstra's search from a bundle of sources, and then a sweep.

use crate::engine::kernel::method::{Method, Task, Traversal, cost_in_batches};
use crate::engine::kernel::prelude::*;
use crate::engine::kernel::search::dijkstra::{BYTES_PER_ARC, Dijkstra};
use crate::engine::kernel::sweep::pairs::Sweeps;
use crate::engine::problem::cost;

pub static METHOD: Method = Method {
    name: "dijkstra",
    reduction: None,
    can_run: |quantity, piece| {
        !quantity.measures_distance() && piece.has_lengths() && piece.chains().is_empty()
    },
    cost: |_, piece| cost_in_batches(piece, cost::DIJKSTRA_VISIT),
    may_decline: false,
    // A small piece needs small units, for the threads to end together.
    unit_size: |piece| if piece.sources() < 16 * BATCH { BUNDLE } else { BATCH },
    follows_reach: false,
    bytes_per_thread: |piece, _| {
        640 * piece.vertex_count() + BYTES_PER_ARC * piece.graph.arc_count() + Sweeps::extra_bytes(piece)
    },
    start: || Box::<ByDijkstra>::default(),
};

#[derive(Default)]
struct ByDijkstra {
    search: Dijkstra,
    sweeps: Sweeps,
}

impl Traversal for ByDijkstra {
    fn run(&mut self, task: Task, credits: &mut [f64]) -> Result<bool, Cancelled> {
        let (Self { search, sweeps }, Task { piece, batch, settings, .. }) = (self, task);
        for bundle in batch.parts(BUNDLE, piece.is_one_way()) {
            search.trace(task, &Vec::from_iter(bundle.sources.clone()), bundle.once.start)?;
            for (layer, radius) in piece.layers() {
                if radius < piece.largest_radius() {
                    dispatch!(settings.isa.level, simd => search.narrow(simd, radius));
                }
                sweeps.run(Task { batch: &bundle, ..task }, search, layer, credits)?;
            }
        }
        Ok(true)
    }
}
