//! Estimates keep their promise.

use std::num::NonZeroUsize;

use super::oracle::enumeration::Paths;
use super::oracle::{Sketch, every_mode, expected, families};
use super::prepare;
use crate::engine::options::Question;
use crate::engine::run::{Run, Sampling};
use crate::graph::Network;
use crate::{Control, Options, Ranking, Scale};

/// By sampling, even though the exact run would be cheaper.
fn estimate(sketch: &Sketch, mode: &Options, epsilon: f64, seed: u64) -> Ranking {
    let (graph, control) = (sketch.graph(), Control::default());
    let (mut prepared, Question { quantity, edges, .. }) =
        (prepare(&graph, mode), Question::new(mode).unwrap());
    let network = Network::new(&graph, edges).unwrap();
    let sampling =
        Sampling::plan(&network, quantity, epsilon, seed, f64::INFINITY, &control).unwrap().unwrap();
    prepared.scoring.estimate = Some(sampling.estimate);
    prepared.plan = sampling.plan;
    Run::with(&graph, mode, &control, || Ok(prepared.into()))
        .unwrap()
        .execute(None, &control, |_| {})
        .unwrap()
        .0
}

#[test]
fn nine_seeds_in_ten_keep_every_score_within_epsilon_and_their_mean_is_unbiased() {
    const SEEDS: u64 = 40;
    let sketch = families::roads(5, 9).with_some_arcs_both_ways(5);
    for mode in every_mode(0).filter(|mode| Options { approx: Some(0.5), ..mode.clone() }.check().is_ok()) {
        let exact = crate::analyze(&sketch.graph(), &mode).unwrap();
        let to_normalized = exact.divisor() / exact.scoring().divisor(Scale::Normalized);
        let right = expected(&Paths::new(&sketch, mode.directed, mode.weighted), &mode, &exact);
        let errors = |seed| {
            let ranking = estimate(&sketch, &mode, 0.04, seed);
            right
                .iter()
                .enumerate()
                .map(|(place, right)| (ranking.score_of(exact.item(place)) - right) * to_normalized)
                .collect::<Vec<_>>()
        };
        let runs: Vec<_> = (0..SEEDS).map(errors).collect();
        let misses = runs.iter().filter(|errors| errors.iter().any(|error| error.abs() > 0.04)).count();
        assert!(misses <= SEEDS as usize / 10, "{misses} in {mode:?}");
        assert_ne!(runs[0], runs[1]);
        for item in 0..right.len() {
            let bias = runs.iter().map(|errors| errors[item]).sum::<f64>() / SEEDS as f64;
            assert!(bias.abs() < 0.007, "{bias} in {mode:?}");
        }
    }
}

#[test]
fn samples_survive_huge_path_counts_and_any_thread_count() {
    let sketch = families::layers(700, 4);
    let scores = |threads| {
        estimate(
            &sketch,
            &Options { scale: Scale::Normalized, threads: NonZeroUsize::new(threads), ..Options::default() },
            0.06,
            1,
        )
        .scores()
        .collect::<Vec<_>>()
    };
    let estimates = scores(1);
    assert_eq!(estimates, scores(3));
    // Half the pairs lie on either side of the middle, and each vertex there carries a quarter.
    assert!(
        estimates[1400..1404].iter().all(|score| (score - 0.125).abs() < 0.06),
        "{:?}",
        &estimates[1400..1404]
    );
}
