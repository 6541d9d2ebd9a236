//! The walk from vertex to vertex, or from edge to edge.

use crate::app::insight::{Fragility, Profile};
use crate::app::tui::jobs::Task;
use crate::app::tui::state::{App, Cursor, Visit};

impl App {
    /// Opens the selected row, or walks to the selected neighbour.
    pub(super) fn inspect_selection(&mut self) {
        let item = match self.trail.last() {
            Some(visit) => visit.profile.neighbours.get(visit.cursor.selected).copied(),
            None => self.selected_item(),
        };
        let (Some(item), Some(world), Some(scored)) = (item, self.inquiry.world(), self.scored()) else {
            return;
        };
        let (graph, kept, ranking) = (world.graph.clone(), world.fragility.clone(), scored.ranking.clone());
        self.jobs.start(
            Task::Inspect,
            move |line| {
                let graph = &graph.adjacency;
                Ok(Profile::new(graph, Fragility::of(graph, &kept, &line.control)?, &ranking, item))
            },
            |app, profile| app.trail.push(Visit { profile, cursor: Cursor::default() }),
        );
    }
}
