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
fn edges_lose_side_vertices_and_twins_of_equal_weight() {
    let twins_of = |edges: &[(usize, usize)]| {
        let mode = crate::Options { measure: crate::Measure::EdgeBetweenness, ..options("dsi") };
        let rounds = prepare(&crate::Graph::from_edges(8, edges.iter().copied()).unwrap(), &mode).rounds;
        [Technique::Side, Technique::Identical].map(|technique| rounds[1].count(technique))
    };
    // Two ways of 0 to 1, a longer one, and a triangle on that.
    let ways = [(0, 2), (2, 1), (0, 3), (3, 1), (0, 4), (4, 5), (5, 1), (4, 6), (5, 6)];
    assert_eq!(twins_of(&ways), [1, 1]);
    assert_eq!(twins_of(&[&ways[..], &[(2, 7)]].concat()), [1, 0]);
}

#[test]
fn with_directions_twins_merge_if_no_long_path_joins_them() {
    let twins_of = |arcs: &[(usize, usize)]| {
        let graph = crate::Graph::from_edges(4, arcs.iter().copied()).unwrap();
        let rounds = prepare(&graph, &crate::Options { directed: true, ..options("i") }).rounds;
        rounds.get(1).map_or(0, |round| round.count(Technique::Identical))
    };
    let (sinks, cycles) =
        ([(0, 1), (0, 2), (1, 2), (0, 3), (1, 3)], [(1, 0), (0, 2), (2, 1), (0, 3), (3, 1)]);
    assert_eq!(
        [twins_of(&sinks), twins_of(&cycles), twins_of(&[&cycles[..], &[(2, 0), (3, 0)]].concat())],
        [1, 0, 1]
    );
}

#[test]
fn with_lengths_twins_are_those_that_are_as_far_from_each_neighbour() {
    let edges = [(0, 2, 1.0), (1, 2, 2.0), (0, 3, 1.0), (1, 3, 2.0), (0, 4, 2.0), (1, 4, 1.0)];
    let graph = crate::Graph::from_weighted_edges(5, edges).unwrap();
    let rounds = prepare(&graph, &crate::Options { weighted: true, ..options("i") }).rounds;
    assert_eq!(rounds.iter().map(|round| round.count(Technique::Identical)).sum::<usize>(), 1);
}
