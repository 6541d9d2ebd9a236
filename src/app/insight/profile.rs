//! The place in the graph of a vertex or an edge, whichever is ranked.

use super::Fragility;
use crate::Ranking;
use crate::engine::scores::Items;
use crate::graph::Adjacency;

pub struct Profile {
    pub item: u32,
    /// The highest score first. Those of an edge are the edges at its ends.
    pub neighbours: Vec<u32>,
    /// The vertices with the same neighbours.
    pub twins: Vec<u32>,
    pub component_size: usize,
    /// The sizes of the parts that its component falls into without it, the largest first.
    pub parts: Vec<usize>,
}

impl Profile {
    pub fn new(graph: &Adjacency, fragility: &Fragility, ranking: &Ranking, item: u32) -> Self {
        let (mut neighbours, twins, parts): (Vec<u32>, _, _) = match &ranking.scoring().items {
            Items::Edges(edges) => {
                let ends = edges[item as usize];
                let shares_an_end = |other: u32| edges[other as usize].iter().any(|v| ends.contains(v));
                let adjoins =
                    |&other: &u32| other != item && shares_an_end(other) && ranking.scoring().is_left(other);
                (
                    (0..edges.len() as u32).filter(adjoins).collect(),
                    Vec::new(),
                    fragility.parts_without_edge(graph, ends),
                )
            }
            _ => (graph.neighbours(item).to_vec(), twins(graph, item), fragility.parts_without(graph, item)),
        };
        neighbours.sort_by_key(|&other| ranking.place_of(other));
        let component_size = fragility.component_size(ranking.scoring().ends(item).0);
        Self { item, neighbours, twins, component_size, parts }
    }

    /// How many vertices reach the largest part only through this one.
    pub fn cut_off(&self) -> usize {
        self.parts.iter().skip(1).sum()
    }
}

fn twins(graph: &Adjacency, v: u32) -> Vec<u32> {
    // A twin is any one neighbour, or a neighbour of that one.
    let Some(&witness) = graph.neighbours(v).iter().min_by_key(|&&u| graph.degree(u)) else {
        return Vec::new();
    };
    let candidates = graph.neighbours(witness).iter().copied().chain([witness]);
    candidates.filter(|&u| u != v && graph.are_twins(u, v)).collect()
}
