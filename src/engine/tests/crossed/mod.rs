//! Random graphs under random sets of options, held against the oracle and against a run without reductions.
//!
//! Faults lie where two features meet, so every pair of values that go together is tried. A case is a function of
//! its seed and number. `SHATTERBC_CROSS_SECONDS` makes the test go on for so long, and `SHATTERBC_CROSS_SEED` gives
//! it other cases.

mod case;
mod choices;
mod truth;

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use fastrand::Rng;

use case::Case;
use choices::{Choices, Factor};

/// Some faults need five or six values at once, which covering the pairs would seldom bring together.
const LEAST_CASES: u64 = 8000;
const MOST_FAILURES: usize = 10;

/// A factor's position, and that of one of its values.
type Value = (usize, usize);

fn variable(name: &str) -> Option<u64> {
    std::env::var(name).ok().map(|text| text.parse().expect("a whole number"))
}

/// The given values, and the default of every other factor.
fn defaults_with(values: &[Value], factors: &[Factor]) -> Vec<usize> {
    let mut picks = vec![0; factors.len()];
    values.iter().for_each(|&(factor, value)| picks[factor] = value);
    picks
}

fn pairs_among(values: &[Value]) -> impl Iterator<Item = [Value; 2]> {
    let pairs = values.iter().flat_map(|&first| values.iter().map(move |&second| [first, second]));
    pairs.filter(|[first, second]| first.0 < second.0)
}

/// Valid picks that have the `fixed` values.
fn draw(fixed: &[Value], factors: &[Factor], rng: &mut Rng) -> Vec<usize> {
    let mut picks = defaults_with(fixed, factors);
    let mut free = Vec::from_iter((0..factors.len()).filter(|&at| fixed.iter().all(|value| value.0 != at)));
    rng.shuffle(&mut free);
    // Each unusual option turns some reductions off, so many cases have few of them.
    let unusual_share = [0.05, 0.2, 0.6][rng.usize(..3)];
    for at in free {
        if rng.f64() < factors[at].least_share.max(unusual_share) {
            picks[at] = rng.usize(..factors[at].values);
        }
        if !Choices::new(&picks).are_valid() {
            picks[at] = 0;
        }
    }
    picks
}

#[test]
fn every_pair_of_option_values_gives_the_oracle_s_scores() {
    let factors = Choices::factors();
    let values =
        factors.iter().enumerate().flat_map(|(at, own)| (0..own.values).map(move |value| (at, value)));
    let is_valid = |pair: &[Value; 2]| Choices::new(&defaults_with(pair, &factors)).are_valid();
    let wanted = Vec::from_iter(pairs_among(&Vec::from_iter(values)).filter(is_valid));

    let seed = variable("SHATTERBC_CROSS_SEED").unwrap_or(0);
    let end = Instant::now() + Duration::from_secs(variable("SHATTERBC_CROSS_SECONDS").unwrap_or(0));
    let mut uncovered = BTreeSet::from_iter(wanted.iter().copied());
    let (mut failures, mut cases) = (Vec::new(), 0);
    while (cases < LEAST_CASES || Instant::now() < end) && failures.len() < MOST_FAILURES {
        let mut rng = Rng::with_seed(seed << 32 | cases);
        let picks = draw(uncovered.first().map_or(&[], |pair| pair), &factors, &mut rng);
        let choices = Choices::new(&picks);
        if catch_unwind(AssertUnwindSafe(|| Case::draw(&choices, &mut rng).check())).is_err() {
            failures.push(format!("case {cases} of seed {seed}: {choices:?}"));
        }
        for pair in pairs_among(&Vec::from_iter(picks.into_iter().enumerate())) {
            uncovered.remove(&pair);
        }
        cases += 1;
    }
    println!("{cases} cases, for {} pairs of values", wanted.len());
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
    let in_words = |pair: &[Value; 2]| Choices::new(&defaults_with(pair, &factors));
    assert!(
        uncovered.is_empty(),
        "{} pairs were not tried: {:?}",
        uncovered.len(),
        uncovered.first().map(in_words)
    );
}
