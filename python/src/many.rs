//! Many graphs in one call: a series, two side by side, or random ones with the same degrees.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use shatterbc::{__frame, Analysis, Control, Entry, Error, Options, Split};

use crate::background::{self, Interrupt};
use crate::errors::{self, Told, told};
use crate::frame::{Columns, frame};
use crate::graph::Graph;
use crate::question::Question;
use crate::reading::load_options;
use crate::series::{self, Listeners};

/// A vertex or an edge's two ends, and its score.
type Scored = (usize, Option<usize>, f64);

fn scored(entry: Entry) -> Scored {
    (entry.vertex, entry.target, entry.score)
}

/// A file whose graphs a column tells apart.
#[pyclass(frozen)]
pub struct Parts(Arc<Split>);

#[pymethods]
impl Parts {
    #[new]
    fn new(py: Python, path: PathBuf, by: String, reading: &Bound<PyDict>) -> PyResult<Self> {
        let options = load_options(reading)?;
        let load = move |control: &_| Split::load(path, &by, &options, control);
        background::run(py, Interrupt::Raises, load, || Ok(())).map(|split| Self(split.into()))
    }

    fn values(&self) -> (&[String], Vec<Told>) {
        (self.0.values(), told(self.0.diagnostics()))
    }
}

/// The values of a column, the position of each row's among those, and any doubts.
type Groups = (Vec<String>, Vec<Option<u32>>, Vec<Told>);

/// What `by` finds in a frame's only column.
#[pyfunction]
pub fn groups(columns: Columns, by: &str) -> PyResult<Groups> {
    let (values, of_row, doubts) = frame(columns)?.groups(by).map_err(errors::raised)?;
    Ok((values, of_row, told(&doubts)))
}

#[derive(FromPyObject)]
pub enum Member<'py> {
    Held(Bound<'py, Graph>, Bound<'py, Question>),
    Part(Bound<'py, Parts>, usize),
    File(PathBuf),
}

enum Source {
    Held(Arc<shatterbc::Graph>, Box<Options>),
    Part(Arc<Split>, usize),
    File(PathBuf),
}

/// A graph's entries in order of rank; its vertices' names, if it was read here; whether it has one-way edges; and its
/// diagnostics.
type Ranked = (Vec<Scored>, Option<Vec<String>>, bool, Vec<Told>);
/// A graph's position, and its ranking or else its error.
type Outcome = (usize, Option<Ranked>, Option<PyErr>);

/// The graphs that are held have questions of their own. Also returns whether it has stopped early.
#[pyfunction]
pub fn each(
    py: Python,
    members: Vec<Member>,
    for_files: (Question, Bound<PyDict>),
    listeners: Listeners,
) -> PyResult<(Vec<Outcome>, bool)> {
    let (question, load) = (for_files.0, load_options(&for_files.1)?);
    let sources = Vec::from_iter(members.into_iter().map(|member| match member {
        Member::Held(graph, question) => {
            Source::Held(graph.get().own.clone(), question.get().options.clone().into())
        }
        Member::Part(parts, at) => Source::Part(parts.get().0.clone(), at),
        Member::File(path) => Source::File(path),
    }));
    series::run(py, listeners, move |control, report| {
        let make = |at: usize, options: &mut Options| match &sources[at] {
            Source::Held(graph, own) => {
                options.clone_from(own);
                Ok(graph.clone())
            }
            Source::Part(split, part) => split.graph(*part, control).map(Arc::new),
            Source::File(path) => shatterbc::load_with(path, &load, control).map(Arc::new),
        };
        let ranked = |analysis: Analysis, is_read: bool| {
            let (graph, ranking) = (analysis.graph(), analysis.ranking());
            let names = is_read
                .then(|| (0..graph.vertex_count()).filter_map(|v| graph.name(v)).map(String::from).collect());
            let diagnostics =
                told(graph.diagnostics().iter().filter(|_| is_read).chain(ranking.diagnostics()));
            let entries = ranking.entries().take(question.options.only_top.unwrap_or(usize::MAX));
            (entries.map(scored).collect(), names, is_read && __frame::has_one_way_edges(graph), diagnostics)
        };
        let mut outcomes = Vec::new();
        let take = |at: usize, analysis: Result<Analysis, Error>| {
            outcomes.push(match analysis {
                Ok(analysis) => (at, Some(ranked(analysis, !matches!(sources[at], Source::Held(..)))), None),
                Err(error) => (at, None, Some(errors::raised(error))),
            })
        };
        match shatterbc::analyze_each(sources.len(), make, &question.options, control, take, report) {
            Err(Error::Cancelled) if !outcomes.is_empty() => Ok(((outcomes, true), Vec::new())),
            outcome => outcome.map(|()| ((outcomes, false), Vec::new())),
        }
    })
}

/// An entry and its rank in each graph that has it, and the change.
type Change = ([Option<(Scored, usize)>; 2], f64);

/// The second graph is the one before.
#[pyfunction]
pub fn compare(
    py: Python,
    both: [(Bound<Graph>, Question); 2],
    listeners: Listeners,
) -> PyResult<Vec<Change>> {
    let both = both.map(|(graph, question)| (graph.get().own.clone(), question.options));
    series::run(py, listeners, move |control, report| {
        let score = |(graph, options): &(Arc<shatterbc::Graph>, Options), control: &Control| {
            Analysis::shared(graph.clone(), options, control, report)
        };
        let (now, before) = (score(&both[0], control)?, score(&both[1], control)?);
        let changes = now.compared_with(&before)?.into_iter();
        let rows = changes.map(|own| {
            ([own.now, own.before].map(|side| side.map(|entry| (scored(entry), entry.rank))), own.change)
        });
        Ok((rows.collect(), told(now.ranking().diagnostics())))
    })
}

/// A vertex, its score, its expected score, z and p.
type Tested = (usize, f64, f64, f64, f64);

/// Also returns the bottlenecks, the number of shuffles, and whether it has stopped early.
#[pyfunction]
pub fn significance(
    py: Python,
    graph: &Graph,
    question: &Question,
    shuffles: usize,
    listeners: Listeners,
) -> PyResult<(Vec<Tested>, Vec<usize>, usize, bool)> {
    let (graph, options) = (graph.own.clone(), question.options.clone());
    series::run(py, listeners, move |control, report| {
        let found = shatterbc::significance(&graph, &options, shuffles, control, report)?;
        let tested = |Entry { vertex, score, .. }| {
            found
                .of(vertex)
                .map(|chance| (vertex, score, chance.expected, chance.z.unwrap_or(f64::NAN), chance.p))
        };
        let rows = found.ranking().entries().filter_map(tested).collect();
        let bottlenecks = shatterbc::bottlenecks(&graph, found.ranking(), Some(&found))?;
        let diagnostics = told(found.ranking().diagnostics().iter().chain(found.diagnostics()));
        Ok(((rows, bottlenecks, found.shuffles(), found.has_stopped_early()), diagnostics))
    })
}

/// By the scores of the vertices of like degree.
#[pyfunction]
pub fn bottlenecks(
    py: Python,
    graph: &Graph,
    question: &Question,
    listeners: Listeners,
) -> PyResult<Vec<usize>> {
    let (graph, options) = (graph.own.clone(), question.options.clone());
    series::run(py, listeners, move |control, report| {
        let ranking = shatterbc::analyze_with(&graph, &options, control, report)?;
        Ok((shatterbc::bottlenecks(&graph, &ranking, None)?, told(ranking.diagnostics())))
    })
}
