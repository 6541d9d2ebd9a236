//! Estimates keep their promise.

use std::num::NonZeroUsize;
use std::time::Duration;

use super::oracle::enumeration::Paths;
use super::oracle::{Sketch, assert_close, assert_right, every_mode, expected, families, options};
use super::prepare;
use crate::engine::kernel::CachedPiece;
use crate::engine::kernel::sample::Sampler;
use crate::engine::problem::Job;
use crate::engine::run::Run;
use crate::{Control, Entry, Graph, Measure, Options, Ranking, Scale};

const ROWS: usize = 8;
const SHARE: f64 = 0.3;

/// Vertices and edges, with and without directions and lengths.
fn modes() -> Vec<Options> {
    every_mode(0).filter(|mode| Options { approx: Some(0.5), ..mode.clone() }.check().is_ok()).collect()
}

fn for_the_top(mode: &Options, seed: u64) -> Options {
    Options { within: Some(SHARE), top: Some(ROWS), seed, threads: NonZeroUsize::new(1), ..mode.clone() }
}

/// By sampling, even though the exact run would be sooner.
fn estimate(graph: &Graph, options: &Options) -> Ranking {
    let (mut prepared, control) = (prepare(graph, options), Control::default());
    prepared.sampling.as_mut().unwrap().least_exact_work = f64::INFINITY;
    let run = Run::with(graph, options, &control, || Ok(prepared.into())).unwrap();
    run.execute(None, &control, |_| {}).unwrap().ranking
}

/// Side by side, or each joined to the next by a path of so many edges.
fn together(parts: &[Sketch], joined_by: u32) -> Sketch {
    let mut whole = Sketch::default();
    for part in parts {
        let links = if whole.count == 0 { 0 } else { joined_by };
        whole.edges.extend((whole.count..whole.count + links).map(|v| [v - 1, v]));
        let first = whole.count + links.saturating_sub(1);
        whole.edges.extend(part.edges.iter().map(|edge| edge.map(|v| first + v)));
        whole.count = first + part.count;
    }
    whole
}

fn hard_cases() -> [(&'static str, Sketch); 4] {
    let mut hubs = families::expander(200, 2);
    hubs.edges.extend((3..200).step_by(2).map(|v| [v, v % 3]));
    hubs.edges.iter_mut().for_each(|edge| edge.sort_unstable());
    hubs.edges.sort_unstable();
    hubs.edges.dedup();
    let blob = |count| families::expander(count, 3);
    let components = [blob(150), blob(140), families::grown(1, 30), families::star(9), families::path(2)];
    [
        ("hubs", hubs),
        ("long tails", together(&[blob(150), blob(130), families::path(2)], 12)),
        ("many components", together(&components, 0)),
        // Without directions and lengths, all vertices tie, and all edges.
        ("ties", families::cycle(130)),
    ]
}

/// The entries with their true scores, which come from the exact run.
fn with_truth(ranking: &Ranking, exact: &Ranking) -> Vec<(Entry, f64)> {
    ranking.entries().map(|entry| (entry, exact.score_of(ranking.item(entry.rank - 1)))).collect()
}

/// Whether the interval holds the truth, once it is narrowed round the score by a `factor`.
fn holds(&(Entry { score, low, high, .. }, truth): &(Entry, f64), factor: f64) -> bool {
    let [low, high] = [low, high].map(|end| score + factor * (end - score));
    (low * (1.0 - 1e-9)..=high * (1.0 + 1e-9)).contains(&truth)
}

#[test]
fn the_shares_of_all_pairs_add_up_to_the_scores_by_enumeration() {
    for seed in 0..6 {
        let sketch = [families::grown(seed, 40), families::town(seed, 6)][seed as usize % 2].clone();
        let (sketch, mut sampler) = (sketch.with_some_arcs_both_ways(seed), Sampler::default());
        for mode in modes() {
            let mode = Options { reductions: ["none", "dba"][seed as usize / 3].parse().unwrap(), ..mode };
            let (prepared, control) = (prepare(&sketch.graph(), &mode), Control::default());
            let mut earned = vec![0.0; prepared.plan.ledger.balances.len()];
            for Job { piece, accounts } in &prepared.plan.jobs {
                let (piece, vertices) = (CachedPiece::new(piece, &control), || piece.graph.vertices());
                for ends in vertices().flat_map(|s| vertices().filter(move |&t| s != t).map(move |t| [s, t]))
                {
                    let weight = piece.weight[ends[0] as usize] * piece.target_weights()[ends[1] as usize];
                    let credit = &mut |at: usize, share| earned[accounts[at] as usize] += weight * share;
                    sampler.share_pair(&piece, ends, prepared.plan.quantity, credit).unwrap();
                }
            }
            let ranking = Ranking::of_layers(
                prepared.plan.settle(earned.into_iter()),
                1.0,
                &prepared.scoring,
                Scale::Raw,
            );
            assert_right(&sketch, &Paths::new(&sketch, mode.directed, mode.weighted), &mode, &ranking);
        }
    }
}

#[test]
fn rounded_lengths_tie_in_a_sample_as_they_do_in_the_exact_run() {
    let sketch = families::grid(12);
    // The lines of the grid lie at square roots, so all paths that never turn back tie.
    let place = |v: u32| f64::from(v % 12).sqrt() + f64::from(v / 12).sqrt();
    let rounded =
        sketch.graph_with(|link| (place(sketch.edges[link][0]) - place(sketch.edges[link][1])).abs());
    let mode = Options { weighted: true, ..options("none") };
    let (prepared, control) = (prepare(&rounded, &mode), Control::default());
    let (Job { piece, accounts }, mut earned) = (&prepared.plan.jobs[0], vec![0.0; 144]);
    let (piece, mut sampler) = (CachedPiece::new(piece, &control), Sampler::default());
    for ends in (0..144).flat_map(|s| (0..s).map(move |t| [s, t])) {
        let credit = &mut |at: usize, share| earned[accounts[at] as usize] += share;
        sampler.share_pair(&piece, ends, prepared.plan.quantity, credit).unwrap();
    }
    assert_close(&earned, &super::oracle::raw_scores(&sketch, "none"), "grid");
}

#[test]
fn the_top_rows_keep_their_promise_nine_times_in_ten_and_a_third_of_their_intervals_would_not() {
    const SEEDS: u64 = 3;
    for (name, sketch) in hard_cases() {
        let (mut runs, mut broken, mut broken_if_narrow) = (0, 0, 0);
        for mode in modes() {
            let graph = if mode.directed {
                sketch.clone().with_some_arcs_both_ways(1).graph()
            } else {
                sketch.graph()
            };
            let exact = crate::analyze(&graph, &mode).unwrap();
            if prepare(&graph, &for_the_top(&mode, 0)).sampling.is_none() {
                continue;
            }
            for seed in 0..SEEDS {
                let ranking = estimate(&graph, &for_the_top(&mode, runs + seed));
                let all = with_truth(&ranking, &exact);
                let (listed, others) = all.split_at(ROWS);
                let is_kept =
                    listed.iter().all(|(entry, truth)| (entry.score - truth).abs() <= SHARE * truth)
                        && others.iter().all(|(_, truth)| *truth <= (1.0 + SHARE) * listed[ROWS - 1].0.score)
                        && all.iter().all(|row| holds(row, 1.0));
                assert!(!ranking.has_stopped_early());
                broken += u64::from(!is_kept);
                broken_if_narrow += u64::from(!all.iter().all(|row| holds(row, 1.0 / 3.0)));
            }
            runs += SEEDS;
        }
        assert!(runs >= 6 * SEEDS, "{name}: {runs}");
        assert!(
            10 * broken <= runs && 10 * broken_if_narrow > runs,
            "{name}: {broken}, {broken_if_narrow} of {runs}"
        );
    }
}

#[test]
fn nine_seeds_in_ten_keep_every_score_within_epsilon_and_their_mean_is_unbiased() {
    const SEEDS: u64 = 20;
    let sketch =
        together(&[families::expander(120, 2), families::grown(5, 30)], 3).with_some_arcs_both_ways(5);
    for mode in modes() {
        let (graph, mode) = (sketch.graph(), Options { threads: NonZeroUsize::new(1), ..mode });
        let exact = crate::analyze(&graph, &mode).unwrap();
        let to_normalized = exact.divisor() / exact.scoring().divisor(Scale::Normalized);
        let right = expected(&Paths::new(&sketch, mode.directed, mode.weighted), &mode, &exact);
        let errors = |seed| {
            let ranking = estimate(&graph, &Options { approx: Some(0.04), seed, ..mode.clone() });
            let error = |(place, right)| (ranking.score_of(exact.item(place)) - right) * to_normalized;
            right.iter().enumerate().map(error).collect::<Vec<_>>()
        };
        let runs: Vec<_> = (0..SEEDS).map(errors).collect();
        let misses = runs.iter().filter(|errors| errors.iter().any(|error| error.abs() > 0.04)).count();
        assert!(misses <= SEEDS as usize / 10, "{misses} in {mode:?}");
        assert_ne!(runs[0], runs[1]);
        for item in 0..right.len() {
            let bias = runs.iter().map(|errors| errors[item]).sum::<f64>() / SEEDS as f64;
            assert!(bias.abs() < 0.008, "{bias} in {mode:?}");
        }
    }
}

#[test]
fn a_run_that_is_stopped_at_once_has_intervals_that_hold() {
    let graph = families::expander(400, 3).graph();
    for mode in modes().into_iter().filter(|mode| !mode.directed) {
        let hurried = Options { time_limit: Some(Duration::ZERO), ..for_the_top(&mode, 1) };
        let ranking = crate::analyze(&graph, &hurried).unwrap();
        assert!(
            ranking.has_stopped_early()
                && ranking.diagnostics().iter().any(|told| told.severity == crate::Severity::Warning)
        );
        assert!(
            with_truth(&ranking, &crate::analyze(&graph, &mode).unwrap()).iter().all(|row| holds(row, 1.0))
        );
    }
}

#[test]
fn any_number_of_threads_gives_the_same_bits() {
    let graph = hard_cases()[1].1.graph();
    for measure in [Measure::Betweenness, Measure::EdgeBetweenness] {
        let [alone, together] = [1, 3].map(|threads| {
            let options = Options {
                measure,
                threads: NonZeroUsize::new(threads),
                ..for_the_top(&Options::default(), 7)
            };
            let ranking = estimate(&graph, &options);
            (ranking.samples(), Vec::from_iter(ranking.entries()))
        });
        assert!(alone == together);
    }
}

#[test]
fn samples_survive_path_counts_beyond_a_double() {
    let (sketch, right) = (families::layers(700, 4), families::layer_scores(700, 4));
    let ranking = estimate(&sketch.graph(), &Options { approx: Some(0.06), ..Options::default() });
    assert!(ranking.entries().all(|entry| holds(&(entry, right[entry.vertex]), 1.0)));
    // Half the pairs lie on either side of the middle, and each vertex there carries a quarter.
    assert!(ranking.entry(ranking.place_of(1400)).low > right[1400] / 2.0);
}
