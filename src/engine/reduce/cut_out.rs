//! Gives a piece its weights, directions and lengths, and its credits their accounts.

use super::reduced_graph::ReducedGraph;
use crate::engine::problem::{Piece, Quantity};
use crate::graph::Adjacency;

/// A piece to traverse, and the account that each of its credits goes to.
#[derive(Debug)]
pub struct Job {
    pub piece: Piece,
    pub accounts: Vec<u32>,
}

impl Job {
    /// `order` lists the remaining vertices that are the piece's, and `graph` has their edges.
    pub(super) fn new(reduced: &ReducedGraph, mut graph: Adjacency, order: &[u32], sources: usize) -> Self {
        let (network, n) = (reduced.network, reduced.fates.len() as u32);
        let vertices = order.iter().map(|&v| reduced.vertices[v as usize]);
        let origin = |v: u32| reduced.vertices[order[v as usize] as usize].origin;
        if network.directed {
            graph = graph
                .rewired(graph.vertex_count(), |u, v| network.leads(origin(u), origin(v)).then_some((u, v)));
        }
        let weight = vertices.clone().map(|vertex| vertex.weight.starting).collect();
        let mut piece = Piece::new(
            graph,
            weight,
            vertices.clone().map(|vertex| vertex.multiplicity.into()).collect(),
            sources,
        );
        if network.directed {
            piece.target_weight = vertices.clone().map(|vertex| vertex.weight.ending).collect();
        }
        if !network.lengths.is_empty() {
            piece.lengths = piece.graph.arcs().map(|(u, v)| network.length(origin(u), origin(v))).collect();
            piece.tolerance = network.tolerance;
        }
        let own = vertices.map(|vertex| vertex.account);
        let accounts = match reduced.quantity {
            Quantity::Arcs | Quantity::Samples { arcs: true, .. } => piece
                .graph
                .arcs()
                .filter_map(|(u, v)| Some(n + network.edge(origin(u), origin(v))?))
                .collect(),
            Quantity::Distances if network.directed => {
                own.clone().chain(own.map(|account| n + account)).collect()
            }
            Quantity::Group => vec![n],
            _ => own.collect(),
        };
        Self { piece, accounts }
    }
}
