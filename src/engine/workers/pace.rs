//! Spaces out a chore so that it takes at most a fiftieth of the time.

use std::time::{Duration, Instant};

#[derive(Clone)]
pub struct Pace {
    due: Instant,
    period: Duration,
    longest_period: Duration,
}

impl Pace {
    pub fn every(period: Duration) -> Self {
        Self { due: Instant::now() + period, period, longest_period: period }
    }

    /// Due at once, and then at doubling intervals up to `period`.
    pub fn slowing_to(period: Duration) -> Self {
        Self { due: Instant::now(), period: period / 64, longest_period: period }
    }

    pub fn when_due<T>(&mut self, chore: impl FnOnce() -> T) -> Option<T> {
        let start = Instant::now();
        let result = (start >= self.due).then(chore)?;
        self.due = start + self.period.max(50 * start.elapsed());
        self.period = self.longest_period.min(2 * self.period);
        Some(result)
    }
}
