//! The engine, held against path enumeration and closed forms.

mod closed_forms;
mod enumeration;
mod families;
mod modes;
mod properties;
mod resources;
mod sampling;

use std::time::Duration;

use super::kernel::{Isa, Settings, TapeLimits};
use super::run::{ExactSums, Prepared, Resources, WorkerPool};
use crate::graph::{Ids, Links, Way};
use crate::{Control, Graph, Kernel, Options, Ranking};

/// Vertices `0..count` and the edges between them, which are arcs if directions count.
#[derive(Clone, Debug, Default)]
struct Sketch {
    count: u32,
    edges: Vec<[u32; 2]>,
}

impl Sketch {
    /// Small lengths make many ties.
    fn length(link: usize) -> u32 {
        [1, 2, 1, 3, 2, 1, 4][link % 7]
    }

    fn graph(&self) -> Graph {
        let count = self.edges.len();
        let links = Links {
            about_weights: Vec::new(),
            ends: self.edges.clone(),
            ways: vec![Way::Forward; count],
            weights: Ok((0..count).map(|link| Self::length(link).into()).collect()),
            has_weights: false,
        };
        Graph::new(Ids::Numbered(self.count as usize).into(), links, Vec::new())
    }
}

fn options(reductions: &str) -> Options {
    Options { reductions: reductions.parse().unwrap(), ..Options::default() }
}

fn raw_scores(sketch: &Sketch, reductions: &str) -> Vec<f64> {
    crate::analyze(&sketch.graph(), &options(reductions)).unwrap().scores().collect()
}

fn prepare(graph: &Graph, options: &Options) -> Prepared {
    Prepared::new(graph, options, &Control::default(), |_| {}).unwrap()
}

/// Each instruction set: with a tape, with one that overflows in mid-search, and on a piece that has
/// too many vertices for one.
fn every_setting() -> Vec<Settings> {
    let short = TapeLimits { steps_per_vertex: 2, steps: 0, ..TapeLimits::USUAL };
    let tapes = [TapeLimits::USUAL, short, TapeLimits { vertices: 8, ..TapeLimits::USUAL }];
    Isa::available().into_iter().flat_map(|isa| tapes.map(|tape| Settings { isa, tape })).collect()
}

fn raw_scores_by(settings: Settings, sketch: &Sketch, reductions: &str) -> Vec<f64> {
    ranking_by(settings, sketch, &options(reductions)).scores().collect()
}

fn plain_scores(sketch: &Sketch, reductions: &str) -> Vec<f64> {
    crate::analyze(&sketch.graph(), &Options { kernel: Kernel::Plain, ..options(reductions) })
        .unwrap()
        .scores()
        .collect()
}

fn ranking_by(settings: Settings, sketch: &Sketch, options: &Options) -> Ranking {
    let prepared = prepare(&sketch.graph(), options);
    let (plan, control) = (&prepared.plan, Control::default());
    let pool = WorkerPool::new(
        plan,
        ExactSums::new(plan.ledger.balances.len()),
        Resources { settings, name: "", threads: 2, narrowed: false },
        &control,
    );
    pool.run(Duration::from_secs(1), || Ok(())).unwrap();
    let scores = prepared.scoring.scores(plan.settle(pool.sums().values()), plan.length_unit);
    Ranking::new(scores, prepared.scoring.clone(), options.scale)
}

/// A score of zero must be exactly zero.
#[track_caller]
fn assert_close(got: &[f64], want: &[f64], case: impl std::fmt::Debug) {
    assert_eq!(got.len(), want.len(), "{case:?}");
    for (at, (got, want)) in got.iter().zip(want).enumerate() {
        assert!((got - want).abs() <= 1e-10 * want, "at {at}: {got}, not {want}, in {case:?}");
    }
}
