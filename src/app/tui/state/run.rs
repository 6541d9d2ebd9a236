//! The kernel's run, and its result.

use std::ops::Deref;
use std::sync::Arc;

use crate::app::insight::Plot;
use crate::engine::run::Finished;
use crate::{Error, Graph, Progress};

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
    pub finished: Finished,
    /// Unless the scores are of edges, or are the degrees.
    pub plot: Option<Arc<Plot>>,
}

impl Deref for Scored {
    type Target = Finished;

    fn deref(&self) -> &Finished {
        &self.finished
    }
}

impl Scored {
    pub fn new(graph: &Graph, finished: Finished) -> Result<Self, Error> {
        Ok(Self { plot: Plot::of(graph, &finished.ranking)?.map(Arc::new), finished })
    }

    pub fn degrees(&self) -> Option<&[u32]> {
        Some(&self.plot.as_ref()?.degrees)
    }
}
