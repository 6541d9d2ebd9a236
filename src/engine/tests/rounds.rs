//! What the rounds of reductions do, as their log tells it.

use super::oracle::{assert_close, families, options, raw_scores};
use super::prepare;
use crate::engine::options::Technique;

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
fn a_strip_of_triangles_stops_within_the_bounds_on_rounds_and_snapshots() {
    let prepared = prepare(&families::triangle_strip(30_000).graph(), &options("odbasi"));
    let arcs: usize = prepared.plan.jobs.iter().map(|job| job.piece.graph.arc_count()).sum();
    // Without bounds, the strip would lose two vertices in each of 15,000 rounds.
    assert!(
        prepared.rounds.len() <= 101 && prepared.remaining().vertices > 29_000,
        "{:?}",
        prepared.rounds.len()
    );
    assert!(arcs <= 8_000_000 + 120_002, "{arcs}");

    // Scores sum to the interior vertices of all pairs' paths.
    let n = 1002u32;
    let short = prepare(&families::triangle_strip(n - 2).graph(), &options("s"));
    assert_eq!((short.rounds.len() - 1, short.remaining().vertices), (100, 802));
    let want: f64 = (1..n).map(|gap| f64::from((n - gap) * (gap.div_ceil(2) - 1))).sum();
    assert_close(&[raw_scores(&families::triangle_strip(n - 2), "odbasi").iter().sum()], &[want], "sum");
}

#[test]
fn with_lengths_twins_are_those_that_are_as_far_from_each_neighbour() {
    let edges = [(0, 2, 1.0), (1, 2, 2.0), (0, 3, 1.0), (1, 3, 2.0), (0, 4, 2.0), (1, 4, 1.0)];
    let graph = crate::Graph::from_weighted_edges(5, edges).unwrap();
    let rounds = prepare(&graph, &crate::Options { weighted: true, ..options("i") }).rounds;
    assert_eq!(rounds.iter().map(|round| round.count(Technique::Identical)).sum::<usize>(), 1);
}
