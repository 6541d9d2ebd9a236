//! Many graphs in one run, each held against a run on it alone.

use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZeroUsize;

use fastrand::Rng;
use shatterbc::{Analysis, Control, Error, Graph, LoadOptions, Measure, Options, Ranking, Repeats, Split};

const MEASURES: [Measure; 5] =
    [Measure::Betweenness, Measure::EdgeBetweenness, Measure::Closeness, Measure::Harmonic, Measure::Degree];

fn random_options(rng: &mut Rng) -> Options {
    let mut options = Options::default();
    (options.measure, options.directed, options.weighted) =
        (MEASURES[rng.usize(..5)], rng.bool(), rng.bool());
    options.threads = NonZeroUsize::new(rng.usize(1..4));
    options
}

/// Rows of two names, a weight and a period.
fn random_log(rng: &mut Rng) -> Vec<(String, String, u8, usize)> {
    let (names, periods) = (rng.usize(4..25), rng.usize(1..13));
    let mut row = |_| {
        (
            format!("v{}", rng.usize(..names)),
            format!("v{}", rng.usize(..names)),
            rng.u8(1..9),
            1 + rng.usize(..periods),
        )
    };
    (0..30 * periods).map(&mut row).collect()
}

fn as_csv<'a>(rows: impl Iterator<Item = &'a (String, String, u8, usize)>) -> String {
    let rows = rows.map(|(u, v, weight, period)| format!("{u},{v},{weight},{period}\n"));
    String::from("source,target,weight,period\n") + &String::from_iter(rows)
}

/// By the names of a vertex or of an edge's ends, to nine digits.
fn by_name(graph: &Graph, ranking: &Ranking, directed: bool) -> BTreeMap<Vec<String>, String> {
    let named = |entry: shatterbc::Entry| {
        let mut ends = Vec::from_iter(
            [entry.vertex].into_iter().chain(entry.target).map(|v| graph.name(v).unwrap().into_owned()),
        );
        if !directed {
            ends.sort();
        }
        (ends, format!("{:.8e}", entry.score))
    };
    ranking.entries().map(named).collect()
}

#[test]
fn each_graph_of_a_split_scores_as_a_file_of_its_rows_does() {
    let (mut rng, control, folder) = (Rng::with_seed(36), Control::default(), tempfile::tempdir().unwrap());
    for _ in 0..60 {
        let (log, options, path) =
            (random_log(&mut rng), random_options(&mut rng), folder.path().join("log.csv"));
        let mut load = LoadOptions::default();
        load.repeats = if rng.bool() { Repeats::Sum } else { Repeats::Shortest };
        (load.density, load.directed) = (rng.bool().then_some(0.2), options.directed);
        load.filters.extend(rng.bool().then(|| "weight>2".parse().unwrap()));
        std::fs::write(&path, as_csv(log.iter())).unwrap();
        let split = Split::load(&path, "period", &load, &control).unwrap();
        let periods = Vec::from_iter(BTreeSet::from_iter(log.iter().map(|row| row.3)));
        assert_eq!(split.values(), Vec::from_iter(periods.iter().map(usize::to_string)));
        let mut taken = 0;
        let take = |at: usize, scored: Result<Analysis, Error>| {
            let text = as_csv(log.iter().filter(|row| row.3 == periods[at]));
            let (scored, alone) =
                (scored.unwrap(), shatterbc::parse(text.as_bytes(), "g.csv", &load).unwrap());
            let expected = by_name(&alone, &shatterbc::analyze(&alone, &options).unwrap(), options.directed);
            assert_eq!((at, by_name(scored.graph(), scored.ranking(), options.directed)), (taken, expected));
            taken += 1;
        };
        shatterbc::analyze_each(
            periods.len(),
            |at, _| split.graph(at, &control),
            &options,
            &control,
            take,
            |_| {},
        )
        .unwrap();
        assert_eq!(taken, periods.len());
    }
}

#[test]
fn a_bad_graph_stops_no_other_and_a_stop_keeps_what_is_finished() {
    let (control, mut seen) = (Control::default(), Vec::new());
    let make = |at: usize, _: &mut Options| Graph::from_edges(3, [(0, 1), (1, if at == 1 { 9 } else { 2 })]);
    let take = |at, scored: Result<Analysis, Error>| {
        seen.push(scored.ok().map(|own| own.ranking().as_slice()[1]));
        if at == 3 {
            control.cancel();
        }
    };
    let outcome = shatterbc::analyze_each(100_000, make, &Options::default(), &control, take, |_| {});
    assert!(matches!(outcome, Err(Error::Cancelled)) && seen.len() < 100_000);
    assert_eq!(seen[..4], [Some(1.0), None, Some(1.0), Some(1.0)]);
}

#[test]
fn a_density_keeps_the_strongest_pairs_and_their_ties() {
    let mut rng = Rng::with_seed(10);
    for _ in 0..200 {
        let (log, mut load) = (random_log(&mut rng), LoadOptions::default());
        let log = Vec::from_iter(log.into_iter().map(|(u, v, ..)| (u, v, rng.u8(1..), 0)));
        (load.density, load.directed) = (Some(rng.f64().max(0.01)), rng.bool());
        let graph = shatterbc::parse(as_csv(log.iter()).as_bytes(), "g.csv", &load).unwrap();
        let mut strengths = BTreeMap::new();
        for (u, v, weight, _) in log.iter().filter(|row| row.0 != row.1) {
            let ends = if load.directed { [u, v] } else { [u.min(v), u.max(v)] };
            let strength = strengths.entry(ends.map(String::clone).to_vec()).or_insert(0);
            *strength = *weight.max(strength);
        }
        let (n, mut weights) = (graph.vertex_count() as f64, Vec::from_iter(strengths.values().copied()));
        weights.sort_unstable_by(|a, b| b.cmp(a));
        let wanted = (load.density.unwrap() * (n * (n - 1.0) / if load.directed { 1.0 } else { 2.0 })).round()
            as usize;
        strengths.retain(|_, strength| *strength >= weights[wanted.clamp(1, weights.len()) - 1]);
        let mut options = Options::default();
        (options.measure, options.directed) = (Measure::EdgeBetweenness, load.directed);
        assert!(
            by_name(&graph, &shatterbc::analyze(&graph, &options).unwrap(), load.directed)
                .keys()
                .eq(strengths.keys())
        );
    }
}

#[test]
fn a_wide_matrix_reads_as_its_list_of_edges_in_every_dialect() {
    let (mut rng, n) = (Rng::with_seed(3), 60);
    let weights = Vec::from_iter((0..n * n).map(|_| if rng.bool() { 0.0 } else { rng.f64() * 2.0 - 1.0 }));
    let edges = (0..n * n).filter(|&at| weights[at] >= 0.5).map(|at| (at / n, at % n, weights[at]));
    let (mut options, mut load) = (Options::default(), LoadOptions::default());
    (options.directed, options.weighted, load.min_weight) = (true, true, Some(0.5));
    let expected = shatterbc::analyze(&Graph::from_weighted_edges(n, edges).unwrap(), &options).unwrap();
    type Naming = fn(usize) -> String;
    let dialects: [(&str, Naming); 6] = [
        ("   ", |_| String::new()),
        (",", |v| format!("area {v}")),
        (", ", |v| format!("\"area, {v}\"")),
        ("\t", |v| format!("a{v}")),
        (" ", |v| format!("\"a {v}\"")),
        (";", |v| v.to_string()),
    ];
    for ((separator, name), end) in dialects.into_iter().zip(["\n", "\r\n"].into_iter().cycle()) {
        let line = |first: String, cells: Vec<String>| {
            let start = if name(0).is_empty() { first } else { first + separator };
            start + &cells.join(separator) + end
        };
        let spelled = |at: usize| {
            if weights[at] == 0.0 && at.is_multiple_of(7) {
                "NA".into()
            } else {
                format!("{:e}", weights[at])
            }
        };
        let header = (!name(0).is_empty()).then(|| line(String::new(), (0..n).map(name).collect()));
        let rows = (0..n).map(|u| {
            line(
                name(u),
                (0..n)
                    .map(|v| if u % 9 == 0 { spelled(u * n + v) } else { weights[u * n + v].to_string() })
                    .collect(),
            )
        });
        let graph =
            shatterbc::parse(String::from_iter(header.into_iter().chain(rows)).as_bytes(), "m.txt", &load)
                .unwrap();
        assert_eq!(
            shatterbc::analyze(&graph, &options).unwrap().as_slice(),
            expected.as_slice(),
            "{separator:?}"
        );
        assert!(name(0).is_empty() || graph.name(40).unwrap() == name(40).trim_matches('"'));
    }
}

#[test]
fn a_comparison_has_each_score_of_both_graphs() {
    let (mut rng, control) = (Rng::with_seed(5), Control::default());
    for _ in 0..60 {
        let options = random_options(&mut rng);
        let graphs = [0, 1].map(|_| {
            shatterbc::parse(as_csv(random_log(&mut rng).iter()).as_bytes(), "g.csv", &LoadOptions::default())
                .unwrap()
        });
        let [now, before] =
            graphs.each_ref().map(|graph| Analysis::new(graph, &options, &control, |_| {}).unwrap());
        let changes = now.compared_with(&before).unwrap();
        let names = [&now, &before].map(|own| {
            BTreeSet::from_iter(by_name(own.graph(), own.ranking(), options.directed).into_keys())
        });
        assert_eq!(changes.len(), names[0].union(&names[1]).count());
        for change in changes {
            let ends = |side: usize, entry: shatterbc::Entry| {
                BTreeSet::from_iter(
                    [entry.vertex].into_iter().chain(entry.target).map(|v| graphs[side].name(v)),
                )
            };
            assert!(
                change.now.zip(change.before).is_none_or(|(now, before)| ends(0, now) == ends(1, before))
            );
            let [score, former] =
                [change.now, change.before].map(|side| side.map_or(0.0, |entry| entry.score));
            assert!((change.change - (score - former)).abs() <= 1e-9 * score);
        }
    }
}

#[test]
fn chance_is_the_mean_over_all_graphs_with_the_same_degrees() {
    // With the degrees 1, 1, 2, 2 and 2 there are six paths, and one triangle beside an edge. On a path the three inner
    // vertices score 3, 4 and 3, so each has 3 four times, 4 twice and 0 once.
    let (path, control) = (Graph::from_edges(5, (1..5).map(|v| (v - 1, v))).unwrap(), Control::default());
    let found = shatterbc::significance(&path, &Options::default(), 4000, &control, |_| {}).unwrap();
    let (mean, deviation) = (20.0 / 7.0, (68.0f64 / 7.0 - 400.0 / 49.0).sqrt());
    for (vertex, score, p) in [(1, 3.0, 6.0 / 7.0), (2, 4.0, 2.0 / 7.0)] {
        let chance = found.of(vertex).unwrap();
        let errors =
            [chance.expected - mean, chance.z.unwrap() - (score - mean) / deviation, 3.0 * (chance.p - p)];
        assert!(errors.iter().all(|error| error.abs() < 0.08), "{chance:?}");
    }
    let end = found.of(0).unwrap();
    assert_eq!((end.expected, end.z, end.p), (0.0, None, 1.0));
}

#[test]
fn one_seed_gives_the_same_chance_on_any_threads() {
    let (mut rng, control) = (Rng::with_seed(8), Control::default());
    for _ in 0..12 {
        let graph = Graph::from_weighted_edges(
            40,
            (0..120).map(|_| (rng.usize(..40), rng.usize(..40), rng.f64() + 0.1)),
        )
        .unwrap();
        let (graph, mut options) = (graph.without(&[3], &[]).unwrap(), random_options(&mut rng));
        if options.measure == Measure::EdgeBetweenness {
            assert!(matches!(
                shatterbc::significance(&graph, &options, 5, &control, |_| {}),
                Err(Error::Options(_))
            ));
            continue;
        }
        let [one, three, other] = [(1, 0), (3, 0), (1, 1)].map(|(threads, seed)| {
            (options.threads, options.seed) = (NonZeroUsize::new(threads), seed);
            let found = shatterbc::significance(&graph, &options, 30, &control, |_| {}).unwrap();
            Vec::from_iter((0..40).map(|v| found.of(v)))
        });
        assert!(one == three && (one == other) == (options.measure == Measure::Degree));
    }
}
