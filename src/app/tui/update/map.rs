//! Keeps the map's picture in step with what it is of.

use std::cell::Cell;
use std::sync::Arc;

use crate::app::map::{Picture, Places, Subject};
use crate::app::tui::action::{Motion, View, cycled};
use crate::app::tui::commands::Scope;
use crate::app::tui::jobs::{self, Task};
use crate::app::tui::state::{App, Colouring, RowFilter};
use crate::{Control, Error};

/// Hears the share of a layout that is done.
type OnProgress<'a> = &'a dyn Fn(f64);

impl App {
    pub(super) fn scopes_of_map(&self) -> &'static [Scope] {
        match (self.colouring(), self.scored()) {
            (Colouring::KnockOut, _) => &[Scope::Steps, Scope::Map],
            (Colouring::Pieces, Some(_)) => &[Scope::Pieces, Scope::Map, Scope::Scores],
            (Colouring::Pieces, None) => &[Scope::Pieces, Scope::Map],
            (_, Some(_)) => &[Scope::Map, Scope::Pieces, Scope::Scores],
            (_, None) => &[Scope::Map, Scope::Pieces],
        }
    }

    pub fn colouring(&self) -> Colouring {
        let has_subject = |colouring: &Colouring| self.subject_in(*colouring).is_some();
        self.map.colourings.iter().copied().rfind(has_subject).unwrap_or(Colouring::Scores)
    }

    pub(super) fn next_colouring(&mut self) {
        let all = Vec::from_iter(
            Colouring::ALL.into_iter().filter(|&colouring| self.subject_in(colouring).is_some()),
        );
        self.map.choose(cycled(&all, self.colouring(), 1));
    }

    /// The first step only changes the colouring, to the round that is selected.
    pub(super) fn show_round(&mut self, motion: Motion) {
        if self.colouring() == Colouring::Pieces {
            self.reduce.go_to_round(motion);
        }
        self.map.choose(Colouring::Pieces);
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

    /// `None` if there is nothing to colour so.
    fn subject_in(&self, colouring: Colouring) -> Option<Subject> {
        let ranking = || self.scored().map(|scored| scored.ranking.clone());
        Some(match colouring {
            Colouring::Scores => {
                ranking().map(Subject::Scores).or_else(|| self.scores_so_far()).unwrap_or(Subject::Plain)
            }
            Colouring::Pieces => {
                let prepared = self.reduce.prepared.clone()?;
                let is_recorded = |&round: &usize| {
                    prepared.rounds.get(round).is_some_and(|round| round.remaining.smaller.is_some())
                };
                let round = (0..=self.reduce.round.selected).rfind(is_recorded).unwrap_or(0);
                Subject::Pieces(prepared, round)
            }
            Colouring::Change => Subject::Change(self.inquiry.comparison()?),
            Colouring::Communities => Subject::Communities(self.communities()?.clone(), ranking()),
            Colouring::KnockOut => {
                let (curves, steps) = self.selected_steps()?;
                Subject::KnockOut(curves.knocked.clone(), steps)
            }
            Colouring::Route => Subject::Route(self.marks.route.clone()??),
            Colouring::Why => Subject::Why(self.trail.last()?.why.clone()?),
        })
    }

    fn scores_so_far(&self) -> Option<Subject> {
        let progress = self.run.estimate()?;
        let prepared = self.reduce.prepared.clone().filter(|_| self.jobs.is_running(Task::Run))?;
        Some(Subject::Provisional(prepared, progress.provisional.clone(), self.options().scale))
    }

    fn subject(&self) -> Subject {
        let colouring = if self.view == View::Reduce { Colouring::Pieces } else { self.colouring() };
        self.subject_in(colouring).unwrap_or(Subject::Plain)
    }

    /// The map beside the rounds is always of the whole graph.
    fn filter_of_map(&self) -> Option<RowFilter> {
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
        let loaded = self.inquiry.loaded_graph()?.clone();
        let filter = self.filter_of_map();
        Some(move |control: &Control, on_progress: OnProgress| {
            let mut places = match kept.get() {
                Some(places) => places,
                None => {
                    Places::new(&loaded, control, on_progress).map(|places| kept.get_or_init(|| places))?
                }
            }
            .clone();
            filter.inspect(|filter| places.keep_only(&filter.includes));
            Ok(Picture::new(graph, places, subject))
        })
    }
}
