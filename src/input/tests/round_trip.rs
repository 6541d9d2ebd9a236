//! Seeded graphs through every format.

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
    let encoding = rng.u8(..4);
    let mark = if encoding < 2 || rng.bool() { "\u{feff}" } else { "" };
    let text = format!("{mark}{}", if rng.bool() { text.trim_end() } else { &text });
    let bytes = match encoding {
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
            // Only its name tells an adjacency list from a table of edges for sure.
            for shown_name in [name, if name == "g.adjlist" { name } else { "standard input" }] {
                let graph = read(shown_name, resaved(&text, &mut rng))
                    .unwrap_or_else(|error| panic!("{error}\n{text}"));
                assert_eq!(
                    edges_of(&graph),
                    expected(&drawn, is_named, !["g.sif", "g.adjlist"].contains(&name)),
                    "{shown_name}\n{text}"
                );
                assert_eq!(graph.vertex_count(), drawn.names.len());
            }
        }
        assert_eq!(edges_of(&read("book", drawn.workbook()).unwrap()), expected(&drawn, true, true));
    }
}

#[test]
fn a_file_that_knows_its_end_is_refused_when_cut_before_its_last_line() {
    let drawn = Drawn::random(&mut Rng::with_seed(3));
    for (name, text, _) in drawn.files().into_iter().filter(|file| {
        ["g.mtx", "g.graph", "g.gr", "g.gml", "g.graphml", "g.gexf", "g.json", "g.xgmml", "g.dot", "g.tntp"]
            .contains(&file.0)
    }) {
        let (first_line, last_line) =
            (text.find(['p', '\n']).unwrap() + 12, text.trim_end().rfind('\n').unwrap());
        for cut in (first_line..last_line).filter(|&cut| text.is_char_boundary(cut)) {
            assert!(read(name, &text[..cut]).is_err(), "{}", &text[..cut]);
        }
    }
}
