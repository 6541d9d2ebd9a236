//! Seeded random graphs against path enumeration.

use std::num::NonZeroUsize;

use super::{
    assert_close, enumeration, every_setting, families, options, plain_scores, prepare, raw_scores,
    raw_scores_by,
};
use crate::engine::options::Technique;
use crate::{Control, Error, Options};

pub fn every_combination() -> impl Iterator<Item = String> {
    let letters = |set: u32| {
        Technique::ALL.into_iter().filter(move |&t| set >> t as u32 & 1 == 1).map(Technique::letter)
    };
    (1..1 << Technique::ALL.len())
        .map(move |set| letters(set).collect())
        .chain(["none".into(), "auto".into()])
}

#[test]
fn every_combination_of_reductions_matches_enumeration() {
    for seed in 0..150 {
        let sketch = families::grown(seed, if seed % 25 == 0 { 110 } else { 3 + seed as u32 % 30 });
        let want = enumeration::betweenness(&sketch);
        for reductions in every_combination() {
            assert_close(&raw_scores(&sketch, &reductions), &want, (seed, &reductions));
        }
    }
}

#[test]
fn the_grown_graphs_exercise_every_reduction_after_the_first_round() {
    for &technique in &Technique::ALL[1..] {
        let options = options(&format!("si{}", technique.letter()));
        let mut runs = (0..150).map(|seed| prepare(&families::grown(seed, 30).graph(), &options));
        let fired = runs.any(|run| run.rounds.iter().skip(2).any(|round| round.count(technique) > 0));
        assert!(fired, "{technique:?}");
    }
}

#[test]
fn every_instruction_set_matches_enumeration() {
    for seed in 0..24 {
        let sketch = families::grown(seed, 20 + 8 * seed as u32);
        let want = enumeration::betweenness(&sketch);
        for reductions in ["none", "oi", "s", "odbasi"] {
            assert_close(&plain_scores(&sketch, reductions), &want, (seed, reductions));
        }
        for settings in every_setting() {
            for reductions in ["none", "oi", "s", "c", "odbasic"] {
                assert_close(
                    &raw_scores_by(settings, &sketch, reductions),
                    &want,
                    (seed, settings, reductions),
                );
            }
        }
    }
}

#[test]
fn chains_match_enumeration() {
    for seed in 0..400 {
        let sketch = families::roads(seed, if seed % 100 == 0 { 70 } else { 1 + seed as u32 % 9 });
        let want = enumeration::betweenness(&sketch);
        for reductions in ["c", "dc", "ic", "oac", "odbasic"] {
            assert_close(&raw_scores(&sketch, reductions), &want, (seed, reductions));
        }
    }
}

#[test]
fn scores_are_the_same_bits_for_any_thread_count() {
    let graph = families::grown(7, 3000).graph();
    let bits = |threads| {
        let options = Options { threads: NonZeroUsize::new(threads), ..options("os") };
        crate::analyze(&graph, &options).unwrap().scores().map(f64::to_bits).collect::<Vec<_>>()
    };
    [2, 3, 16].into_iter().for_each(|threads| assert_eq!(bits(threads), bits(1)));
}

#[test]
fn a_cancelled_run_gives_no_result() {
    let control = Control::default();
    let outcome =
        crate::analyze_with(&families::grid(300).graph(), &options("auto"), &control, |_| control.cancel());
    assert!(matches!(outcome, Err(Error::Cancelled)));
}
