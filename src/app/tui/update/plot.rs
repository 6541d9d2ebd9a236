//! The plot of degree against score.

use std::sync::Arc;

use crate::app::insight::Plot;
use crate::app::tui::state::App;

impl App {
    pub(super) fn toggle_plot(&mut self) {
        self.table.has_large_plot ^= self.plot().is_some();
    }

    /// The first that ranks below the selection, going round.
    pub(super) fn next_bottleneck(&mut self) {
        let (Some(plot), Some(scored)) = (self.plot(), self.scored()) else { return };
        let is_below = |&&vertex: &&u32| Some(scored.ranking.place_of(vertex)) > self.selected_place();
        match plot.bottlenecks.iter().find(is_below).or(plot.bottlenecks.first()) {
            Some(&vertex) => self.select_item(vertex),
            None => self.say("there is no bottleneck: all the leaders have many neighbours too"),
        }
    }

    fn plot(&mut self) -> Option<Arc<Plot>> {
        let plot = self.scored().map(|_| self.inquiry.plot().cloned())?;
        if plot.is_none() {
            self.complain("the plot is for the other measures of vertices; m changes the measure");
        }
        plot
    }
}
