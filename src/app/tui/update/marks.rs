//! Vertices marked as a group, and the group's betweenness.

use crate::app::tui::jobs::Task;
use crate::app::tui::state::App;
use crate::{Measure, Options};

impl App {
    pub(super) fn toggle_mark(&mut self) {
        let Some(vertex) = self.vertex_to_act_on().map(|vertex| vertex as usize) else { return };
        if self.group.members.extract_if(.., |member| *member == vertex).count() == 0 {
            self.group.members.push(vertex);
        }
        if self.jobs.is_running(Task::Group) {
            self.stop_kernel();
        }
        self.group.score = None;
    }

    pub(super) fn score_group(&mut self) {
        let Some(graph) = self.graph().cloned().filter(|_| !self.group.members.is_empty()) else { return };
        let options = Options {
            measure: Measure::Betweenness,
            group: self.group.members.clone(),
            ..self.options().exact()
        };
        self.stop_kernel();
        let job = self.kernel_job(options, move |options, line, show| {
            crate::analyze_with(&graph, options, &line.control, show)
        });
        self.jobs.start(Task::Group, job, |app, ranking| {
            app.group.score = Some(ranking);
            app.run = Default::default();
        });
    }
}
