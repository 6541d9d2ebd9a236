//! Shuffles, whose findings show as they come.

use std::sync::Arc;

use crate::app::insight::Plot;
use crate::app::tui::action::View;
use crate::app::tui::jobs::Task;
use crate::app::tui::keys::WORDING;
use crate::app::tui::state::{App, Overlay, RunStatus};
use crate::engine::many::significance_watched;
use crate::messages::text::counted;
use crate::{Graph, Options, Reductions, Significance};

const USUAL_SHUFFLES: usize = 1000;

impl App {
    pub(super) fn accept_shuffles(&mut self, typed: &str) {
        match if typed.is_empty() { Ok(USUAL_SHUFFLES) } else { typed.replace(',', "").parse() } {
            Ok(count @ 1..) => self.start_shuffles(count),
            _ => self.complain("type a number from 1 up"),
        }
    }

    pub(super) fn start_shuffles(&mut self, count: usize) {
        self.overlay = Overlay::None;
        let options = Options { reductions: Reductions::default(), ..self.options().clone() };
        if let Err(error) = options.check_for_shuffles() {
            return self.complain(error.spelled(&WORDING));
        }
        let (Some(graph), Some(scored)) = (self.graph().cloned(), self.scored()) else { return };
        let ranking = scored.ranking.clone();
        self.stop_kernel();
        self.close_page();
        self.view = View::Ranking;
        self.jobs.start(
            Task::Series,
            move |line| {
                let found = significance_watched(
                    &graph,
                    &options,
                    ranking,
                    count,
                    &line.control,
                    &mut |progress, so_far| {
                        let (progress, so_far) = (progress.clone(), with_plot(&graph, so_far.clone()));
                        line.tell(|app| {
                            app.show_series(progress);
                            app.take_chance(so_far);
                        });
                    },
                )?;
                Ok(with_plot(&graph, found))
            },
            |app, (found, plot)| {
                app.run = RunStatus::default();
                match found.diagnostics().first() {
                    Some(doubt) => app.complain(doubt.spelled(&WORDING)),
                    None => app.say(format!(
                        "z and p are from {}; v enlarges the plot",
                        counted(found.shuffles(), "shuffle", "shuffles")
                    )),
                }
                app.take_chance((found, plot));
            },
        );
    }

    fn take_chance(&mut self, (found, plot): (Significance, Option<Plot>)) {
        if found.shuffles() > 0 {
            self.inquiry.record_chance(Arc::new(found), plot);
            self.refresh_rows();
        }
    }
}

fn with_plot(graph: &Graph, found: Significance) -> (Significance, Option<Plot>) {
    let plot = Plot::new(graph, found.ranking(), Some(&found)).ok().flatten();
    (found, plot)
}
