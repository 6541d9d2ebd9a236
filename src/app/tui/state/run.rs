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
}
