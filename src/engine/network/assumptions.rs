//! Tells the user what an analysis drops, merges and assumes of a graph's edges.

use super::edge_options::EdgeOptions;
use crate::graph::Way;
use crate::messages::text::counted;
use crate::{Advice, Diagnostic, Graph, Setting};

/// What merging the links has left.
pub struct Found {
    pub edges: usize,
    /// The edges of length zero.
    pub zeros: usize,
    /// Given lengths up to this are among the zeros.
    pub longest_residue: f64,
}

pub fn explain(graph: &Graph, edge_options: EdgeOptions, found: Found) -> Vec<Diagnostic> {
    let (links, EdgeOptions { directed, weighted, .. }) = (&graph.links, edge_options);
    let mut told = Vec::new();
    told.extend(links.about_weights.iter().filter(|_| weighted).cloned());

    let loops = links.ends.iter().filter(|[u, v]| u == v).count();
    told.extend(
        (loops > 0).then(|| Diagnostic::note(format!("dropped {}", counted(loops, "loop", "loops")))),
    );

    let has_directions = links.has_directions();
    let open = links.travelled(directed).filter(|&(link, ends)| !graph.removal.has_link(link as u32, ends));
    let repeats = open.count() - found.edges;
    if repeats > 0 {
        let kind = if has_directions && !directed { "repeated or opposite" } else { "repeated" };
        let merged = counted(repeats, &format!("{kind} edge"), &format!("{kind} edges"));
        told.push(Diagnostic::note(format!(
            "merged {merged}{}",
            if weighted { ", keeping the shortest" } else { "" }
        )));
    }

    told.extend(about_directions(graph, directed));
    told.extend(about_weights(graph, edge_options));
    told.extend(about_zeros(edge_options, found));
    told
}

pub fn about_directions(graph: &Graph, directed: bool) -> Vec<Diagnostic> {
    let (links, has_directions) = (&graph.links, graph.links.has_directions());
    let mut told = Vec::from_iter(links.about_directions.iter().filter(|_| directed).cloned());
    // Any line is drawn in some direction, which says little.
    if has_directions && !directed && (!graph.is_of_lines() || links.ways.contains(&Way::Both)) {
        told.push(Diagnostic::note("directions are ignored").advising(Advice::set(
            "to use them",
            Setting::Directed,
            true,
        )));
    } else if !has_directions && directed {
        told.push(Diagnostic::note("the file has no directions, so each edge is two arcs"));
    }
    told
}

fn about_weights(graph: &Graph, EdgeOptions { weighted, inverted, .. }: EdgeOptions) -> Option<Diagnostic> {
    let as_strengths = |condition| Advice::set(condition, Setting::InvertWeights, true);
    let n = graph.vertices_left().count();
    let is_complete = n > 3 && graph.edge_count() == n * (n - 1) / 2;
    Some(match (weighted, &graph.links.seem_strengths) {
        (false, _) if !graph.links.has_weights => return None,
        (false, _) if is_complete => Diagnostic::warning(
            "every pair of vertices is joined and weights are ignored, so all vertices score alike",
        )
        .advising(Advice::choose("to keep only the strong ties", Setting::MinWeight))
        .advising(as_strengths("to take strong ties as short")),
        (false, _) => Diagnostic::note(match graph.is_of_lines() {
            true => "lengths are ignored, so each edge is one step",
            false => "weights are ignored",
        })
        .advising(Advice::set("to use them", Setting::Weighted, true)),
        _ if inverted => Diagnostic::note("a weight is a strength, and an edge's length is its reciprocal"),
        (true, Some(cause)) => Diagnostic::warning(format!(
            "{cause}, but a weight is taken as a length, so paths avoid the strongest edges"
        ))
        .advising(as_strengths("to read it as a strength")),
        (true, None) if graph.is_of_lines() => return None,
        (true, None) => Diagnostic::note("a weight is a length, so a heavy edge is a long one")
            .advising(as_strengths("to read it as a strength")),
    })
}

fn about_zeros(edge_options: EdgeOptions, Found { zeros, longest_residue, .. }: Found) -> Option<Diagnostic> {
    let length = match longest_residue > 0.0 {
        true => format!("a length of at most {longest_residue:.0e}, taken for a rounded zero"),
        false => "length zero".into(),
    };
    let effect = match edge_options.by_distance {
        true => "adds nothing to a distance",
        false => "counts as shorter than any other but longer than nothing",
    };
    (zeros > 0).then(|| {
        Diagnostic::note(format!("{} {length}, which {effect}", counted(zeros, "edge has", "edges have")))
    })
}
