//! Reads from the first samples how many will be needed, and which items will be the last to meet the goal. Those get
//! most of the risk, and stakes that suit them. The bets apply only to later samples, so a misleading pilot costs time
//! and never the truth.

use hashbrown::HashMap;

use super::bets::{Bet, HIGHEST_STAKE, Sums};
use super::evidence::{EVEN_RISK, Evidence, Goal, Placed};
use crate::engine::scores::RISK;

/// An item's part of the risk goes by this power of its difficulty. A higher one would trust the pilot's noise.
const EMPHASIS: i32 = 3;

pub struct Outlook {
    /// How many samples the goal seems to need. It is infinite while a listed score seems to be zero.
    pub samples: f64,
    pub bets: HashMap<usize, Placed>,
}

/// An item that has had a share.
struct Seen {
    item: usize,
    sums: Sums,
    /// How far its mean share may be off.
    allowed: f64,
}

impl Seen {
    /// The samples that it needs are in proportion to this.
    fn difficulty(&self) -> f64 {
        self.sums.variance() / (self.allowed * self.allowed)
    }

    /// By Bernstein's inequality, which the bets come close to.
    fn samples_needed(&self, risk: f64) -> f64 {
        (2.0 / risk).ln() * (2.0 * self.difficulty() + 2.0 / 3.0 / self.allowed)
    }
}

impl Outlook {
    pub fn new(evidence: &Evidence, goal: Goal) -> Self {
        let (least_error, share) = match goal {
            Goal::Absolute(error) => (error, 0.0),
            Goal::Relative { rows, share } => {
                (evidence.last_of(rows) * share / (1.0 + share), share / (1.0 + share))
            }
        };
        if least_error <= 0.0 {
            return Self { samples: f64::INFINITY, bets: HashMap::new() };
        }
        let seen = |item: usize| {
            let sums = Some(evidence.tally.sums(item)).filter(|sums| sums.shares > 0.0)?;
            Some(Seen {
                item,
                sums,
                allowed: least_error.max(share * evidence.estimate(item)) / evidence.pairs,
            })
        };
        let seen = Vec::from_iter(evidence.items().filter_map(seen));
        let all: f64 = seen.iter().map(|item| item.difficulty().powi(EMPHASIS)).sum();
        let with_risks =
            seen.iter().map(|item| (item, (RISK - EVEN_RISK) * item.difficulty().powi(EMPHASIS) / all));
        let chosen = Vec::from_iter(with_risks.filter(|&(_, risk)| risk > evidence.even_risk));

        let surprise_of_unseen = Bet::from_ladder(evidence.even_risk, Sums::default()).surprise;
        let for_unseen = surprise_of_unseen * evidence.pairs / (HIGHEST_STAKE * least_error);
        let samples = chosen.iter().map(|&(item, risk)| item.samples_needed(risk)).fold(for_unseen, f64::max);
        let placed = |&(&Seen { item, sums, .. }, risk): &(&Seen, f64)| {
            (item, Placed { bet: Bet::tuned(risk, samples, sums.variance()), in_pilot: sums })
        };
        Self { samples, bets: chosen.iter().map(placed).collect() }
    }
}
