//! A graph's first links, as they were read.

use unicode_width::UnicodeWidthStr;

use crate::Graph;
use crate::graph::Way;
use crate::messages::text::printable;

/// A heading and at most `count` links, as lines with aligned columns; and how many links are left out.
pub fn first_links(graph: &Graph, directed: bool, count: usize) -> (Vec<String>, usize) {
    let links = &graph.links;
    let weights = links.weights.as_deref().unwrap_or_default();
    let hidden = if directed { Way::PairTotal } else { Way::ArcTotal };
    let all = (0..links.ends.len()).filter(|&link| links.ways[link] != hidden);
    let row = |link: usize| {
        let [source, target] = links.ends[link].map(|v| printable(&graph.labels.get(v as usize)).into());
        let arrow = if matches!(links.ways[link], Way::Both | Way::PairTotal) { "--" } else { "->" };
        // A loop is on no path, so its weight is not kept.
        let weight = weights.get(link).filter(|_| links.ends[link][0] != links.ends[link][1]);
        [source, arrow.into(), target, weight.map_or(String::new(), f64::to_string)]
    };
    let heading = ["source", "", "target", if weights.is_empty() { "" } else { "weight" }].map(String::from);
    let rows: Vec<[String; 4]> = [heading].into_iter().chain(all.clone().take(count).map(row)).collect();
    let widths = [0, 1, 2, 3].map(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0));
    let line = |row: &[String; 4]| {
        let padded =
            row.iter().zip(widths).map(|(cell, width)| cell.clone() + &" ".repeat(width - cell.width()));
        padded.collect::<Vec<_>>().join("  ").trim_end().to_owned()
    };
    (rows.iter().map(line).collect(), all.count() - (rows.len() - 1))
}
