//! Choosing which pairs count: their sources, their targets, and how far apart they may be.

use crate::Options;
use crate::app::tui::state::{App, Asked, Overlay};

impl App {
    /// The marked vertices become the `subset`. Without any marks, it becomes all vertices again.
    pub(super) fn choose_ends(&mut self, subset: fn(&mut Options) -> &mut Option<Vec<usize>>) {
        if self.cohort.is_some() || self.against.is_some() {
            return self.complain(
                "marks are of one graph; for several, name the vertices with --sources and --targets",
            );
        }
        let marked = Some(self.marks.vertices.clone()).filter(|members| !members.is_empty());
        if marked.is_none() && subset(&mut self.options().clone()).is_none() {
            return self.complain("first mark some vertices in the ranking, with the space bar");
        }
        if self.change_mode(|options| *subset(options) = marked) {
            self.clear_marks();
        }
    }

    pub(super) fn ask_radius(&mut self) {
        let radii: Vec<String> = self.options().radius.iter().map(f64::to_string).collect();
        self.overlay = Overlay::Number(Asked::Radius, radii.join(","));
    }

    pub(super) fn accept_radius(&mut self, typed: &str) {
        let radii = typed.split(',').map(str::trim).filter(|radius| !radius.is_empty()).map(str::parse);
        let Ok(radii) = radii.collect::<Result<Vec<f64>, _>>() else {
            return self.complain("type a distance, or nothing for no limit");
        };
        if self.change_mode(|options| options.radius = radii) {
            self.overlay = Overlay::None;
        }
    }
}
