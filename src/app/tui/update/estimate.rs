//! Starting an estimate, and stopping it early.

use crate::app::tui::action::View;
use crate::app::tui::jobs::Task;
use crate::app::tui::state::App;
use crate::engine::options::{Precision, Promise};

const USUAL_SHARE: f64 = 0.1;
/// The lower a row, the more samples it needs. So no more than these are promised, however many are on show.
const MOST_ROWS: usize = 1000;

impl App {
    /// An estimate starts at once. The exact run may take days, so it waits with its forecast.
    pub(super) fn toggle_estimate(&mut self) {
        let promise = Promise::Top { rows: self.table.top.min(MOST_ROWS), share: USUAL_SHARE };
        let usual = Precision { promise, time_limit: None, seed: self.options().seed };
        let wanted = self.options().precision().xor(self.saving.launched.precision().or(Some(usual)));
        if self.change_mode(|options| options.set_precision(wanted)) && self.graph().is_some() {
            self.run.is_wanted = wanted.is_some();
            self.view = match self.view {
                View::Map => View::Map,
                _ if wanted.is_some() => View::Ranking,
                _ => View::Reduce,
            };
        }
    }

    /// Whether there are samples that a stop would keep.
    pub fn is_sampling(&self) -> bool {
        self.jobs.is_running(Task::Run)
            && self.run.progress.as_ref().is_some_and(|progress| progress.samples.is_some())
    }

    pub(super) fn stop_sampling(&mut self) {
        self.run.is_paused = false;
        self.run.opens_ranking = true;
        self.jobs.control(Task::Run).inspect(|control| control.wrap_up());
    }
}
