//! The readers, held against files written here.

mod broken;
mod packing;
mod quirks;
mod round_trip;
mod writers;

use crate::graph::Way;
use crate::{Graph, LoadOptions};

fn read(name: &str, content: impl AsRef<[u8]>) -> Result<Graph, String> {
    read_with(name, content, &LoadOptions::default())
}

fn read_with(name: &str, content: impl AsRef<[u8]>, options: &LoadOptions) -> Result<Graph, String> {
    crate::parse(content.as_ref(), name, options).map_err(|error| error.to_string())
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
