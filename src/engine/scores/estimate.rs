//! What is known of scores that come from sampling.

use std::sync::Arc;

use crate::Diagnostic;
use crate::engine::options::Promise;
use crate::messages::text;

/// The chance that any interval ever fails.
pub const RISK: f64 = 0.1;
pub const CONFIDENCE: f64 = 1.0 - RISK;

#[derive(Clone, Debug)]
pub struct Estimate {
    pub promise: Promise,
    /// Whether the sampling went on until it could promise that. The intervals hold either way.
    pub is_met: bool,
    /// No normalized score is off by more.
    pub epsilon: f64,
    pub samples: usize,
    pub seed: u64,
    /// By item, in ordered pairs.
    pub intervals: Arc<[Interval]>,
}

impl Estimate {
    pub fn explain(&self) -> Diagnostic {
        let epsilon = self.epsilon;
        let pairs = text::counted(self.samples, "random pair", "random pairs");
        let wanted = match self.promise {
            Promise::Everywhere { epsilon } => format!("every normalized score is within {epsilon}"),
            Promise::Top { rows, share } => {
                format!("each of the top {} is within {}", text::grouped(rows), text::percentage(share))
            }
        };
        match self.is_met {
            true => Diagnostic::note(format!(
                "the scores are estimates from {pairs}: with probability {CONFIDENCE}, {wanted}"
            )),
            false => Diagnostic::warning(format!(
                "the estimate stopped early: {pairs} are too few to say that {wanted}; with probability \
                 {CONFIDENCE}, each score lies between its low and high, and every normalized one is within {}",
                text::rounded_up(epsilon)
            )),
        }
    }
}

/// The least and the most that a score can be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    pub fn exactly(score: f64) -> Self {
        Self { low: score, high: score }
    }

    pub fn divided_by(self, divisor: f64) -> Self {
        Self { low: self.low / divisor, high: self.high / divisor }
    }

    /// The most that an estimate in it can be off.
    pub fn error_of(self, estimate: f64) -> f64 {
        (estimate - self.low).max(self.high - estimate)
    }

    /// An estimate in it, and then its two ends, with only the digits that it leaves known.
    pub fn in_words(self, estimate: f64) -> [String; 3] {
        let place = text::last_known_place(estimate, self.high - self.low);
        [(estimate, f64::round as fn(f64) -> f64), (self.low, f64::floor), (self.high, f64::ceil)]
            .map(|(value, round)| text::to_place(value, place, round))
    }

    /// For each of the intervals of a ranking, whether its rank is *settled*: it overlaps no other.
    pub fn settled(ranked: &[Self]) -> Vec<bool> {
        let (mut is_settled, mut least_above, mut most_below) =
            (Vec::new(), f64::INFINITY, f64::NEG_INFINITY);
        for interval in ranked {
            is_settled.push(interval.high < least_above);
            least_above = least_above.min(interval.low);
        }
        for (interval, is_settled) in ranked.iter().zip(&mut is_settled).rev() {
            *is_settled &= interval.low > most_below;
            most_below = most_below.max(interval.high);
        }
        is_settled
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_known_digits_are_shown_and_the_ends_round_outwards() {
        let words = |low, estimate, high| Interval { low, high }.in_words(estimate);
        assert_eq!(words(1_163_000.0, 1_211_870.21, 1_262_000.0), ["1,210,000", "1,160,000", "1,270,000"]);
        assert_eq!(words(0.0, 1_211_870_100.21, 6e9), ["1,000,000,000", "0", "6,000,000,000"]);
        assert_eq!(words(0.00712, 0.007345, 0.00758), ["0.0073", "0.0071", "0.0076"]);
        assert_eq!(words(0.0, 0.0, 320.0), ["0", "0", "400"]);
    }

    #[test]
    fn a_rank_is_settled_only_if_no_interval_near_or_far_overlaps_its_own() {
        let ranked = [(9.0, 11.0), (6.0, 8.0), (4.5, 5.0), (3.0, 4.0), (1.0, 4.6)]
            .map(|(low, high)| Interval { low, high });
        assert_eq!(Interval::settled(&ranked), [true, true, false, false, false]);
    }
}
