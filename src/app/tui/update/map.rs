//! Keeps the map's picture in step with what it is of.

use std::cell::Cell;
use std::sync::Arc;

use crate::app::map::{Picture, Places, Subject};
use crate::app::tui::action::{Motion, View, cycled};
use crate::app::tui::commands::Scope;
use crate::app::tui::jobs::{self, Task};
use crate::app::tui::state::{App, Colouring, Filter};
use crate::engine::scores::Items;
use crate::{Control, Error};

/// Hears the share of a layout that is done.
type OnProgress<'a> = &'a dyn Fn(f64);

impl App {
    pub(super) fn scopes_of_map(&self) -> &'static [Scope] {
        match (self.map.colouring, self.scored()) {
            (Colouring::Pieces, Some(_)) => &[Scope::Pieces, Scope::Map, Scope::Scores],
            (Colouring::Pieces, None) => &[Scope::Pieces, Scope::Map],
            (_, Some(_)) => &[Scope::Map, Scope::Pieces, Scope::Scores],
            (_, None) => &[Scope::Map, Scope::Pieces],
        }
    }

    pub(super) fn next_colouring(&mut self) {
        let all = [Colouring::Scores, Colouring::Pieces, Colouring::Change];
        self.map.colouring = cycled(&all[..2 + usize::from(self.change().is_some())], self.map.colouring, 1);
    }

    /// The first step only changes the colouring, to the round that is selected.
    pub(super) fn show_round(&mut self, motion: Motion) {
        if std::mem::replace(&mut self.map.colouring, Colouring::Pieces) == Colouring::Pieces {
            self.reduce.go_to_round(motion);
        }
        self.reduce.show = None;
        // The late rounds keep no record of all their pieces.
        let is_unrecorded = |app: &Self| {
            app.reduce
                .rounds
                .get(app.reduce.round.selected)
                .is_some_and(|round| round.remaining.smaller.is_none())
        };
        let step = Motion::Rows(if motion == Motion::Rows(1) { 1 } else { -1 });
        for _ in 0..self.reduce.rounds.len() {
            if is_unrecorded(self) {
                self.reduce.go_to_round(step);
            }
        }
    }

    fn change(&self) -> Option<Subject> {
        let rankings =
            [self.inquiry.scored_before_removal()?, self.scored()?].map(|scored| scored.ranking.clone());
        let is_of_vertices = matches!(rankings[1].scoring().items, Items::Vertices);
        Some(Subject::Change(rankings, self.removal()?.vertex)).filter(|_| is_of_vertices)
    }

    fn subject(&self) -> Subject {
        let prepared = || self.reduce.prepared.clone();
        let chosen = match if self.view == View::Reduce { Colouring::Pieces } else { self.map.colouring } {
            Colouring::Pieces => prepared().map(|prepared| {
                let is_recorded = |&round: &usize| {
                    prepared.rounds.get(round).is_some_and(|round| round.remaining.smaller.is_some())
                };
                let round = (0..=self.reduce.round.selected).rfind(is_recorded).unwrap_or(0);
                Subject::Pieces(prepared, round)
            }),
            Colouring::Change => self.change(),
            Colouring::Scores => None,
        };
        let so_far = || {
            let progress = self
                .run
                .progress
                .as_ref()
                .filter(|progress| self.jobs.is_running(Task::Run) && !progress.provisional.is_empty())?;
            Some(Subject::Provisional(prepared()?, progress.provisional.clone(), self.options().scale))
        };
        let scores = || self.scored().map(|scored| Subject::Scores(scored.ranking.clone()));
        chosen.or_else(scores).or_else(so_far).unwrap_or(Subject::Plain)
    }

    /// The map beside the rounds is always of the whole graph.
    fn filter_of_map(&self) -> Option<Filter> {
        self.table.filter.clone().filter(|_| self.view != View::Reduce)
    }

    /// One picture is made at a time, so a run's news cannot keep any from being finished.
    pub fn refresh_picture(&mut self) {
        let is_beside_rounds = self.map.is_beside_rounds.get() && self.reduce.prepared.is_some();
        let is_on_show = self.view == View::Map || self.view == View::Reduce && is_beside_rounds;
        let wanted = Some((self.subject(), self.filter_of_map()));
        if !is_on_show || self.jobs.is_running(Task::Picture) || self.map.asked == wanted {
            return;
        }
        let Some(paint) = self.painter() else { return };
        self.map.asked = wanted;
        self.jobs.start(
            Task::Picture,
            move |line| {
                let told = Cell::new(0.0);
                paint(&line.control, &|placed| {
                    if placed >= told.get() + 0.01 {
                        told.set(placed);
                        line.tell(move |app| app.map.placed = placed);
                    }
                })
            },
            |app, picture| {
                let former = app.map.picture.replace(Arc::new(picture));
                if former.is_none() {
                    app.follow_selection();
                }
                jobs::discard(former);
            },
        );
    }

    /// What makes the picture of things as they are now, on another thread.
    pub(super) fn painter(
        &self,
    ) -> Option<impl FnOnce(&Control, OnProgress) -> Result<Picture, Error> + Send + use<>> {
        let (graph, subject, kept) = (self.graph()?.clone(), self.subject(), self.map.places.clone());
        let loaded = self.inquiry.worlds().first().map_or(&graph, |world| &world.graph).clone();
        let removals = self.inquiry.worlds().iter().filter_map(|world| world.removal.as_ref());
        let removed: Vec<u32> = removals.map(|removal| removal.vertex).collect();
        let filter = self.filter_of_map();
        Some(move |control: &Control, on_progress: OnProgress| {
            let mut places = match kept.get() {
                Some(places) => places,
                None => {
                    Places::of(&loaded, control, on_progress).map(|places| kept.get_or_init(|| places))?
                }
            }
            .clone();
            removed.into_iter().for_each(|vertex| places.remove(vertex));
            filter.inspect(|filter| places.keep_only(&filter.includes));
            Ok(Picture::new(graph, places, subject))
        })
    }
}
