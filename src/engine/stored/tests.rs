//! Checkpoints made in the middle of a run, and plans that are not to be trusted.

use std::path::Path;
use std::time::Duration;

use super::bytes::{Decoder, Encoder};
use super::checkpoint::Checkpoint;
use super::fingerprint::Fingerprint;
use crate::engine::options::Question;
use crate::engine::plan::Plan;
use crate::engine::plan::exact_sums::ExactSums;
use crate::engine::plan::resources::Resources;
use crate::engine::run::Prepared;
use crate::engine::run::Run;
use crate::engine::tests::oracle::{assert_close, families};
use crate::engine::workers::pool::WorkerPool;
use crate::{Control, Graph, LoadOptions, Measure, Options, Ranking};

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures");

fn town() -> Graph {
    crate::load(format!("{FIXTURES}/town.txt"), &LoadOptions::default()).unwrap()
}

/// Between them they use every field of the format. Each has a file of each version.
fn analyses(reductions: &str) -> Vec<(&'static str, Options)> {
    let all = Options { reductions: reductions.parse().unwrap(), ..Options::default() };
    vec![
        ("betweenness", all.clone()),
        ("plain", Options { kernel: crate::Kernel::Plain, ..all.clone() }),
        (
            "directed-edges",
            Options { measure: Measure::EdgeBetweenness, directed: true, weighted: true, ..all.clone() },
        ),
        ("closeness", Options { measure: Measure::Closeness, weighted: true, ..all.clone() }),
        (
            "directed-closeness",
            Options { measure: Measure::Closeness, directed: true, weighted: true, ..all.clone() },
        ),
        (
            "harmonic",
            Options { measure: Measure::Harmonic, weighted: true, invert_weights: true, ..all.clone() },
        ),
        ("group", Options { group: vec![3, 40], ..all }),
    ]
}

/// These use the fields that came with version 3.
fn analyses_of_some_pairs(reductions: &str) -> Vec<(&'static str, Options)> {
    let (all, count) =
        (Options { reductions: reductions.parse().unwrap(), ..Options::default() }, town().vertex_count());
    let weights = Some((0..count).map(|v| (v % 7) as f64 / 3.0).collect::<Vec<_>>());
    let trips = (0..2 * count).map(|row| (row % count, row * 7 % (count - 1), 1.5));
    vec![
        ("radii", Options { radius: vec![3.0, 5.0], ..all.clone() }),
        (
            "subset",
            Options {
                sources: Some(Vec::from_iter(10..count)),
                vertex_weight: weights.clone(),
                ..all.clone()
            },
        ),
        (
            "population",
            Options { vertex_weight: weights, measure: Measure::Closeness, weighted: true, ..all.clone() },
        ),
        (
            "demand",
            Options { demand: Some(trips.collect()), endpoints: true, directed: true, reverse: true, ..all },
        ),
    ]
}

/// These have the pieces that came with version 5.
fn analyses_with_more_reductions() -> [(&'static str, Options); 3] {
    let with = |reductions: &str| Options { reductions: reductions.parse().unwrap(), ..Options::default() };
    let (_, demand) = analyses_of_some_pairs("e").pop().unwrap();
    [
        ("twin-edges", Options { measure: Measure::EdgeBetweenness, ..with("odbasi") }),
        ("eliminated-group", Options { group: vec![3, 40], ..with("e") }),
        ("eliminated-demand", Options { reductions: with("e").reductions, ..demand }),
    ]
}

/// The town, with each weight as a `length` of it.
fn town_with(length: fn(f64) -> f64) -> Graph {
    let text = std::fs::read_to_string(format!("{FIXTURES}/town.txt")).unwrap();
    let edges = text.lines().filter(|line| !line.starts_with('#')).map(|line| {
        let (ends, weight) = line.rsplit_once(' ').unwrap();
        format!("{ends} {}\n", length(weight.parse().unwrap()))
    });
    crate::parse(String::from_iter(edges).as_bytes(), "town", &LoadOptions::default()).unwrap()
}

/// These use the tolerances of ties: the absolute one came with version 4.
fn towns_with_tolerances() -> [(&'static str, Graph); 2] {
    [
        ("absolute", town_with(f64::sqrt)),
        ("relative", town_with(|weight| weight.sqrt() * if weight < 1.0 { 1e-9 } else { 1.0 })),
    ]
}

fn sums_of(plan: &Plan, keep: impl Fn(u32) -> bool) -> Result<ExactSums, crate::Error> {
    let control = Control::default();
    let pool = WorkerPool::new(
        plan,
        ExactSums::new(plan.ledger.balances.len()),
        Resources::choose(plan, None)?,
        &control,
    );
    pool.change_queue(|queue| queue.units.retain(|&unit| keep(unit)));
    pool.run(Duration::from_secs(1), || Ok(()))?;
    Ok(pool.sums().clone())
}

fn save_half(graph: &Graph, options: &Options, path: &Path) {
    let Prepared { plan, rounds, .. } = Prepared::new(graph, options, &Control::default(), |_| {}).unwrap();
    let half = sums_of(&plan, |unit| unit % 2 == 0).unwrap();
    assert!((1..plan.units.len()).contains(&half.units.len()));
    Checkpoint::claim(path, Fingerprint::new(graph, Question::new(options).unwrap()))
        .unwrap()
        .write(&plan, &rounds, &half)
        .unwrap();
}

/// The scores, and the share of the work that was done at the start.
fn resume(graph: &Graph, options: &Options, path: &Path) -> (Vec<f64>, String) {
    let (options, mut notice) = (Options { checkpoint: Some(path.into()), ..options.clone() }, None);
    let ranking = crate::analyze_with(graph, &options, &Control::default(), |progress| {
        notice = progress.diagnostics.first().map(ToString::to_string)
    });
    (all_scores(&ranking.unwrap()), notice.unwrap())
}

fn all_scores(ranking: &crate::Ranking) -> Vec<f64> {
    ranking.by_radius().flat_map(|own| own.as_slice().to_vec()).collect()
}

#[test]
fn a_resumed_run_ends_with_the_bits_of_an_unbroken_one() {
    let (graph, folder) = (town(), tempfile::tempdir().unwrap());
    for (name, options) in [analyses("odbasic"), analyses_of_some_pairs("odbasic")].concat() {
        let path = folder.path().join(name);
        save_half(&graph, &options, &path);
        let unbroken = all_scores(&crate::analyze(&graph, &options).unwrap());
        let (scores, notice) = resume(&graph, &options, &path);
        assert!(
            scores == unbroken && notice.starts_with("resuming") && !notice.contains("100.0%"),
            "{name}: {notice}"
        );
        let (again, notice) = resume(&graph, &options, &path);
        assert!(again == unbroken && notice.contains("100.0%"), "{name}: {notice}");
    }
}

#[test]
fn an_eliminated_run_resumes_with_the_same_bits_and_rounds() {
    let (graph, folder) = (families::town(1, 40).graph(), tempfile::tempdir().unwrap());
    for (name, options) in analyses("dbae").into_iter().filter(|(name, _)| !["plain", "group"].contains(name))
    {
        let (path, control) = (folder.path().join(name), Control::default());
        save_half(&graph, &options, &path);
        let resuming = Options { checkpoint: Some(path), ..options.clone() };
        let [unbroken, resumed] = [&options, &resuming].map(|options| {
            let run = Run::new(&graph, options, &control).unwrap();
            let counts: Vec<_> =
                run.prepared.rounds.iter().map(|round| (round.counts, round.remaining.edges)).collect();
            assert!(run.prepared.plan.jobs.iter().any(|job| job.piece.elimination().is_some()));
            (counts, run.execute(None, &control, |_| {}).unwrap().ranking.as_slice().to_vec())
        });
        assert!(unbroken == resumed, "{name}");
    }
}

/// The files are never made again: they stand for what users have stored.
#[test]
fn files_of_every_version_resume_whatever_the_reductions_would_be_now() {
    let (graph, folder) = (town(), tempfile::tempdir().unwrap());
    let files = [1, 2, 3, 4]
        .into_iter()
        .flat_map(|version| analyses("none").into_iter().map(move |analysis| (version, analysis)))
        .chain(
            analyses_of_some_pairs("none")
                .into_iter()
                .flat_map(|analysis| [(3, analysis.clone()), (4, analysis)]),
        )
        .chain(analyses_with_more_reductions().map(|analysis| (5, analysis)));
    for (version, (name, options)) in files {
        let (path, options) = (folder.path().join(name), options);
        std::fs::write(&path, std::fs::read(format!("{FIXTURES}/v{version}-{name}.ckpt")).unwrap()).unwrap();
        let (scores, notice) = resume(&graph, &options, &path);
        let right = all_scores(&crate::analyze(&graph, &options).unwrap());
        assert_eq!(scores.len(), right.len());
        assert!(scores.iter().zip(right).all(|(got, want)| (got - want).abs() <= 1e-10 * want), "{name}");
        assert!(!notice.contains(" 0.0%") && !notice.contains("100.0%"), "{name}: {notice}");
    }
}

#[test]
fn files_with_a_narrower_tolerance_resume_with_a_warning_and_today_s_without() {
    let (folder, weighted) = (tempfile::tempdir().unwrap(), Options { weighted: true, ..Options::default() });
    for (name, graph) in &towns_with_tolerances() {
        let path = folder.path().join(name);
        let run = || {
            crate::analyze(graph, &Options { checkpoint: Some(path.clone()), ..weighted.clone() }).unwrap()
        };
        let is_warned = |ranking: &Ranking| {
            ranking.diagnostics().iter().any(|told| told.message.contains("earlier release"))
        };
        let (fresh, resumed) = (run(), run());
        assert!(!is_warned(&resumed) && resumed.as_slice() == fresh.as_slice(), "{name}");
        let [third, fourth] = [3, 4].map(|version| {
            std::fs::write(&path, std::fs::read(format!("{FIXTURES}/v{version}-{name}.ckpt")).unwrap())
                .unwrap();
            run()
        });
        assert!(is_warned(&third) && is_warned(&fourth), "{name}");
        // No two paths differ by between the two absolute tolerances. The relative one has not changed with the version.
        assert_close(fourth.as_slice(), if *name == "absolute" { fresh } else { third }.as_slice(), name);
    }
}

#[test]
fn the_fingerprint_follows_the_graph_and_not_its_spelling() {
    let of = |text: &str, options: &Options| {
        Fingerprint::new(
            &crate::parse(text.as_bytes(), "g", &LoadOptions::default()).unwrap(),
            Question::new(options).unwrap(),
        )
    };
    let (plain, weighted) = (Options::default(), Options { weighted: true, ..Options::default() });
    assert_eq!(of("a b 1\nb c 2\n", &plain), of("x,y\nz,y\ny,x\n", &plain));
    assert_eq!(of("a b\nb c\n", &plain).mismatch(&of("a b\na c\n", &plain)), Some("another graph"));
    assert_eq!(
        of("a b 1\nb c 2\n", &weighted).mismatch(&of("a b 1\nb c 3\n", &weighted)),
        Some("another graph")
    );
    assert!(of("a b 1\n", &plain).mismatch(&of("a b 1\n", &weighted)).unwrap().starts_with("other options"));
    let mut all = analyses_of_some_pairs("none").into_iter().map(|(_, options)| options).collect::<Vec<_>>();
    all.extend([
        Options { radius: vec![5.0, 3.0], ..plain.clone() },
        Options { sources: Some(vec![1]), ..plain.clone() },
        Options { targets: Some(vec![1]), ..plain.clone() },
        Options { endpoints: true, ..plain.clone() },
        plain,
    ]);
    let distinct: std::collections::BTreeSet<_> =
        all.iter().map(|options| of("a b 1\n", options).options).collect();
    assert_eq!(distinct.len(), all.len());
}

#[test]
fn a_plan_with_changed_bytes_is_refused_or_runs_without_a_panic() {
    let (graph, mut rng) = (town(), fastrand::Rng::with_seed(1));
    for (name, options) in
        ["odbasic", "de"].into_iter().flat_map(analyses).chain(analyses_of_some_pairs("odbai"))
    {
        let mut encoder = Encoder::new(Vec::new());
        Prepared::new(&graph, &options, &Control::default(), |_| {}).unwrap().plan.encode(&mut encoder);
        let original = encoder.finish().unwrap();
        let runs = (0..150).filter_map(|_| {
            let mut bytes = original.clone();
            bytes[rng.usize(..original.len())] ^= 1 << rng.u8(..8);
            Plan::decode(&mut Decoder(&bytes)).map(|plan| sums_of(&plan, |_| true))
        });
        assert!((1..150).contains(&runs.count()), "{name}");
    }
}
