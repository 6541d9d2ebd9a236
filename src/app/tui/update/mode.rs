//! Changing what is measured, without loading the graph again.

use crate::app::tui::action::cycled;
use crate::app::tui::keys::WORDING;
use crate::app::tui::state::App;
use crate::engine::angular;
use crate::{Error, Measure, Options};

impl App {
    /// The scores are computed again, unless they are kept. Returns whether the change is allowed.
    pub(super) fn change_mode(&mut self, change: impl FnOnce(&mut Options)) -> bool {
        let was_wanted = self.run.is_wanted || self.scored().is_some();
        if let Err(error) = self.inquiry.ask(change) {
            self.complain(error.spelled(&WORDING));
            return false;
        } else if self.graph().is_none() {
            return true;
        }
        if self.load.density.is_some() && self.load.directed != self.options().directed {
            // A density is a share of the arcs, or of the edges.
            self.start_afresh();
            self.start_loading(0);
            return true;
        }
        self.close_page();
        self.marks.group_score = None;
        self.start_afresh();
        self.run.is_wanted = was_wanted && self.scored().is_none();
        self.say(format!("measuring {}", self.mode()));
        true
    }

    /// Skips the measures that have no meaning for the pairs that are chosen.
    pub(super) fn next_measure(&mut self) {
        let has_meaning = |&measure: &Measure| {
            Options { measure, angular: false, ..self.options().exact() }.check().is_ok()
        };
        let mut later = (1..=Measure::ALL.len() as isize)
            .map(|steps| cycled(&Measure::ALL, self.options().measure, steps));
        self.rank_by(later.find(has_meaning).unwrap_or_default());
    }

    /// Estimating ends if the measure has no estimate.
    pub(super) fn rank_by(&mut self, measure: Measure) {
        self.change_mode(|options| {
            (options.measure, options.angular) = (measure, false);
            options.set_precision(options.precision().filter(|_| options.check().is_ok()));
        });
    }

    /// A radius stays in metres, so edges go by their lengths once angles are off.
    pub(super) fn toggle_angular(&mut self) {
        if let Some(Err(error)) = self.graph().map(|graph| angular::lines_of(graph)) {
            return self.complain(error.spelled(&WORDING));
        }
        self.change_mode(|options| {
            options.weighted |= options.angular;
            (options.measure, options.angular) = (Measure::EdgeBetweenness, !options.angular);
            options.set_precision(None);
        });
    }

    pub(super) fn toggle_directed(&mut self) {
        self.change_mode(|options| {
            options.directed ^= true;
            options.reverse = false;
        });
    }

    pub(super) fn next_weights(&mut self) {
        if let Some(Err(flaw)) = self.graph().map(|graph| &graph.links.weights) {
            return self.complain(Error::from(flaw.clone()).spelled(&WORDING));
        }
        self.change_mode(|options| {
            let (weighted, inverted) = (options.weighted, options.weighted && options.invert_weights);
            options.weighted = !inverted;
            options.invert_weights = weighted && !inverted;
        });
    }

    /// What is measured, in words.
    pub fn mode(&self) -> String {
        let Options { directed, weighted, invert_weights, measure, angular, .. } = *self.options();
        if measure == Measure::Degree {
            return if directed { "degree, in and out" } else { "degree" }.into();
        }
        let is_estimate = match (self.scored(), &self.run.progress) {
            (Some(scored), _) => scored.ranking.is_estimate(),
            (None, Some(progress)) => progress.samples.is_some(),
            (None, None) => self.options().precision().is_some(),
        };
        let words = [
            is_estimate.then_some("estimated"),
            directed.then_some(if self.options().reverse { "reversed" } else { "directed" }),
            Some(if angular { "angular choice" } else { measure.name() }),
            (weighted && !angular).then_some(if invert_weights { "by strength" } else { "by length" }),
        ];
        words
            .into_iter()
            .flatten()
            .map(String::from)
            .chain(crate::app::wording::pairs(self.options(), ""))
            .collect::<Vec<_>>()
            .join(" ")
    }
}
