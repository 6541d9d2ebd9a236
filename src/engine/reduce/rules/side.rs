//! A side vertex has a clique for neighbours, so no shortest path passes through it. It is
//! removed, and the paths that end at it become a job on the component as it stood.

use std::ops::Range;

use crate::engine::problem::Quantity;
use crate::engine::reduce::fate::Outcome;
use crate::engine::reduce::jobs::Jobs;
use crate::engine::reduce::reduced_graph::ReducedGraph;
use crate::graph::{Adjacency, WARMED};
use crate::sys::parallel;
use crate::{Cancelled, Control};

/// Pairs of neighbours tested per arc of the graph, after which only small degrees are tried.
const TESTS_PER_ARC: usize = 64;
/// The paper's limit on a side vertex's degree.
const SMALL_DEGREE: usize = 4;

/// Returns how many vertices were removed.
pub fn apply(reduced: &mut ReducedGraph, jobs: &mut Jobs) -> Result<usize, Cancelled> {
    let mut side = find(&reduced.graph, reduced.control)?;
    if !side.contains(&true) {
        return Ok(0);
    }

    let mut in_cliques: Vec<u32> = Vec::new();
    for members in reduced.components().iter() {
        if members.iter().all(|&v| side[v as usize]) {
            in_cliques.extend(members);
        } else if !jobs.add_side(reduced, members, &side)? {
            members.iter().for_each(|&v| side[v as usize] = false);
        }
    }
    if reduced.quantity == Quantity::Arcs {
        in_cliques.into_iter().try_for_each(|v| credit_own_edges(reduced, v))?;
    }
    let removed = side.iter().filter(|&&is_side| is_side).count();
    if removed > 0 {
        for v in reduced.graph.vertices().filter(|&v| side[v as usize]) {
            reduced.mark(v, Outcome::Side, v);
            reduced.vertices[v as usize].weight = 0.0.into();
        }
        reduced.weigh_components();
        reduced.remove_vertices(&side)?;
    }
    Ok(removed)
}

/// A component of side vertices alone is a clique, in which each pair takes its own edge.
fn credit_own_edges(reduced: &mut ReducedGraph, v: u32) -> Result<(), Cancelled> {
    for arc in reduced.graph.arc_range(v) {
        let head = reduced.graph.heads()[arc];
        let pairs =
            reduced.vertices[v as usize].weight.starting * reduced.vertices[head as usize].weight.ending;
        reduced.credit_edge(v, head, 1.0, pairs);
    }
    reduced.control.check()
}

fn find(graph: &Adjacency, control: &Control) -> Result<Vec<bool>, Cancelled> {
    let parts = parallel::map(graph.arc_count(), parallel::ranges(graph.vertex_count()), |part| {
        control.check().map(|()| candidates(graph, part.start as u32..part.end as u32))
    });
    let mut side = vec![false; graph.vertex_count()];
    let mut decided = side.clone();
    let mut budget = TESTS_PER_ARC * graph.arc_count();
    for part in parts {
        for v in part? {
            control.check()?;
            let around = graph.neighbours(v);
            if around.len() <= SMALL_DEGREE {
                side[v as usize] = true;
            } else if !decided[v as usize] && budget > 0 && is_clique(graph, around, &mut budget) {
                side[v as usize] = true;
                // A neighbour is a side vertex only if it has nothing outside this clique.
                for &u in around {
                    decided[u as usize] = true;
                    side[u as usize] = graph.degree(u) == around.len();
                }
            }
        }
    }
    Ok(side)
}

/// The vertices that have no neighbour of a lower degree, and whose last few neighbours form a clique.
fn candidates(graph: &Adjacency, vertices: Range<u32>) -> Vec<u32> {
    let has_least_degree = |&v: &u32| {
        let around = graph.neighbours(v);
        around.iter().fold(!around.is_empty(), |all, &u| all & (graph.degree(u) >= around.len()))
    };
    let last_few = |v: u32| &graph.neighbours(v)[graph.degree(v).saturating_sub(SMALL_DEGREE)..];
    let (mut found, mut neighbours) = (Vec::new(), Vec::new());
    for some in vertices.filter(has_least_degree).collect::<Vec<_>>().chunks(WARMED) {
        neighbours.clear();
        some.iter().for_each(|&v| neighbours.extend(&last_few(v)[1..]));
        graph.warm(&neighbours);
        // Later vertices most often have shorter lists, so each pair is looked up at its later end.
        let is_joined = |few: &[u32]| {
            (1..few.len()).rev().all(|at| few[..at].iter().all(|&u| graph.find_arc(few[at], u).is_some()))
        };
        found.extend(some.iter().filter(|&&v| is_joined(last_few(v))));
    }
    found
}

fn is_clique(graph: &Adjacency, members: &[u32], budget: &mut usize) -> bool {
    members.iter().enumerate().all(|(i, &u)| {
        let mut rest = graph.neighbours(u);
        members[i + 1..].iter().all(|v| {
            *budget = budget.saturating_sub(1);
            let found = if rest.first() == Some(v) { Ok(0) } else { rest.binary_search(v) };
            found.map(|at| rest = &rest[at + 1..]).is_ok()
        })
    })
}
