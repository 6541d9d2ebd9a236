//! How fast a run goes, from the times at which its units end.

use std::time::Duration;

/// A rate is announced once it has been measured over the first time and so many units for each thread, or else
/// over the second time. Early units take longer than late ones, and a few are no fair sample.
const SETTLING: [Duration; 2] = [Duration::from_millis(500), Duration::from_secs(4)];
const FAIR_SAMPLE: usize = 12;
/// Beside first units that take so long, warming up is a small matter.
const LONG_FIRST_UNITS: Duration = Duration::from_secs(5);

/// What a run had done after working for some time.
#[derive(Clone, Copy, Default)]
pub struct Reading {
    pub time: Duration,
    pub units: usize,
    pub work: u64,
}

/// A thread's first unit also lays out its piece and touches its memory, and may take five times as long
/// as the others. So the rate leaves the first units out, as soon as there are enough later ones.
pub struct Rate {
    threads: usize,
    /// The first reading with a unit for each thread.
    warm: Option<Reading>,
    /// The first reading with all the units that have ended.
    latest: Reading,
}

impl Rate {
    pub fn new(threads: usize) -> Self {
        Self { threads, warm: None, latest: Reading::default() }
    }

    pub fn record(&mut self, reading: Reading) {
        // A unit and its work are counted apart, so either may show a reading later than the other.
        if reading.units > self.latest.units || reading.work > self.latest.work {
            self.latest = reading;
        }
        if reading.units >= self.threads && self.warm.is_none_or(|warm| warm.units == reading.units) {
            self.warm = Some(self.latest);
        }
    }

    /// The reading that the rate is measured from, unless that is still the start of the run.
    fn baseline(&self) -> Option<Reading> {
        self.warm.filter(|warm| self.latest.units >= warm.units + 2 * self.threads)
    }

    /// Whether [`Self::time_for`] can be trusted.
    pub fn is_settled(&self) -> bool {
        self.warm.is_some_and(|warm| warm.time >= LONG_FIRST_UNITS)
            || self.baseline().is_some_and(|baseline| {
                let is_few = self.latest.units < baseline.units + FAIR_SAMPLE * self.threads;
                self.latest.time >= baseline.time + SETTLING[usize::from(is_few)]
            })
    }

    /// How long so much `work` will take. `None` until a unit has ended.
    pub fn time_for(&self, work: u64) -> Option<Duration> {
        let baseline = self.baseline().unwrap_or_default();
        let (time, done) =
            (self.latest.time.saturating_sub(baseline.time), self.latest.work.saturating_sub(baseline.work));
        let seconds = if work == 0 { 0.0 } else { time.as_secs_f64() * work as f64 / done as f64 };
        Duration::try_from_secs_f64(seconds).ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Two threads, read every tenth of a second until the rate settles. Gives the seconds for 1,000 units.
    fn forecast(first_unit_ms: u64, later_unit_ms: u64) -> f64 {
        let mut rate = Rate::new(2);
        for ms in (0u64..).step_by(100) {
            let units = 2 * ms.checked_sub(first_unit_ms).map_or(0, |since| 1 + since / later_unit_ms);
            rate.record(Reading { time: Duration::from_millis(ms), units: units as usize, work: 7 * units });
            assert_eq!(rate.time_for(7).is_some(), units > 0);
            if rate.is_settled() {
                break;
            }
        }
        rate.time_for(7_000).unwrap().as_secs_f64()
    }

    #[test]
    fn slow_first_units_do_not_lengthen_the_forecast() {
        assert_eq!(forecast(500, 100), 50.0);
        assert_eq!(forecast(2_000, 700), 350.0);
    }

    #[test]
    fn work_that_is_counted_after_its_unit_is_not_lost() {
        let (mut rate, time) = (Rate::new(1), Duration::from_secs(60));
        rate.record(Reading { time, units: 1, work: 0 });
        rate.record(Reading { time, units: 1, work: 7 });
        assert_eq!(rate.time_for(7), Some(time));
        rate.record(Reading { time: 3 * time, units: 3, work: 21 });
        assert_eq!(rate.time_for(7), Some(time));
    }

    #[test]
    fn very_long_first_units_are_forecast_at_once() {
        assert_eq!(forecast(60_000, 50_000), 30_000.0);
    }
}
