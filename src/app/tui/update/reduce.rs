//! The reductions in force, their rounds, and the selection among them.

use std::sync::Arc;
use std::time::Duration;

use crate::app::insight;
use crate::app::tui::action::{Motion, View};
use crate::app::tui::jobs::{self, Task};
use crate::app::tui::opening;
use crate::app::tui::state::{App, Forecast, Reduce};
use crate::engine::options::Technique;
use crate::engine::plan::forecast;
use crate::engine::plan::resources::Resources;
use crate::engine::run::Prepared;
use crate::{Measure, Options, Reductions};

/// A kernel that is forecast to take less starts by itself.
const SHORT_RUN: Duration = Duration::from_secs(2);
/// Where the model says less, timing a few units first would only delay the scores.
const SURELY_SHORT: Duration = Duration::from_millis(200);

impl App {
    pub(super) fn toggle(&mut self, technique: Technique) {
        match self.reduce.objections[technique as usize] {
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
        self.has_reductions = true;
        self.say(match self.run.opens_ranking {
            true => format!("reductions: {reductions}; the run is cancelled"),
            false => format!("reductions: {reductions}"),
        });
        self.stop_kernel();
        self.start_reducing();
    }

    pub(super) fn start_reducing(&mut self) {
        let (Some(graph), has_reductions) = (self.graph().cloned(), self.has_reductions) else { return };
        let reductions = if has_reductions { self.options().reductions } else { Reductions::default() };
        let options = Options { reductions, ..self.options().clone() };
        let Reduce { forecast, former, objections, .. } = self.reduce;
        let fresh = Reduce { former: forecast.or(former), objections, ..Reduce::default() };
        jobs::discard(std::mem::replace(&mut self.reduce, fresh));
        self.jobs.cancel(Task::Leaders);
        self.jobs.start(
            Task::Reduce,
            move |line| {
                let prepared = Prepared::new(&graph, &options, &line.control, |round| {
                    let round = round.clone();
                    line.tell(|app| {
                        if app.reduce.show.is_none() {
                            app.reduce.rounds.push(round);
                            app.reduce.go_to_round(Motion::To(usize::MAX));
                        }
                    });
                })?;
                let full = if has_reductions || options.precision().is_some() || options.angular {
                    None
                } else {
                    opening::in_full(&graph, &options, &prepared, &line.control)?
                };
                let (reductions, prepared) = full.unwrap_or((reductions, prepared));
                Ok((reductions, Resources::choose(&prepared.plan, options.threads)?, prepared))
            },
            |app, (reductions, resources, prepared)| app.finish_reducing(reductions, resources, prepared),
        );
    }

    fn finish_reducing(&mut self, reductions: Reductions, resources: Resources, prepared: Prepared) {
        resources.notice().inspect(|notice| self.complain(notice));
        self.inquiry.set_reductions(reductions);
        let prepared = Arc::new(prepared);
        let kernel = prepared.plan.modelled_time(resources.threads);
        let saving = prepared.plan.saving_over(prepared.rounds[0].remaining.visits);
        self.reduce.forecast =
            Some(Forecast { saving, reducing: prepared.elapsed, kernel, has_run: false, resources });
        self.reduce.rounds.clone_from(&prepared.rounds);
        self.reduce.objections = prepared.objections;
        self.reduce.prepared = Some(prepared.clone());
        self.set_show(self.reduce.show.filter(|_| prepared.rounds.len() > 1));
        self.refresh_rows();
        self.find_leaders();
        // An estimate needs no forecast, since it shows its scores as it goes and can be stopped at any time.
        if self.run.is_wanted || prepared.sampling.is_some() && self.scored().is_none() {
            self.start_run();
        } else if prepared.sampling.is_some() {
            // The scores stand.
        } else if kernel < SURELY_SHORT {
            self.take_forecast(kernel);
        } else if !self.is_computing() {
            // The model knows nothing of this machine.
            self.jobs.start(
                Task::Forecast,
                move |line| Ok(forecast::timed(&prepared.plan, resources, &line.control)?),
                Self::take_forecast,
            );
        }
    }

    /// Scores that are known are computed again only after a toggle, to show what that did to the time.
    fn take_forecast(&mut self, time: Duration) {
        self.reduce.forecast.iter_mut().for_each(|forecast| forecast.kernel = time);
        let is_of_use = self.scored().is_none() || self.view == View::Reduce && self.reduce.former.is_some();
        if time < SHORT_RUN && is_of_use && !self.is_computing() {
            self.start_run();
        }
    }

    pub(super) fn find_leaders(&mut self) {
        let (Some(graph), Some(prepared)) = (self.graph().cloned(), self.reduce.prepared.clone()) else {
            return;
        };
        let scored = self.scored().filter(|_| self.options().measure != Measure::EdgeBetweenness);
        let ranking = scored.map(|scored| scored.ranking.clone());
        self.jobs.start(
            Task::Leaders,
            move |_| Ok(insight::leaders_of_components(&graph, &prepared, ranking.as_ref())),
            |app, leaders| app.reduce.leaders = leaders,
        );
    }
}
