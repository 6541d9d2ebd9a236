//! Confidence intervals for the mean μ of shares in [0, 1], which hold after any number of samples at once.
//!
//! For a *stake* λ in (0, 1), a share x, and ψ = −ln(1 − λ) − λ:
//!
//! ```text
//! exp(λx − λ²x²/2) ≤ 1 + λx        exp(−λx − ψx²) ≤ 1 − λx
//! ```
//!
//! So the product of the left sides over the samples, each divided by 1 ± λμ, is a fortune in a game that is at best
//! fair. By Ville's inequality it ever reaches 1/δ with a chance of at most δ. Solving for μ gives the two bounds.
//! This is estimation by betting, after Waudby-Smith and Ramdas, in a form that needs only the sums of x and x².

/// A stake nearer to 1 makes the upper bound pay too much for each share.
pub const HIGHEST_STAKE: f64 = 0.75;
/// A ladder has so many stakes, each half the one before.
const RUNGS: i32 = 12;

#[derive(Clone, Copy, Debug, Default)]
pub struct Sums {
    pub samples: f64,
    pub shares: f64,
    pub squares: f64,
}

impl Sums {
    pub fn mean(self) -> f64 {
        self.shares / self.samples.max(1.0)
    }

    /// As if one more sample had given a whole share, so that it is never zero.
    pub fn variance(self) -> f64 {
        (self.squares + 1.0) / self.samples.max(1.0) - self.mean() * self.mean()
    }

    pub fn since(self, earlier: Self) -> Self {
        Self {
            samples: self.samples - earlier.samples,
            shares: self.shares - earlier.shares,
            squares: self.squares - earlier.squares,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Bet {
    stake: f64,
    /// ln(1/δ), for the chance δ that one of its two bounds ever fails.
    pub surprise: f64,
}

impl Bet {
    /// The stake that gives the narrowest interval after so many `samples` of this `variance`. The interval fails with
    /// a chance of at most `risk`, provided that neither number comes from the samples that it is then put to.
    pub fn tuned(risk: f64, samples: f64, variance: f64) -> Self {
        let surprise = (2.0 / risk).ln();
        Self { stake: (2.0 * surprise / (samples * variance)).sqrt().min(HIGHEST_STAKE), surprise }
    }

    /// The best of a ladder of stakes that share the `risk`. All of them hold together, so the samples may choose.
    pub fn from_ladder(risk: f64, sums: Sums) -> Self {
        let best = Self::tuned(risk / f64::from(RUNGS), sums.samples, sums.variance());
        let rung = ((HIGHEST_STAKE / best.stake).log2().round() as i32).min(RUNGS - 1);
        Self { stake: HIGHEST_STAKE / f64::from(1 << rung), ..best }
    }

    pub fn interval(self, Sums { samples, shares, squares }: Sums) -> [f64; 2] {
        let Self { stake, surprise } = self;
        let psi = -(-stake).ln_1p() - stake;
        let low = ((stake * shares - stake * stake * squares / 2.0 - surprise) / samples).exp_m1() / stake;
        let high = -((-stake * shares - psi * squares - surprise) / samples).exp_m1() / stake;
        [low.max(0.0), high.min(1.0)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The share of seeded runs in which the interval, narrowed by a `factor`, misses the mean after any sample.
    fn misses(chance: f64, share: f64, factor: f64, bet: impl Fn(Sums) -> Bet) -> f64 {
        let has_missed = |&seed: &u64| {
            let (mut rng, mut sums) = (fastrand::Rng::with_seed(seed), Sums::default());
            (0..2000).any(|_| {
                let x = if rng.f64() < chance { share } else { 0.0 };
                sums = Sums {
                    samples: sums.samples + 1.0,
                    shares: sums.shares + x,
                    squares: sums.squares + x * x,
                };
                let [low, high] =
                    bet(sums).interval(sums).map(|end| sums.mean() + factor * (end - sums.mean()));
                !(low..=high).contains(&(chance * share))
            })
        };
        (0..300).filter(has_missed).count() as f64 / 300.0
    }

    #[test]
    fn an_interval_holds_after_every_sample_and_one_a_third_as_wide_does_not() {
        for (chance, share) in [(0.01, 1.0), (0.5, 1.0), (0.9, 1.0), (0.2, 0.5)] {
            let tuned = |_| Bet::tuned(0.1, 1000.0, chance * (1.0 - chance) * share * share);
            let from_ladder = |sums| Bet::from_ladder(0.1, sums);
            assert!(
                misses(chance, share, 1.0, tuned) <= 0.1 && misses(chance, share, 1.0, from_ladder) <= 0.1
            );
            assert!(
                misses(chance, share, 1.0 / 3.0, tuned) > 0.1
                    && misses(chance, share, 1.0 / 3.0, from_ladder) > 0.1
            );
        }
    }
}
