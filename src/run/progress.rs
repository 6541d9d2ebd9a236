//! How far a run has come.

use std::time::Duration;

/// A report on the kernel's progress, made about ten times a second.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// The share of the work that is done, from 0 to 1.
    pub fraction: f64,
    /// The time that the kernel has run.
    pub elapsed: Duration,
    /// An estimate of the time left, once there is one.
    pub remaining: Option<Duration>,
    pub(crate) sources_per_second: f64,
    pub(crate) threads: usize,
    pub(crate) method: &'static str,
}
