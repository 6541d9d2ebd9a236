//! The *show*: rounds that have already run, played out at a pace that can be followed.

use std::time::Duration;

/// In seconds: the graph as it came, all the rounds, and the most for any one.
const START: f64 = 0.4;
const ROUNDS: f64 = 2.6;
const LONGEST: f64 = 1.5;

#[derive(Clone, Copy, Default)]
pub struct Show {
    pub played: Duration,
}

impl Show {
    /// Which of `count` rounds is playing, and the share of it that has. Round 0 is the start. `None` once all
    /// is over. Early rounds do most, so round k gets time in proportion to 1/k.
    pub fn moment(self, count: usize) -> Option<(usize, f64)> {
        let harmonic: f64 = (1..count).map(|round| 1.0 / round as f64).sum();
        let mut left = self.played.as_secs_f64();
        (0..count).find_map(|round| {
            let length = if round == 0 { START } else { (ROUNDS / harmonic / round as f64).min(LONGEST) };
            left -= length;
            (left < 0.0).then_some((round, 1.0 + left / length))
        })
    }
}
