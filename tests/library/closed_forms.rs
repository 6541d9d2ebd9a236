//! Graphs whose scores are known, most of them at an extreme.

use shatterbc::Scale;

use crate::oracle::{Sketch, assert_close, changed, families, options, plain_scores, raw_scores};

#[test]
fn a_grid_has_its_known_top_score_and_ranks_its_centre_in_file_order() {
    let ranking = shatterbc::analyze(&families::grid(50).graph(), &options("auto")).unwrap();
    let top: Vec<_> = ranking.entries().take(4).collect();
    assert!((top[0].score - 90107.698637).abs() < 1e-6, "{top:?}");
    assert_eq!(top.iter().map(|entry| entry.vertex).collect::<Vec<_>>(), [1224, 1225, 1274, 1275]);
}

#[test]
fn path_counts_beyond_f64_give_right_scores() {
    for reductions in ["odbas", "odbasi", "i", "none"] {
        assert_close(
            &raw_scores(&families::layers(330, 10), reductions),
            &families::layer_scores(330, 10),
            reductions,
        );
    }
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
        let options = changed(&options(reductions), |own| own.scale = Scale::Normalized);
        let scores: Vec<_> =
            shatterbc::analyze(&families::star(50_000).graph(), &options).unwrap().scores().collect();
        assert_eq!(scores[0], 1.0);
        assert!(scores[1..].iter().all(|&score| score == 0.0));
    }
}

#[test]
fn graphs_of_no_one_and_two_vertices_score_zero_on_every_scale() {
    for sketch in
        [families::path(0), families::path(1), families::path(2), Sketch { count: 2, edges: vec![] }]
    {
        for (scale, reductions) in [Scale::Raw, Scale::Ordered, Scale::Normalized]
            .into_iter()
            .flat_map(|scale| [(scale, "auto"), (scale, "none")])
        {
            let ranking =
                shatterbc::analyze(&sketch.graph(), &changed(&options(reductions), |own| own.scale = scale))
                    .unwrap();
            assert_eq!(ranking.scores().collect::<Vec<_>>(), vec![0.0; sketch.count as usize]);
        }
    }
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
    sketch.count = tails.count;
    sketch.edges = [sketch.edges, tails.edges].concat();
    assert_close(&raw_scores(&sketch, "ic"), &plain_scores(&sketch, "i"), "chains");
}
