//! The checkpoint, which belongs to the analysis that the command line asked for.

use crate::app::tui::jobs::{Line, Task};
use crate::app::tui::keys::WORDING;
use crate::app::tui::state::{App, Saving};
use crate::{Options, Progress};
use std::sync::PoisonError;

impl App {
    /// Wraps a kernel run: it gets the checkpoint if that is its own, and its progress is shown.
    pub(super) fn kernel_job<T, R>(
        &self,
        mut options: Options,
        run: R,
    ) -> impl FnOnce(&Line<App>) -> T + use<T, R>
    where
        R: FnOnce(&Options, &Line<App>, &dyn Fn(&Progress)) -> T,
    {
        let Saving { launched, turn } = &self.saving;
        let what = |options: &Options| {
            let Options { reductions, scale, kernel, .. } = Options::default();
            Options { reductions, scale, kernel, checkpoint: None, ..options.clone() }
        };
        options.checkpoint =
            launched.checkpoint.clone().filter(|_| !self.has_removal() && what(&options) == what(launched));
        let turn = options.checkpoint.is_some().then(|| turn.clone());
        move |line| {
            let _turn = turn.as_ref().map(|turn| turn.lock().unwrap_or_else(PoisonError::into_inner));
            run(&options, line, &|progress| {
                let progress = progress.clone();
                line.tell(|app| app.show_progress(progress));
            })
        }
    }

    fn show_progress(&mut self, progress: Progress) {
        let said = self.run.progress.as_ref().map_or(0, |earlier| earlier.diagnostics.len());
        progress.diagnostics.iter().skip(said).for_each(|told| self.say(WORDING.marked(told)));
        self.run.progress = Some(progress);
        self.estimate_leaders();
    }

    /// Lets an export finish, and a run save.
    pub fn wind_up(&mut self) {
        self.jobs.cancel_all();
        self.jobs.cancel(Task::Courses);
        self.jobs.wait_for(Task::Export);
        drop(self.saving.turn.lock());
    }
}
