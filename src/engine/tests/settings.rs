//! Every instruction set and every limit on the tape gives the right scores.

use super::oracle::enumeration::{self, Paths};
use super::oracle::{Sketch, assert_close, assert_right, every_mode, families, options, pairs, plain_scores};
use super::{every_setting, prepare, ranking_by, raw_scores_by};
use crate::engine::kernel::{CachedPiece, Method, Settings, TapeLimits, Workspace};
use crate::engine::problem::{Batch, WIDE_BATCH};
use crate::{Control, Options, Ranking};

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
fn every_mode_matches_enumeration_over_several_batches_on_every_instruction_set() {
    for seed in 0..4 {
        let sketch = families::grown(seed, 150).with_some_arcs_both_ways(seed);
        for mode in every_mode(sketch.count) {
            let paths = Paths::new(&sketch, mode.directed, mode.weighted);
            let mode = Options { reductions: ["o", "odbasic"][seed as usize % 2].parse().unwrap(), ..mode };
            for settings in every_setting() {
                assert_right(&sketch, &paths, &mode, &ranking_by(settings, &sketch, &mode));
            }
        }
    }
}

#[test]
fn path_counts_beyond_the_lanes_range_give_right_scores_by_every_setting() {
    let (sketch, want) = (families::layers(650, 8), families::layer_scores(650, 8));
    for settings in every_setting() {
        assert_close(&raw_scores_by(settings, &sketch, "i"), &want, settings);
    }
    assert_close(&plain_scores(&sketch, "i"), &want, "plain");
    assert_close(
        &super::oracle::raw_scores(&families::layers(1200, 3), "o"),
        &families::layer_scores(1200, 3),
        "unmerged",
    );
}

#[test]
fn pulling_matches_enumeration_on_every_instruction_set() {
    for seed in 0..6 {
        // Twins, side vertices and tails, around a dense core.
        let mut sketch = families::grown(seed, 260);
        sketch.edges.extend(families::expander(150, 24).edges);
        let want = enumeration::betweenness(&sketch);
        for reductions in ["none", "o", "si", "odbasi"] {
            let plan = prepare(&sketch.graph(), &options(reductions)).plan;
            assert!(plan.jobs.iter().any(|job| plan.method_of(job) == Method::Pull), "{seed} {reductions}");
            for settings in every_setting().into_iter().filter(|settings| settings.tape == TapeLimits::USUAL)
            {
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
fn a_small_world_with_more_paths_than_pulling_can_count_is_scored_all_the_same() {
    let (sketch, want) = (families::layers(8, 30), families::layer_scores(8, 30));
    let plan = prepare(&sketch.graph(), &options("o")).plan;
    assert_eq!(plan.method_of(&plan.jobs[0]), Method::Pull);
    assert_close(&super::oracle::raw_scores(&sketch, "o"), &want, "30⁶ paths");
}

/// Searches every piece widely, however small it is.
fn ranking_by_wide_search(settings: Settings, sketch: &Sketch, options: &Options) -> Ranking {
    let (prepared, control) = (prepare(&sketch.graph(), options), Control::default());
    let (plan, mut sums) = (&prepared.plan, vec![0.0; prepared.plan.ledger.balances.len()]);
    let mut workspace = Workspace::new(plan.quantity, settings, &control);
    for job in &plan.jobs {
        let (piece, sources) = (CachedPiece::new(&job.piece, &control), 0..job.piece.sources as u32);
        for batch in (Batch { sources: sources.clone(), once: sources }).parts(WIDE_BATCH, piece.is_directed)
        {
            let (credits, _) = workspace.run(Method::WideBreadthFirst, &piece, &batch).unwrap();
            job.accounts.iter().zip(credits).for_each(|(&account, credit)| sums[account as usize] += credit);
        }
    }
    let layers = plan.ledger.settle(sums.into_iter());
    Ranking::of_layers(layers, plan.length_unit, &prepared.scoring, options.scale)
}

#[test]
fn a_wide_search_matches_enumeration_on_every_instruction_set() {
    for seed in 0..3 {
        let sketch = families::grown(seed, 330).with_some_arcs_both_ways(seed);
        for directed in [false, true] {
            let paths = Paths::new(&sketch, directed, false);
            let counts_paths = |mode: &Options| !mode.weighted && !mode.measure.is_by_distance();
            for mode in
                every_mode(sketch.count).filter(|mode| mode.directed == directed && counts_paths(mode))
            {
                let mode =
                    Options { reductions: ["o", "osi", "none"][seed as usize].parse().unwrap(), ..mode };
                for settings in every_setting() {
                    assert_right(&sketch, &paths, &mode, &ranking_by_wide_search(settings, &sketch, &mode));
                }
            }
        }
    }
}

#[test]
fn a_large_small_world_is_searched_widely_with_its_side_vertices() {
    let mut sketch = families::expander(2100, 3);
    // A third vertex on an edge is a side vertex.
    let triangles =
        sketch.edges.iter().step_by(9).zip(2100..).flat_map(|(&[u, v], third)| [[u, third], [v, third]]);
    sketch.edges.extend(Vec::from_iter(triangles));
    sketch.count = 1 + sketch.edges.iter().flatten().max().unwrap();
    let plan = prepare(&sketch.graph(), &options("auto")).plan;
    let is_wide = |job| plan.method_of(job) == Method::WideBreadthFirst;
    assert!(plan.jobs.iter().any(|job| is_wide(job) && job.piece.side_vertices > 256));
    assert_close(&super::oracle::raw_scores(&sketch, "auto"), &plain_scores(&sketch, "none"), "wide");
}

#[test]
fn chosen_pairs_match_enumeration_over_several_batches_by_every_setting() {
    let (sketch, mut rng) = (families::town(3, 15).with_some_arcs_both_ways(3), fastrand::Rng::with_seed(3));
    let count = sketch.count as usize;
    for (directed, weighted) in [(false, false), (true, false), (false, true), (true, true)] {
        let paths = Paths::new(&sketch, directed, weighted);
        for mode in
            every_mode(sketch.count).filter(|mode| (mode.directed, mode.weighted) == (directed, weighted))
        {
            for settings in every_setting() {
                let mut mode = pairs::with_some_choices(&mode, count, &mut rng);
                mode.reductions = ["o", "oi", "odbae"][rng.usize(..3)].parse().unwrap();
                pairs::assert_right(&paths, count, &mode, &ranking_by(settings, &sketch, &mode));
            }
        }
    }
}

#[test]
fn a_few_sources_or_targets_make_only_so_many_traversals() {
    let (graph, few) = (families::expander(3000, 3).graph(), Some(Vec::from_iter(100..200)));
    let subsets = [(few.clone(), None), (None, few)];
    for ((sources, targets), directed) in
        subsets.into_iter().flat_map(|ends| [(ends.clone(), false), (ends, true)])
    {
        let plan = prepare(&graph, &Options { sources, targets, directed, ..options("auto") }).plan;
        assert!(plan.units.iter().map(|unit| unit.batch.sources.len()).sum::<usize>() <= 100);
    }
}
