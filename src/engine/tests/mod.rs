//! Tests that reach inside the engine. Those that need only the public interface are in tests/library.

mod choices;
mod crossed;
mod elimination;
mod large;
mod methods;
#[allow(
    clippy::wildcard_enum_match_arm,
    reason = "it is also compiled outside the crate, where enums are open"
)]
#[path = "../../../tests/oracle/mod.rs"]
pub mod oracle;
mod resources;
mod rounds;
mod sampling;
mod senders;
mod ties;

use std::io::Write;

use super::kernel::{CachedPiece, Isa, Method, Settings, TapeLimits, Traversed, Workspace};
use super::run::Prepared;
use crate::{Control, Graph, Options, Ranking};

fn prepare(graph: &Graph, options: &Options) -> Prepared {
    force(None, graph, options)
}

fn force(method: Option<&'static Method>, graph: &Graph, options: &Options) -> Prepared {
    Prepared::forcing(method, graph, options, &Control::default(), |_| {}).unwrap()
}

/// The usual settings, on each instruction set. One that this CPU lacks is named, past the harness's capture.
fn every_isa() -> Vec<Settings> {
    static NAMED: std::sync::Once = std::sync::Once::new();
    NAMED.call_once(|| {
        for (name, _) in Isa::all().filter(|(_, level)| level.is_none()) {
            writeln!(std::io::stderr(), "warning: this CPU lacks {name}, so its kernels are not tested")
                .unwrap();
        }
    });
    Isa::available().map(|isa| Settings { isa, tape: TapeLimits::USUAL, has_shortcuts: true }).collect()
}

/// Each instruction set: with a tape, with one that overflows in mid-search, and on a piece that has
/// too many vertices for one.
fn every_setting() -> Vec<Settings> {
    let short = TapeLimits { steps_per_vertex: 2, steps: 0, ..TapeLimits::USUAL };
    let tapes = [TapeLimits::USUAL, short, TapeLimits { vertices: 8, ..TapeLimits::USUAL }];
    every_isa().into_iter().flat_map(|usual| tapes.map(|tape| Settings { tape, ..usual })).collect()
}

/// The ranking, and the method that finished each unit.
fn traverse(
    Prepared { plan, scoring, .. }: &Prepared,
    settings: Settings,
) -> (Ranking, Vec<&'static Method>) {
    let control = Control::default();
    let mut workspace = Workspace::new(plan.quantity, plan.strategy, settings, &control);
    let pieces = Vec::from_iter(plan.jobs.iter().map(|job| CachedPiece::new(&job.piece, &control)));
    let (mut earned, mut methods) = (vec![0.0; plan.ledger.balances.len()], Vec::new());
    for unit in &plan.units {
        let Traversed { credits, positions, method } = workspace.run(&pieces[unit.job], &unit.batch).unwrap();
        for (at, credit) in credits.iter().enumerate() {
            let at = positions.as_ref().map_or(at, |positions| positions[at] as usize);
            earned[plan.jobs[unit.job].accounts[at] as usize] += credit / plan.scale_factor;
        }
        methods.push(method);
    }
    (
        Ranking::of_layers(plan.settle(earned.into_iter()), plan.length_unit, scoring, Default::default()),
        methods,
    )
}
