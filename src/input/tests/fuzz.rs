//! Mutated files of every format: each gives a graph or an error, soon and without a panic.

use std::sync::mpsc;
use std::time::{Duration, Instant};

use fastrand::Rng;

use super::layouts::random_table;
use super::writers::{self, Drawn};
use super::{fixture, lines, read_with};
use crate::input::Extras;
use crate::{LoadOptions, Repeats};

/// Set this to a number of seconds to go on fuzzing after the usual rounds.
const LONGER: &str = "SHATTERBC_FUZZ_SECONDS";
const ROUNDS: u64 = 60;
/// A round takes a fraction of a second, so one that takes this long hangs.
const PATIENCE: Duration = Duration::from_secs(120);

const PIECES: &str = "\n|\r| |\"|'|,|;|\t|:|=|#|%|*|~|!|\\|<|>|[|]|{|}|(|)|0|1|-1|2.0|1,200|1e+05|NA|NaN|é|\u{a0}|->|--|/*|&|99999999999999999999|18446744073709551615|70000|source|labels|data:";
const FORMATS: [&str; 20] = [
    "mtx", "metis", "dimacs", "edgelist", "tsv", "gml", "graphml", "gexf", "pajek", "sif", "matrix",
    "adjlist", "json", "dot", "dl", "tntp", "xgmml", "lgl", "geojson", "wkt",
];
/// Forms that the writers do not make.
const SAMPLES: [&str; 17] = [
    lines::TOWN,
    lines::TOWN_AS_GEOJSON,
    "MULTICURVE (COMPOUNDCURVE ((0 0, 1 1), CIRCULARSTRING (1 1, 2 0, 1 1)), EMPTY)\nPOLYGON ((0 0, 1 1))\n",
    "g\n010900000001000000010800000003000000000000000000f03f0000000000000000000000000000000000000000000000400000000000000840000000000000f03f\n",
    r#"{"graph": {"weight": "w"}, "type": "FeatureCollection", "features": [{"properties": {"id": "a", "label": "A"}},
        {"properties": {"source": "a", "target": "b", "oneway": -1, "w": 2}, "geometry": {"type": "LineString", "coordinates": [[0, 1], [1, 2]]}}]}"#,
    "digraph { edge [weight=2] a:p -> subgraph s {b, c} -> \"d\" + \"e\" [label=<<b>x</b>>] /* c */ }",
    "dl nr=2 nc=2 format=fullmatrix\nrow labels embedded\ncol labels:\nx y\ndata:\na 1 0\nb 0 2\n",
    "dl n=3 format=nodelist1 labels embedded\ndata:\na b c\n!\n",
    "dl n=3 format=upperhalf diagonal absent\ndata:\n1 0\n2\n",
    r#"{"elements": [{"data": {"id": "a"}}, {"data": {"source": "a", "target": "a", "weight": NaN}}]}"#,
    r#"{"nodes": [{"id": [0]}, "b"], "adjacency": [[{"id": "b"}], []], "a": {"a": {"weight": 1}}}"#,
    r#"{"a": {"b": 2}, "b": ["a"]}"#,
    "('a', 'b', {'weight': 2})\n(0, 1) (1, 1) {}\n",
    "a 1\nb {'weight': np.float64(2.0)}\nb 0\n",
    "a: b, c\nb:\n",
    "sep=;\nTitle\n\nSUID;name;value\n1;a (pp) b;\"1.200,5\"\n2;b (pp) NA;0\n",
    "% bip unweighted\n% 2 1 2\n1 1\n1 2\n",
];

fn mutated(original: &[u8], rng: &mut Rng) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in 0..rng.u8(1..5) {
        let at = rng.usize(..=bytes.len());
        let end = if rng.u8(..12) == 0 { bytes.len() } else { bytes.len().min(at + rng.usize(..6)) };
        let from = rng.usize(..=original.len());
        let piece = match rng.u8(..8) {
            0 => vec![rng.u8(..)],
            1 => Vec::new(),
            2 => original[from..original.len().min(from + rng.usize(..40))].to_vec(),
            _ => rng.choice(PIECES.split('|').collect::<Vec<_>>()).unwrap().into(),
        };
        bytes.splice(at..end, piece);
    }
    bytes
}

/// Binary formats find their parts by position, so the bytes stay in place.
fn overwritten(original: &[u8], rng: &mut Rng) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in 0..rng.usize(1..3 + bytes.len() / 3000) {
        let (at, kind) = (rng.usize(..bytes.len()), rng.u8(..6));
        let length = if kind < 2 { rng.usize(1..9) } else { 1 };
        for byte in bytes[at..].iter_mut().take(length) {
            *byte = [0, 0xff, *byte ^ 1 << rng.u8(..8), byte.wrapping_add(1), rng.u8(..16), rng.u8(..)]
                [usize::from(kind)];
        }
    }
    bytes
}

/// Damaged copies of the binary fixtures, each with options that read much of it.
fn damaged_containers(rng: &mut Rng) -> Vec<(Vec<u8>, LoadOptions)> {
    let parquet = ["town", "town-arrow", "pandas", "deltas", "deltas", "polars", "duckdb"]
        .map(|name| format!("{name}.parquet"));
    let wholes = parquet.iter().map(String::as_str).chain(["town.gpkg"; 3]).map(fixture);
    let mut files: Vec<Vec<u8>> =
        wholes.flat_map(|whole| [(); 12].map(|()| overwritten(&whole, rng))).collect();
    let members = lines::shapefile();
    for damaged in (0..members.len()).cycle().take(30) {
        let mut members = members.clone();
        members[damaged].1 = overwritten(&members[damaged].1, rng);
        files.push(writers::tar(&Vec::from_iter(members.iter().map(|(name, bytes)| (&name[..], bytes)))));
    }
    let options = |rng: &mut Rng| {
        let layer = Some(["streets", "rails"][rng.usize(..2)].into());
        LoadOptions { layer, snap: rng.bool().then_some(0.1), extras: Extras::All, ..Default::default() }
    };
    files.into_iter().map(|bytes| (bytes, options(rng))).collect()
}

fn random_options(rng: &mut Rng, labels: &std::path::Path) -> LoadOptions {
    let mut options = LoadOptions::default();
    match rng.u8(..16) {
        0 => options.format = FORMATS[rng.usize(..FORMATS.len())].parse().ok(),
        1 => options.header = Some(rng.bool()),
        2 => options.columns = Some([rng.u8(1..4).to_string(), "2".into()]),
        3 => options.weight = Some(["3", "weight", "é"][rng.usize(..3)].into()),
        4 => {
            options.repeats = Repeats::Sum;
            options.min_weight = rng.bool().then_some(2.0);
        }
        5 => {
            let names =
                ["id,label,kind\n1,a,x\n2,b,y\n", "1 a b\n2 c\n", "# index, name\n1,\"a\"\n", "a\nb\nc\nd\n"];
            std::fs::write(labels, mutated(names[rng.usize(..names.len())].as_bytes(), rng)).unwrap();
            options.labels = Some(labels.into());
        }
        6 => options.snap = Some([1e-300, 0.5, 350.0][rng.usize(..3)]),
        7 => options.extras = Extras::All,
        _ => {}
    }
    options
}

/// Returns how many files gave a graph, and how many an error.
fn round(seed: u64) -> [usize; 2] {
    let (mut rng, folder) = (Rng::with_seed(seed), tempfile::tempdir().unwrap());
    let drawn = Drawn::random(&mut rng);
    let mut files: Vec<_> =
        drawn.files().into_iter().map(|(name, text, _)| (name, text.into_bytes())).collect();
    let packed = [writers::gzip, writers::bzip2, writers::zstd].map(|pack| pack(&files[0].1));
    let archives =
        [drawn.workbook(), writers::tar(&[("edges.csv", "1,2\n"), ("nodes.csv", "id,name\n1,a\n")])];
    let tables = (0..16).map(|table| random_table(16 * seed + table).text).filter(|text| text.len() < 20_000);
    let texts = tables.chain(SAMPLES.map(String::from)).map(String::into_bytes);
    files.extend(packed.into_iter().chain(archives).chain(texts).map(|bytes| ("g", bytes)));

    let mut outcomes = [0; 2];
    let mut check = |name: &str, bytes: Vec<u8>, options: LoadOptions| {
        let outcome = std::panic::catch_unwind(|| read_with(name, &bytes, &options));
        let outcome = outcome
            .unwrap_or_else(|_| panic!("round {seed}, {options:?}: {:?}", String::from_utf8_lossy(&bytes)));
        match &outcome {
            Ok(graph) => {
                assert!(graph.links.ends.as_flattened().iter().all(|&v| graph.name(v as usize).is_some()))
            }
            Err(error) => assert!(error.starts_with(name) || options.labels.is_some(), "{error}"),
        }
        outcomes[usize::from(outcome.is_err())] += 1;
    };
    for (name, original) in files.iter().cycle().take(12 * files.len()) {
        check(name, mutated(original, &mut rng), random_options(&mut rng, &folder.path().join("labels")));
    }
    damaged_containers(&mut rng).into_iter().for_each(|(bytes, options)| check("g", bytes, options));
    outcomes
}

#[test]
fn a_mutated_file_gives_a_graph_or_an_error_that_names_it() {
    let seconds = std::env::var(LONGER).map_or(0, |seconds| seconds.parse().unwrap());
    let (end, (sender, rounds)) = (Instant::now() + Duration::from_secs(seconds), mpsc::channel());
    let fuzzer = std::thread::spawn(move || {
        (0..)
            .take_while(|&seed| seed < ROUNDS || Instant::now() < end)
            .try_for_each(|seed| sender.send(round(seed)))
    });
    let (mut done, mut graphs, mut errors) = (0, 0, 0);
    loop {
        match rounds.recv_timeout(PATIENCE) {
            Ok([read, refused]) => {
                done += 1;
                graphs += read;
                errors += refused;
            }
            Err(mpsc::RecvTimeoutError::Timeout) => panic!("round {done} hangs"),
            Err(mpsc::RecvTimeoutError::Disconnected) => break,
        }
    }
    fuzzer.join().unwrap().unwrap();
    println!("{done} rounds: {graphs} graphs and {errors} errors");
    assert!(10 * graphs > errors && 10 * errors > graphs, "the mutations are too harsh or too mild");
}
