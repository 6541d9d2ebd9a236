//! Where `auto` judges that a reduction saves more time than it takes.

use super::reduced_graph::ReducedGraph;
use crate::engine::network::Network;
use crate::engine::problem::{Counting, Quantity, cost};
use crate::graph::{Adjacency, Reach, TopologicalOrder};
use crate::{Cancelled, Control};

/// A pass over the graph costs about as much as this many traversals in the kernel.
const TRAVERSALS_PER_PASS: f64 = 80.0;
/// Below this many arcs, a pass takes too little time to weigh.
const FREE_ARCS: usize = 1000;

/// From so many sources, what lies within a radius is measured.
const SAMPLED_BALLS: usize = 8;

/// Cutting a directed graph takes so many nanoseconds for each vertex and arc.
const DIRECTED_PASS: f64 = 600.0;

/// What `auto` learns of a graph before any reduction.
#[derive(Default)]
pub struct Survey {
    /// Whether the kernel has so little to do that no reduction could pay.
    pub skips_all: bool,
    /// Each vertex's topological rank, if the graph is directed and has few cycles.
    pub ranks: Option<Vec<u32>>,
}

impl Survey {
    pub fn take(network: &Network, counting: &Counting, control: &Control) -> Result<Self, Cancelled> {
        let (n, edges) = (network.adjacency.vertex_count(), &network.edges);
        // Ties within a relative tolerance need their cuts all the same.
        if !network.directed || network.has_relative_tolerance() || network.adjacency.arc_count() < FREE_ARCS
        {
            return Ok(Self::default());
        }
        // Streets have too many arcs that go both ways, which is quicker to see than their cycles.
        let mutual = 2 * network.edge_count() - network.adjacency.arc_count();
        let time_per_source = DIRECTED_PASS * (n + edges.len()) as f64 / n as f64;
        if counting.radii.is_empty() && cost::are_few_cycles(mutual, edges.len()) {
            let arcs = edges.iter().map(|&[u, v]| if network.is_transposed { (v, u) } else { (u, v) });
            let graph = Adjacency::from_arcs(n, arcs);
            let order = TopologicalOrder::new(&graph, control)?;
            if cost::are_few_cycles(order.arcs_from_cycles(&graph), edges.len()) {
                let most = time_per_source / cost::TOPOLOGICAL_VISIT;
                let heads = |u: u32| graph.neighbours(u).iter().copied();
                let reached = Reach::default().mean_size(n, graph.vertices(), 8 * most as usize, heads);
                return Ok(Self {
                    skips_all: reached.is_some_and(|size| size < most),
                    ranks: Some(order.ranks()),
                });
            }
        }
        let heads =
            |u: u32| network.adjacency.neighbours(u).iter().copied().filter(move |&v| network.leads(u, v));
        let reached =
            cost::small_reach(n).and_then(|limit| Reach::default().mean_size(n, 0..n as u32, limit, heads));
        Ok(Self {
            skips_all: reached.is_some_and(|size| size * cost::REACHED_VISIT < time_per_source),
            ranks: None,
        })
    }
}

fn sources(reduced: &ReducedGraph, members: &[u32]) -> f64 {
    match reduced.counting.weights.is_empty() {
        true => members.len() as f64,
        false => members.iter().filter(|&&v| reduced.is_source(v)).count() as f64,
    }
}

/// Whether removing `share` of the kernel's work would pay for a pass.
fn worth_a_pass(reduced: &ReducedGraph, share: f64) -> bool {
    let visits: f64 =
        reduced.components().iter().map(|members| sources(reduced, members) * members.len() as f64).sum();
    // A traversal for distances alone costs a sixth as much.
    let traversals =
        visits / reduced.vertices.len() as f64 / if reduced.quantity.measures_distance() { 6.0 } else { 1.0 };
    reduced.graph.arc_count() < FREE_ARCS || share * traversals >= TRAVERSALS_PER_PASS
}

/// Whether to go on. A round tends to remove a tenth of what the one before it did, or less.
pub fn another_round(reduced: &ReducedGraph, arcs_before: usize) -> bool {
    let share = 1.0 - reduced.graph.arc_count() as f64 / arcs_before as f64;
    share >= 0.02 && worth_a_pass(reduced, share / 10.0)
}

/// Whether to look for side and identical vertices, which are commonly a tenth of the work.
pub fn compressing(reduced: &ReducedGraph) -> bool {
    worth_a_pass(reduced, 0.1)
}

/// The kernel skips finished side vertices anyway, and batches of scattered ones share few
/// steps. Removing them pays where they are many, and the rest may fall apart.
pub fn side_job(side_vertices: usize, vertices: usize) -> bool {
    10 * side_vertices >= vertices
}

/// Contracting chains leaves only pairs of junctions, but each costs about twelve times as much as a
/// pair in a breadth-first traversal.
pub fn contracting(junctions: usize, vertices: usize) -> bool {
    12.0 * (junctions.max(3) as f64).powi(2) <= (vertices as f64).powi(2)
}

/// The nanoseconds that eliminating a component may take. For `auto` that is a little less than the
/// kernel would take otherwise. Asked for by letter, elimination may be several times slower.
pub fn time_for_elimination(
    reduced: &ReducedGraph,
    members: &[u32],
    may_contract: bool,
    is_automatic: bool,
    reach: &mut Reach,
) -> f64 {
    let degrees = || members.iter().map(|&v| reduced.graph.degree(v));
    let traversals = |vertices: usize, arcs: usize| {
        vertices as f64 * (vertices + arcs) as f64 * cost::cache_misses(vertices)
    };
    if is_automatic && reduced.network.has_lengths() && cost::suits_a_matrix(members.len(), degrees().sum()) {
        // A search then drops most arcs.
        return 0.0;
    }
    let mut otherwise = traversals(members.len(), degrees().sum())
        * match reduced.quantity {
            _ if reduced.network.has_lengths() => cost::DIJKSTRA_VISIT,
            // In the graphs that can be eliminated, a search has many levels, and sources share few of them.
            Quantity::Distances => 2.0 * cost::BY_LEVEL_VISIT,
            Quantity::Reciprocals => 6.0 * cost::BY_LEVEL_VISIT,
            Quantity::Vertices | Quantity::Arcs | Quantity::Group => cost::BREADTH_FIRST_VISIT,
            Quantity::Degrees => 0.0,
        };
    if let Some(limit) = cost::small_reach(members.len()).filter(|_| reduced.network.directed) {
        let heads =
            |u: u32| reduced.graph.neighbours(u).iter().copied().filter(move |&v| reduced.leads(u, v));
        let reached = reach.mean_size(reduced.vertices.len(), members.iter().copied(), limit, heads);
        otherwise = otherwise
            .min(reached.map_or(otherwise, |size| members.len() as f64 * size * cost::REACHED_VISIT));
    }
    if let Some(radius) = reduced.radii_at(members[0]).into_iter().reduce(f64::max) {
        let arcs = |u: u32| {
            let onward = reduced.graph.neighbours(u).iter().filter(move |&&v| reduced.leads(u, v));
            onward.map(move |&v| (v, reduced.length(u, v)))
        };
        let sample = members.iter().copied().step_by(members.len().div_ceil(SAMPLED_BALLS));
        let ball =
            reach.mean_ball(reduced.vertices.len(), sample, radius, [members.len(), usize::MAX >> 8], arcs);
        let share = ball / (members.len() + degrees().sum::<usize>()) as f64;
        otherwise *= (share * cost::WITHIN_RADIUS).min(1.0);
    }
    if may_contract {
        let junctions = degrees().filter(|&degree| degree != 2);
        let contracted = traversals(junctions.clone().count().max(3), junctions.sum());
        otherwise = otherwise.min(contracted * cost::CONTRACTED_VISIT);
    }
    // Elimination sweeps from every vertex, even one that is no source.
    if is_automatic {
        0.9 * otherwise * sources(reduced, members) / members.len() as f64
    } else {
        3.0 * otherwise + 1e8
    }
}
