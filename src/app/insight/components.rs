//! Who is in a component, and who leads it.

use std::cmp::Reverse;

use crate::engine::reduce::Component;
use crate::engine::run::Prepared;
use crate::graph::Components;
use crate::{Graph, Ranking};

/// More names than this would hide who leads.
const LEADERS: usize = 5;

/// Whether each vertex lies in the same connected component as `vertex`.
pub fn component_of(graph: &Graph, vertex: u32) -> Vec<bool> {
    let component_of = Components::new(&graph.adjacency).by_vertex();
    component_of.iter().map(|&own| own == component_of[vertex as usize]).collect()
}

/// By round and listed component, the vertices that rank highest. Without a ranking, those of highest degree.
pub fn leaders_of_components(
    graph: &Graph,
    prepared: &Prepared,
    ranking: Option<&Ranking>,
) -> Vec<Vec<Vec<u32>>> {
    let standing = |account: u32| {
        let vertex = prepared.plan.ledger.representative(account);
        (ranking.map(|ranking| ranking.place_of(vertex)), Reverse(graph.adjacency.degree(vertex)), vertex)
    };
    let leaders = |component: &Component| {
        let mut members: Vec<_> = component.accounts.iter().copied().map(standing).collect();
        if members.len() > LEADERS {
            members.select_nth_unstable(LEADERS);
            members.truncate(LEADERS);
        }
        members.sort_unstable();
        members.into_iter().map(|(_, _, vertex)| vertex).collect()
    };
    prepared.rounds.iter().map(|round| round.remaining.largest.iter().map(leaders).collect()).collect()
}
