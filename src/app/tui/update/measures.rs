//! The scores by measures other than the one that ranks, which stand beside it as columns.

use crate::app::tui::action::Column;
use crate::app::tui::jobs::Task;
use crate::app::tui::state::{App, Scored};
use crate::engine::run::Run;

impl App {
    pub fn columns(&self) -> Vec<Column> {
        let (Some(graph), Some(scored)) = (self.graph(), self.scored()) else { return vec![Column::Rank] };
        let mut columns = vec![Column::Rank, Column::Name];
        columns.extend(scored.ranking.scoring().has_edge_names(graph).then_some(Column::Ends));
        columns.push(Column::Score);
        columns
            .extend(self.inquiry.other_rankings().iter().map(|other| Column::Other(other.scoring().measure)));
        columns.extend(scored.degrees().map(|_| Column::Degree));
        columns.extend(scored.degrees().map(|_| Column::Fate));
        columns
    }

    /// Starts on the next of those that the command line asked for.
    pub(super) fn score_further_measure(&mut self) {
        let Some(graph) = self.graph().cloned().filter(|_| self.removal().is_none()) else { return };
        let Some(options) = self.inquiry.first_unscored(&self.further_measures) else { return };
        self.jobs.start(
            Task::Column,
            move |line| {
                let run = Run::new(&graph, &options, &line.control)?;
                Scored::new(&graph, run.execute(None, &line.control, |_| {})?, &line.control)
            },
            |app, scored| {
                app.inquiry.take_scores(scored);
                app.score_further_measure();
            },
        );
    }
}
