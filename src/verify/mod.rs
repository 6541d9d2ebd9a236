//! The engine, held against path enumeration and closed forms.

mod closed_forms;
mod enumeration;
mod families;
mod properties;
mod resources;

use crate::graph::{Ids, Links, Way};
use crate::kernel::{Isa, Method};
use crate::run::{Prepared, Resources};
use crate::{Control, Graph, Kernel, Options};

/// Vertices `0..count` and the edges between them.
#[derive(Clone, Debug, Default)]
struct Sketch {
    count: u32,
    edges: Vec<[u32; 2]>,
}

impl Sketch {
    fn graph(&self) -> Graph {
        let count = self.edges.len();
        let links = Links {
            ends: self.edges.clone(),
            ways: vec![Way::Forward; count],
            weights: Ok(vec![1.0; count]),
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

fn every_method() -> Vec<Method> {
    let lanes = Isa::available().into_iter().flat_map(|isa| [Method::Taped(isa), Method::Untaped(isa)]);
    lanes.chain([Method::Plain]).collect()
}

fn raw_scores_by(method: Method, sketch: &Sketch, reductions: &str) -> Vec<f64> {
    let kernel = if matches!(method, Method::Plain) { Kernel::Plain } else { Kernel::Auto };
    let plan = prepare(&sketch.graph(), &Options { kernel, ..options(reductions) }).plan;
    let (ordered, _) =
        plan.execute(Resources { method, threads: 2, narrowed: false }, &Control::default(), |_| {}).unwrap();
    ordered.iter().map(|pairs| pairs / 2.0).collect()
}

/// A score of zero must be exactly zero.
#[track_caller]
fn assert_close(got: &[f64], want: &[f64], case: impl std::fmt::Debug) {
    assert_eq!(got.len(), want.len(), "{case:?}");
    for (at, (got, want)) in got.iter().zip(want).enumerate() {
        assert!((got - want).abs() <= 1e-10 * want, "at {at}: {got}, not {want}, in {case:?}");
    }
}
