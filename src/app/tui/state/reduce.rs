//! The reductions in force, their rounds, and the selection among them.

use std::sync::Arc;
use std::time::Duration;

use super::cursor::Cursor;
use crate::app::tui::action::Motion;
use crate::engine::reduce::{Component, Round};
use crate::engine::run::{Prepared, Resources};

/// What the kernel has ahead of it.
pub struct Forecast {
    /// How many times less work than without reductions.
    pub saving: f64,
    pub time: Duration,
    pub resources: Resources,
}

#[derive(Default)]
pub struct Reduce {
    pub rounds: Vec<Round>,
    pub round: Cursor,
    pub component: Cursor,
    pub prepared: Option<Arc<Prepared>>,
    pub forecast: Option<Forecast>,
    /// The saving before the last toggle.
    pub former_saving: Option<f64>,
}

impl Reduce {
    /// The largest components after the selected round.
    pub fn components(&self) -> &[Component] {
        self.rounds.get(self.round.selected).map_or(&[], |round| &round.remaining.largest)
    }

    pub fn go_to_round(&mut self, motion: Motion) {
        self.round.go(motion, self.rounds.len());
        self.go_to_component(Motion::Rows(0));
    }

    pub fn go_to_component(&mut self, motion: Motion) {
        self.component.go(motion, self.components().len());
    }
}
