//! Why a vertex matters: its place in the graph, and what changes without it.

use std::sync::OnceLock;

use crate::Cancelled;
use crate::graph::{Adjacency, Blocks, Components};
use crate::sys::cold_sort::ColdSort;
use crate::{Control, Graph, Ranking};

/// How many risers, fallers and parts are kept.
const LISTED: usize = 200;

/// How the graph falls apart without any one vertex.
pub struct Fragility {
    blocks: Blocks,
    subtree_sizes: Vec<u32>,
}

impl Fragility {
    /// Works it out on the first call, and keeps it in `kept`.
    pub fn of<'a>(
        graph: &Adjacency,
        kept: &'a OnceLock<Self>,
        control: &Control,
    ) -> Result<&'a Self, Cancelled> {
        if let Some(known) = kept.get() {
            return Ok(known);
        }
        let blocks = Blocks::new(graph, control)?;
        Ok(kept.get_or_init(|| Self { subtree_sizes: blocks.subtree_sizes(), blocks }))
    }

    /// The sizes of the parts that `v`'s component falls into without it, the largest first.
    pub fn parts_without(&self, graph: &Adjacency, v: u32) -> Vec<usize> {
        let Self { blocks, subtree_sizes } = self;
        let root = std::iter::successors(Some(v), |&u| blocks.parent(u)).last().unwrap_or(v);
        let children = graph.neighbours(v).iter().filter(|&&u| blocks.parent(u) == Some(v));
        let mut hanging: Vec<_> = children
            .map(|&u| (blocks.above(u), subtree_sizes[u as usize] as usize))
            .filter(|&(leader, _)| blocks.parent(leader) == Some(v))
            .collect();
        hanging.cold_sort_by(Ord::cmp);
        let by_block = hanging.chunk_by(|a, b| a.0 == b.0);
        let mut parts: Vec<usize> = by_block.map(|block| block.iter().map(|(_, size)| size).sum()).collect();
        let rest = subtree_sizes[root as usize] as usize - 1 - parts.iter().sum::<usize>();
        parts.extend((rest > 0).then_some(rest));
        parts.cold_sort_by(|a, b| b.cmp(a));
        parts
    }
}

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
    pub fn new(graph: &Adjacency, fragility: &Fragility, ranking: &Ranking, vertex: u32) -> Self {
        let mut neighbours = graph.neighbours(vertex).to_vec();
        neighbours.cold_sort_by_key(|&v| ranking.place_of(v));
        let parts = fragility.parts_without(graph, vertex);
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
            list.cold_sort_by(|a, b| (b.after - b.before).abs().total_cmp(&(a.after - a.before).abs()));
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
