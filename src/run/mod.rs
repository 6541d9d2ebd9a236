//! From a graph to its scores: reduce, plan, execute.

mod compare;
mod execute;
mod plan;
mod progress;
mod resources;
mod tally;

use std::time::{Duration, Instant};

pub(crate) use compare::{COMBINATIONS, Trial, compare};
pub(crate) use plan::Plan;
pub use progress::Progress;
pub(crate) use resources::Resources;

use crate::ranking::Ranking;
use crate::reduce::{self, Fate, Remaining, Round};
use crate::{Control, Error, Graph, Options};

/// A reduced graph, ready for the kernel.
#[derive(Debug)]
pub(crate) struct Prepared {
    pub plan: Plan,
    pub fates: Vec<Fate>,
    /// The graph as it came, and then each round.
    pub rounds: Vec<Round>,
    pub elapsed: Duration,
}

impl Prepared {
    pub fn new(
        graph: &Graph,
        options: &Options,
        control: &Control,
        on_round: impl FnMut(&Round),
    ) -> Result<Self, Error> {
        let start = Instant::now();
        let reduction = reduce::reduce(&graph.adjacency, options.usable_reductions(), control, on_round)?;
        let plan = Plan::new(reduction.jobs, reduction.ledger, options.kernel);
        Ok(Self { plan, fates: reduction.fates, rounds: reduction.rounds, elapsed: start.elapsed() })
    }

    pub fn remaining(&self) -> &Remaining {
        &self.rounds[self.rounds.len() - 1].remaining
    }

    /// The ranking, and the last progress report.
    pub fn run(
        &self,
        options: &Options,
        control: &Control,
        on_progress: impl FnMut(&Progress),
    ) -> Result<(Ranking, Progress), Error> {
        let (scores, progress) =
            self.plan.execute(Resources::choose(&self.plan, options.threads)?, control, on_progress)?;
        Ok((Ranking::new(scores, options.scale), progress))
    }
}

/// Scores and ranks every vertex of `graph`.
pub fn analyze(graph: &Graph, options: &Options) -> Result<Ranking, Error> {
    analyze_with(graph, options, &Control::default(), |_| {})
}

/// As [`analyze`], but `control` can stop the run, and `on_progress` hears of it on the calling
/// thread.
pub fn analyze_with(
    graph: &Graph,
    options: &Options,
    control: &Control,
    on_progress: impl FnMut(&Progress),
) -> Result<Ranking, Error> {
    Ok(Prepared::new(graph, options, control, |_| {})?.run(options, control, on_progress)?.0)
}
