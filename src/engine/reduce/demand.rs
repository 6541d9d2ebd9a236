//! The trips within a piece.
//!
//! No path may pass through a zone. So a zone keeps only the arcs that leave it, and gets a second vertex
//! for those that enter it.

use std::borrow::Cow;

use super::cut_out::{self, Purpose};
use super::reduced_graph::ReducedGraph;
use crate::Cancelled;
use crate::engine::problem::{Job, Trip, trips_from};
use crate::graph::Adjacency;

/// `order` lists the component's vertices, and `graph` is numbered by it. No reduction has run, so the
/// vertices of `reduced` are still the graph's own. `arrival_at` only lends its memory.
pub fn job(
    reduced: &ReducedGraph,
    mut graph: Cow<Adjacency>,
    mut order: Vec<u32>,
    purpose: impl FnOnce(Option<Vec<Trip>>) -> Purpose,
    arrival_at: &mut Vec<u32>,
) -> Result<Job, Cancelled> {
    let (count, counting) = (order.len(), reduced.counting);
    arrival_at.resize(reduced.vertices.len(), 0);
    for at in 0..count {
        let v = order[at];
        let is_zone = counting.is_zone.get(v as usize) == Some(&true);
        arrival_at[v as usize] = if is_zone { order.len() } else { at } as u32;
        order.extend(is_zone.then_some(v));
    }
    let arrival = |v: u32| arrival_at[v as usize];
    if order.len() > count {
        let arcs = graph.arcs().map(|(tail, head)| (tail, arrival(order[head as usize])));
        graph = Cow::Owned(Adjacency::from_arcs(order.len(), arcs));
    }

    let (all, mut trips) = (counting.trips.as_deref().unwrap_or_default(), Vec::new());
    for (&v, origin) in order[..count].iter().zip(0..) {
        // A destination in another component has a position that means nothing here.
        let is_here = |trip: &&Trip| order.get(arrival(trip.destination) as usize) == Some(&trip.destination);
        let own = trips_from(all, v..v + 1).iter().filter(is_here);
        trips.extend(own.map(|trip| Trip { origin, destination: arrival(trip.destination), ..*trip }));
    }
    cut_out::job(reduced, graph, &order, purpose(Some(trips)))
}
