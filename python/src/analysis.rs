//! One run of the library's analysis.

use std::convert::Infallible;
use std::sync::mpsc;

use pyo3::prelude::*;
use pyo3::types::PyByteArray;
use shatterbc::__frame::Rows;
use shatterbc::{Analysis, Measure, Options, Progress, Ranking, Scale, Severity};

use crate::background::{self, Interrupt};
use crate::errors;
use crate::graph::Graph;
use crate::question::{Question, measure_named, reductions_for};

/// The scores as float64; whether each is of what is left in the graph, unless all are; and for edges that go by no
/// rows, the two ends of each as int64.
type Scores = (Packed, Option<Vec<u8>>, Option<Vec<u8>>);

/// It becomes a `bytearray`, which numpy can take over without a copy.
pub struct Packed(Vec<[u8; 8]>);

impl<'py> IntoPyObject<'py> for Packed {
    type Target = PyByteArray;
    type Output = Bound<'py, PyByteArray>;
    type Error = Infallible;

    fn into_pyobject(self, py: Python<'py>) -> Result<Self::Output, Infallible> {
        Ok(PyByteArray::new(py, self.0.as_flattened()))
    }
}

fn packed(scores: impl IntoIterator<Item = f64>) -> Packed {
    Packed(scores.into_iter().map(f64::to_ne_bytes).collect())
}

fn mask(are_left: Vec<bool>) -> Option<Vec<u8>> {
    are_left.contains(&false).then(|| are_left.into_iter().map(u8::from).collect())
}

fn by_vertex(ranking: Ranking) -> Scores {
    let mut are_left = Vec::new();
    if ranking.entries().len() < ranking.scores().len() {
        are_left.resize(ranking.scores().len(), false);
        ranking.entries().for_each(|entry| are_left[entry.vertex] = true);
    }
    (packed(ranking.scores()), mask(are_left), None)
}

fn by_ends(ranking: Ranking) -> Scores {
    let ends = ranking.entries().flat_map(|entry| [entry.vertex].into_iter().chain(entry.target));
    let ends = ends.flat_map(|v| (v as i64).to_ne_bytes()).collect();
    (packed(ranking.entries().map(|entry| entry.score)), None, Some(ends))
}

fn by_row(rows: &Rows, analysis: &Analysis, directed: bool) -> Vec<Scores> {
    let (by_radius, are_left) = rows.scores(analysis.graph(), directed, &analysis.link_scores());
    let are_left = mask(are_left);
    by_radius.into_iter().map(|scores| (packed(scores), are_left.clone(), None)).collect()
}

/// Returns the scores for each radius, and the diagnostics.
#[pyfunction]
pub fn analyze(
    py: Python,
    graph: &Graph,
    question: &Question,
    on_progress: Option<Bound<PyAny>>,
    wants_notes: bool,
) -> PyResult<(Vec<Scores>, Vec<errors::Told>)> {
    let rows = graph.rows.clone();
    answer(py, graph, question, on_progress, wants_notes, move |analysis, options| {
        match (options.measure, rows) {
            (Measure::EdgeBetweenness, Some(rows)) => by_row(&rows, analysis, options.directed),
            (Measure::EdgeBetweenness, None) => analysis.ranking().by_radius().map(by_ends).collect(),
            _ => analysis.ranking().by_radius().map(by_vertex).collect(),
        }
    })
}

/// The top entries, each as its ends, score, low and high; the samples; and whether the time limit came first.
type Top = (Vec<(usize, Option<usize>, f64, f64, f64)>, usize, bool);

#[pyfunction]
pub fn top(
    py: Python,
    graph: &Graph,
    question: &Question,
    on_progress: Option<Bound<PyAny>>,
) -> PyResult<(Top, Vec<errors::Told>)> {
    answer(py, graph, question, on_progress, true, |analysis, options| {
        let ranking = analysis.ranking();
        let entries = ranking.entries().take(options.top.unwrap_or_default());
        let rows = entries.map(|entry| (entry.vertex, entry.target, entry.score, entry.low, entry.high));
        (rows.collect(), ranking.samples(), ranking.has_stopped_early())
    })
}

/// Returns what `read` takes from the analysis, and the diagnostics. `on_progress` gets the share that is done, and the
/// seconds left if they are known.
fn answer<T: Send + 'static>(
    py: Python,
    graph: &Graph,
    question: &Question,
    on_progress: Option<Bound<PyAny>>,
    wants_notes: bool,
    read: impl FnOnce(&Analysis, &Options) -> T + Send + 'static,
) -> PyResult<(T, Vec<errors::Told>)> {
    let size = graph.size();
    let (graph, mut question) = (graph.own.clone(), question.clone());
    question.options.reductions = reductions_for(size);
    let work = move |control: &_, report: &dyn Fn(&Progress)| {
        let analysis = Analysis::shared(question.left_of(graph)?, &question.options, control, report)?;
        let wanted = analysis
            .ranking()
            .diagnostics()
            .iter()
            .filter(|own| wants_notes || own.severity == Severity::Warning);
        Ok((read(&analysis, &question.options), errors::told(wanted)))
    };
    if size <= background::SMALL {
        return background::run_at_once(py, |control| work(control, &|_| {}));
    }
    let (sender, reports) = mpsc::channel();
    let report = move |progress: &Progress| {
        _ = sender.send((progress.fraction, progress.remaining.map(|left| left.as_secs_f64())));
    };
    background::run(
        py,
        Interrupt::Raises,
        move |control| work(control, &report),
        || match (reports.try_iter().last(), &on_progress) {
            (Some(latest), Some(on_progress)) => on_progress.call1(latest).map(drop),
            _ => Ok(()),
        },
    )
}

/// The scores, as float64, of a small graph without weights, loops or repeats. Each step of `analyze` that this
/// leaves out takes as long as the scoring.
#[pyfunction]
pub fn analyze_small(
    py: Python,
    measure: &str,
    vertex_count: usize,
    edges: Vec<(usize, usize)>,
    directed: bool,
    normalized: bool,
) -> PyResult<Packed> {
    let mut options = Options::default();
    options.measure = measure_named(measure)?;
    options.directed = directed;
    options.reductions = reductions_for(vertex_count + edges.len());
    options.scale = if normalized { Scale::Normalized } else { Scale::Raw };
    let work = |_: &_| shatterbc::analyze(&shatterbc::Graph::from_edges(vertex_count, edges)?, &options);
    Ok(packed(background::run_at_once(py, work)?.scores()))
}
