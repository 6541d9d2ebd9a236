//! The paper's experiment, as it runs.

use crate::engine::run::Trial;

#[derive(Default)]
pub struct Compare {
    pub trials: Vec<Trial>,
    /// The share that is done of the trial in hand, and its seconds so far.
    pub current: (f64, f64),
}
