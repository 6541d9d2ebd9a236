//! Finding communities.

use std::sync::Arc;

use crate::app::tui::action::Column;
use crate::app::tui::jobs::Task;
use crate::app::tui::keys::WORDING;
use crate::app::tui::state::{App, Colouring, Overlay, RunStatus};
use crate::{Communities, Severity};

impl App {
    pub fn communities(&self) -> Option<&Arc<Communities>> {
        self.inquiry.findings()?.communities.as_ref()
    }

    pub(super) fn accept_communities(&mut self, typed: &str) {
        match typed.replace(',', "").parse() {
            _ if typed.is_empty() => self.start_communities(None),
            _ if typed == "none" => {
                self.overlay = Overlay::None;
                self.take_communities(None)
            }
            Ok(count @ 1..) => self.start_communities(Some(count)),
            _ => self.complain("type a number from 1 up, nothing, or none"),
        }
    }

    pub(super) fn start_communities(&mut self, count: Option<usize>) {
        self.overlay = Overlay::None;
        let options = self.options().exact().with_first_radius();
        if let Err(error) = options.check_for_communities() {
            return self.complain(error.spelled(&WORDING));
        }
        let Some(graph) = self.graph().cloned() else { return };
        self.stop_kernel();
        self.jobs.start(
            Task::Series,
            move |line| {
                crate::communities(&graph, &options, count, &line.control, |progress| {
                    let progress = progress.clone();
                    line.tell(|app| app.show_series(progress));
                })
            },
            |app, found| {
                app.run = RunStatus::default();
                match found.diagnostics().last().filter(|told| told.severity == Severity::Warning) {
                    Some(warning) => app.complain(format!("{}: {}", warning.message, found.in_words())),
                    None => app.say(format!("{}; 4 maps them", found.in_words())),
                }
                app.map.choose(Colouring::Communities);
                app.take_communities(Some(Arc::new(found)));
            },
        );
    }

    fn take_communities(&mut self, found: Option<Arc<Communities>>) {
        if let Some(findings) = self.inquiry.findings_mut() {
            findings.communities = found;
        }
        self.table.filter = None;
        if self.table.sort == Column::Community {
            self.table.sort = Column::Rank;
        }
        self.refresh_rows();
    }
}
