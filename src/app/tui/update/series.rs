//! What knock-outs, shuffles and the search for communities share: their progress, and stopping them early.

use crate::app::follow_up::FollowUp;
use crate::app::tui::jobs::Task;
use crate::app::tui::keys::WORDING;
use crate::app::tui::state::App;
use crate::{Progress, Severity};

impl App {
    /// A warning, such as that it will take hours, is put before the user at once.
    pub(super) fn show_series(&mut self, progress: Progress) {
        let said = self.run.progress.as_ref().map_or(0, |earlier| earlier.diagnostics.len());
        let warning = progress.diagnostics.iter().skip(said).find(|told| told.severity == Severity::Warning);
        warning.inspect(|warning| self.complain(warning.spelled(&WORDING)));
        self.run.progress = Some(progress);
    }

    pub(super) fn stop_series(&mut self) {
        self.run.is_paused = false;
        self.jobs.control(Task::Series).inspect(|control| control.cancel());
    }

    pub(super) fn start_follow_up(&mut self) {
        match self.follow_up.take() {
            Some(FollowUp::KnockOut(steps)) => self.start_knock_outs(steps),
            Some(FollowUp::Communities(count)) => self.start_communities(count),
            Some(FollowUp::Shuffles(count)) => self.start_shuffles(count),
            Some(FollowUp::Route(_)) | None => {}
        }
    }
}
