//! Playing the rounds out.

use std::time::Duration;

use crate::app::tui::action::{Motion, View};
use crate::app::tui::state::{App, Overlay, Show};

impl App {
    /// The show waits while it cannot be seen.
    pub fn is_playing(&self) -> bool {
        let is_visible = self.view == View::Reduce && matches!(self.overlay, Overlay::None);
        is_visible && self.reduce.show.is_some() && self.reduce.prepared.is_some()
    }

    pub(super) fn advance_show(&mut self, time: Duration) {
        if let Some(Show { played }) = self.reduce.show.filter(|_| self.is_playing()) {
            self.set_show(Some(Show { played: played + time }));
        }
    }

    pub(super) fn skip_or_replay(&mut self) {
        self.set_show(self.reduce.show.xor(Some(Show::default())));
    }

    /// The selected round follows the show, and is the last one after it.
    pub(super) fn set_show(&mut self, show: Option<Show>) {
        let moment = show.and_then(|show| show.moment(self.reduce.rounds.len()));
        self.reduce.show = moment.and(show);
        self.reduce.go_to_round(Motion::To(moment.map_or(usize::MAX, |(round, _)| round)));
    }

    pub(super) fn step_round(&mut self, motion: Motion) {
        self.reduce.show = None;
        self.reduce.go_to_round(motion);
    }
}
