//! The reductions in force, their rounds, and the selection among them.

use std::sync::Arc;
use std::time::Duration;

use super::cursor::Cursor;
use super::show::Show;
use crate::app::tui::action::Motion;
use crate::engine::options::Technique;
use crate::engine::plan::resources::Resources;
use crate::engine::reduce::{Component, Round};
use crate::engine::run::{Objections, Prepared};

/// A round is slight if it removes under this share of the graph's edges.
const SLIGHT: f64 = 0.01;
const FEWEST_SUMMED: usize = 3;

/// What the kernel has ahead of it.
#[derive(Clone, Copy)]
pub struct Forecast {
    /// How many times less work than without reductions.
    pub saving: f64,
    pub reducing: Duration,
    /// Once it `has_run`, the time that it took.
    pub kernel: Duration,
    pub has_run: bool,
    pub resources: Resources,
}

#[derive(Default)]
pub struct Reduce {
    pub rounds: Vec<Round>,
    pub round: Cursor,
    pub component: Cursor,
    /// By round and component, the vertices that lead it.
    pub leaders: Vec<Vec<Vec<u32>>>,
    /// Present from the loading of a graph until its rounds have played out.
    pub show: Option<Show>,
    pub prepared: Option<Arc<Prepared>>,
    /// The latest that are known, since no toggle changes them.
    pub objections: Objections,
    pub forecast: Option<Forecast>,
    /// The one before the last toggle.
    pub former: Option<Forecast>,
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

    /// The rows that the rounds need. Those at the end that each remove little share the last.
    pub fn rows(&self) -> usize {
        let edges = |round: usize| self.rounds[round].remaining.edges;
        let is_slight = |&round: &usize| {
            (edges(round - 1).saturating_sub(edges(round)) as f64) < SLIGHT * edges(0) as f64
        };
        let slight = (1..self.rounds.len()).rev().take_while(is_slight).count();
        self.rounds.len() - if slight >= FEWEST_SUMMED { slight - 1 } else { 0 }
    }

    /// The share of a round that the show has come to.
    pub fn played(&self, round: usize) -> f64 {
        let moment = self.show.and_then(|show| show.moment(self.rounds.len()));
        moment.map_or(1.0, |(playing, share)| (playing as f64 + share - round as f64).clamp(0.0, 1.0))
    }

    /// What a technique has taken in a round, as far as that has played. The techniques play one after another.
    pub fn count(&self, round: usize, technique: Technique) -> usize {
        let counts = self.rounds[round].counts;
        let active = |counts: &[usize]| counts.iter().filter(|&&count| count > 0).count() as f64;
        let share = self.played(round) * active(&counts) - active(&counts[..technique as usize]);
        (share.clamp(0.0, 1.0) * counts[technique as usize] as f64).ceil() as usize
    }

    /// The technique that the show is at.
    pub fn playing(&self) -> Option<Technique> {
        let (round, _) = self.show?.moment(self.rounds.len())?;
        Technique::ALL.into_iter().rfind(|&technique| self.count(round, technique) > 0)
    }
}
