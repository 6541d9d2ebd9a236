//! Series of removals: knock-outs, and communities. Ctrl-C ends one with what it has so far.

use std::sync::mpsc;

use pyo3::prelude::*;
use shatterbc::{Control, Error, Progress};

use crate::background::{self, Interrupt};
use crate::errors::{Told, told};
use crate::graph::Graph;
use crate::question::Question;

/// What takes the share that is done and the seconds left, if that is wanted; and what takes diagnostics.
pub type Listeners<'py> = (Option<Bound<'py, PyAny>>, Bound<'py, PyAny>);

/// The ends of what was removed, its score, the number of components and the size of the largest.
type Step = (usize, Option<usize>, f64, usize, usize);

/// Also returns whether it has stopped early.
#[pyfunction]
pub fn knock_out(
    py: Python,
    graph: &Graph,
    question: &Question,
    steps: usize,
    listeners: Listeners,
) -> PyResult<(Vec<Step>, bool)> {
    let (graph, options) = (graph.own.clone(), question.options.clone());
    run(py, listeners, move |control, report| {
        let knocked = shatterbc::knock_out(&graph, &options, steps, control, report)?;
        let steps = knocked
            .steps()
            .iter()
            .map(|step| (step.vertex, step.target, step.score, step.components, step.largest));
        Ok(((steps.collect(), knocked.has_stopped_early()), told(knocked.diagnostics())))
    })
}

/// Returns each vertex's community, the modularity, and whether it has stopped early.
#[pyfunction]
pub fn communities(
    py: Python,
    graph: &Graph,
    question: &Question,
    count: Option<usize>,
    listeners: Listeners,
) -> PyResult<(Vec<usize>, f64, bool)> {
    let (graph, options) = (graph.own.clone(), question.options.clone());
    run(py, listeners, move |control, report| {
        let found = shatterbc::communities(&graph, &options, count, control, report)?;
        Ok((
            (found.as_slice().into(), found.modularity(), found.has_stopped_early()),
            told(found.diagnostics()),
        ))
    })
}

/// Ctrl-C cancels the `series`, and is raised only if that then has no result.
pub fn run<T: Send + 'static>(
    py: Python,
    (on_progress, tell): Listeners,
    series: impl FnOnce(&Control, &dyn Fn(&Progress)) -> Result<(T, Vec<Told>), Error> + Send + 'static,
) -> PyResult<T> {
    let (sender, reports) = mpsc::channel();
    let work = move |control: &_| series(control, &|progress| _ = sender.send(progress.clone()));
    let mut said = 0;
    let meanwhile = || {
        let Some(Progress { fraction, remaining, diagnostics, .. }) = reports.try_iter().last() else {
            return Ok(());
        };
        tell.call1((told(&diagnostics[std::mem::replace(&mut said, diagnostics.len())..]),))?;
        let seconds_left = remaining.map(|left| left.as_secs_f64());
        on_progress.iter().try_for_each(|on_progress| on_progress.call1((fraction, seconds_left)).map(drop))
    };
    let (result, diagnostics) = background::run(py, Interrupt::Stops, work, meanwhile)?;
    tell.call1((diagnostics,)).map(|_| result)
}
