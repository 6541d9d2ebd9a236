//! From a graph to its scores: reduce, plan, execute.

mod admission;
#[cfg(feature = "mpi")]
pub(crate) mod cluster;
mod compare;
mod demand;
mod estimate;
mod exact_sums;
mod execute;
pub(crate) mod forecast;
mod instance;
mod pace;
mod plan;
mod prepared;
mod progress;
mod rate;
mod recall;
mod resources;
mod stored;
mod vertex_weights;
pub(crate) mod what_if;
mod worker_pool;

pub(crate) use compare::{COMBINATIONS, Trial, compare};
pub(crate) use execute::{Finished, Helpers, Run};

#[cfg(test)]
pub(crate) use plan::Unit;
pub(crate) use prepared::{Objections, Prepared};
pub use progress::Progress;
pub(crate) use recall::Recall;
pub(crate) use resources::Resources;
#[cfg(feature = "mpi")]
pub(crate) use stored::Fingerprint;

use crate::{Control, Error, Graph, Options, Ranking};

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
