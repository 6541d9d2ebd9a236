//! Fitting a run into less and less memory.

use super::oracle::{assert_close, families, options};
use super::{prepare, traverse};
use crate::Error;
use crate::engine::kernel::TapeLimits;
use crate::engine::plan::resources::Resources;

#[test]
fn threads_go_first_then_the_tape_and_then_the_run_is_refused() {
    let plan = prepare(&families::grid(400).graph(), &options("none")).plan;
    let mut seen = Vec::new();
    for megabytes in (0..1000).rev().step_by(5) {
        let outcome = match Resources::within(&plan, 4, |_| megabytes << 20) {
            Ok(fitted) => {
                let alone = Resources::within(&plan, 2, |_| megabytes << 20).unwrap().settings;
                assert_eq!(alone.tape, fitted.settings.tape);
                (fitted.threads, fitted.settings.tape == TapeLimits::USUAL, fitted.notice().is_some())
            }
            Err(error) => (0, false, matches!(error, Error::Resources(_))),
        };
        seen.push(outcome);
    }
    seen.dedup();
    assert_eq!(
        seen,
        [
            (4, true, false),
            (3, true, true),
            (2, true, true),
            (1, true, true),
            (1, false, true),
            (0, false, true)
        ]
    );
}

#[test]
fn with_lengths_the_estimate_has_room_for_a_step_on_every_arc() {
    let (graph, weighted) =
        (families::layers(3, 400).graph(), crate::Options { weighted: true, ..options("none") });
    let (plan, steps) = (prepare(&graph, &weighted).plan, 16 * 2 * graph.edge_count());
    let shared = 12 * plan.jobs[0].piece.size() + (4 << 20);
    assert!(Resources::within(&plan, 1, |_| shared + steps / 2).is_err());
    assert!(Resources::within(&plan, 1, |_| shared + 4 * steps).is_ok());
}

#[test]
fn shortcuts_are_given_up_before_the_run_is_refused_and_the_scores_stay() {
    let prepared = prepare(&families::town(1, 30).graph(), &options("e"));
    let mut fitted =
        (0..100).filter_map(|megabytes| Resources::within(&prepared.plan, 1, |_| megabytes << 20).ok());
    let (least, most) = (fitted.next().unwrap(), fitted.next_back().unwrap());
    assert!(!least.settings.has_shortcuts && least.notice().unwrap().contains("leaner"));
    assert!(most.settings.has_shortcuts && most.notice().is_none());
    let [lean, usual] = [least, most].map(|resources| traverse(&prepared, resources.settings).0);
    assert_close(lean.as_slice(), usual.as_slice(), "without shortcuts");
}
