//! The leaders of a long exact run, from an estimate beside it. Its own sums so far would mislead, since a vertex
//! earns most from the few sources near it.

use std::sync::Arc;
use std::time::Duration;

use crate::app::tui::jobs::Task;
use crate::app::tui::state::App;
use crate::engine::options::{Precision, Promise};
use crate::engine::run::{Prepared, Run};
use crate::{Options, Progress};

/// The estimate may take this share of the run's time, in which it shares the cores with the run.
const SHARE_OF_TIME: f64 = 0.03;
const LEAST_TIME: Duration = Duration::from_millis(100);
/// It ends sooner once it knows the leaders so well.
const ENOUGH: Promise = Promise::Top { rows: 20, share: 0.1 };

impl App {
    /// Starts once, when the run's time is known.
    pub(super) fn estimate_leaders(&mut self) {
        let (Some(progress), Some(prepared), Some(graph)) =
            (&self.run.progress, &self.reduce.prepared, self.graph())
        else {
            return;
        };
        let time =
            progress.remaining.filter(|_| progress.is_settled).unwrap_or_default().mul_f64(SHARE_OF_TIME);
        // Cutting the graph for samples takes a part of the time that reducing it took.
        let is_of_use = time >= LEAST_TIME.max(prepared.elapsed / 2) && self.scored().is_none();
        if !is_of_use
            || self.run.early.is_some()
            || !self.jobs.is_running(Task::Run)
            || !self.options().could_estimate()
        {
            return;
        }
        let (graph, mut options) = (graph.clone(), Options { checkpoint: None, ..self.options().clone() });
        options.set_precision(Some(Precision {
            promise: ENOUGH,
            time_limit: Some(time),
            seed: options.seed,
        }));
        self.run.early = Some(Progress::default());
        self.jobs.start(
            Task::EarlyLeaders,
            move |line| {
                let show = |progress: &Progress| {
                    let progress = progress.clone();
                    line.tell(move |app| app.run.early = app.run.early.take().and(Some(progress)));
                };
                // The run needs no estimate, so one that fails, as for lack of memory, is passed over.
                let prepared = Prepared::new(&graph, &options, &line.control, |_| {}).ok();
                let run = prepared.filter(|prepared| prepared.sampling.is_some()).and_then(|prepared| {
                    Run::with(&graph, &options, &line.control, || Ok(Arc::new(prepared))).ok()
                });
                drop(run.map(|run| run.execute(None, &line.control, show)));
                Ok(())
            },
            |_, ()| {},
        );
        self.jobs.control(Task::EarlyLeaders).inspect(|control| control.set_paused(self.run.is_paused));
    }
}
