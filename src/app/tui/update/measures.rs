//! The scores by measures other than the one that ranks, which stand beside it as columns.

use crate::Measure;
use crate::app::tui::action::Column;
use crate::app::tui::jobs::Task;
use crate::app::tui::state::{App, Scored};
use crate::engine::run::Run;

impl App {
    /// An edge has no degree and no fate.
    pub fn columns(&self) -> Vec<Column> {
        let mut columns = vec![Column::Rank, Column::Name, Column::Score];
        if self.options().measure != Measure::EdgeBetweenness {
            columns.extend(
                self.inquiry.other_rankings().iter().map(|other| Column::Other(other.scoring().measure)),
            );
            columns.extend([Column::Degree, Column::Fate]);
        }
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
                let prepared = run.prepared.clone();
                let (ranking, last) = run.execute(None, &line.control, |_| {})?;
                Ok(Scored { ranking, prepared, kernel_time: last.elapsed })
            },
            |app, scored| {
                app.inquiry.take_scores(scored);
                app.score_further_measure();
            },
        );
    }
}
