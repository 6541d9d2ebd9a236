//! The kernel's run, and its result.

use std::sync::Arc;
use std::time::Duration;

use crate::app::insight::Plot;
use crate::engine::run::{Finished, Prepared};
use crate::{Control, Error, Graph, Progress, Ranking};

#[derive(Default)]
pub struct Run {
    /// Asked for and not yet finished; it waits for the reductions if it must.
    pub is_wanted: bool,
    /// One that started by itself leaves the rounds on the screen.
    pub opens_ranking: bool,
    pub is_paused: bool,
    pub progress: Option<Progress>,
}

#[derive(Clone)]
pub struct Scored {
    pub ranking: Ranking,
    /// What the scores were computed from, which an export reports.
    pub prepared: Arc<Prepared>,
    pub kernel_time: Duration,
    /// Unless the scores are of edges, or are the degrees.
    pub plot: Option<Arc<Plot>>,
}

impl Scored {
    pub fn new(
        graph: &Graph,
        Finished { ranking, prepared, kernel_time }: Finished,
        control: &Control,
    ) -> Result<Self, Error> {
        let plot = Plot::of(graph, &ranking, control)?.map(Arc::new);
        Ok(Self { ranking, prepared, kernel_time, plot })
    }

    pub fn degrees(&self) -> Option<&[u32]> {
        Some(&self.plot.as_ref()?.degrees)
    }
}
