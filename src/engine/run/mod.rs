//! From a graph to its scores: reduce, plan, execute.

mod compare;
mod execute;
mod prepared;
mod recall;
mod shortlist;

pub(crate) use compare::{COMBINATIONS, Trial, compare};
pub(crate) use execute::{Finished, Helpers, Run};

pub(crate) use prepared::{Objections, Prepared};
pub(crate) use recall::Recall;

use crate::{Control, Error, Graph, Options, Progress, Ranking};

/// Scores and ranks every vertex or edge of `graph`.
pub fn analyze(graph: &Graph, options: &Options) -> Result<Ranking, Error> {
    analyze_with(graph, options, &Control::default(), |_| {})
}

/// As [`analyze`], but `control` can cancel the work, and `on_progress` hears how far the kernel has
/// come. It is called on the calling thread.
pub fn analyze_with(
    graph: &Graph,
    options: &Options,
    control: &Control,
    on_progress: impl FnMut(&Progress),
) -> Result<Ranking, Error> {
    Ok(Run::new(graph, options, control)?.execute(None, control, on_progress)?.ranking)
}
