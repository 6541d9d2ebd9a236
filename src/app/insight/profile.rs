//! The place in the graph of a vertex or an edge, whichever is ranked.

use std::cmp::Reverse;

use crate::engine::scores::Items;
use crate::graph::{Adjacency, Components};
use crate::{Cancelled, Control, Ranking};

pub struct Profile {
    pub item: u32,
    /// The highest score first. Those of an edge are the edges at its ends.
    pub neighbours: Vec<u32>,
    /// The vertices with the same neighbours.
    pub twins: Vec<u32>,
    pub component_size: usize,
    /// The sizes of the parts that its component falls into without it, the largest first.
    pub parts: Vec<usize>,
    /// The vertices of all those parts but the largest, ascending.
    pub cut_off: Vec<u32>,
}

impl Profile {
    pub fn new(
        graph: &Adjacency,
        ranking: &Ranking,
        item: u32,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        let (scoring, ends) = (ranking.scoring(), ranking.scoring().both_ends(item));
        let (mut neighbours, twins, beside) = match &scoring.items {
            Items::Edges(edges) => {
                let shares_an_end = |other: u32| edges.ends[other as usize].iter().any(|v| ends.contains(v));
                let adjoins = |&other: &u32| other != item && shares_an_end(other) && scoring.is_left(other);
                ((0..edges.ends.len() as u32).filter(adjoins).collect(), Vec::new(), &ends[..])
            }
            _ => (graph.neighbours(item).to_vec(), twins(graph, item), graph.neighbours(item)),
        };
        neighbours.sort_by_key(|&other| ranking.place_of(other));

        // Among streets, a loop is an item too, and so is each of two lines between the same ends.
        let is_beside = |&other: &u32| {
            scoring.both_ends(other) == ends
                || !scoring.directed && scoring.both_ends(other) == [ends[1], ends[0]]
        };
        let parts_nothing =
            scoring.streets.is_some() && (ends[0] == ends[1] || neighbours.iter().any(is_beside));
        // A vertex is both of its own ends, so all its edges go.
        let stays = |&(u, v): &(u32, u32)| parts_nothing || !ends.iter().all(|&end| end == u || end == v);
        let left = graph.rewired(graph.vertex_count(), |u, v| Some((u, v)).filter(stays), control)?;
        let components = Components::new(&left);
        let (component_of, mut is_part) = (components.by_vertex(), vec![false; components.count()]);
        beside.iter().for_each(|&v| is_part[component_of[v as usize] as usize] = true);
        let parts =
            components.iter().zip(is_part).filter_map(|(members, is_part)| is_part.then_some(members));
        let mut parts = Vec::from_iter(parts);
        parts.sort_by_key(|members| Reverse(members.len()));
        let mut cut_off = parts.get(1..).unwrap_or_default().concat();
        cut_off.sort_unstable();
        let parts = Vec::from_iter(parts.iter().map(|members| members.len()));
        let component_size = parts.iter().sum::<usize>() + usize::from(!scoring.is_of_edges());
        Ok(Self { item, neighbours, twins, component_size, parts, cut_off })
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
