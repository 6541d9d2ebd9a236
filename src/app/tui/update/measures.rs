//! The columns of the ranking, and the scores that stand beside it: by other measures, and before a removal.

use crate::app::insight::Plot;
use crate::app::tui::action::Column;
use crate::app::tui::jobs::Task;
use crate::app::tui::state::App;

impl App {
    pub fn columns(&self) -> Vec<Column> {
        let (Some(graph), Some(scored)) = (self.graph(), self.scored()) else { return vec![Column::Rank] };
        let mut columns = vec![Column::Rank, Column::Name];
        columns.extend(scored.ranking.scoring().has_edge_names(graph).then_some(Column::Ends));
        columns.push(Column::Score);
        columns.extend(self.inquiry.comparison().map(|_| Column::Change));
        columns.extend(self.courses().map(|_| Column::Course));
        columns.extend((0..self.inquiry.further().len()).map(Column::Further));
        columns.extend(self.communities().map(|_| Column::Community));
        columns.extend(self.inquiry.plot().map(|_| Column::Degree));
        columns.extend(self.inquiry.plot().map(|_| Column::Fate));
        columns
    }

    /// Once the ranking is there, starts on the next scores that are wanted beside it, and last on any follow-up.
    pub(super) fn score_what_is_missing(&mut self) {
        if self.scored().is_none() || self.is_computing() {
            return;
        }
        let Some(request) = self.inquiry.next_request() else {
            self.find_courses();
            return self.start_follow_up();
        };
        self.jobs.start(
            Task::Column,
            move |line| {
                let run = request.run(&line.control)?.execute(None, &line.control, |_| {})?;
                Ok((Plot::new(request.graph(), &run.ranking, None)?, run, request))
            },
            |app, (plot, run, request)| {
                app.inquiry.record(request.graph(), run, plot);
                app.find_shifts();
                app.score_what_is_missing();
            },
        );
    }
}
