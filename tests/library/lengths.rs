//! Which paths tie, zero lengths, and lengths that are far apart.

use shatterbc::{Graph, Measure, Options, Severity};

use crate::oracle::enumeration::Paths;
use crate::oracle::{
    Sketch, assert_close, assert_right, changed, every_combination, every_mode, families, options, scores_of,
};

fn weighted(reductions: &str) -> Options {
    changed(&options(reductions), |own| own.weighted = true)
}

/// The outcome, which must be the same under all reductions.
fn sole_outcome(text: &str) -> Result<Vec<f64>, String> {
    let outcome = scores_of(text, &weighted("none"));
    for reductions in every_combination("odbae") {
        assert_eq!(scores_of(text, &weighted(&reductions)), outcome, "{reductions}");
    }
    outcome
}

#[test]
fn decimal_and_inexact_lengths_tie_in_any_edge_order() {
    let weighted = changed(&options("none"), |own| own.weighted = true);
    let inverted = changed(&weighted, |own| own.invert_weights = true);
    let cases = [
        (["0.1", "0.2", "0.3"], &weighted),
        (["1", "2", "3"], &weighted),
        (["1e-30", "2e-30", "3e-30"], &weighted),
        (["6", "3", "2"], &inverted),
    ];
    for ([ab, bc, ac], mode) in cases {
        let mut lines = [format!("a b {ab}\n"), format!("b c {bc}\n"), format!("a c {ac}\n")];
        for turn in 0..6 {
            lines.swap(turn % 2, turn % 2 + 1);
            assert_eq!(scores_of(&lines.concat(), mode).unwrap(), [0.0, 0.5, 0.0], "{lines:?}");
        }
    }
    assert_eq!(scores_of("a b 1\nb c 1\na c 2.000000001\n", &weighted).unwrap(), [0.0, 1.0, 0.0]);
    // As in igraph.
    assert_eq!(scores_of("a b 1\nb c 1\na c 2.0000000003\n", &weighted).unwrap(), [0.0, 0.5, 0.0]);
    let sum_of_three =
        "a b 244.6072482349938\nb c 225.4383577402106\nc d 247.8788782325265\na d 717.9244842077309\n";
    assert_eq!(sole_outcome(sum_of_three).unwrap(), [0.0, 1.5, 1.5, 0.0]);
    assert_eq!(sole_outcome(&sum_of_three.replace("842077309", "942077309")).unwrap(), [0.0, 2.0, 2.0, 0.0]);
    assert_eq!(scores_of("a b 1\nb c 1\na c 9\nc a 1\n", &weighted).unwrap(), [0.0; 3]);
}

#[test]
fn a_weight_that_is_no_length_is_an_error_only_when_weights_are_used() {
    let weighted = changed(&options("none"), |own| own.weighted = true);
    for weight in ["-1", "nan", "inf", ""] {
        let text = format!("a b 1\nb c {weight}\nc d 1\n");
        assert!(scores_of(&text, &weighted).unwrap_err().starts_with("g.txt: line 2"), "{weight}");
        assert_eq!(scores_of(&text, &options("none")).unwrap(), [0.0, 2.0, 2.0, 0.0]);
    }
    assert!(scores_of("a b\n", &weighted).unwrap_err().contains("no weights"));
}

#[test]
fn a_long_way_to_a_block_changes_no_tie_inside_it() {
    for far in ["1000000.123456789012", "1e12", "1e18"] {
        let text = format!("p a {far}\na b 1\nb d 1\na c 1\nc d 1.00001234567890123\n");
        assert_eq!(sole_outcome(&text).unwrap(), [4.0, 2.0, 0.0, 0.0, 0.0], "{far}");
    }
}

#[test]
fn another_component_changes_no_tie() {
    let thirds = "a b 0.333333333333333\nb c 0.333333333333333\na c 0.666666666666667\n";
    assert_eq!(sole_outcome(thirds).unwrap(), [0.0, 0.5, 0.0]);
    for other in ["x y 10", "x y 0", "x y 1e-30\ny z 0.1234567890123456\nz w 1e20"] {
        let both = scores_of(&format!("{thirds}{other}\n"), &weighted("auto")).unwrap();
        assert_eq!(both[..3], sole_outcome(thirds).unwrap(), "{other}");
    }
}

#[test]
fn a_residue_counts_as_zero_but_a_true_length_that_is_lost_is_refused_with_its_line() {
    assert_eq!(sole_outcome("a b 1e-17\nb c 1\nc d 1\n").unwrap(), [0.0, 2.0, 2.0, 0.0]);
    assert_eq!(sole_outcome("b c 1\na b 1e-16\nc d 1\nd a 5\n").unwrap(), [0.0, 2.0, 2.0, 0.0]);
    let error = sole_outcome("b c 1e17\na b 1\nc d 1e17\nd a 5e17\nd e 1.5\n").unwrap_err();
    assert!(error.starts_with("g.txt: line 2") && error.contains("make it zero"), "{error}");
    assert_eq!(sole_outcome("b c 1\na b 0\nc d 1\nd a 5\n").unwrap(), [0.0, 2.0, 2.0, 0.0]);
}

#[test]
fn closeness_is_right_or_names_the_span() {
    let mode = changed(&weighted("auto"), |own| (own.measure, own.directed) = (Measure::Closeness, true));
    let outcome = |power: i32| scores_of(&format!("a b 1\na c 1e{power}\n"), &mode);
    for power in 1..=24 {
        assert_close(&outcome(power).unwrap(), &[0.0, 0.5, 0.5 / 10f64.powi(power)], power);
    }
    for power in [30, 40, 150] {
        let error = outcome(power).unwrap_err();
        assert!(error.starts_with(&format!("g.txt: line 1: lengths from 1e0 to 1e{power}")), "{error}");
    }
}

#[test]
fn lengths_from_a_formula_tie_as_their_exact_values_do() {
    // Each of these divides the number of their common multiple, which the enumeration works with.
    let (strengths, multiple) = ([47, 94, 141, 282, 53, 106, 159, 318, 6, 12], 47 * 53 * 12);
    for seed in 0..12 {
        let sketch = families::grown(seed, 60);
        let strength = |link: usize| strengths[link * link % 13 % 10];
        let paths = Paths::with_lengths(&sketch, false, |link| multiple / strength(link));
        let inverted = changed(&weighted("none"), |own| own.invert_weights = true);
        let by_strength = sketch.graph_with(|link| strength(link).into());
        let in_feet = sketch.graph_with(|link| f64::from(multiple / strength(link)) / 0.3048);
        // Leaves of unrelated lengths must change nothing.
        let links = sketch
            .edges
            .iter()
            .enumerate()
            .map(|(link, &[u, v])| (u as usize, v as usize, strength(link).into()));
        let leaves = (0..8).map(|leaf| {
            (sketch.edges[0][0] as usize, sketch.count as usize + leaf, (leaf as f64 + 2.5).ln())
        });
        let with_leaves = Graph::from_weighted_edges(sketch.count as usize + 8, links.chain(leaves)).unwrap();
        let mut grown = sketch.clone();
        grown.edges.extend((0..8).map(|leaf| [sketch.edges[0][0], sketch.count + leaf]));
        grown.count += 8;
        let grown_paths = Paths::with_lengths(&grown, false, |link| multiple / strength(link));
        for (graph, mode, paths) in [
            (by_strength, &inverted, &paths),
            (in_feet, &weighted("none"), &paths),
            (with_leaves, &inverted, &grown_paths),
        ] {
            assert_right(&sketch, paths, mode, &shatterbc::analyze(&graph, mode).unwrap());
        }
    }
}

#[test]
fn measured_lengths_are_rounded_with_a_note_and_give_the_paths_of_their_first_digits() {
    let sketch = families::roads(3, 40);
    let micrometres = |link: usize| fastrand::Rng::with_seed(link as u64).u32(1_000_000..900_000_000);
    let graph = sketch.graph_with(|link| f64::from(micrometres(link)) * 1e-6 + (link as f64).sin() * 1e-8);
    let ranking = shatterbc::analyze(&graph, &weighted("auto")).unwrap();
    assert_right(&sketch, &Paths::with_lengths(&sketch, false, micrometres), &weighted("auto"), &ranking);
    assert!(
        ranking
            .diagnostics()
            .iter()
            .any(|note| note.message.contains("rounded") && note.severity == Severity::Note)
    );
}

#[test]
fn weights_that_seem_to_be_strengths_get_a_warning_unless_they_are_inverted() {
    let warnings = |text: &str, least: Option<f64>, mode: &Options| {
        let mut load = shatterbc::LoadOptions::default();
        load.min_weight = least;
        let ranking =
            shatterbc::analyze(&shatterbc::parse(text.as_bytes(), "g.csv", &load).unwrap(), mode).unwrap();
        let warned = ranking.diagnostics().iter().filter(|told| told.severity == Severity::Warning);
        Vec::from_iter(warned.flat_map(|told| told.advice.iter().map(|advice| advice.option)))
    };
    let (as_lengths, ignored) = (weighted("auto"), options("auto"));
    let inverted = changed(&as_lengths, |own| own.invert_weights = true);
    let signed = "0,0.5,-0.2,0.7\n0.5,0,0.4,0.1\n-0.2,0.4,0,0.6\n0.7,0.1,0.6,0\n";
    let positive = "1,0.5,0.2,0.7\n0.5,1,0.4,0.1\n0.2,0.4,1,0.6\n0.7,0.1,0.6,1\n";
    for (text, least) in
        [(signed, Some(0.3)), (positive, None), ("from,to,combined_score\na,b,900\nb,c,700\n", None)]
    {
        assert_eq!(warnings(text, least, &as_lengths), ["invert_weights"], "{text}");
        assert!(warnings(text, least, &inverted).is_empty(), "{text}");
    }
    assert_eq!(warnings(positive, None, &ignored), ["min_weight", "invert_weights"]);
    assert!(warnings(positive, Some(0.3), &ignored).is_empty());
    assert!(warnings(&signed.replace('-', ""), None, &as_lengths).is_empty());
    assert!(warnings("from,to,distance_score\na,b,9\nb,c,7\n", None, &as_lengths).is_empty());
}

#[test]
fn zero_lengths_match_enumeration_in_every_mode() {
    for seed in 0..30 {
        let sketch = families::grown(seed, 4 + seed as u32).with_some_arcs_both_ways(seed);
        let graph = sketch.graph_with(|link| Sketch::some_zero_lengths(link).into());
        for mode in every_mode(sketch.count).filter(|mode| mode.weighted) {
            let paths = Paths::with_lengths(&sketch, mode.directed, Sketch::some_zero_lengths);
            for reductions in every_combination("dbae") {
                let mode = changed(&mode, |mode| mode.reductions = reductions.parse().unwrap());
                assert_right(&sketch, &paths, &mode, &shatterbc::analyze(&graph, &mode).unwrap());
            }
        }
    }
}

#[test]
fn a_zero_is_a_length_but_no_strength() {
    let text = "a b 1\nb c 0\na c 1\n";
    assert_eq!(sole_outcome(text).unwrap(), [0.0; 3]);
    assert_eq!(sole_outcome("a b 0\nb c 0\na c 0.001\n").unwrap(), [0.0, 1.0, 0.0]);
    let error = scores_of(text, &changed(&weighted("auto"), |own| own.invert_weights = true)).unwrap_err();
    assert!(error.starts_with("g.txt: line 2: a weight of zero has no reciprocal"), "{error}");
}

#[test]
fn equal_lengths_match_enumeration_in_every_mode() {
    let sketch = families::grown(5, 40).with_some_arcs_both_ways(5);
    for mode in every_mode(sketch.count).filter(|mode| mode.weighted) {
        let ranking = shatterbc::analyze(&sketch.graph_with(|_| 7.0), &mode).unwrap();
        assert_right(&sketch, &Paths::with_lengths(&sketch, mode.directed, |_| 7), &mode, &ranking);
    }
}

#[test]
fn lengths_of_very_different_sizes_match_enumeration() {
    for seed in 0..20 {
        let sketch = families::grown(seed, 60).with_some_arcs_both_ways(seed);
        let length = |link: usize| [1, 2, 1, 3, 700, 2, 90_000, 1, 2, 1_000_000_000, 1][link % 11];
        let graph = sketch.graph_with(|link| length(link).into());
        for mode in every_mode(60).filter(|mode| mode.weighted) {
            let mode = changed(&mode, |own| own.reductions = "o".parse().unwrap());
            let paths = Paths::with_lengths(&sketch, mode.directed, length);
            assert_right(&sketch, &paths, &mode, &shatterbc::analyze(&graph, &mode).unwrap());
        }
    }
}

#[test]
fn twins_merge_only_where_their_lengths_agree() {
    for seed in 0..60 {
        // Each vertex becomes up to three, which are joined to each other or not.
        let (base, mut rng) = (families::grown(seed, 9), fastrand::Rng::with_seed(seed));
        let copies: Vec<u32> = (0..base.count).map(|_| rng.u32(1..=3)).collect();
        let of = |v: u32| 3 * v..3 * v + copies[v as usize];
        let loops = Vec::from_iter((0..base.count).filter(|_| rng.bool()).map(|v| [v, v]));
        let (mut sketch, mut lengths) = (Sketch { count: 3 * base.count, edges: Vec::new() }, Vec::new());
        for [u, v] in base.edges.iter().copied().chain(loops) {
            let length = rng.u32(seed as u32 % 2..=4);
            for edge in of(u).flat_map(|a| of(v).map(move |b| [a, b])).filter(|&[a, b]| u != v || a < b) {
                sketch.edges.push(edge);
                lengths.push(length + u32::from(rng.u8(..30) == 0));
            }
        }
        let graph = sketch.graph_with(|link| lengths[link].into());
        let paths = Paths::with_lengths(&sketch, false, |link| lengths[link]);
        for measure in [Measure::Betweenness, Measure::Closeness, Measure::Harmonic] {
            for reductions in ["i", "dbai", "odbaie"] {
                let mode = changed(&weighted(reductions), |own| own.measure = measure);
                assert_right(&sketch, &paths, &mode, &shatterbc::analyze(&graph, &mode).unwrap());
            }
        }
    }
}
