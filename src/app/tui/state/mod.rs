//! The explorer's state. Each file here holds one part of it, and the changes to that part.

mod compare;
mod cursor;
mod dispatch;
mod export;
mod group;
mod inspect;
mod mode;
mod picker;
mod reduce;
mod run;
mod saving;
mod table;
mod what_if;

use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use super::Launch;
use super::action::{Action, View};
use super::jobs::{self, Jobs, Task};
use crate::app::wording;
use crate::graph::Blocks;
use crate::input::Source;
use crate::{Diagnostic, Error, Graph, LoadOptions, Options, Severity};
use compare::Compare;
pub use cursor::{Cursor, Scroll};
use group::Group;
pub use inspect::Visit;
pub use picker::Picker;
use reduce::Reduce;
pub use run::{Run, Scored};
use saving::Saving;
pub use table::Table;
pub use what_if::Removal;

/// A graph and what is known of it. Removing a vertex makes a new one.
pub struct World {
    pub graph: Arc<Graph>,
    pub scored: Option<Scored>,
    pub removal: Option<Removal>,
    blocks: Arc<OnceLock<Blocks>>,
}

impl World {
    fn new(graph: Graph, removal: Option<Removal>) -> Self {
        Self { graph: Arc::new(graph), scored: None, removal, blocks: Arc::default() }
    }
}

/// What holds the keyboard, over the view.
#[derive(Default)]
pub enum Overlay {
    #[default]
    None,
    Help(Scroll),
    Notices(Scroll),
    Search,
    Top(String),
    Export(String),
    Overwrite(String),
}

pub enum Message {
    Info(String),
    Problem(String),
}

/// What only the loop that owns the terminal can do.
pub enum Effect {
    Copy(String),
    Suspend,
    Exit(Result<(), Error>),
}

pub struct App {
    pub source: Option<Source>,
    load: LoadOptions,
    load_time: Duration,
    pub options: Options,
    /// Present when no graph was named, and until one has loaded.
    pub picker: Option<Picker>,
    pub world: Option<World>,
    /// The worlds before each removal.
    pub earlier: Vec<World>,
    pub view: View,
    pub reduce: Reduce,
    pub run: Run,
    pub table: Table,
    /// The vertices walked to in the inspector.
    pub trail: Vec<Visit>,
    pub compare: Compare,
    pub group: Group,
    saving: Saving,
    /// The error that an estimate is allowed, whether or not one is asked for.
    epsilon: f64,
    pub overlay: Overlay,
    /// Shown until the next key.
    pub message: Option<Message>,
    /// Actions held back until the selection has settled.
    waiting: Vec<Action>,
    pub effects: Vec<Effect>,
    pub jobs: Jobs,
}

impl App {
    pub fn new(mut launch: Launch, jobs: Jobs) -> Self {
        let mut app = Self {
            source: None,
            load: launch.load,
            load_time: Duration::ZERO,
            saving: Saving::take_from(&mut launch.options),
            epsilon: launch.options.approx.unwrap_or(0.01),
            group: Group::named(launch.group),
            options: launch.options,
            picker: None,
            world: None,
            earlier: Vec::new(),
            view: View::Reduce,
            reduce: Reduce::default(),
            run: Run::default(),
            table: Table::new(launch.top),
            trail: Vec::new(),
            compare: Compare::default(),
            overlay: Overlay::None,
            message: None,
            waiting: Vec::new(),
            effects: Vec::new(),
            jobs,
        };
        match launch.source {
            Some(source) => app.open(source),
            None => app.start_picker(),
        }
        app
    }

    pub fn graph(&self) -> Option<&Arc<Graph>> {
        Some(&self.world.as_ref()?.graph)
    }

    pub fn scored(&self) -> Option<&Scored> {
        self.world.as_ref()?.scored.as_ref()
    }

    fn open(&mut self, source: Source) {
        self.source = Some(source.clone());
        let (options, start) = (self.load.clone(), Instant::now());
        self.jobs.start(
            Task::Load,
            move |line| source.load(&options, &line.control),
            move |app, graph| {
                (app.picker, app.load_time) = (None, start.elapsed());
                let names = std::mem::take(&mut app.group.names);
                app.enter(World::new(graph, None));
                app.mark_by_name(&names);
            },
        );
    }

    /// Makes `world` the one on show, and returns the one that was.
    fn enter(&mut self, world: World) -> Option<World> {
        let former = self.world.replace(world);
        self.group = Group::default();
        self.start_afresh();
        former
    }

    /// Drops all that was worked out from the graph, and reduces it again.
    fn start_afresh(&mut self) {
        self.jobs.cancel_all();
        jobs::discard(std::mem::take(&mut self.reduce));
        (self.run, self.trail, self.compare) = Default::default();
        self.table.forget_rows();
        self.start_reducing();
        self.refresh_rows();
    }

    pub(super) fn fail(&mut self, task: Task, error: Error) {
        if task == Task::Load && self.world.is_none() {
            if self.picker.is_none() {
                return self.effects.push(Effect::Exit(Err(error)));
            }
            self.source = None;
        }
        if matches!(task, Task::Reduce | Task::Run | Task::Group) {
            self.run = Run::default();
        }
        if matches!(error, Error::Input { .. }) && task == Task::Reduce && self.options.weighted {
            self.change_mode(|options| options.weighted = false);
            return self.complain(format!("weights are off: {}", wording::error(&error)));
        }
        self.complain(wording::error(&error));
    }

    /// All that was assumed, in loading and in the analysis. Warnings come first.
    pub fn diagnostics(&self) -> Vec<&Diagnostic> {
        let of_analysis = self.fated().into_iter().flat_map(|prepared| &prepared.scoring.diagnostics.typed);
        let mut all: Vec<_> =
            of_analysis.chain(self.graph().into_iter().flat_map(|graph| graph.diagnostics())).collect();
        all.sort_by_key(|diagnostic| diagnostic.severity != Severity::Warning);
        all
    }

    fn say(&mut self, text: impl Into<String>) {
        self.message = Some(Message::Info(text.into()));
    }

    fn complain(&mut self, text: impl Into<String>) {
        self.message = Some(Message::Problem(text.into()));
    }
}
