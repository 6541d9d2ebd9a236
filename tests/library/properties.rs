//! Seeded random graphs against path enumeration.

use std::num::NonZeroUsize;

use shatterbc::{Control, Error};

use crate::oracle::enumeration::{self};
use crate::oracle::{assert_close, changed, every_combination, families, options, raw_scores};

#[test]
fn every_combination_of_reductions_matches_enumeration() {
    for seed in 0..60 {
        let sketch = families::grown(seed, if seed % 25 == 0 { 110 } else { 3 + seed as u32 % 30 });
        let want = enumeration::betweenness(&sketch);
        for reductions in every_combination("odbasice") {
            assert_close(&raw_scores(&sketch, &reductions), &want, (seed, &reductions));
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
        let options = changed(&options("os"), |own| own.threads = NonZeroUsize::new(threads));
        shatterbc::analyze(&graph, &options).unwrap().scores().map(f64::to_bits).collect::<Vec<_>>()
    };
    [2, 3, 16].into_iter().for_each(|threads| assert_eq!(bits(threads), bits(1)));
}

#[test]
fn a_cancelled_run_gives_no_result() {
    let control = Control::default();
    let outcome = shatterbc::analyze_with(&families::grid(300).graph(), &options("auto"), &control, |_| {
        control.cancel()
    });
    assert!(matches!(outcome, Err(Error::Cancelled)));
}
