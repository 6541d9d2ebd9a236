//! The kernel's run, and its result.

use crate::app::insight::Plot;
use crate::app::tui::action::{View, cycled};
use crate::app::tui::jobs::Task;
use crate::app::tui::keys::WORDING;
use crate::app::tui::state::{App, RunStatus};
use crate::engine::run::{self, Finished};
use crate::messages::text;
use crate::{Measure, Scale};

/// Only one of these tasks runs at a time.
pub const KERNEL_TASKS: [Task; 5] = [Task::Run, Task::Compare, Task::Group, Task::Column, Task::Series];

impl App {
    pub(super) fn ask_for_run(&mut self) {
        self.start_run();
        self.run.opens_ranking = self.run.is_wanted && self.scored().is_none();
    }

    pub(super) fn start_run(&mut self) {
        if self.jobs.is_running(Task::Run) || self.graph().is_none() {
            return;
        }
        let opens_ranking = self.run.opens_ranking;
        self.stop_kernel();
        self.run = RunStatus { is_wanted: true, opens_ranking, ..RunStatus::default() };
        let (Some(prepared), Some(graph)) = (self.reduce.prepared.clone(), self.graph().cloned()) else {
            if !self.jobs.is_running(Task::Reduce) {
                self.start_reducing();
            }
            return;
        };
        // Scores that are known are computed again for the time that it takes, so that run skips nothing.
        let recall = if self.scored().is_none() {
            self.inquiry.recall(self.options().measure)
        } else {
            Default::default()
        };
        let job = self.kernel_job(self.options().clone(), move |options, line, show| {
            let run = run::Run::with(&graph, options, &line.control, || Ok(prepared))?.recalling(recall);
            let scored = run.execute(None, &line.control, show)?;
            Ok((Plot::new(&graph, &scored.ranking, None)?, scored))
        });
        self.jobs.start(Task::Run, job, Self::finish_run);
    }

    fn finish_run(&mut self, (plot, scored): (Option<Plot>, Finished)) {
        if self.options().precision().is_some() {
            // The last word on an estimate says how it came out.
            scored.ranking.diagnostics().last().inspect(|told| self.say(WORDING.marked(told)));
        } else if self.run.opens_ranking {
            self.say(format!("scored in {}", text::duration(scored.prepared.elapsed + scored.kernel_time)));
        }
        if self.run.opens_ranking && self.view == View::Reduce {
            self.view = View::Ranking;
        }
        self.run = RunStatus::default();
        self.jobs.cancel(Task::EarlyLeaders);
        if let Some(forecast) = &mut self.reduce.forecast {
            forecast.kernel = scored.kernel_time;
            forecast.has_run = true;
        }
        if let Some(graph) = self.graph().cloned() {
            self.inquiry.record(&graph, scored, plot);
        }
        self.find_leaders();
        self.refresh_rows();
        self.follow_through_graphs();
        self.map.clicked.take().inspect(|&vertex| self.select_vertex(vertex));
        self.find_shifts();
        self.score_what_is_missing();
    }

    pub(super) fn toggle_pause(&mut self) {
        if KERNEL_TASKS.into_iter().any(|task| self.jobs.is_running(task)) {
            self.run.is_paused ^= true;
            let tasks = KERNEL_TASKS.into_iter().chain([Task::EarlyLeaders]);
            let controls = tasks.filter_map(|task| self.jobs.control(task));
            controls.for_each(|control| control.set_paused(self.run.is_paused));
        }
    }

    pub(super) fn stop_kernel(&mut self) {
        KERNEL_TASKS
            .into_iter()
            .chain([Task::Forecast, Task::EarlyLeaders])
            .for_each(|task| self.jobs.cancel(task));
        self.run = RunStatus::default();
    }

    pub(super) fn cancel_computing(&mut self) {
        self.stop_kernel();
        self.say("cancelled");
    }

    pub(super) fn next_scale(&mut self) {
        self.inquiry.set_scale(cycled(&Scale::ALL, self.options().scale, 1));
        self.find_shifts();
        self.say(match self.options().scale {
            _ if self.options().measure.is_by_distance() => {
                "of closeness and harmonic scores, only harmonic ones change, when normalized"
            }
            _ if self.options().measure == Measure::Degree => {
                "degrees change only when normalized, to a share of the other vertices"
            }
            Scale::Raw => "raw: each pair of vertices counts once",
            Scale::Ordered => "ordered: each pair counts in both directions",
            Scale::Normalized => "normalized: as a share of all pairs",
        });
    }
}
