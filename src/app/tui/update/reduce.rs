//! The reductions in force, their rounds, and the selection among them.

use crate::Reductions;
use crate::app::tui::action::Motion;
use crate::app::tui::jobs::{self, Task};
use crate::app::tui::state::{App, Forecast, Reduce};
use crate::engine::options::Technique;
use crate::engine::run::{Prepared, Resources, forecast};
use std::sync::Arc;
use std::time::Duration;

impl App {
    pub(super) fn toggle(&mut self, technique: Technique) {
        match self.options().objection(technique) {
            Some(reason) => self.complain(format!("{} stays off: {reason}", technique.name())),
            None => {
                // Asked for by letter, these two apply even where they are slower.
                let (current, rounds) = (self.options().reductions, &self.reduce.rounds);
                let was_skipped = |&other: &Technique| {
                    current.is_automatic()
                        && other != technique
                        && rounds.iter().all(|round| round.count(other) == 0)
                };
                let skipped = [Technique::Chains, Technique::Elimination].into_iter().filter(was_skipped);
                self.choose_reductions(skipped.fold(current, Reductions::without).toggled(technique));
            }
        }
    }

    pub(super) fn choose_reductions(&mut self, reductions: Reductions) {
        self.inquiry.set_reductions(reductions);
        self.say(match self.run.is_wanted {
            true => format!("reductions: {reductions}; the run is cancelled"),
            false => format!("reductions: {reductions}"),
        });
        self.stop_kernel();
        self.start_reducing();
    }

    pub(super) fn start_reducing(&mut self) {
        let (Some(graph), options) = (self.graph().cloned(), self.options().clone()) else { return };
        let former_saving = self.reduce.forecast.as_ref().map(|forecast| forecast.saving);
        jobs::discard(std::mem::replace(&mut self.reduce, Reduce { former_saving, ..Reduce::default() }));
        self.jobs.start(
            Task::Reduce,
            move |line| {
                let prepared = Prepared::new(&graph, &options, &line.control, |round| {
                    let round = round.clone();
                    line.tell(|app| {
                        app.reduce.rounds.push(round);
                        app.reduce.go_to_round(Motion::To(usize::MAX));
                    });
                })?;
                let resources = Resources::choose(&prepared.plan, options.threads)?;
                let saving = prepared.plan.saving_over(prepared.rounds[0].remaining.visits);
                Ok((
                    Forecast { saving, time: prepared.plan.modelled_time(resources.threads), resources },
                    prepared,
                ))
            },
            |app, (forecast, prepared)| {
                forecast.resources.notice().inspect(|notice| app.complain(notice));
                app.reduce.rounds.clone_from(&prepared.rounds);
                app.reduce.prepared = Some(Arc::new(prepared));
                app.reduce.forecast = Some(forecast);
                app.refresh_rows();
                if app.run.is_wanted {
                    app.start_run();
                } else {
                    app.time_forecast();
                }
            },
        );
    }

    /// Replaces the model's forecast by one from this machine, unless the run is too short to care.
    fn time_forecast(&mut self) {
        let (Some(prepared), Some(&Forecast { time, resources, .. })) =
            (self.reduce.prepared.clone(), self.reduce.forecast.as_ref())
        else {
            return;
        };
        if time > Duration::from_millis(3) && !self.is_computing() {
            self.jobs.start(
                Task::Forecast,
                move |line| Ok(forecast::timed(&prepared.plan, resources, &line.control)?),
                |app, time| app.reduce.forecast.iter_mut().for_each(|forecast| forecast.time = time),
            );
        }
    }
}
