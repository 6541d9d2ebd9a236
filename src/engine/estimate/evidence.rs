//! What the samples so far say of each item's score. Scores are in ordered pairs here.

use hashbrown::HashMap;

use super::bets::{Bet, Sums};
use super::tally::{RESOLUTION, Tally};
use crate::engine::scores::{Interval, RISK};

/// So much of the risk that an interval fails is spread evenly over the items. The pilot places the rest.
pub const EVEN_RISK: f64 = RISK / 5.0;
/// Estimates that are this close may change places in the ranking.
const TIED: f64 = 1.0 - 1e-9;

/// When the intervals are narrow enough.
#[derive(Clone, Copy)]
pub enum Goal {
    /// No estimate can be off by more than this.
    Absolute(f64),
    /// None of the `rows` highest can be off by more than a `share` of the truth, and no other item can be more than
    /// that share above the last of them.
    Relative { rows: usize, share: f64 },
}

/// A bet on the samples after the pilot.
pub struct Placed {
    pub bet: Bet,
    pub in_pilot: Sums,
}

pub struct Evidence {
    /// By item, what it has earned exactly, and whether samples can add to that.
    known: Vec<f64>,
    is_sampled: Vec<bool>,
    /// The weight of all the pairs that are drawn from.
    pub pairs: f64,
    /// Each sampled item's part of the even risk.
    pub even_risk: f64,
    pub tally: Tally,
    pub bets: HashMap<usize, Placed>,
}

impl Evidence {
    /// `accounts` are those that samples credit, and the items' start at `first_account`.
    pub fn new(
        known: Vec<f64>,
        pairs: f64,
        accounts: impl Iterator<Item = u32>,
        first_account: usize,
    ) -> Self {
        let mut is_sampled = vec![false; known.len()];
        accounts.for_each(|account| is_sampled[account as usize - first_account] = true);
        let even_risk = EVEN_RISK / is_sampled.iter().filter(|&&is_sampled| is_sampled).count() as f64;
        Self {
            tally: Tally::new(known.len(), first_account),
            known,
            is_sampled,
            pairs,
            even_risk,
            bets: HashMap::new(),
        }
    }

    pub fn items(&self) -> std::ops::Range<usize> {
        0..self.known.len()
    }

    pub fn estimate(&self, item: usize) -> f64 {
        self.known[item] + self.pairs * self.tally.sums(item).mean()
    }

    pub fn estimates(&self) -> Vec<f64> {
        self.items().map(|item| self.estimate(item)).collect()
    }

    /// An item's confidence interval, widened to hold its estimate.
    pub fn interval(&self, item: usize) -> Interval {
        let (known, sums) = (self.known[item], self.tally.sums(item));
        if !self.is_sampled[item] {
            return Interval::exactly(known);
        }
        let [mut low, mut high] = Bet::from_ladder(self.even_risk, sums).interval(sums);
        if let Some(Placed { bet, in_pilot }) = self.bets.get(&item) {
            let [own_low, own_high] = bet.interval(sums.since(*in_pilot));
            low = low.max(own_low);
            high = high.min(own_high);
        }
        let [low, high] = [low.min(sums.mean()), (high + RESOLUTION).max(sums.mean())];
        Interval { low: known + self.pairs * low, high: known + self.pairs * high }
    }

    /// An interval that holds the score of any item whose estimate is no more than this. A square is at most its share.
    pub fn interval_up_to(&self, estimate: f64) -> Interval {
        let samples = self.tally.samples as f64;
        let shares = samples * estimate / self.pairs;
        let sums = Sums { samples, shares, squares: shares };
        let [_, high] = Bet::from_ladder(self.even_risk, sums).interval(sums);
        let error = if sums.mean() < 0.25 { high + RESOLUTION - sums.mean() } else { 1.0 };
        Interval { low: 0.0, high: estimate + self.pairs * error }
    }

    /// The estimate in the last of so many rows.
    pub fn last_of(&self, rows: usize) -> f64 {
        let mut estimates = self.estimates();
        *estimates.select_nth_unstable_by(rows.min(self.known.len()) - 1, |a, b| b.total_cmp(a)).1
    }

    pub fn meets(&self, goal: Goal) -> bool {
        // An item with a bet is the likeliest to fall short, and is the quickest way to learn that.
        let all = self.bets.keys().copied().chain(self.items());
        let mut all = all.map(|item| (self.estimate(item), self.interval(item)));
        match goal {
            Goal::Absolute(error) => all.all(|(estimate, interval)| interval.error_of(estimate) <= error),
            Goal::Relative { rows, share } => {
                let last = self.last_of(rows);
                all.all(|(estimate, Interval { low, high })| {
                    let is_close = estimate <= (1.0 + share) * low && estimate >= (1.0 - share) * high;
                    (estimate < TIED * last || is_close)
                        && (TIED * estimate > last || high <= (1.0 + share) * last)
                })
            }
        }
    }
}
