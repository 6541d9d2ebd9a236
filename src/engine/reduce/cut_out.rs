//! Gives a piece its weights, directions and lengths, and its credits their accounts.

use super::reduced_graph::ReducedGraph;
use crate::Control;
use crate::engine::problem::{Edges, Job, Piece, Quantity};
use crate::graph::{Adjacency, Tolerance};
use crate::sys::control::Cancelled;
use crate::sys::parallel;

/// A job for all the pairs among some remaining vertices. `order` lists those vertices, and `graph`
/// has their edges, without directions and numbered by that order.
pub fn job(
    reduced: &ReducedGraph,
    mut graph: Adjacency,
    order: &[u32],
    control: &Control,
) -> Result<Job, Cancelled> {
    let (network, n) = (reduced.network, reduced.fates.len() as u32);
    let vertex = |at: usize| &reduced.vertices[order[at] as usize];
    let origins = if network.edges.is_empty() {
        Vec::new()
    } else {
        parallel::collect(order.len(), |at| vertex(at).origin)
    };
    let origin = |v: u32| origins[v as usize];
    let (mut target_weight, is_directed) = (Vec::new(), reduced.counting.is_one_way);
    if network.directed {
        graph = graph.rewired(
            graph.vertex_count(),
            |u, v| network.leads(origin(u), origin(v)).then_some((u, v)),
            control,
        )?;
    }
    if is_directed {
        target_weight = parallel::collect(order.len(), |at| vertex(at).weight.ending);
    }
    let edges = match network.has_lengths() {
        true => Edges::Measured {
            lengths: graph.arcs().map(|(u, v)| network.length(origin(u), origin(v))).collect(),
            tolerance: graph
                .vertices()
                .map(|v| network.tolerance_at(origin(v)))
                .fold(Tolerance::NONE, Tolerance::max),
        },
        false => Edges::Unit,
    };
    control.check()?;
    let weight = parallel::collect(order.len(), |at| vertex(at).weight.starting);
    control.check()?;
    let piece = Piece {
        is_directed,
        radii: order.first().map_or(Vec::new(), |&v| reduced.radii_at(v)),
        trips: None,
        counts_ends: reduced.quantity == Quantity::Vertices && reduced.counting.kernel_counts_ends(),
        edges,
        weight,
        target_weight,
        multiplicity: parallel::collect(order.len(), |at| vertex(at).multiplicity.into()),
        sources: graph.vertex_count(),
        side_vertices: 0,
        is_small_world: false,
        elimination: None,
        graph,
    };
    control.check()?;
    let own = parallel::collect(order.len(), |at| vertex(at).account);
    let accounts = match reduced.quantity {
        Quantity::Arcs | Quantity::Samples { arcs: true, .. } => {
            piece.graph.arcs().filter_map(|(u, v)| Some(n + network.edge(origin(u), origin(v))?)).collect()
        }
        Quantity::Distances if is_directed => {
            own.iter().copied().chain(own.iter().map(|account| n + account)).collect()
        }
        Quantity::Group => vec![n],
        _ => own,
    };
    Ok(Job { piece, accounts })
}
