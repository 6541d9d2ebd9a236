//! Elimination against enumeration, on graphs in which sources really merge.

use super::oracle::enumeration::Paths;
use super::oracle::{Sketch, assert_close, assert_right, every_mode, families, options};
use super::{every_isa, prepare, traverse};
use crate::engine::kernel::methods::eliminate::{MERGED_LANES, METHOD};
use crate::engine::kernel::{CachedPiece, Settings};
use crate::engine::options::Technique;
use crate::engine::plan::Unit;
use crate::{Control, Graph, Measure, Options, Ranking};

/// Cuts the units of elimination to `size` sources. Also gives the number of lanes that merged.
pub fn run_in_units(graph: &Graph, options: &Options, settings: Settings, size: usize) -> (Ranking, usize) {
    let mut prepared = prepare(graph, options);
    for unit in std::mem::take(&mut prepared.plan.units) {
        let piece = &prepared.plan.jobs[unit.job].piece;
        let parts =
            unit.batch.parts(if piece.elimination().is_some() { size } else { 1 << 20 }, piece.is_one_way());
        prepared.plan.units.extend(parts.map(|batch| Unit { batch, ..unit }));
    }
    MERGED_LANES.set(0);
    (traverse(&prepared, settings).0, MERGED_LANES.get())
}

#[test]
fn merged_sources_match_enumeration_in_every_mode_on_every_instruction_set() {
    let (mut rng, mut merged) = (fastrand::Rng::with_seed(1), std::collections::BTreeMap::new());
    for seed in 0..3 {
        let sketch = families::town(seed, 17).with_some_arcs_both_ways(seed);
        let lengths = [Sketch::small_lengths, Sketch::some_zero_lengths][seed as usize % 2];
        // The last graph's distances are too long for 32 bits.
        let graph = sketch.graph_with(|link| f64::from(lengths(link)) * if seed == 2 { 1e9 } else { 1.0 });
        for (directed, weighted) in [(false, false), (true, false), (false, true), (true, true)] {
            let scale = if seed == 2 && weighted { 1_000_000_000 } else { 1 };
            let paths =
                Paths::with_lengths(
                    &sketch,
                    directed,
                    |link| if weighted { lengths(link) * scale } else { 1 },
                );
            let modes = every_mode(0).filter(|mode| (mode.directed, mode.weighted) == (directed, weighted));
            for mode in modes.filter(|mode| mode.group.is_empty()) {
                for settings in every_isa() {
                    let others: String = "odbasic".chars().filter(|_| rng.bool()).collect();
                    let mode = Options { reductions: format!("e{others}").parse().unwrap(), ..mode.clone() };
                    let (ranking, lanes) = run_in_units(&graph, &mode, settings, rng.usize(50..320));
                    assert_right(&sketch, &paths, &mode, &ranking);
                    *merged.entry((mode.measure.name(), directed, weighted)).or_insert(0) += lanes;
                }
            }
        }
    }
    assert!(merged.values().all(|&lanes| lanes > 0), "in some mode no source merged: {merged:?}");
}

#[test]
fn path_counts_beyond_the_range_of_the_sweep_fall_back_on_the_search() {
    // In the first graph the counts overflow only in the sweep, and in the second in a shortcut too.
    for (layers, has_hierarchy) in [(1000, true), (6000, false)] {
        let (sketch, want) = (families::layers(layers, 3), families::layer_scores(layers, 3));
        for reductions in ["e", "ie"] {
            let prepared = prepare(&sketch.graph(), &options(reductions));
            assert_eq!(prepared.plan.method_of(&prepared.plan.jobs[0]), &METHOD);
            let (control, plan) = (Control::default(), &prepared.plan);
            let piece = CachedPiece::new(&plan.jobs[0].piece, &control);
            assert_eq!(piece.hierarchy(plan.quantity).unwrap().is_some(), has_hierarchy);
            if !has_hierarchy && reductions == "e" {
                // With its twins merged, the same graph takes the same way in a ninth of the time.
                continue;
            }
            let (ranking, methods) = traverse(&prepared, every_isa()[0]);
            assert!(methods.iter().any(|&method| method != &METHOD), "{layers} {reductions}");
            assert_close(ranking.as_slice(), &want, (layers, reductions));
        }
    }
}

#[test]
fn large_separators_are_declined_with_the_reason_and_small_ones_are_chosen() {
    let eliminated = |graph: &Graph, options: &Options| -> usize {
        prepare(graph, options).rounds.iter().map(|round| round.count(Technique::Elimination)).sum()
    };
    let (tangle, town) = (families::expander(8000, 5).graph(), families::town(1, 60).graph());
    assert_eq!(eliminated(&tangle, &options("auto")), 0);
    let notices = |reductions| format!("{:?}", prepare(&tangle, &options(reductions)).scoring.diagnostics);
    assert!(
        notices("e").contains(
            "reduction e is not used on a component of 8,000 vertices: its separators are too large"
        )
    );
    assert!(!notices("auto").contains("reduction e"));
    assert!(eliminated(&town, &Options { weighted: true, ..options("auto") }) > 2000);
}

#[test]
fn lengths_with_fifteen_digits_are_eliminated_and_score_as_without() {
    let graph = families::town(2, 40).graph_with(|link| 80.0 + 70.0 * (link as f64).sin());
    for mode in every_mode(0).filter(|mode| mode.weighted && mode.group.is_empty()) {
        let with = |reductions: &str| Options { reductions: reductions.parse().unwrap(), ..mode.clone() };
        let (ranking, merged) = run_in_units(&graph, &with("dbae"), every_isa()[0], 512);
        assert_close(ranking.as_slice(), crate::analyze(&graph, &with("none")).unwrap().as_slice(), &mode);
        // For harmonic centrality only equal distances merge, and these lengths give none.
        assert!(merged > 0 || mode.measure == Measure::Harmonic, "{mode:?}");
    }
}
