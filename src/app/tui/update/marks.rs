//! Marks: their score as a group, and the route between two.

use std::sync::Arc;

use crate::Options;
use crate::app::tui::jobs::Task;
use crate::app::tui::state::{App, Colouring};

impl App {
    pub(super) fn toggle_mark(&mut self) {
        let Some(ends) = self.selected_ends() else { return };
        if ends[0] == ends[1] && self.options().angular {
            return self.complain("a loop cannot be marked; x removes it by itself");
        }
        self.marks.toggle(ends);
        if self.jobs.is_running(Task::Group) {
            self.stop_kernel();
        }
        self.marks.group_score = None;
        self.find_route();
    }

    pub(super) fn clear_marks(&mut self) {
        self.marks = Default::default();
        self.jobs.cancel(Task::Route);
    }

    /// From the first marked vertex to the second, if there are just two.
    pub(super) fn find_route(&mut self) {
        self.marks.route = None;
        self.jobs.cancel(Task::Route);
        let (Some(graph), &[from, to]) = (self.graph().cloned(), &self.marks.vertices[..]) else { return };
        let options = self.options().of_edges_alone();
        self.jobs.start(
            Task::Route,
            move |_| crate::route(&graph, &options, from, to),
            |app, route| {
                app.marks.route = Some(route.map(Arc::new));
                app.map.choose(Colouring::Route);
            },
        );
    }

    pub(super) fn score_group(&mut self) {
        let Some(graph) = self.graph().cloned().filter(|_| !self.marks.vertices.is_empty()) else { return };
        let options = Options { group: self.marks.vertices.clone(), ..self.options().of_paths() };
        self.stop_kernel();
        let job = self.kernel_job(options, move |options, line, show| {
            crate::analyze_with(&graph, options, &line.control, show)
        });
        self.jobs.start(Task::Group, job, |app, ranking| {
            app.marks.group_score = Some(ranking);
            app.run = Default::default();
        });
    }
}
