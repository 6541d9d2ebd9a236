//! Gives a piece its weights, directions and lengths, and its credits their accounts.

use super::reduced_graph::ReducedGraph;
use crate::engine::problem::{Edges, Job, Piece, Quantity};
use crate::graph::{Adjacency, ordering};

/// A job for all the pairs among some remaining vertices. `order` lists those vertices, and `graph`
/// has their edges, without directions and numbered by that order.
pub fn job(reduced: &ReducedGraph, mut graph: Adjacency, order: &[u32]) -> Job {
    let (network, n) = (reduced.network, reduced.fates.len() as u32);
    let vertices = order.iter().map(|&v| reduced.vertices[v as usize]);
    let origin = |v: u32| reduced.vertices[order[v as usize] as usize].origin;
    let mut target_weight = Vec::new();
    if network.directed {
        graph =
            graph.rewired(graph.vertex_count(), |u, v| network.leads(origin(u), origin(v)).then_some((u, v)));
        target_weight.extend(vertices.clone().map(|vertex| vertex.weight.ending));
    }
    let edges = match network.has_lengths() {
        true => Edges::Measured {
            lengths: graph.arcs().map(|(u, v)| network.length(origin(u), origin(v))).collect(),
            tolerance: graph.vertices().map(|v| network.tolerance_at(origin(v))).fold(0.0, f64::max),
        },
        false => Edges::Unit,
    };
    let piece = Piece {
        is_directed: network.directed,
        edges,
        weight: vertices.clone().map(|vertex| vertex.weight.starting).collect(),
        target_weight,
        multiplicity: vertices.clone().map(|vertex| vertex.multiplicity.into()).collect(),
        sources: graph.vertex_count(),
        side_vertices: 0,
        is_small_world: !network.has_lengths() && ordering::is_shallow(&graph),
        elimination: None,
        graph,
    };
    let own = vertices.map(|vertex| vertex.account);
    let accounts = match reduced.quantity {
        Quantity::Arcs | Quantity::Samples { arcs: true, .. } => {
            piece.graph.arcs().filter_map(|(u, v)| Some(n + network.edge(origin(u), origin(v))?)).collect()
        }
        Quantity::Distances if network.directed => {
            own.clone().chain(own.map(|account| n + account)).collect()
        }
        Quantity::Group => vec![n],
        _ => own.collect(),
    };
    Job { piece, accounts }
}
