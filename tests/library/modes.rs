//! Weights, directions and the other measures, against enumeration and known values.

use std::num::NonZeroUsize;

use shatterbc::{Measure, Options, Scale};

use crate::oracle::enumeration::Paths;
use crate::oracle::{
    Sketch, assert_close, assert_right, changed, every_combination, every_mode, families, scores_of,
};

#[test]
fn every_mode_and_each_of_its_toggles_matches_enumeration() {
    for seed in (0..28).step_by(2) {
        let sketch = families::grown(seed, 4 + seed as u32).with_some_arcs_both_ways(seed);
        let graph = sketch.graph();
        for mode in every_mode(sketch.count) {
            let paths = Paths::new(&sketch, mode.directed, mode.weighted);
            // The other letters are off with lengths or directions.
            let letters = if mode.directed || mode.weighted { "odbae" } else { "odbasice" };
            for reductions in every_combination(letters) {
                let mode = changed(&mode, |mode| mode.reductions = reductions.parse().unwrap());
                assert_right(&sketch, &paths, &mode, &shatterbc::analyze(&graph, &mode).unwrap());
            }
        }
    }
}

#[test]
fn every_mode_gives_the_same_bits_for_any_thread_count_and_the_same_scores_unreduced() {
    let graph = families::grown(11, 1300).with_some_arcs_both_ways(11).graph();
    for mode in every_mode(1300) {
        let scores = |threads, reductions: &str| {
            let mode = changed(&mode, |own| {
                own.threads = NonZeroUsize::new(threads);
                own.reductions = reductions.parse().unwrap();
            });
            shatterbc::analyze(&graph, &mode).unwrap().scores().collect::<Vec<_>>()
        };
        assert_eq!(scores(1, "o"), scores(3, "o"), "{mode:?}");
        assert_eq!(scores(1, "e"), scores(3, "e"), "{mode:?}");
        assert_close(&scores(2, "odbasic"), &scores(2, "none"), &mode);
    }
}

#[test]
fn every_mode_takes_graphs_without_edges() {
    for count in 0..3 {
        for mode in every_mode(0).filter(|mode| mode.group.is_empty()) {
            let ranking = shatterbc::analyze(
                &Sketch { count, edges: vec![] }.graph(),
                &changed(&mode, |own| own.scale = Scale::Normalized),
            )
            .unwrap();
            assert!(ranking.scores().all(|score| score == 0.0));
        }
    }
}

#[test]
fn huge_path_counts_are_right_with_directions_for_edges_and_for_groups() {
    let (layers, width) = (700, 6);
    let graph = families::layers(layers, width).graph();
    let scores = |mode: Options| {
        shatterbc::analyze(&graph, &changed(&mode, |own| own.directed = true))
            .unwrap()
            .scores()
            .collect::<Vec<_>>()
    };
    let across = |v: u32| f64::from(v / width * (layers - 1 - v / width) * width);
    assert_close(
        &scores(Options::default()),
        &(0..layers * width).map(across).collect::<Vec<_>>(),
        "vertices",
    );
    assert_close(
        &scores(changed(&Options::default(), |own| own.group = vec![2100, 2101])),
        &[2.0 * across(2100)],
        "group",
    );
    let edges = scores(changed(&Options::default(), |own| own.measure = Measure::EdgeBetweenness));
    assert_close(&edges[..1], &[f64::from(layers - 1)], "an edge of the first layer");
}

#[test]
fn closeness_harmonic_and_normalized_edges_are_as_networkx_has_them() {
    let scores = |text, measure, scale, weighted| {
        scores_of(
            text,
            &changed(&Options::default(), |own| {
                own.measure = measure;
                own.scale = scale;
                own.weighted = weighted;
            }),
        )
        .unwrap()
    };
    let pieces = "0 1\n1 2\n3 4\n";
    assert_close(
        &scores(pieces, Measure::Closeness, Scale::Raw, false),
        &[1.0 / 3.0, 0.5, 1.0 / 3.0, 0.25, 0.25],
        "closeness",
    );
    assert_close(
        &scores(pieces, Measure::Harmonic, Scale::Raw, false),
        &[1.5, 2.0, 1.5, 1.0, 1.0],
        "harmonic",
    );
    assert_close(
        &scores(pieces, Measure::EdgeBetweenness, Scale::Normalized, false),
        &[0.2, 0.2, 0.1],
        "edges",
    );
    let decimals = "a b 0.5\nb c 0.25\n";
    assert_close(
        &scores(decimals, Measure::Closeness, Scale::Raw, true),
        &[1.6, 8.0 / 3.0, 2.0],
        "by length",
    );
    assert_close(
        &scores(decimals, Measure::Harmonic, Scale::Raw, true),
        &[2.0 + 4.0 / 3.0, 6.0, 4.0 + 4.0 / 3.0],
        "by length",
    );
}

#[test]
fn sampling_is_used_only_where_it_is_cheaper() {
    let is_estimate = |sketch: Sketch, epsilon| {
        shatterbc::analyze(&sketch.graph(), &changed(&Options::default(), |own| own.approx = Some(epsilon)))
            .unwrap()
            .is_estimate()
    };
    assert!(is_estimate(families::grid(100), 0.3));
    assert!(!is_estimate(families::grid(20), 0.01));
    assert!(!is_estimate(families::path(100_000), 0.3));
}

#[test]
fn the_top_rows_are_exact_on_streets_and_where_the_last_is_zero() {
    let for_top = |rows| {
        changed(&Options::default(), |own| {
            own.within = Some(0.1);
            own.top = Some(rows);
        })
    };
    // All of the others are joined only to both hubs, so no shortest path passes through them.
    let spokes = (2..3000).flat_map(|v| [[0, v], [1, v]]);
    let fan = Sketch { count: 3000, edges: spokes.chain([[0, 1]]).collect() };
    for (sketch, rows) in [(families::town(1, 60), 20), (fan, 3)] {
        let ranking = shatterbc::analyze(&sketch.graph(), &for_top(rows)).unwrap();
        assert!(
            ranking.samples() == 0
                && ranking.diagnostics().iter().any(|told| told.message.contains("are exact"))
        );
        assert!(
            ranking.entries().eq(shatterbc::analyze(&sketch.graph(), &Options::default()).unwrap().entries())
        );
    }
}

#[test]
fn sources_that_reach_little_of_a_large_component_match_enumeration() {
    // Each copy of a small graph has an arc to one shared vertex, which leads nowhere.
    let (mut small, copies) = (families::grown(2, 14).with_some_arcs_both_ways(2), 700);
    small.edges.extend((0..14).step_by(3).map(|v| [v, 14]));
    small.count = 15;
    while !small.edges.len().is_multiple_of(7) {
        small.edges.push([0, 0]);
    }
    let copy = |at: u32| {
        small.edges.iter().map(move |edge| edge.map(|v| if v == 14 { 14 * copies } else { 14 * at + v }))
    };
    let graph = Sketch { count: 14 * copies + 1, edges: (0..copies).flat_map(copy).collect() }.graph();
    for mode in every_mode(14).filter(|mode| mode.directed) {
        let mode = changed(&mode, |own| own.reductions = "none".parse().unwrap());
        let alone = shatterbc::analyze(&small.graph(), &mode).unwrap();
        assert_right(&small, &Paths::new(&small, true, mode.weighted), &mode, &alone);
        let (alone, scores) =
            (alone.as_slice(), shatterbc::analyze(&graph, &mode).unwrap().as_slice().to_vec());
        let (each, factor) = match mode.measure {
            Measure::Closeness => (14, 1.0 / f64::from(copies)),
            Measure::EdgeBetweenness => (alone.len(), 1.0),
            _ => (alone.len().min(14), 1.0),
        };
        let want: Vec<f64> = alone[..each].iter().map(|score| score * factor).collect();
        scores.chunks_exact(each).for_each(|copy| assert_close(copy, &want, &mode));
    }
}
