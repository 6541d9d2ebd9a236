//! Loading the file, and loading it again with other choices.

use std::time::Instant;

use crate::app::follow_up::FollowUp;
use crate::app::named::find_all;
use crate::app::tui::action::{View, cycled};
use crate::app::tui::jobs::{self, Task};
use crate::app::tui::opening;
use crate::app::tui::state::{App, Choice, Overlay, Show};
use crate::input::{Excerpt, Source};
use crate::{Error, Format, Graph, Options, Severity};

/// The distances on offer for snapping, in metres.
const SNAPS: [&str; 6] = ["0.01", "0.1", "0.5", "1", "2", "5"];

impl App {
    pub(super) fn open(&mut self, source: Source) {
        self.source = Some(source.clone());
        self.reading.refusal = None;
        let (load, named, start) = (self.load.clone(), self.named.clone(), Instant::now());
        let route =
            if let Some(FollowUp::Route(ends)) = &self.follow_up { ends.to_vec() } else { Vec::new() };
        // Vertices that were chosen in another reading of the file have other numbers in this one.
        let mut options = self.options().clone().with_ends_of(Options::default());
        options.checkpoint.clone_from(&self.saving.launched.checkpoint);
        self.jobs.start(
            Task::Load,
            move |line| {
                let source = source.repeatable(&line.control)?;
                let show = |excerpt: &dyn Fn() -> Excerpt| {
                    let (source, excerpt) = (source.clone(), excerpt());
                    line.tell(|app| {
                        app.source = Some(source);
                        app.reading.excerpt = Some(excerpt);
                    });
                };
                let read = |load: &_| source.load_showing(load, &line.control, &show);
                let (graph, mut about_lists) = named.open(read, &load, &mut options, &line.control)?;
                let left = named.remove_from(&graph, &mut about_lists, &line.control)?;
                let route = find_all(&route, &graph)?;
                Ok((graph, left, route, options, about_lists, load))
            },
            move |app, (graph, left, route, resolved, about_lists, load)| {
                app.picker = None;
                app.load_time = start.elapsed();
                app.reading.is_of_lines = graph.is_of_lines();
                app.about_lists = about_lists;
                let weighted = match load.weight == app.reading.accepted.weight {
                    true => app.options().weighted,
                    false => load.weight.is_some() || app.saving.launched.weighted,
                };
                if graph.diagnostics().iter().any(|told| told.severity == Severity::Warning)
                    && app.graph().is_none()
                {
                    app.overlay = Overlay::Reading;
                }
                if app.graph().is_none() {
                    app.saving.resolve(&resolved);
                }
                app.reading.accepted = load;
                let group = resolved.group.clone();
                // The rounds of a larger graph take long enough to be followed as they run.
                let show = opening::is_quickly_reduced(&graph).then(Show::default);
                app.inquiry.open(graph, resolved, weighted);
                jobs::discard(std::mem::take(&mut app.map));
                app.enter_world();
                app.reduce.show = show;
                app.do_as_launched(left, group, route);
            },
        );
    }

    /// `left` is the graph without what the command line removes.
    fn do_as_launched(&mut self, left: Option<Graph>, group: Vec<usize>, route: Vec<usize>) {
        left.into_iter().for_each(|left| self.show_removal(left));
        if !route.is_empty() {
            self.marks.vertices = route;
            self.view = View::Map;
            self.find_route();
        } else if self.follow_up.is_some() {
            self.ask_for_run();
        } else {
            self.marks.vertices = group;
            self.score_group();
        }
    }

    /// Whether other choices about the file could mend what loading it failed with.
    pub(super) fn is_refusal(&self, error: &Error) -> bool {
        let is_of_the_file = matches!((error, &self.source), (Error::Input { name, .. }, Some(source)) if name.starts_with(&source.name()));
        matches!(self.overlay, Overlay::Reading) || is_of_the_file && self.reading.excerpt.is_some()
    }

    pub(super) fn show_reading(&mut self) {
        if self.reading.excerpt.is_some() {
            self.overlay = Overlay::Reading;
        }
    }

    /// The values that a choice can take, as the command line would give them.
    fn values_for(&self, choice: Choice) -> Vec<String> {
        let width = self.reading.excerpt.as_ref().map_or(0, |excerpt| excerpt.columns.len());
        let columns = || (1..=width.max(2)).map(|number| number.to_string());
        let named_graph = self.graph().filter(|graph| graph.states_directions);
        match (choice, named_graph) {
            (Choice::Format, _) => Format::all().map(|format| format.name().into()).into(),
            (Choice::Layer, _) => self.reading.excerpt.iter().flat_map(|own| own.layers.clone()).collect(),
            (Choice::Snap, _) => SNAPS.map(String::from).into(),
            (Choice::Header, _) => vec!["yes".into(), "no".into()],
            (Choice::Weight, Some(graph)) => {
                graph.links.attributes.list().iter().map(|own| own.name.clone()).collect()
            }
            _ => columns().collect(),
        }
    }

    pub(super) fn change_reading(&mut self, steps: isize) {
        let choice = self.reading.choices()[self.reading.cursor.selected];
        let (values, present) = (self.values_for(choice), choice.value(&self.load));
        let all: Vec<Option<&str>> =
            [None].into_iter().chain(values.iter().map(|value| Some(&value[..]))).collect();
        let value = cycled(&all, present.as_deref(), steps).map(String::from);
        match choice {
            Choice::Format => self.load.format = value.and_then(|name| name.parse().ok()),
            Choice::Header => self.load.header = value.map(|answer| answer == "yes"),
            Choice::Layer => self.load.layer = value,
            Choice::Snap => self.load.snap = value.and_then(|metres| metres.parse().ok()),
            Choice::Weight => self.load.weight = value,
            Choice::Source | Choice::Target => {
                let (end, former) = (usize::from(choice == Choice::Target), self.load.columns.take());
                self.load.columns = value.map(|column| {
                    // The other end stays, unless this one takes its column.
                    let others =
                        former.iter().map(|ends| ends[1 - end].clone()).chain(["1".into(), "2".into()]);
                    let mut ends = [
                        column.clone(),
                        others.into_iter().find(|other| *other != column).unwrap_or_default(),
                    ];
                    ends.rotate_left(end);
                    ends
                });
            }
        }
        if let Some(source) = self.source.clone() {
            self.open(source);
        }
    }

    pub(super) fn accept_reading(&mut self) {
        match self.reading.refusal.is_some() || self.graph().is_none() {
            true => self.complain("the file is not read so: change a choice, or leave with esc"),
            false => self.overlay = Overlay::None,
        }
    }

    /// Choices that gave no graph are dropped.
    pub(super) fn close_reading(&mut self) {
        self.overlay = Overlay::None;
        if self.reading.refusal.take().is_some() || self.graph().is_none() {
            self.load = self.reading.accepted.clone();
        }
        if self.graph().is_none() && self.picker.is_some() {
            self.jobs.cancel(Task::Load);
            self.source = None;
            self.reading.excerpt = None;
        }
    }
}
