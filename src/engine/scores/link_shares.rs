//! From the scores of edges to those of the links that the input gave, with its loops and repeats.

use super::scoring::{Items, Scoring};
use crate::Graph;
use crate::graph::Way;

/// Lengths that differ by this share are the same, as are a street's when it is measured from either end.
const ROUNDING: f64 = 1e-12;

/// Which scored edge each link is, and what share of that edge's score it has.
///
/// The shortest links between two vertices share their edge's score equally, as in igraph and networkx. Where
/// directions are ignored, two opposite links are the two ways of one street, and each has the score of that street.
pub struct LinkShares<'a> {
    graph: &'a Graph,
    scoring: &'a Scoring,
    /// By edge, how many of its shortest links lead from its lower end, and how many from its higher end. It is
    /// empty if no edge has two links.
    sharers: Vec<[u32; 2]>,
}

impl<'a> LinkShares<'a> {
    /// The `scoring` is that of a run on this `graph`. Unless it is of edges, no link has a share.
    pub fn new(graph: &'a Graph, scoring: &'a Scoring) -> Self {
        let edges = match &scoring.items {
            Items::Edges(edges) if edges.has_repeats => edges.ends.len(),
            Items::Edges(_) | Items::Vertices | Items::Group(_) => {
                return Self { graph, scoring, sharers: Vec::new() };
            }
        };
        let mut shares = Self { graph, scoring, sharers: vec![[0; 2]; edges] };
        for (link, ends @ [u, v]) in graph.links.travelled(scoring.directed) {
            if let Some(edge) = shares.edge(link, ends) {
                let serves_both_ways = !scoring.directed && shares.is_two_way(link);
                let sharers = &mut shares.sharers[edge as usize];
                sharers[usize::from(u > v)] += 1;
                sharers[usize::from(u < v)] += u32::from(serves_both_ways);
            }
        }
        shares
    }

    /// A link's part of a number that each edge has, when the link is travelled between these `ends`.
    pub fn part(&self, link: usize, ends: [u32; 2], of_edge: impl Fn(u32) -> f64) -> f64 {
        self.edge(link, ends).map_or(0.0, |edge| {
            let [forth, back] = *self.sharers.get(edge as usize).unwrap_or(&[1; 2]);
            of_edge(edge) / f64::from(forth.max(back))
        })
    }

    /// The part of each link, in order. A link that is two arcs has that of the busier one.
    pub fn parts(&self, of_edge: impl Fn(u32) -> f64) -> Vec<f64> {
        let part = |(link, &[u, v]): (usize, &[u32; 2])| {
            let has_way_back = self.scoring.directed && self.is_two_way(link);
            let back = if has_way_back { self.part(link, [v, u], &of_edge) } else { 0.0 };
            self.part(link, [u, v], &of_edge).max(back)
        };
        self.graph.links.ends.iter().enumerate().map(part).collect()
    }

    fn is_two_way(&self, link: usize) -> bool {
        self.graph.links.ways[link] == Way::Both
    }

    /// A loop is no edge, and neither is a link that was removed or has a shorter one beside it.
    #[inline]
    pub fn edge(&self, link: usize, ends: [u32; 2]) -> Option<u32> {
        let Items::Edges(edges) = &self.scoring.items else { return None };
        let (edge, links) = (edges.of_link(self.graph, link, ends)?, &self.graph.links);
        let is_shortest = match &links.weights {
            // The total of one direction stands in for that of the pair, which the run has used.
            _ if links.ways[link] == Way::ArcTotal => true,
            Ok(weights) if self.scoring.weighted && !edges.is_by_line => {
                let (own, shortest) = (weights[link], weights[self.scoring.link(edge)? as usize]);
                (own - shortest).abs() <= links.noise.max(ROUNDING * shortest)
            }
            _ => true,
        };
        (is_shortest && !self.graph.removal.has_link(link as u32, ends)).then_some(edge)
    }
}
