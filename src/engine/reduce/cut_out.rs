//! Gives a piece its weights, directions and lengths, and its credits their accounts.

use super::reduced_graph::{ReducedGraph, Vertex};
use crate::Cancelled;
use crate::engine::problem::{
    Body, Chain, CreditLayout, Elimination, Ends, Job, Lengths, Limits, Piece, Quantity, Shape, Trip,
};
use crate::graph::{Adjacency, Tolerance};
use crate::sys::parallel;

/// What a job is for. Its piece takes the [`Shape`] of the same name.
pub enum Purpose {
    Searched { sources: usize, trips: Option<Vec<Trip>> },
    Sides { count: u32 },
    Contracted(Vec<Chain>),
    Eliminated(Elimination),
}

/// A job on some remaining vertices. `order` lists those vertices, and `graph` has their edges, without
/// directions and numbered by that order.
pub fn job(
    reduced: &ReducedGraph,
    mut graph: Adjacency,
    order: &[u32],
    purpose: Purpose,
) -> Result<Job, Cancelled> {
    let ReducedGraph { network, counting, quantity, .. } = *reduced;
    let vertex = |at: usize| &reduced.vertices[order[at] as usize];
    let by_vertex = |number: fn(&Vertex) -> f64| {
        reduced.control.check().map(|()| parallel::collect(order.len(), |at| number(vertex(at))))
    };
    let origins =
        parallel::collect(if network.edges.is_empty() { 0 } else { order.len() }, |at| vertex(at).origin);
    let origin = |v: u32| origins[v as usize];
    if network.directed {
        let is_travelled = |u, v| network.leads(origin(u), origin(v)).then_some((u, v));
        graph = graph.rewired(graph.vertex_count(), is_travelled, reduced.control)?;
    }
    let lengths = network.has_lengths().then(|| Lengths {
        by_arc: graph.arcs().map(|(u, v)| network.length(origin(u), origin(v))).collect(),
        tolerance: origins.iter().map(|&v| network.tolerance_at(v)).fold(Tolerance::NONE, Tolerance::max),
    });
    let target_weight = counting.is_one_way.then(|| by_vertex(|vertex| vertex.weight.ending)).transpose()?;
    let shape = match purpose {
        Purpose::Searched { sources, trips } => {
            let radii = order.first().map_or(Vec::new(), |&v| reduced.radii_at(v));
            let counts_ends = quantity == Quantity::Vertices && counting.kernel_counts_ends();
            let limits = Limits { radii, trips, counts_ends };
            let ends =
                target_weight.map_or(Ends::Either, |target_weight| Ends::First { target_weight, limits });
            Shape::Searched { lengths, sources, ends }
        }
        Purpose::Sides { count } => Shape::Sides { count },
        Purpose::Contracted(chains) => Shape::contracted(&graph, chains),
        Purpose::Eliminated(elimination) => Shape::Eliminated { lengths, target_weight, elimination },
    };
    let weight = by_vertex(|vertex| vertex.weight.starting)?;
    let multiplicity = by_vertex(|vertex| vertex.multiplicity.into())?;
    let piece = Piece::new(Body { graph, weight, multiplicity }, shape).classified(reduced.control)?;
    let own = parallel::collect(order.len(), |at| vertex(at).account);
    let edges = piece.graph.arcs().filter_map(|(u, v)| network.edge(origin(u), origin(v)));
    let accounts = CreditLayout::of_piece(quantity, &piece).positions_in(reduced.results(), &own, edges);
    Ok(Job { piece, accounts })
}
