//! Seeded graphs through every format, and through damage.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::read;
use super::writers::{self, Drawn};
use crate::Graph;

type Edges = BTreeSet<(BTreeSet<String>, Option<u32>)>;

fn edges_of(graph: &Graph) -> Edges {
    let weight = |link: usize| Some(graph.links.weights.as_ref().ok()?[link] as u32);
    let ends = graph
        .links
        .ends
        .iter()
        .map(|ends| ends.iter().map(|&v| graph.labels.get(v as usize).into()).collect());
    ends.enumerate().map(|(link, ends)| (ends, weight(link))).collect()
}

fn expected(drawn: &Drawn, is_named: bool, is_weighted: bool) -> Edges {
    let name = |v: usize| if is_named { drawn.names[v].clone() } else { (v + 1).to_string() };
    drawn
        .edges
        .iter()
        .map(|&(u, v, weight)| ([name(u), name(v)].into(), is_weighted.then_some(weight)))
        .collect()
}

fn resaved(text: &str, rng: &mut Rng) -> Vec<u8> {
    let text = text.replace('\n', ["\n", "\r\n", "\r"][rng.usize(..3)]);
    let text =
        format!("{}{}", ["", "\u{feff}"][rng.usize(..2)], if rng.bool() { text.trim_end() } else { &text });
    let bytes = match rng.u8(..4) {
        0 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        1 => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => text.into_bytes(),
    };
    [<[u8]>::to_vec, writers::gzip, writers::bzip2, writers::zstd][rng.usize(..4)](&bytes)
}

#[test]
fn every_format_reads_back_with_and_without_its_extension() {
    for seed in 0..60 {
        let mut rng = Rng::with_seed(seed);
        let drawn = Drawn::random(&mut rng);
        for (name, text, is_named) in drawn.files() {
            for shown_name in [name, "standard input"] {
                let graph = read(shown_name, resaved(&text, &mut rng))
                    .unwrap_or_else(|error| panic!("{error}\n{text}"));
                assert_eq!(
                    edges_of(&graph),
                    expected(&drawn, is_named, name != "g.sif"),
                    "{shown_name}\n{text}"
                );
                assert_eq!(graph.vertex_count(), drawn.names.len());
            }
        }
        assert_eq!(edges_of(&read("book", drawn.workbook()).unwrap()), expected(&drawn, true, true));
    }
}

#[test]
fn a_damaged_file_gives_a_graph_or_an_error_that_names_it() {
    let pieces: [&[u8]; 12] = [
        b"\n",
        b" ",
        b"\"",
        b",",
        b"\t",
        b"0",
        b"-1",
        b"99999999999999999999",
        b"\xc3",
        b"<",
        b"]",
        "é".as_bytes(),
    ];
    for seed in 0..40 {
        let mut rng = Rng::with_seed(seed);
        let drawn = Drawn::random(&mut rng);
        let mut files: Vec<_> =
            drawn.files().into_iter().map(|(name, text, _)| (name, text.into_bytes())).collect();
        let packed = [writers::gzip, writers::bzip2, writers::zstd].map(|pack| pack(&files[0].1));
        files.extend(
            packed
                .into_iter()
                .chain([drawn.workbook(), writers::tar(&[("g.txt", "a b\n")])])
                .map(|bytes| ("packed", bytes)),
        );
        for (name, original) in files.iter().cycle().take(30 * files.len()) {
            let mut bytes = original.clone();
            for _ in 0..rng.u8(1..4) {
                let at = rng.usize(..=bytes.len());
                let end = if rng.u8(..8) == 0 { bytes.len() } else { bytes.len().min(at + rng.usize(..6)) };
                bytes.splice(at..end, pieces[rng.usize(..pieces.len())].iter().copied());
            }
            match read(name, &bytes) {
                Ok(graph) => {
                    assert!(graph.links.ends.as_flattened().iter().all(|&v| graph.name(v as usize).is_some()))
                }
                Err(error) => assert!(error.starts_with(name), "{error}"),
            }
        }
    }
}

#[test]
fn a_file_that_knows_its_end_is_refused_when_cut_before_its_last_line() {
    let drawn = Drawn::random(&mut Rng::with_seed(3));
    for (name, text, _) in drawn
        .files()
        .into_iter()
        .filter(|file| ["g.mtx", "g.graph", "g.gr", "g.gml", "g.graphml", "g.gexf"].contains(&file.0))
    {
        let (first_line, last_line) =
            (text.find(['p', '\n']).unwrap() + 12, text.trim_end().rfind('\n').unwrap());
        for cut in (first_line..last_line).filter(|&cut| text.is_char_boundary(cut)) {
            assert!(read(name, &text[..cut]).is_err(), "{}", &text[..cut]);
        }
    }
}
