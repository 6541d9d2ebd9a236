//! Dropping the weak edges, by a weight or by a density.

use crate::app::named::density;
use crate::app::tui::state::{App, Asked, Overlay};
use crate::messages::text::amount;

impl App {
    pub(super) fn ask_min_weight(&mut self) {
        let present = self.load.min_weight.map(|least| least.to_string());
        self.overlay = Overlay::Number(Asked::MinWeight, present.unwrap_or_default());
    }

    pub(super) fn ask_density(&mut self) {
        let present = self.load.density.map(|share| format!("{}%", amount(100.0 * share)));
        self.overlay = Overlay::Number(Asked::Density, present.unwrap_or_default());
    }

    pub(super) fn accept_min_weight(&mut self, typed: &str) {
        match typed.parse().ok().filter(|least: &f64| least.is_finite()) {
            None if !typed.is_empty() => self.complain("type a weight, or nothing for all edges"),
            least => self.set_threshold(least, None),
        }
    }

    pub(super) fn accept_density(&mut self, typed: &str) {
        match density(typed).ok() {
            None if !typed.is_empty() => self.complain("type a share such as 10%, or nothing for all edges"),
            share => self.set_threshold(None, share),
        }
    }

    /// Either takes the place of the other.
    fn set_threshold(&mut self, min_weight: Option<f64>, density: Option<f64>) {
        (self.load.min_weight, self.load.density, self.overlay) = (min_weight, density, Overlay::None);
        self.start_loading(0);
    }
}
