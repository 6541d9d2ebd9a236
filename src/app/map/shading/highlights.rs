//! Lights up some paths, and leaves the rest of the graph faint.

use super::shade::{Palette, Shade, Shading};
use crate::Route;
use crate::app::insight::Why;
use crate::graph::Adjacency;
use crate::messages::text::percentage;

/// The least share of its own paths that a vertex sends through another, for each tone between the lowest and the highest.
const SHARES_SENT: [f64; 4] = [0.02, 0.1, 0.25, 0.5];
/// An edge with this share of a pair's paths has them all, but for rounding.
const ALL_PATHS: f64 = 1.0 - 1e-9;
const MANY_PATHS: f64 = 0.25;

pub fn of_route(graph: &Adjacency, route: &Route, is_small_world: bool) -> Shading {
    let shade = |share: f64| {
        let tone = if share >= ALL_PATHS {
            5
        } else if share >= MANY_PATHS {
            4
        } else {
            3
        };
        Shade { tone, merit: 1.0 + share as f32 }
    };
    let mut edges = Vec::from_iter(route.arcs.iter().map(|&(ends, share)| (ends, shade(share))));
    let meanings = [
        (5, "on all of them".into()),
        (4, format!("on ≥{}", percentage(MANY_PATHS))),
        (3, "on fewer".into()),
    ];
    let legend =
        meanings.into_iter().filter(|&(tone, _)| edges.iter().any(|(_, shade)| shade.tone == tone)).collect();
    // A small world's other edges would only cross it out.
    let others = graph.arcs().filter(|(u, v)| u < v && !is_small_world);
    edges.extend(others.map(|(u, v)| ([u, v], Shade::default())));
    let mut shading = Shading::by_edges(Palette::Scores, graph, edges, legend);
    for &end in route.vertices().first().into_iter().chain(route.vertices().last()) {
        shading.vertices[end] = Shade { tone: 5, merit: 3.0 };
    }
    shading
}

pub fn of_why(graph: &Adjacency, why: &Why) -> Shading {
    let shade = |&share: &f64| Shade {
        tone: SHARES_SENT.iter().filter(|&&least| share >= least).count() as u8,
        merit: share as f32,
    };
    let mut vertices = Vec::from_iter(why.shares.iter().map(shade));
    why.cut_off.iter().for_each(|&v| vertices[v as usize] = Shade { tone: 5, merit: 1.0 });
    why.ends.iter().for_each(|&v| vertices[v as usize] = Shade { tone: 5, merit: 2.0 });
    let alone = (!why.cut_off.is_empty()).then(|| (5, "only through it".into()));
    let by_share = (1..=SHARES_SENT.len()).rev().map(|tone| {
        let meaning = if tone == SHARES_SENT.len() { " of their paths" } else { "" };
        (tone as u8, format!("≥{}{meaning}", percentage(SHARES_SENT[tone - 1])))
    });
    Shading::by_vertices(Palette::Scores, graph, vertices, alone.into_iter().chain(by_share).collect())
}
