//! Several graphs, of which one is on show.

use std::sync::Arc;

use crate::app::graphs::{Graphs, Several};
use crate::app::insight::{Courses, Identity};
use crate::{Options, Progress};

pub struct Cohort {
    pub asked: Several,
    /// Present once a graph has loaded.
    pub graphs: Option<Arc<Graphs>>,
    /// The position of the graph on show.
    pub at: usize,
    /// That of the graph which is being loaded, or else the same.
    pub wanted: usize,
    pub courses: Courses,
    /// What the courses are for, once they have been started.
    pub question: Option<Options>,
    pub progress: Option<Progress>,
    /// What was selected in the last graph, and whether it was being inspected.
    pub followed: Option<(Identity, bool)>,
}

impl Cohort {
    pub fn new(asked: Several) -> Self {
        let (graphs, at, wanted, courses, question, progress, followed) = Default::default();
        Self { asked, graphs, at, wanted, courses, question, progress, followed }
    }
}
