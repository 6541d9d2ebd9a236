//! Changing how the file is read.

use crate::app::tui::action::cycled;
use crate::app::tui::jobs::Task;
use crate::app::tui::state::{App, Choice, Overlay};
use crate::{Error, Format};

/// The distances on offer for snapping, in metres.
const SNAPS: [&str; 6] = ["0.01", "0.1", "0.5", "1", "2", "5"];

impl App {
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
        self.start_loading(0);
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
