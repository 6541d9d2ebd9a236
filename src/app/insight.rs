//! Why a vertex matters: its place in the graph, and what changes without it.

use crate::graph::{Adjacency, Blocks, Components};
use crate::{Graph, Ranking};

/// How many risers, fallers and parts are kept.
const LISTED: usize = 200;

pub struct Profile {
    pub vertex: u32,
    /// The highest score first.
    pub neighbours: Vec<u32>,
    /// The vertices with the same neighbours.
    pub twins: Vec<u32>,
    pub component_size: usize,
    /// The sizes of the parts that its component falls into without it, the largest first.
    pub parts: Vec<usize>,
}

impl Profile {
    pub fn new(graph: &Adjacency, blocks: &Blocks, ranking: &Ranking, vertex: u32) -> Self {
        let mut neighbours = graph.neighbours(vertex).to_vec();
        neighbours.sort_unstable_by_key(|&v| ranking.place_of(v));
        let parts = blocks.parts_without(graph, vertex);
        Self {
            vertex,
            neighbours,
            twins: twins(graph, vertex),
            component_size: parts.iter().sum::<usize>() + 1,
            parts,
        }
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

/// A vertex in the ranking after a removal, beside where it stood.
pub struct Shift {
    pub vertex: u32,
    pub place_before: usize,
    /// In ordered pairs, or whatever the ranking holds before scaling.
    pub before: f64,
    pub after: f64,
}

/// What removing a vertex did to the scores.
pub struct Shifts {
    pub risers: Vec<Shift>,
    pub fallers: Vec<Shift>,
}

impl Shifts {
    /// Vertices after `removed` have an id one lower in `after`.
    pub fn new(before: &Ranking, after: &Ranking, removed: u32) -> Self {
        let shift = |vertex: u32| {
            let old = vertex + u32::from(vertex >= removed);
            Shift {
                vertex,
                place_before: before.place_of(old),
                before: before.unscaled(old),
                after: after.unscaled(vertex),
            }
        };
        let moved = |shift: &Shift| (shift.after - shift.before).abs() > 1e-9 * shift.before;
        let shifts = (0..after.entries().len() as u32).map(shift).filter(moved);
        let (risers, fallers) = shifts.partition(|shift| shift.after > shift.before);
        let [risers, fallers] = [risers, fallers].map(|mut list: Vec<Shift>| {
            list.sort_by(|a, b| (b.after - b.before).abs().total_cmp(&(a.after - a.before).abs()));
            list.truncate(LISTED);
            list
        });
        Self { risers, fallers }
    }
}

/// Whether each vertex lies in the same connected component as `vertex`.
pub fn component_of(graph: &Graph, vertex: u32) -> Vec<bool> {
    let mut inside = vec![false; graph.vertex_count()];
    let components = Components::new(&graph.adjacency);
    let members = components.iter().find(|members| members.binary_search(&vertex).is_ok());
    members.into_iter().flatten().for_each(|&v| inside[v as usize] = true);
    inside
}
