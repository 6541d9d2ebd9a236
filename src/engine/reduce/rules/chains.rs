//! A chain of degree-2 vertices becomes one long edge between two junctions. The kernel
//! scores its interior from the traversals at its ends.

use crate::engine::reduce::payoff;
use crate::engine::reduce::reduced_graph::ReducedGraph;
use crate::graph::Adjacency;

/// Marks the vertices that lie inside chains, in the components for whose index `is_open` holds.
pub fn find(reduced: &ReducedGraph, only_where_it_pays: bool, is_open: impl Fn(usize) -> bool) -> Vec<bool> {
    let graph = &reduced.graph;
    // A merged vertex changes the count of paths through it, so it stays a junction.
    let mut interior: Vec<bool> = graph
        .vertices()
        .map(|v| graph.degree(v) == 2 && reduced.vertices[v as usize].multiplicity == 1)
        .collect();
    let mut joined_to = vec![u32::MAX; interior.len()];
    for (index, members) in reduced.components().iter().enumerate() {
        let junctions = members.iter().filter(|&&v| !interior[v as usize]).count();
        if !is_open(index) || only_where_it_pays && !payoff::contracting(junctions, members.len()) {
            members.iter().for_each(|&v| interior[v as usize] = false);
            continue;
        }
        if junctions == 0 {
            interior[members[0] as usize] = false;
        }
        for &start in members {
            if !interior[start as usize] {
                keep_simple(graph, start, &mut interior, &mut joined_to);
            }
        }
    }
    interior
}

/// Makes a junction of any vertex whose chain would become a loop or a repeated edge.
fn keep_simple(graph: &Adjacency, start: u32, interior: &mut [bool], joined_to: &mut [u32]) {
    graph.neighbours(start).iter().for_each(|&v| joined_to[v as usize] = start);
    for &first in graph.neighbours(start) {
        if interior[first as usize] {
            let mut last = first;
            let end = follow(graph, interior, start, first, |v| last = v);
            if end == start {
                interior[last as usize] = false;
            }
            if end == start || joined_to[end as usize] == start {
                interior[first as usize] = false;
            }
            joined_to[end as usize] = start;
        }
    }
}

/// Walks from the junction `start` by way of `first`, and returns the next junction.
pub fn follow(
    graph: &Adjacency,
    interior: &[bool],
    start: u32,
    first: u32,
    mut visit: impl FnMut(u32),
) -> u32 {
    let (mut previous, mut here) = (start, first);
    while interior[here as usize] {
        visit(here);
        let around = graph.neighbours(here);
        (previous, here) = (here, around[0] ^ around[1] ^ previous);
    }
    here
}
