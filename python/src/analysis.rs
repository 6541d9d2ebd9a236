//! One run of the library's analysis.

use std::convert::Infallible;
use std::sync::mpsc;

use pyo3::prelude::*;
use pyo3::types::PyByteArray;
use shatterbc::__frame::{self, Rows};
use shatterbc::{Analysis, Measure, Options, Progress, Ranking, Scale, Severity, Street};

use crate::background::{self, Interrupt};
use crate::errors;
use crate::graph::Graph;
use crate::question::{Question, measure_named, reductions_for};

/// The scores as float64; whether each is of what is left in the graph, unless all are; and for edges that go by no
/// rows, the two ends of each and how many earlier ones have the same, as int64.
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

/// For the edges of these `links`: their scores, and then each measure of their streets if those are wanted.
fn columns(ranking: &Ranking, links: &[Option<usize>], scores: Packed, has_streets: bool) -> Vec<Packed> {
    let streets = Vec::from_iter(links.iter().filter(|_| has_streets).map(|&link| ranking.street(link?)));
    let values = |own: Street| [own.reach as f64, own.depth, own.nach, own.nain];
    let column =
        |at: usize| packed(streets.iter().map(|street| street.map_or(f64::NAN, |own| values(own)[at])));
    [scores].into_iter().chain((0..4).filter(|_| has_streets).map(column)).collect()
}

fn by_ends(analysis: &Analysis, directed: bool, has_streets: bool) -> Vec<Scores> {
    let of_radius = |ranking: Ranking| {
        let entries = Vec::from_iter(ranking.entries());
        let edges =
            Vec::from_iter(entries.iter().filter_map(|own| Some((own.link?, [own.vertex, own.target?]))));
        let lines = __frame::whole_lines(analysis.graph(), directed, &edges);
        let ends = Vec::from_iter(
            lines.iter().flat_map(|&(_, key)| key).flat_map(|number| (number as i64).to_ne_bytes()),
        );
        let (links, scores) =
            (lines.iter().map(|&(at, _)| entries[at].link), lines.iter().map(|&(at, _)| entries[at].score));
        let all = columns(&ranking, &Vec::from_iter(links), packed(scores), has_streets);
        all.into_iter().map(move |column| (column, None, Some(ends.clone())))
    };
    analysis.ranking().by_radius().flat_map(of_radius).collect()
}

fn by_row(rows: &Rows, analysis: &Analysis, directed: bool, has_streets: bool) -> Vec<Scores> {
    let of_radius = |(ranking, of_links): (Ranking, Vec<f64>)| {
        let links = rows.busiest(analysis.graph(), directed, &of_links);
        let (scores, are_left) = (
            links.iter().map(|link| link.map_or(0.0, |link| of_links[link])),
            links.iter().map(Option::is_some),
        );
        let are_left = mask(are_left.collect());
        columns(&ranking, &links, packed(scores), has_streets)
            .into_iter()
            .map(move |column| (column, are_left.clone(), None))
    };
    analysis.ranking().by_radius().zip(analysis.link_scores()).flat_map(of_radius).collect()
}

/// Returns the scores for each radius, and the diagnostics. If the question has streets, their measures follow each.
#[pyfunction]
pub fn analyze(
    py: Python,
    graph: &Graph,
    question: &Question,
    on_progress: Option<Bound<PyAny>>,
    wants_notes: bool,
) -> PyResult<(Vec<Scores>, Vec<errors::Told>)> {
    let (rows, has_streets) = (graph.rows.clone(), question.has_streets);
    answer(py, graph, question, on_progress, wants_notes, move |analysis, options| {
        match (options.measure, rows) {
            (Measure::EdgeBetweenness, Some(rows)) => by_row(&rows, analysis, options.directed, has_streets),
            (Measure::EdgeBetweenness, None) => by_ends(analysis, options.directed, has_streets),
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
