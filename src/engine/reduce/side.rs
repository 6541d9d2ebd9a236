//! A side vertex has a clique for neighbours, so no shortest path passes through it. It is
//! removed, and the paths that end at it become a job on the component as it stood.

use super::fate::Outcome;
use super::jobs::Jobs;
use super::reduced_graph::ReducedGraph;
use crate::graph::Adjacency;

/// Pairs of neighbours tested per arc of the graph, after which only small degrees are tried.
const TESTS_PER_ARC: usize = 64;
/// The paper's limit on a side vertex's degree.
const SMALL_DEGREE: usize = 4;

/// Returns how many vertices were removed.
pub fn apply(reduced: &mut ReducedGraph, jobs: &mut Jobs) -> usize {
    let mut side = find(&reduced.graph);
    if !side.contains(&true) {
        return 0;
    }

    for members in reduced.components().iter() {
        if !jobs.add_side(reduced, members, &side) {
            members.iter().for_each(|&v| side[v as usize] = false);
        }
    }
    let removed = side.iter().filter(|&&is_side| is_side).count();
    if removed > 0 {
        for v in reduced.graph.vertices().filter(|&v| side[v as usize]) {
            reduced.mark(v, Outcome::Side, v);
            reduced.vertices[v as usize].weight = 0.0.into();
        }
        reduced.weigh_components();
        reduced.remove_vertices(&side);
    }
    removed
}

fn find(graph: &Adjacency) -> Vec<bool> {
    let mut side = vec![false; graph.vertex_count()];
    let mut decided = side.clone();
    let mut budget = TESTS_PER_ARC * graph.arc_count();
    for v in graph.vertices() {
        let around = graph.neighbours(v);
        if decided[v as usize] || around.is_empty() || (budget == 0 && around.len() > SMALL_DEGREE) {
            continue;
        }
        if around.iter().all(|&u| graph.degree(u) >= around.len()) && is_clique(graph, around, &mut budget) {
            side[v as usize] = true;
            // A neighbour is a side vertex only if it has nothing outside this clique.
            for &u in around {
                decided[u as usize] = true;
                side[u as usize] = graph.degree(u) == around.len();
            }
        }
    }
    side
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
