//! Removing a vertex, and putting it back.

use crate::app::insight::{Fragility, Shifts};
use crate::app::tui::action::View;
use crate::app::tui::jobs::Task;
use crate::app::tui::state::{App, Colouring, Removal, Scroll};

impl App {
    pub fn removal(&self) -> Option<&Removal> {
        self.inquiry.world()?.removal.as_ref()
    }

    pub fn shows_removal(&self) -> bool {
        self.removal().is_some_and(|removal| removal.is_shown)
    }

    pub(super) fn close_removal(&mut self) {
        if let Some(removal) = self.inquiry.removal_mut() {
            removal.is_shown = false;
        }
    }

    pub(super) fn remove_vertex(&mut self) {
        let (Some(vertex), Some(world)) = (self.vertex_to_act_on(), self.inquiry.world()) else { return };
        let (graph, kept) = (world.graph.clone(), world.fragility.clone());
        let Some(options_after) = self.inquiry.options_without(vertex as usize) else {
            return self.complain("every pair that counts has this vertex for an end");
        };
        let options_before = self.options().clone();
        self.say("removing…");
        self.jobs.start(
            Task::Load,
            move |line| {
                let adjacency = &graph.adjacency;
                let removal = Removal {
                    vertex,
                    options_before,
                    name: graph.labels.get(vertex as usize).into(),
                    lost_edges: adjacency.degree(vertex),
                    parts: Fragility::of(adjacency, &kept, &line.control)?.parts_without(adjacency, vertex),
                    shifts: None,
                    is_shown: true,
                    scroll: Scroll::default(),
                };
                Ok((graph.without(vertex, &line.control)?, removal))
            },
            move |app, (graph, removal)| {
                app.inquiry.remove(graph, removal, options_after);
                app.table.query.clear();
                app.enter_world();
                app.message = None;
                app.map.colouring = Colouring::Change;
                app.view = if app.view == View::Map { View::Map } else { View::Ranking };
                app.start_run();
            },
        );
    }

    pub(super) fn find_shifts(&mut self) {
        let before = self.inquiry.scored_before_removal();
        let (Some(before), Some(after), Some(removal)) = (before, self.scored(), self.removal()) else {
            return;
        };
        let (before, after, vertex) = (before.ranking.clone(), after.ranking.clone(), removal.vertex);
        self.jobs.start(
            Task::Shifts,
            move |_| Ok(Shifts::new(&before, &after, vertex)),
            |app, shifts| {
                if let Some(removal) = app.inquiry.removal_mut() {
                    removal.shifts = Some(shifts);
                }
            },
        );
    }

    pub(super) fn undo_removal(&mut self) {
        let Some(name) = self.inquiry.put_back() else { return };
        self.enter_world();
        self.say(format!("{name} is back"));
    }
}
