//! Graphs whose scores are known, most of them at an extreme.

use super::{
    Sketch, assert_close, every_setting, families, options, plain_scores, prepare, raw_scores, raw_scores_by,
};
use crate::engine::reduce::MAX_ROUNDS;
use crate::{Options, Scale};

#[test]
fn a_grid_has_its_known_top_score_and_ranks_its_centre_in_file_order() {
    let ranking = crate::analyze(&families::grid(50).graph(), &options("auto")).unwrap();
    let top: Vec<_> = ranking.entries().take(4).collect();
    assert!((top[0].score - 90107.698637).abs() < 1e-6, "{top:?}");
    assert_eq!(top.iter().map(|entry| entry.vertex).collect::<Vec<_>>(), [1224, 1225, 1274, 1275]);
}

/// A vertex carries its share of the pairs across its layer, and of those within each
/// neighbouring layer.
fn layer_scores(layers: u32, width: u32) -> Vec<f64> {
    let w = f64::from(width);
    let within = |layer: u32| (w - 1.0) / 2.0 / if layer == 0 || layer == layers - 1 { 1.0 } else { 2.0 };
    let score = |layer: u32| {
        let beside = (0..layers).filter(|other| other.abs_diff(layer) == 1);
        f64::from(layer * (layers - 1 - layer)) * w + beside.map(within).sum::<f64>()
    };
    (0..layers * width).map(|v| score(v / width)).collect()
}

#[test]
fn path_counts_beyond_f64_give_right_scores() {
    for reductions in ["odbas", "odbasi", "i", "none"] {
        assert_close(&raw_scores(&families::layers(330, 10), reductions), &layer_scores(330, 10), reductions);
    }
}

#[test]
fn path_counts_beyond_the_lanes_range_give_right_scores_by_every_setting() {
    let (sketch, want) = (families::layers(650, 8), layer_scores(650, 8));
    for settings in every_setting() {
        assert_close(&raw_scores_by(settings, &sketch, "i"), &want, settings);
    }
    assert_close(&plain_scores(&sketch, "i"), &want, "plain");
    assert_close(&raw_scores(&families::layers(1200, 3), "o"), &layer_scores(1200, 3), "unmerged");
}

#[test]
fn a_path_of_a_million_vertices() {
    let n = 1_000_000;
    let want: Vec<f64> = (0..n).map(|v| f64::from(v) * f64::from(n - 1 - v)).collect();
    for reductions in ["auto", "b", "a"] {
        assert!(raw_scores(&families::path(n), reductions) == want, "{reductions}");
    }
}

#[test]
fn a_large_star_normalizes_to_one() {
    for reductions in ["auto", "i"] {
        let options = Options { scale: Scale::Normalized, ..options(reductions) };
        let scores: Vec<_> =
            crate::analyze(&families::star(50_000).graph(), &options).unwrap().scores().collect();
        assert_eq!(scores[0], 1.0);
        assert!(scores[1..].iter().all(|&score| score == 0.0));
    }
}

#[test]
fn graphs_of_no_one_and_two_vertices_score_zero_on_every_scale() {
    for sketch in
        [families::path(0), families::path(1), families::path(2), Sketch { count: 2, edges: vec![] }]
    {
        for (scale, reductions) in Scale::ALL.into_iter().flat_map(|scale| [(scale, "auto"), (scale, "none")])
        {
            let ranking = crate::analyze(&sketch.graph(), &Options { scale, ..options(reductions) }).unwrap();
            assert_eq!(ranking.scores().collect::<Vec<_>>(), vec![0.0; sketch.count as usize]);
        }
    }
}

#[test]
fn a_strip_of_triangles_stops_within_the_bounds_on_rounds_and_snapshots() {
    let prepared = prepare(&families::triangle_strip(30_000).graph(), &options("odbasi"));
    let arcs: usize = prepared.plan.jobs.iter().map(|job| job.piece.graph.arc_count()).sum();
    assert!((2..=usize::from(MAX_ROUNDS)).contains(&(prepared.rounds.len() - 1)));
    assert!(arcs <= 8_000_000 + 120_002, "{arcs}");

    // Scores sum to the interior vertices of all pairs' paths.
    let n = 1002u32;
    let want: f64 = (1..n).map(|gap| f64::from((n - gap) * (gap.div_ceil(2) - 1))).sum();
    assert_close(&[raw_scores(&families::triangle_strip(n - 2), "odbasi").iter().sum()], &[want], "sum");
}

#[test]
fn long_cycles_of_both_parities() {
    for n in [200_000, 200_001] {
        let each = if n % 2 == 0 {
            f64::from(n - 2).powi(2) / 8.0
        } else {
            f64::from(n - 1) * f64::from(n - 3) / 8.0
        };
        assert_close(&raw_scores(&families::cycle(n), "auto"), &vec![each; n as usize], n);
    }
}

#[test]
fn chains_between_junctions_with_huge_path_counts_match_the_plain_kernel() {
    let mut sketch = families::layers(640, 8);
    let tails =
        families::subdivided(&Sketch { count: sketch.count, edges: vec![[0, 9], [0, 17], [5119, 5100]] });
    (sketch.count, sketch.edges) = (tails.count, [sketch.edges, tails.edges].concat());
    assert_close(&raw_scores(&sketch, "ic"), &plain_scores(&sketch, "i"), "chains");
}
