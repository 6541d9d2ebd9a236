//! One run of the library's analysis.

use std::num::NonZeroUsize;
use std::sync::mpsc;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use shatterbc::{Measure, Options, Progress, Ranking, Scale};

use crate::graph::{Graph, reals, vertices};
use crate::{background, errors};

/// The fields of `shatterbc._question.Question`.
#[derive(FromPyObject)]
pub struct Question {
    measure: String,
    directed: bool,
    weighted: bool,
    scale: String,
    radii: Vec<f64>,
    group: Vec<usize>,
    sources: Option<PyBackedBytes>,
    targets: Option<PyBackedBytes>,
    vertex_weight: Option<PyBackedBytes>,
    demand: Option<(PyBackedBytes, PyBackedBytes, PyBackedBytes)>,
    endpoints: bool,
    approx: Option<f64>,
    seed: u64,
    threads: Option<NonZeroUsize>,
}

impl Question {
    fn into_options(self) -> PyResult<Options> {
        let (mut options, unknown) =
            (Options::default(), |name| PyValueError::new_err(format!("unknown: {name}")));
        options.measure = match &self.measure[..] {
            "betweenness" => Measure::Betweenness,
            "edge_betweenness" => Measure::EdgeBetweenness,
            "closeness" => Measure::Closeness,
            "harmonic" => Measure::Harmonic,
            "degree" => Measure::Degree,
            name => return Err(unknown(name)),
        };
        options.scale = match &self.scale[..] {
            "raw" => Scale::Raw,
            "ordered" => Scale::Ordered,
            "normalized" => Scale::Normalized,
            name => return Err(unknown(name)),
        };
        options.directed = self.directed;
        options.weighted = self.weighted;
        options.endpoints = self.endpoints;
        options.radius = self.radii;
        options.group = self.group;
        options.sources = self.sources.map(|list| vertices(&list).collect());
        options.targets = self.targets.map(|list| vertices(&list).collect());
        options.vertex_weight = self.vertex_weight.map(|list| reals(&list).collect());
        options.demand = self.demand.map(|(origins, destinations, amounts)| {
            let pairs = vertices(&origins).zip(vertices(&destinations));
            pairs
                .zip(reals(&amounts))
                .map(|((origin, destination), amount)| (origin, destination, amount))
                .collect()
        });
        options.approx = self.approx;
        options.seed = self.seed;
        options.threads = self.threads;
        Ok(options)
    }
}

/// The scores as float64; and for edges, the two ends of each as int64.
type Scores = (Vec<u8>, Vec<u8>);

fn packed(ranking: &Ranking, is_of_edges: bool) -> Scores {
    if !is_of_edges {
        return (ranking.scores().flat_map(f64::to_ne_bytes).collect(), Vec::new());
    }
    let ends = ranking.entries().flat_map(|entry| [entry.vertex].into_iter().chain(entry.target));
    (
        ranking.entries().flat_map(|entry| entry.score.to_ne_bytes()).collect(),
        ends.flat_map(|v| (v as i64).to_ne_bytes()).collect(),
    )
}

/// Returns the scores for each radius, and the diagnostics. `on_progress` gets the share that is done, and the
/// seconds left if they are known.
#[pyfunction]
pub fn analyze(
    py: Python,
    graph: &Graph,
    question: Question,
    on_progress: Option<Bound<PyAny>>,
) -> PyResult<(Vec<Scores>, Vec<errors::Told>)> {
    let (graph, options, (sender, reports)) = (graph.0.clone(), question.into_options()?, mpsc::channel());
    let work = move |control: &_| {
        let report = |progress: &Progress| {
            _ = sender.send((progress.fraction, progress.remaining.map(|left| left.as_secs_f64())));
        };
        let ranking = shatterbc::analyze_with(&graph, &options, control, report)?;
        let scores = ranking.by_radius().map(|own| packed(&own, options.measure == Measure::EdgeBetweenness));
        Ok((scores.collect(), errors::told(ranking.diagnostics())))
    };
    background::run(py, work, || match (reports.try_iter().last(), &on_progress) {
        (Some(latest), Some(on_progress)) => on_progress.call1(latest).map(drop),
        _ => Ok(()),
    })
}
