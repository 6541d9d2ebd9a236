//! Opening a graph, starting again when it changes, and failing.

use crate::app::tui::Launch;
use crate::app::tui::action::View;
use crate::app::tui::event::Event;
use crate::app::tui::jobs::{self, Jobs, Task};
use crate::app::tui::keys::WORDING;
use crate::app::tui::state::{
    App, Changes, Cohort, Compare, Effect, Inquiry, Map, Marks, Overlay, Page, RankingTable, Reading, Reduce,
    RunStatus, Saving, StatusMessage,
};
use crate::engine::run::Finished;
use crate::{Diagnostic, Error, Graph, Options, Severity};
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::Duration;

impl App {
    pub fn new(mut launch: Launch, events: Sender<Event<Self>>) -> Self {
        let table = RankingTable::new(launch.top);
        launch.options.top = launch.options.within.and(Some(table.top));
        let mut app = Self {
            source: None,
            cohort: launch.several.map(Cohort::new),
            against: launch.against,
            reading: Reading { accepted: launch.load.clone(), ..Reading::default() },
            load: launch.load,
            map: Map::default(),
            load_time: Duration::ZERO,
            saving: Saving::take_from(&mut launch.options),
            marks: Marks::default(),
            page: Page::Table,
            changes: Changes::default(),
            follow_up: launch.follow_up,
            named: launch.named,
            about_lists: Vec::new(),
            inquiry: Inquiry::new(launch.options, launch.further_measures),
            picker: None,
            view: View::Reduce,
            has_reductions: launch.has_reductions,
            reduce: Reduce::default(),
            run: RunStatus::default(),
            table,
            trail: Vec::new(),
            compare: Compare::default(),
            overlay: Overlay::None,
            message: None,
            waiting: Vec::new(),
            effects: Vec::new(),
            jobs: Jobs::new(events, Self::fail),
        };
        match launch.source {
            Some(source) => app.open(source),
            None => app.start_picker(),
        }
        app
    }

    pub fn options(&self) -> &Options {
        self.inquiry.options()
    }

    pub fn graph(&self) -> Option<&Arc<Graph>> {
        self.inquiry.states().last()?.shared_graph()
    }

    pub fn scored(&self) -> Option<&Finished> {
        self.inquiry.latest_run()
    }

    /// Shows a graph that has just been loaded, or has lost or got back some vertices or edges.
    pub(super) fn enter_world(&mut self) {
        self.marks = Marks::default();
        self.close_page();
        self.map.clicked = None;
        self.start_afresh();
    }

    /// Drops all that was worked out from the graph, and reduces it again.
    pub(super) fn start_afresh(&mut self) {
        self.jobs.cancel_all();
        self.drop_courses(false);
        jobs::discard(std::mem::take(&mut self.reduce));
        self.run = RunStatus::default();
        self.trail.clear();
        self.compare = Compare::default();
        self.map.asked = None;
        self.table.forget_rows();
        self.start_reducing();
        self.refresh_rows();
        self.find_route();
        self.find_damage();
        self.find_shifts();
        self.score_what_is_missing();
    }

    pub(super) fn fail(&mut self, task: Task, error: Error) {
        let has_stepped = self
            .cohort
            .as_mut()
            .is_some_and(|own| task == Task::Load && std::mem::replace(&mut own.wanted, own.at) != own.at);
        if task == Task::Load && !has_stepped && self.is_refusal(&error) {
            self.reading.refusal = Some(error);
            self.overlay = Overlay::Reading;
            return;
        } else if task == Task::Load && self.graph().is_none() {
            if self.picker.is_none() {
                return self.effects.push(Effect::Exit(Err(error)));
            }
            self.source = None;
            self.reading.excerpt = None;
        } else if task == Task::Load {
            self.load = self.reading.accepted.clone();
        }
        if matches!(task, Task::Reduce | Task::Run | Task::Group | Task::Series) {
            self.run = RunStatus::default();
        }
        if matches!(error, Error::Input { .. }) && task == Task::Reduce && self.options().weighted {
            self.change_mode(|options| options.weighted = false);
            return self.complain(format!("weights are off: {}", error.spelled(&WORDING)));
        }
        self.complain(error.spelled(&WORDING));
    }

    /// All that was assumed, in loading and in the analysis. Warnings come first, and then what the user could change.
    pub fn diagnostics(&self) -> Vec<&Diagnostic> {
        // How an estimate came out is known only at its end.
        let of_estimate = self.scored().filter(|_| self.options().precision().is_some());
        let scoring =
            of_estimate.map(|scored| scored.ranking.scoring()).or(self.fated().map(|own| &own.scoring));
        let of_analysis = scoring.into_iter().flat_map(|scoring| &scoring.diagnostics);
        let mut all: Vec<_> = of_analysis
            .chain(self.graph().into_iter().flat_map(|graph| graph.diagnostics()))
            .chain(&self.about_lists)
            .collect();
        all.sort_by_key(|diagnostic| {
            (diagnostic.severity != Severity::Warning, diagnostic.advice.is_empty())
        });
        all
    }

    pub(super) fn say(&mut self, text: impl Into<String>) {
        self.message = Some(StatusMessage::Info(text.into()));
    }

    pub fn complain(&mut self, text: impl Into<String>) {
        self.message = Some(StatusMessage::Problem(text.into()));
    }
}
