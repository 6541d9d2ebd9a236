//! The kernel's run, and its result.

use crate::Scale;
use crate::app::tui::action::{View, cycled};
use crate::app::tui::jobs::Task;
use crate::app::tui::state::{App, Run, Scored};
use crate::engine::run;
use crate::messages::text;

/// Only one of these runs at a time.
const KERNEL_TASKS: [Task; 4] = [Task::Run, Task::Compare, Task::Group, Task::Column];

impl App {
    pub(super) fn start_run(&mut self) {
        if self.jobs.is_running(Task::Run) || self.graph().is_none() {
            return;
        }
        self.stop_kernel();
        self.run = Run { is_wanted: true, ..Run::default() };
        let (Some(prepared), Some(graph)) = (self.reduce.prepared.clone(), self.graph().cloned()) else {
            if !self.jobs.is_running(Task::Reduce) {
                self.start_reducing();
            }
            return;
        };
        let job = self.kernel_job(self.options().clone(), move |options, line, show| {
            let (ranking, last) = run::Run::with(&graph, options, &line.control, || Ok(prepared.clone()))?
                .execute(None, &line.control, show)?;
            Ok(Scored { ranking, prepared, kernel_time: last.elapsed })
        });
        self.jobs.start(Task::Run, job, Self::finish_run);
    }

    fn finish_run(&mut self, scored: Scored) {
        self.say(format!("scored in {}", text::duration(scored.prepared.elapsed + scored.kernel_time)));
        self.run.is_wanted = false;
        self.run.is_paused = false;
        self.inquiry.take_scores(scored);
        if self.view == View::Reduce {
            self.view = View::Ranking;
        }
        self.refresh_rows();
        self.map.clicked.take().inspect(|&vertex| self.select_vertex(vertex));
        self.find_shifts();
        self.score_further_measure();
    }

    pub(super) fn toggle_pause(&mut self) {
        if KERNEL_TASKS.into_iter().any(|task| self.jobs.is_running(task)) {
            self.run.is_paused ^= true;
            KERNEL_TASKS.into_iter().for_each(|task| self.jobs.set_paused(task, self.run.is_paused));
        }
    }

    pub(super) fn stop_kernel(&mut self) {
        KERNEL_TASKS.into_iter().chain([Task::Forecast]).for_each(|task| self.jobs.cancel(task));
        self.run = Run::default();
    }

    pub(super) fn cancel_computing(&mut self) {
        self.stop_kernel();
        self.say("cancelled");
    }

    pub(super) fn next_scale(&mut self) {
        self.inquiry.set_scale(cycled(&Scale::ALL, self.options().scale, 1));
        self.say(match self.options().scale {
            _ if self.options().measure.is_by_distance() => {
                "of closeness and harmonic scores, only harmonic ones change, when normalized"
            }
            Scale::Raw => "raw: each pair of vertices counts once",
            Scale::Ordered => "ordered: each pair counts in both directions",
            Scale::Normalized => "normalized: as a share of all pairs",
        });
    }
}
