//! Gives a piece its weights, directions and lengths, and its credits their accounts.

use std::borrow::Cow;

use super::reduced_graph::{ReducedGraph, Vertex};
use crate::Cancelled;
use crate::engine::network::ties::Tolerance;
use crate::engine::problem::{
    Body, Chain, CreditLayout, Elimination, Ends, Job, Lengths, Limits, Piece, Quantity, Shape, Trip,
};
use crate::graph::Adjacency;
use crate::sys::parallel;

/// What a job is for. Its piece takes the [`Shape`] of the same name.
pub enum Purpose {
    Searched { sources: usize, trips: Option<Vec<Trip>> },
    Sides { count: u32 },
    Contracted(Vec<Chain>),
    Eliminated { elimination: Elimination, trips: Option<Vec<Trip>> },
}

/// A job on some remaining vertices. `order` lists those vertices, and `graph` has their edges, without
/// directions and numbered by that order.
pub fn job(
    reduced: &ReducedGraph,
    graph: Cow<Adjacency>,
    order: &[u32],
    purpose: Purpose,
) -> Result<Job, Cancelled> {
    let ReducedGraph { network, counting, quantity, .. } = *reduced;
    let vertex = |at: usize| &reduced.vertices[order[at] as usize];
    let by_vertex = |number: fn(&Vertex) -> f64| {
        reduced.control.check().map(|()| parallel::collect(order.len(), |at| number(vertex(at))))
    };
    // These are what the reductions go by too. Any of them rules out chains, whose long edges the network lacks.
    let needs_edges = network.directed || network.has_lengths() || quantity == Quantity::Arcs;
    let origins = parallel::collect(if needs_edges { order.len() } else { 0 }, |at| vertex(at).origin);
    let (graph, edges) =
        if needs_edges { network.travelled(&graph, &origins) } else { (graph.into_owned(), Vec::new()) };
    let lengths = network.has_lengths().then(|| Lengths {
        by_arc: edges.iter().map(|&edge| network.lengths[edge as usize]).collect(),
        tolerance: origins.iter().map(|&v| network.tolerance_at(v)).fold(Tolerance::NONE, Tolerance::max),
    });
    let target_weight = counting.is_one_way.then(|| by_vertex(|vertex| vertex.weight.ending)).transpose()?;
    let ends = |trips| {
        let radii = order.first().map_or(Vec::new(), |&v| reduced.radii_at(v));
        let counts_ends = quantity == Quantity::Vertices && counting.kernel_counts_ends();
        let limits = Limits { radii, trips, counts_ends };
        target_weight.map_or(Ends::Either, |target_weight| Ends::First { target_weight, limits })
    };
    let shape = match purpose {
        Purpose::Searched { sources, trips } => Shape::Searched { lengths, sources, ends: ends(trips) },
        Purpose::Sides { count } => Shape::Sides { count },
        Purpose::Contracted(chains) => Shape::contracted(&graph, chains),
        Purpose::Eliminated { elimination, trips } => {
            Shape::Eliminated { lengths, ends: ends(trips), elimination }
        }
    };
    let weight = by_vertex(|vertex| vertex.weight.starting)?;
    let multiplicity = by_vertex(|vertex| vertex.multiplicity.into())?;
    let piece = Piece::new(Body { graph, weight, multiplicity }, shape).profiled(reduced.control)?;
    let own = parallel::collect(order.len(), |at| vertex(at).account);
    let accounts = match quantity == Quantity::Arcs {
        true => edges.into_iter().map(|edge| reduced.edge_accounts[edge as usize]).collect(),
        false => {
            CreditLayout::of_piece(quantity, &piece).positions_in(reduced.results(), &own, std::iter::empty())
        }
    };
    Ok(Job { piece, accounts })
}
