//! The paper's experiment: the same scores under more and more reductions, timed.

use std::time::Duration;

use super::execute::{Finished, Run};
use crate::engine::workers::progress::Progress;
use crate::{Control, Error, Graph, Options};

/// The natural order, the paper's seven combinations, and the default.
pub const COMBINATIONS: [&str; 9] = ["none", "o", "od", "odb", "odba", "odbas", "odbai", "odbasi", "auto"];

#[derive(Clone, Debug)]
pub struct Trial {
    pub reductions: &'static str,
    pub edges_left: usize,
    /// The edges of the largest component.
    pub largest: usize,
    pub reduce_time: Duration,
    pub kernel_time: Duration,
    /// The first trial's time over this one's.
    pub speedup: f64,
    /// The largest difference of any score from the first trial's.
    pub difference: f64,
}

pub fn compare(
    graph: &Graph,
    options: &Options,
    control: &Control,
    mut on_progress: impl FnMut(&Progress),
    mut on_trial: impl FnMut(Trial),
) -> Result<(), Error> {
    let mut first = None;
    for reductions in COMBINATIONS {
        let options = Options { reductions: reductions.parse()?, checkpoint: None, ..options.exact() };
        let Finished { ranking, prepared, kernel_time, .. } =
            Run::new(graph, &options, control)?.execute(None, control, &mut on_progress)?;
        let seconds = (prepared.elapsed + kernel_time).as_secs_f64().max(1e-9);
        let (first_seconds, first_ranking) = first.get_or_insert_with(|| (seconds, ranking.clone()));
        on_trial(Trial {
            reductions,
            edges_left: prepared.remaining().edges,
            largest: prepared.remaining().largest.first().map_or(0, |component| component.edges),
            reduce_time: prepared.elapsed,
            kernel_time,
            speedup: *first_seconds / seconds,
            difference: ranking
                .scores()
                .zip(first_ranking.scores())
                .map(|(a, b)| (a - b).abs())
                .fold(0.0, f64::max),
        });
    }
    Ok(())
}
