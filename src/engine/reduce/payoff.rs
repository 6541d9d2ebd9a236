//! Where `auto` judges that a reduction saves more time than it takes.

use super::reduced_graph::ReducedGraph;
use crate::engine::problem::{Quantity, cost};
use crate::graph::Reach;
use crate::graph::structure::reach::mean_of_sample;

/// A pass over the graph costs about as much as this many traversals in the kernel.
const TRAVERSALS_PER_PASS: f64 = 80.0;
/// Below this many arcs, a pass takes too little time to weigh.
pub const FREE_ARCS: usize = 1000;

/// From so many sources, what they reach is measured: within a radius, or in a directed component of the second size.
const SAMPLED: usize = 32;
/// A breadth-first search within a radius takes each pair from both ends, where elimination skips what lies beyond it.
const BOTH_ORDERS: f64 = 2.0;
const WORTH_SAMPLING: usize = 2048;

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
    let radius = reduced.radii_at(members[0]).into_iter().reduce(f64::max);
    let size = members.len() + degrees().sum::<usize>();
    if let Some(reached) = reduced.acyclic_reach {
        // A source reaches a quarter of such a graph at most, and shares that with half of its bundle.
        otherwise = otherwise
            .min(members.len() as f64 * reached.min(size as f64 / 4.0) * cost::TOPOLOGICAL_VISIT / 8.0);
    } else if radius.is_some() || reduced.network.directed && members.len() >= WORTH_SAMPLING {
        let arcs = |u: u32| {
            let onward = reduced.graph.neighbours(u).iter().filter(move |&&v| reduced.leads(u, v));
            onward.map(move |&v| (v, reduced.length(u, v)))
        };
        let limit = cost::small_reach(size, radius.is_some());
        let reached = mean_of_sample(members.len(), SAMPLED, size, |at| {
            reach.search_within(
                reduced.vertices.len(),
                [members[at]].into_iter(),
                radius.unwrap_or(f64::INFINITY),
                limit,
                arcs,
            )
        });
        let one_by_one = members.len() as f64 * reached * cost::plain_visit(reduced.network.has_lengths());
        let share =
            if radius.is_some() { (cost::WITHIN_RADIUS * reached / size as f64).min(1.0) } else { 1.0 };
        let is_by_breadth =
            radius.is_some() && !reduced.network.has_lengths() && !reduced.quantity.measures_distance();
        otherwise = one_by_one.min(share * otherwise * if is_by_breadth { BOTH_ORDERS } else { 1.0 });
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
