//! One run of the library's analysis.

use std::sync::mpsc;

use pyo3::prelude::*;
use pyo3::types::PyByteArray;
use shatterbc::{Measure, Options, Progress, Ranking, Scale};

use crate::background::{self, Interrupt};
use crate::errors;
use crate::graph::Graph;
use crate::question::{Question, measure_named, reductions_for};

/// The scores as float64; and for edges, the two ends of each as int64. There are no ends if the scores
/// are those of the caller's own `rows`, in order.
type Scores = (Vec<u8>, Vec<u8>);

fn packed(ranking: &Ranking, is_of_edges: bool, rows: Option<usize>) -> Scores {
    if !is_of_edges || rows == Some(ranking.scores().len()) {
        return (ranking.scores().flat_map(f64::to_ne_bytes).collect(), Vec::new());
    }
    let ends = ranking.entries().flat_map(|entry| [entry.vertex].into_iter().chain(entry.target));
    (
        ranking.entries().flat_map(|entry| entry.score.to_ne_bytes()).collect(),
        ends.flat_map(|v| (v as i64).to_ne_bytes()).collect(),
    )
}

/// Returns the scores for each radius, and the diagnostics.
#[pyfunction]
pub fn analyze(
    py: Python,
    graph: &Graph,
    question: Question,
    on_progress: Option<Bound<PyAny>>,
) -> PyResult<(Vec<Scores>, Vec<errors::Told>)> {
    let rows = graph.rows;
    answer(py, graph, question, on_progress, move |ranking, options| {
        ranking
            .by_radius()
            .map(|own| packed(&own, options.measure == Measure::EdgeBetweenness, rows))
            .collect()
    })
}

/// The top entries, each as its ends, score, low and high; the samples; and whether the time limit came first.
type Top = (Vec<(usize, Option<usize>, f64, f64, f64)>, usize, bool);

#[pyfunction]
pub fn top(
    py: Python,
    graph: &Graph,
    question: Question,
    on_progress: Option<Bound<PyAny>>,
) -> PyResult<(Top, Vec<errors::Told>)> {
    answer(py, graph, question, on_progress, |ranking, options| {
        let entries = ranking.entries().take(options.top.unwrap_or_default());
        let rows = entries.map(|entry| (entry.vertex, entry.target, entry.score, entry.low, entry.high));
        (rows.collect(), ranking.samples(), ranking.has_stopped_early())
    })
}

/// Returns what `read` takes from the ranking, and the diagnostics. `on_progress` gets the share that is done, and the
/// seconds left if they are known.
fn answer<T: Send + 'static>(
    py: Python,
    graph: &Graph,
    question: Question,
    on_progress: Option<Bound<PyAny>>,
    read: impl FnOnce(&Ranking, &Options) -> T + Send + 'static,
) -> PyResult<(T, Vec<errors::Told>)> {
    let size = graph.own.vertex_count() + graph.own.edge_count();
    let (graph, mut options, (sender, reports)) =
        (graph.own.clone(), question.into_options()?, mpsc::channel());
    options.reductions = reductions_for(size);
    let work = move |control: &_| {
        let report = |progress: &Progress| {
            _ = sender.send((progress.fraction, progress.remaining.map(|left| left.as_secs_f64())));
        };
        let ranking = shatterbc::analyze_with(&graph, &options, control, report)?;
        Ok((read(&ranking, &options), errors::told(ranking.diagnostics())))
    };
    if size <= background::SMALL {
        return background::run_at_once(py, work);
    }
    background::run(py, Interrupt::Raises, work, || match (reports.try_iter().last(), &on_progress) {
        (Some(latest), Some(on_progress)) => on_progress.call1(latest).map(drop),
        _ => Ok(()),
    })
}

/// The scores, as float64, of a small graph without weights, loops or repeats. Each step of `analyze` that this
/// leaves out takes as long as the scoring.
#[pyfunction]
pub fn analyze_small<'py>(
    py: Python<'py>,
    measure: &str,
    vertex_count: usize,
    edges: Vec<(usize, usize)>,
    directed: bool,
    normalized: bool,
) -> PyResult<Bound<'py, PyByteArray>> {
    let mut options = Options::default();
    options.measure = measure_named(measure)?;
    options.directed = directed;
    options.reductions = reductions_for(vertex_count + edges.len());
    options.scale = if normalized { Scale::Normalized } else { Scale::Raw };
    let work = |_: &_| shatterbc::analyze(&shatterbc::Graph::from_edges(vertex_count, edges)?, &options);
    Ok(PyByteArray::new(py, &packed(&background::run_at_once(py, work)?, false, None).0))
}
