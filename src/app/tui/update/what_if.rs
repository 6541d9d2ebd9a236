//! Removing a vertex, and putting it back.

use super::pairs::without_vertex;
use crate::Measure;
use crate::app::insight::{Fragility, Shifts};
use crate::app::tui::action::View;
use crate::app::tui::jobs::{self, Task};
use crate::app::tui::state::{App, Colouring, Removal, Scroll, World};

impl App {
    pub fn removal(&self) -> Option<&Removal> {
        self.world.as_ref()?.removal.as_ref()
    }

    pub fn shows_removal(&self) -> bool {
        self.removal().is_some_and(|removal| removal.is_shown)
    }

    pub(super) fn close_removal(&mut self) {
        if let Some(removal) = self.world.as_mut().and_then(|world| world.removal.as_mut()) {
            removal.is_shown = false;
        }
    }

    pub(super) fn remove_vertex(&mut self) {
        let (Some(vertex), Some(world)) = (self.vertex_to_act_on(), &self.world) else { return };
        let (graph, kept) = (world.graph.clone(), world.fragility.clone());
        let (options_before, after) = (self.options.clone(), without_vertex(&self.options, vertex as usize));
        let has_no_weight =
            after.vertex_weight.as_ref().is_some_and(|weights| weights.iter().all(|&weight| weight == 0.0));
        if after.check().is_err() || has_no_weight || after.demand.as_ref().is_some_and(Vec::is_empty) {
            return self.complain("every pair that counts has this vertex for an end");
        }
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
                Ok(World::new(graph.without(vertex, &line.control)?, Some(removal)))
            },
            move |app, world| {
                app.take_vertex_lists(after);
                app.table.query.clear();
                let former = app.enter(world);
                app.earlier.extend(former);
                (app.message, app.map.colouring) = (None, Colouring::Change);
                app.view = if app.view == View::Map { View::Map } else { View::Ranking };
                app.start_run();
            },
        );
    }

    pub(super) fn find_shifts(&mut self) {
        let before = self.earlier.last().and_then(|world| world.scored.as_ref());
        let (Some(before), Some(after), Some(removal)) = (before, self.scored(), self.removal()) else {
            return;
        };
        let (before, after, vertex) = (before.ranking.clone(), after.ranking.clone(), removal.vertex);
        self.jobs.start(
            Task::Shifts,
            move |_| Ok(Shifts::new(&before, &after, vertex)),
            |app, shifts| {
                if let Some(removal) = app.world.as_mut().and_then(|world| world.removal.as_mut()) {
                    removal.shifts = Some(shifts);
                }
            },
        );
    }

    pub(super) fn undo_removal(&mut self) {
        let before = self.removal().map(|removal| (removal.name.clone(), removal.options_before.clone()));
        let (Some((name, options)), Some(mut world)) = (before, self.earlier.pop()) else { return };
        self.take_vertex_lists(options);
        // The measure or the estimate may have changed to one that the earlier lists do not allow.
        if self.options.check().is_err() {
            (self.options.measure, self.options.approx, world.scored) = (Measure::Betweenness, None, None);
            world.kept.clear();
        }
        jobs::discard(self.enter(world));
        self.say(format!("{name} is back"));
    }
}
