//! Tests that reach inside the engine. Those that need only the public interface are in tests/library.

mod elimination;
mod large;
#[path = "../../../tests/oracle/mod.rs"]
pub mod oracle;
mod resources;
mod rounds;
mod sampling;
mod settings;
mod ties;

use std::time::Duration;

use super::kernel::{Isa, Settings, TapeLimits};
use super::run::{ExactSums, Prepared, Resources, WorkerPool};
use crate::{Control, Graph, Options, Ranking};
use oracle::{Sketch, options};

fn prepare(graph: &Graph, options: &Options) -> Prepared {
    Prepared::new(graph, options, &Control::default(), |_| {}).unwrap()
}

/// Each instruction set: with a tape, with one that overflows in mid-search, and on a piece that has
/// too many vertices for one.
fn every_setting() -> Vec<Settings> {
    let short = TapeLimits { steps_per_vertex: 2, steps: 0, ..TapeLimits::USUAL };
    let tapes = [TapeLimits::USUAL, short, TapeLimits { vertices: 8, ..TapeLimits::USUAL }];
    Isa::available()
        .into_iter()
        .flat_map(|isa| tapes.map(|tape| Settings { isa, tape, has_shortcuts: true }))
        .collect()
}

fn raw_scores_by(settings: Settings, sketch: &Sketch, reductions: &str) -> Vec<f64> {
    ranking_by(settings, sketch, &options(reductions)).scores().collect()
}

fn ranking_by(settings: Settings, sketch: &Sketch, options: &Options) -> Ranking {
    let prepared = prepare(&sketch.graph(), options);
    let (plan, control) = (&prepared.plan, Control::default());
    let pool = WorkerPool::new(
        plan,
        ExactSums::new(plan.ledger.balances.len()),
        Resources { settings, name: "", threads: 2, has_fewer_threads: false, is_leaner: false },
        &control,
    );
    pool.run(Duration::from_secs(1), || Ok(())).unwrap();
    let layers = plan.settle(pool.sums().values());
    Ranking::of_layers(layers, plan.length_unit, &prepared.scoring, options.scale)
}
