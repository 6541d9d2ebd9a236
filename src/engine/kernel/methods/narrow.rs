//! For sources that reach little and share it, as in small components: a breadth-first search from each bundle, which
//! needs no layout of the piece, and then a sweep.

use crate::engine::kernel::method::{Method, Task, Traversal, sources_to_outweigh_credits};
use crate::engine::kernel::prelude::*;
use crate::engine::kernel::search::narrow::NarrowSearch;
use crate::engine::kernel::sweep::pairs::Sweeps;
use crate::engine::problem::cost;

pub static METHOD: Method = Method {
    name: "narrow",
    reduction: None,
    can_run: |quantity, piece| !quantity.measures_distance() && !piece.has_lengths(),
    cost: |_, piece| cost_per_source(piece),
    may_decline: false,
    unit_size: |piece| sources_to_outweigh_credits(piece, cost_per_source(piece)).next_multiple_of(BUNDLE),
    follows_reach: true,
    bytes_per_thread: |piece, _| {
        230 * piece.vertex_count() + 128 * piece.graph.arc_count() + Sweeps::extra_bytes(piece)
    },
    start: || Box::<Narrowly>::default(),
};

/// A vertex is scanned once for each level that it is on: at least once for the bundle, and at most once for each source.
fn cost_per_source(piece: &Piece) -> f64 {
    let (profile, lanes) = (piece.profile(), piece.sources().min(BUNDLE) as f64);
    let visits =
        (profile.reach_of_bundle * profile.reach_of_source * lanes).sqrt().max(profile.reach_of_bundle);
    cost::NARROW_VISIT * visits * cost::cache_misses(piece.vertex_count()) / lanes
}

#[derive(Default)]
struct Narrowly {
    search: NarrowSearch,
    sweeps: Sweeps,
}

impl Traversal for Narrowly {
    fn run(&mut self, task: Task, credits: &mut [f64]) -> Result<bool, Cancelled> {
        for (layer, radius) in task.piece.layers() {
            for bundle in task.batch.parts(BUNDLE, true) {
                let task = Task { batch: &bundle, ..task };
                self.sweeps.run(task, &mut self.search.trace(task, radius as usize)?, layer, credits)?;
            }
        }
        Ok(true)
    }
}
