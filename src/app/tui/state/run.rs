//! The kernel's run.

use crate::Progress;

#[derive(Default)]
pub struct RunStatus {
    /// Asked for and not yet finished; it waits for the reductions if it must.
    pub is_wanted: bool,
    /// A run that started by itself leaves the rounds on the screen.
    pub opens_ranking: bool,
    pub is_paused: bool,
    pub progress: Option<Progress>,
    /// That of an estimate beside an exact run, from when that has started.
    pub early: Option<Progress>,
}

impl RunStatus {
    /// The latest report that has scores.
    pub fn estimate(&self) -> Option<&Progress> {
        self.progress.iter().chain(&self.early).find(|progress| !progress.leaders.is_empty())
    }
}
