//! A breadth-first search from 256 sources, and then a sweep for each bundle of them.

use super::breadth_first::cost_by_breadth;
use crate::engine::kernel::method::{Method, Task, Traversal};
use crate::engine::kernel::prelude::*;
use crate::engine::kernel::search::wide::WideSearch;
use crate::engine::kernel::sweep::pairs::Sweeps;
use crate::engine::problem::{WIDE_BATCH, cost};

/// On a smaller piece it would spend more on the pages of its tape than it saves…
const LEAST_VERTICES: usize = 2048;
/// …and with more arcs than this, its tape would pass half a gigabyte.
const MOST_ARCS: usize = 1 << 22;

pub static METHOD: Method = Method {
    name: "wide",
    reduction: None,
    can_run: |quantity, piece| {
        !quantity.measures_distance()
            && !piece.has_lengths()
            && piece.radii().is_empty()
            && !piece.profile().sets_sinks_apart
    },
    cost: |quantity, piece| {
        let has_few_levels =
            piece.profile().small_world.is_some() || cost::is_dense(&piece.graph) && !piece.is_one_way();
        let has_the_size = piece.vertex_count() >= LEAST_VERTICES
            && piece.sources() >= WIDE_BATCH
            && piece.graph.arc_count() <= MOST_ARCS;
        cost_by_breadth(quantity, piece) * if has_few_levels && has_the_size { 0.65 } else { 1.2 }
    },
    may_decline: true,
    unit_size: sources_at_once,
    follows_reach: false,
    bytes_per_thread: |piece, settings| {
        1300 * piece.vertex_count()
            + sources_at_once(piece) / BATCH * settings.tape.bytes_for(piece)
            + Sweeps::extra_bytes(piece)
    },
    start: || Box::<Widely>::default(),
};

/// In a deep world each source records twice the steps, so half as many keep the tape as short.
fn sources_at_once(piece: &Piece) -> usize {
    if piece.profile().small_world.is_some_and(|world| world.is_deep) { WIDE_BATCH / 2 } else { WIDE_BATCH }
}

#[derive(Default)]
struct Widely {
    search: WideSearch,
    sweeps: Sweeps,
}

impl Traversal for Widely {
    /// Declines sources that a narrower search can take at once, and a batch that the tape has no room for.
    fn run(&mut self, task: Task, credits: &mut [f64]) -> Result<bool, Cancelled> {
        let (Self { search, sweeps }, Task { piece, batch, .. }) = (self, task);
        let limit = WIDE_BATCH / BATCH * task.tape_limit();
        // After earlier batches, a last short one would only touch the memory of a second method.
        let is_narrow = batch.sources.end as usize <= BATCH;
        if is_narrow || limit == 0 || !search.trace(task, limit)? {
            return Ok(false);
        }
        for (index, bundle) in batch.parts(BUNDLE, piece.is_one_way()).enumerate() {
            let mut steps = search.replay(index, bundle.once.start, piece.is_one_way());
            sweeps.run(Task { batch: &bundle, ..task }, &mut steps, 0, credits)?;
        }
        Ok(true)
    }

    fn expect(&mut self, piece: &Piece) {
        self.search.expect(piece);
        self.sweeps.expect(piece);
    }
}
