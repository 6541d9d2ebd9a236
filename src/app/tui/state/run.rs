//! The kernel's run, and its result.

use std::sync::Arc;
use std::time::Duration;

use crate::engine::run::Prepared;
use crate::{Progress, Ranking};

#[derive(Default)]
pub struct Run {
    /// Asked for and not yet finished; it waits for the reductions if it must.
    pub is_wanted: bool,
    pub is_paused: bool,
    pub progress: Option<Progress>,
}

#[derive(Clone)]
pub struct Scored {
    pub ranking: Ranking,
    /// What the scores were computed from, which an export reports.
    pub prepared: Arc<Prepared>,
    pub kernel_time: Duration,
}
