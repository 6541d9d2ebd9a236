//! Radii, subsets, vertex weights, demand, endpoints and reversal.

use fastrand::Rng;
use shatterbc::{Graph, LoadOptions, Measure, Options, Scale, Severity, analyze};

use crate::oracle::enumeration::Paths;
use crate::oracle::{Sketch, assert_close, changed, every_mode, families, options, pairs};

fn random_reductions(rng: &mut Rng) -> shatterbc::Reductions {
    let letters: String = "odbasice".chars().filter(|_| rng.bool()).collect();
    if letters.is_empty() || rng.u8(..4) == 0 { "auto" } else { &letters }.parse().unwrap()
}

/// Runs `check` on graphs of several kinds in every mode.
fn in_every_mode(seeds: u64, check: impl Fn(&Graph, &Paths, &Options, &mut Rng)) {
    for seed in 0..seeds {
        let sketch = match seed % 4 {
            0 => families::roads(seed, 8),
            1 => families::town(seed, 7),
            _ => families::grown(seed, 12 + 3 * seed as u32),
        };
        let (sketch, mut rng) = (sketch.with_some_arcs_both_ways(seed), Rng::with_seed(seed));
        let lengths =
            [Sketch::small_lengths, Sketch::small_lengths, Sketch::some_zero_lengths][seed as usize % 3];
        let graph = sketch.graph_with(|link| lengths(link).into());
        for (directed, weighted) in [(false, false), (true, false), (false, true), (true, true)] {
            let paths =
                Paths::with_lengths(&sketch, directed, |link| if weighted { lengths(link) } else { 1 });
            let modes = every_mode(sketch.count)
                .filter(|mode| (mode.directed, mode.weighted) == (directed, weighted));
            modes.for_each(|mode| check(&graph, &paths, &mode, &mut rng));
        }
    }
}

#[test]
fn each_option_matches_enumeration() {
    in_every_mode(12, |graph, paths, mode, rng| {
        for choice in pairs::CHOICES {
            let mut mode = changed(mode, |own| own.reductions = random_reductions(rng));
            pairs::choose(&mut mode, choice, graph.vertex_count(), rng);
            pairs::assert_right(paths, graph.vertex_count(), &mode, &analyze(graph, &mode).unwrap());
        }
    });
}

#[test]
fn random_combinations_under_random_reductions_match_enumeration() {
    in_every_mode(28, |graph, paths, mode, rng| {
        for _ in 0..4 {
            let mut mode = pairs::with_some_choices(mode, graph.vertex_count(), rng);
            mode.reductions = random_reductions(rng);
            pairs::assert_right(paths, graph.vertex_count(), &mode, &analyze(graph, &mode).unwrap());
        }
    });
}

#[test]
fn real_weights_match_enumeration_under_every_reduction() {
    for seed in 0..40 {
        let sketch = if seed % 2 == 0 { families::roads(seed, 6) } else { families::grown(seed, 40) };
        let (paths, mut rng) = (Paths::new(&sketch, false, false), Rng::with_seed(seed));
        let weights = Some((0..sketch.count).map(|_| 0.1 + rng.f64()).collect::<Vec<_>>());
        for reductions in ["c", "s", "i", "odbasic", "odbasice"] {
            let mode = changed(&options(reductions), |own| own.vertex_weight.clone_from(&weights));
            pairs::assert_right(
                &paths,
                sketch.count as usize,
                &mode,
                &analyze(&sketch.graph(), &mode).unwrap(),
            );
        }
    }
}

/// On a long cycle, a vertex lies between the k − 1 pairs at each distance k that have it inside.
#[test]
fn a_radius_on_a_long_cycle_gives_the_closed_form_whatever_the_unit() {
    let cycle = families::cycle(5000);
    for (length, radii) in
        [(1.0, [7.0, 3.5]), (0.1, [0.7, 0.3]), (1.0 / 3.0, [7.0 / 3.0, 1.0]), (1e30, [7e30, 3e30])]
    {
        // The last edge is a chord too long to take, so that the lengths are not all the same.
        let edges = cycle.edges.iter().map(|&[u, v]| (u as usize, v as usize, length));
        for chords in [&[][..], &[(0, 2500, 100.0 * length)]] {
            let graph =
                Graph::from_weighted_edges(5000, edges.clone().chain(chords.iter().copied())).unwrap();
            let mut mode = changed(&options("auto"), |own| (own.weighted, own.radius) = (true, radii.into()));
            for (ranking, want) in analyze(&graph, &mode).unwrap().by_radius().zip([21.0, 3.0]) {
                assert_close(ranking.as_slice(), &[want; 5000], length);
            }
            mode.measure = Measure::Harmonic;
            let within_three = analyze(&graph, &mode).unwrap().by_radius().nth(1).unwrap();
            assert_close(within_three.as_slice(), &[2.0 * (1.0 + 0.5 + 1.0 / 3.0) / length; 5000], length);
        }
    }
}

#[test]
fn each_component_has_the_radius_in_its_own_unit() {
    let edges = [(0, 1, 1.0 / 3.0), (1, 2, 2.0 / 3.0), (2, 3, 1.0), (4, 5, 0.3), (5, 6, 0.7), (6, 7, 0.31)];
    let mode = changed(&options("auto"), |own| (own.weighted, own.radius) = (true, vec![1.0]));
    let ranking = analyze(&Graph::from_weighted_edges(8, edges).unwrap(), &mode).unwrap();
    assert_eq!(ranking.as_slice(), [0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0]);
}

#[test]
fn no_trip_passes_through_a_zone_and_those_without_a_path_are_added_up() {
    const ZONES: u32 = 6;
    for seed in 0..30 {
        let (sketch, mut rng) =
            (families::grown(seed, 24).with_some_arcs_both_ways(seed), Rng::with_seed(seed));
        let links = sketch.edges.iter().enumerate();
        let links: String = links
            .map(|(link, [u, v])| format!("{} {} 0 {} ;\n", u + 1, v + 1, Sketch::small_lengths(link)))
            .collect();
        let text = format!(
            "<NUMBER OF ZONES> {ZONES}\n<NUMBER OF NODES> {}\n<FIRST THRU NODE> {}\n<END OF METADATA>\n{links}",
            sketch.count,
            ZONES + 1
        );
        let graph = shatterbc::parse(text.as_bytes(), "g_net.tntp", &LoadOptions::default()).unwrap();
        let (count, mut mode) = (sketch.count as usize, options("auto"));
        mode.directed = true;
        mode.weighted = seed % 2 == 0;
        mode.endpoints = seed % 3 == 0;
        let (origins, destinations) = [(9, count), (count, 9)][seed as usize / 2 % 2];
        let rows =
            (0..40).map(|_| (rng.usize(..origins), rng.usize(..destinations), f64::from(rng.u8(1..9))));
        let rows: Vec<_> = rows.filter(|row| row.0 != row.1).collect();

        let (mut want, mut unconnected) = (vec![0.0; count], 0.0);
        for &(origin, destination, amount) in &rows {
            // An arc out of another zone becomes a loop.
            let open = |&[u, v]: &[u32; 2]| if u < ZONES && u as usize != origin { [u, u] } else { [u, v] };
            let paths = Paths::new(
                &Sketch { edges: sketch.edges.iter().map(open).collect(), ..sketch },
                true,
                mode.weighted,
            );
            mode.demand = Some(vec![(origin, destination, amount)]);
            pairs::expected(&paths, count, &mode, f64::INFINITY)
                .iter()
                .for_each(|(&(v, _), load)| want[v] += load);
            unconnected += if paths.pairs().any(|pair| (pair.0, pair.1) == (origin, destination)) {
                0.0
            } else {
                amount
            };
        }
        mode.demand = Some(rows);
        let ranking = analyze(&graph, &mode).unwrap();
        assert_close(ranking.as_slice(), &want, seed);
        let mut warnings = ranking.diagnostics().iter().filter(|told| told.severity == Severity::Warning);
        let is_told = warnings.any(|told| told.message.starts_with(&format!("a demand of {unconnected},")));
        assert_eq!(is_told, unconnected > 0.0, "{seed}: {:?}", ranking.diagnostics());
    }
}

#[test]
fn normalized_scores_divide_as_the_docs_say() {
    let graph = families::path(5).graph();
    let middle = |change: &dyn Fn(&mut Options)| {
        let mode = changed(&options("auto"), |own| {
            own.scale = Scale::Normalized;
            change(own);
        });
        analyze(&graph, &mode).unwrap().as_slice()[2]
    };
    let got = [
        middle(&|own| own.endpoints = true),
        middle(&|own| (own.sources, own.targets) = (Some(vec![0]), Some(vec![3, 4]))),
        middle(&|own| own.radius = vec![2.0]),
        middle(&|own| own.vertex_weight = Some(vec![2.5; 5])),
        middle(&|own| own.demand = Some(vec![(0, 4, 3.0), (0, 1, 1.0)])),
    ];
    assert_close(&got, &[16.0 / 20.0, 2.0 / 12.0, 2.0 / 12.0, 8.0 / 12.0, 3.0 / 4.0], "");
}

#[test]
fn lists_that_do_not_fit_the_graph_are_refused() {
    let graph = families::path(3).graph();
    type Change = dyn Fn(&mut Options);
    let cases: [(&Change, &str); 9] = [
        (&|own| own.sources = Some(vec![3]), "a source is not a vertex"),
        (&|own| own.targets = Some(vec![]), "names no vertex"),
        (&|own| own.vertex_weight = Some(vec![1.0]), "1 weights for 3 vertices"),
        (&|own| own.vertex_weight = Some(vec![1.0, f64::NAN, 1.0]), "vertex 1 is NaN"),
        (&|own| own.vertex_weight = Some(vec![1e200; 3]), "out of range"),
        (
            &|own| (own.sources, own.vertex_weight) = (Some(vec![0]), Some(vec![0.0, 1.0, 1.0])),
            "every source has a weight of zero",
        ),
        (&|own| own.demand = Some(vec![(0, 1, -1.0)]), "row 0 is -1"),
        (&|own| own.demand = Some(vec![(0, 7, 1.0)]), "not a vertex"),
        (&|own| own.demand = Some(vec![(1, 1, 1.0)]), "no demand"),
    ];
    for (change, cause) in cases {
        let error = analyze(&graph, &changed(&options("auto"), change)).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    let spread = changed(&options("auto"), |own| own.vertex_weight = Some(vec![1e-9, 1e9, 1.0]));
    assert!(
        analyze(&graph, &spread)
            .unwrap()
            .diagnostics()
            .iter()
            .any(|told| told.message.contains("keep few digits"))
    );
}
