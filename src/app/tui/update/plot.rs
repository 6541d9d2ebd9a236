//! The plot of degree against score.

use std::sync::Arc;

use crate::app::insight::Plot;
use crate::app::tui::state::App;
use crate::engine::many::bottlenecks::are_sought_in;

impl App {
    pub(super) fn toggle_plot(&mut self) {
        self.table.has_large_plot ^= self.plot().is_some();
    }

    pub fn has_large_plot(&self) -> bool {
        self.table.has_large_plot && self.inquiry.plot().is_some()
    }

    /// The first that ranks below the selection, going round.
    pub(super) fn next_bottleneck(&mut self) {
        let (Some(plot), Some(scored)) = (self.plot(), self.scored()) else { return };
        let is_below = |&&vertex: &&u32| Some(scored.ranking.place_of(vertex)) > self.selected_place();
        match plot.bottlenecks.iter().find(is_below).or(plot.bottlenecks.first()) {
            Some(&vertex) => self.select_item(vertex),
            None => self.say(if are_sought_in(&scored.ranking) {
                "there is no bottleneck: the leaders' degrees explain their scores"
            } else {
                "bottlenecks go by betweenness; m changes the measure"
            }),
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
