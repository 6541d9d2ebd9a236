//! The paper's experiment, as it runs.

use crate::app::tui::jobs::Task;
use crate::app::tui::state::{App, Compare};
use crate::engine::run::{self};

impl App {
    pub(super) fn start_comparing(&mut self) {
        let (Some(graph), options) = (self.graph().cloned(), self.options().clone()) else {
            return;
        };
        if options.angular {
            return self.complain(
                "angular choice reduces its graph of turns by itself, so there is nothing to time",
            );
        }
        // Timings mean nothing beside another run.
        self.stop_kernel();
        self.compare = Compare::default();
        self.jobs.start(
            Task::Compare,
            move |line| {
                run::compare(
                    &graph,
                    &options,
                    &line.control,
                    |progress| {
                        let current = (progress.fraction, progress.elapsed.as_secs_f64());
                        line.tell(move |app| app.compare.current = current);
                    },
                    |trial| {
                        line.tell(|app| {
                            app.compare.trials.push(trial);
                            app.compare.current = (0.0, 0.0);
                        });
                    },
                )
            },
            |_, ()| {},
        );
    }
}
