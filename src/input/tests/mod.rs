//! The readers, held against files written here.

mod broken;
mod conditions;
mod fuzz;
#[cfg(feature = "geopackage")]
mod geopackage;
mod ground;
mod guesses;
mod joins;
mod layouts;
mod lines;
#[cfg(feature = "parquet")]
mod one_table;
mod other_formats;
mod packing;
#[cfg(feature = "parquet")]
mod parquet;
mod quirks;
mod round_trip;
mod shapefile;
mod tables;
mod writers;

use super::options::LoadOptions;
use crate::graph::Way;
use crate::{Graph, Severity};

fn read(name: &str, content: impl AsRef<[u8]>) -> Result<Graph, String> {
    read_with(name, content, &LoadOptions::default())
}

fn read_with(name: &str, content: impl AsRef<[u8]>, options: &LoadOptions) -> Result<Graph, String> {
    crate::parse(content.as_ref(), name, options).map_err(|error| error.spelled(&crate::app::wording::FLAGS))
}

/// A file that another program wrote, by `fixtures/make.py`.
fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/src/input/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The warnings of loading, and those that a weighted or a directed run would add.
fn warnings(graph: &Graph) -> String {
    let all =
        graph.diagnostics().iter().chain(&graph.links.about_weights).chain(&graph.links.about_directions);
    all.filter(|told| told.severity == Severity::Warning)
        .map(|told| told.spelled(&crate::app::wording::FLAGS) + "\n")
        .collect()
}

/// Each case is a file, its graph as `described`, and a part of its warning: empty if it must have none.
#[track_caller]
fn assert_read(name: &str, options: &LoadOptions, cases: &[(&str, &str, &str)]) {
    let wrong = cases.iter().filter_map(|&(content, want, warning)| {
        let got = read_with(name, content, options).map(|graph| (described(&graph), warnings(&graph)));
        let is_right = got.as_ref().is_ok_and(|(graph, said)| {
            graph == want && said.contains(warning) && said.is_empty() == warning.is_empty()
        });
        (!is_right).then(|| format!("{content:?} gave {got:?}, not {want:?} with {warning:?}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

/// Each link as `a-b`, or `a>b` if it is one way, with `=weight` if all have one; then each
/// vertex that has no link.
fn described(graph: &Graph) -> String {
    let links = &graph.links;
    let link = |i: usize| {
        let [u, v] = links.ends[i].map(|v| graph.labels.get(v as usize));
        let weight = links.weights.as_ref().map_or(String::new(), |weights| format!("={}", weights[i]));
        format!("{u}{}{v}{weight}", if links.ways[i] == Way::Forward { '>' } else { '-' })
    };
    let lone = (0..graph.vertex_count()).filter(|&v| !links.ends.as_flattened().contains(&(v as u32)));
    (0..links.ends.len())
        .map(link)
        .chain(lone.map(|v| graph.labels.get(v).into()))
        .collect::<Vec<_>>()
        .join(" ")
}
