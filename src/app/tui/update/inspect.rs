//! The walk from vertex to vertex, or from edge to edge.

use std::sync::Arc;

use crate::app::insight::{Profile, Why};
use crate::app::tui::jobs::Task;
use crate::app::tui::state::{App, Colouring, Cursor, Visit};

impl App {
    /// Opens the selected row, or walks to the selected neighbour.
    pub(super) fn inspect_selection(&mut self) {
        let item = match self.trail.last() {
            Some(visit) => visit.profile.neighbours.get(visit.cursor.selected).copied(),
            None => self.selected_item(),
        };
        let (Some(item), Some(graph), Some(scored)) = (item, self.graph(), self.scored()) else { return };
        let (graph, ranking) = (graph.clone(), scored.ranking.clone());
        self.jobs.start(
            Task::Inspect,
            move |line| Ok(Profile::new(&graph.adjacency, &ranking, item, &line.control)?),
            |app, profile| {
                app.trail.push(Visit { profile, why: None, cursor: Cursor::default() });
                app.find_why();
            },
        );
    }

    pub(super) fn walk_back(&mut self) {
        self.trail.pop();
        self.find_why();
    }

    fn find_why(&mut self) {
        self.jobs.cancel(Task::Why);
        let visit = self.trail.last().filter(|visit| visit.why.is_none() && !self.options().angular);
        let (Some(visit), Some(graph), Some(scored)) = (visit, self.graph().cloned(), self.scored()) else {
            return;
        };
        let (item, options, ranking) = (visit.profile.item, self.options().clone(), scored.ranking.clone());
        let cut_off = visit.profile.cut_off.clone();
        self.jobs.start(
            Task::Why,
            move |line| Why::explain(&graph, &options, &ranking, item, cut_off, &line.control),
            move |app, why| {
                if let Some(visit) = app.trail.last_mut().filter(|visit| visit.profile.item == item) {
                    visit.why = Some(Arc::new(why));
                    app.map.choose(Colouring::Why);
                }
            },
        );
    }
}
