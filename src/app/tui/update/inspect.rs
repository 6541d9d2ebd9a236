//! The walk from vertex to vertex.

use crate::app::insight::{Fragility, Profile};
use crate::app::tui::jobs::Task;
use crate::app::tui::state::{App, Cursor, Visit};

impl App {
    /// Opens the selected row, or walks to the selected neighbour.
    pub(super) fn inspect_selection(&mut self) {
        let vertex = match self.trail.last() {
            Some(visit) => visit.profile.neighbours.get(visit.cursor.selected).copied(),
            None => self.vertex_to_act_on(),
        };
        let (Some(vertex), Some(world), Some(scored)) = (vertex, self.inquiry.world(), self.scored()) else {
            return;
        };
        let (graph, kept, ranking) = (world.graph.clone(), world.fragility.clone(), scored.ranking.clone());
        self.jobs.start(
            Task::Inspect,
            move |line| {
                let graph = &graph.adjacency;
                Ok(Profile::new(graph, Fragility::of(graph, &kept, &line.control)?, &ranking, vertex))
            },
            |app, profile| app.trail.push(Visit { profile, cursor: Cursor::default() }),
        );
    }
}
