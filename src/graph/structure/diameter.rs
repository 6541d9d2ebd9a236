//! A bound on how long shortest paths are, from a search or two.
//!
//! Within a strongly connected component, no shortest path is longer than the way to one root and the way on from
//! there. The components come in topological order, so each knows the longest path that can enter it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::topological::TopologicalOrder;
use crate::Control;
use crate::graph::adjacency::Adjacency;

/// The distance of a vertex that a search may not enter.
const CLOSED: f64 = -1.0;

/// How far some paths go.
#[derive(Clone, Copy, Debug, Default, PartialEq, derive_more::Add)]
pub struct Extent {
    pub length: f64,
    /// The paths' length without that of any bridges.
    pub within_blocks: f64,
    /// The paths' number of edges. Unlike the length this is an estimate, since a shorter path may have more.
    pub hops: f64,
}

impl Extent {
    pub fn max(self, other: Self) -> Self {
        Self {
            length: self.length.max(other.length),
            within_blocks: self.within_blocks.max(other.within_blocks),
            hops: self.hops.max(other.hops),
        }
    }

    pub fn of_edge(length: f64, is_bridge: bool) -> Self {
        Self { length, within_blocks: if is_bridge { 0.0 } else { length }, hops: 1.0 }
    }
}

/// For each vertex, a bound on the shortest paths that end there. `graph` has each edge both ways, and
/// `length` gives that of an arc by its position, if it can be travelled.
pub fn bounds_by_target(
    graph: &Adjacency,
    is_directed: bool,
    length: impl Fn(usize) -> Option<f64>,
    is_bridge: impl Fn(u32, u32) -> bool,
) -> Vec<Extent> {
    let from_to = |tail: u32, head: u32| length(graph.find_arc(tail, head)?);
    let mut bounds: Vec<Option<Extent>> = vec![None; graph.vertex_count()];
    let mut outward = Search::new(graph, if is_directed { CLOSED } else { f64::INFINITY });
    let mut inward = is_directed.then(|| Search::new(graph, f64::INFINITY));
    let roots =
        if is_directed { topological_order(graph, &length) } else { graph.vertices().rev().collect() };
    for root in roots {
        if bounds[root as usize].is_some() {
            continue;
        }
        let mut to_root = Extent::default();
        if let Some(inward) = &mut inward {
            for &(v, onward) in inward.run(root, |_, head, tail| from_to(tail, head), &is_bridge) {
                let entering = graph.neighbours(v).iter().filter_map(|&u| {
                    Some(bounds[u as usize]? + Extent::of_edge(from_to(u, v)?, is_bridge(u, v)))
                });
                to_root = to_root.max(entering.fold(Extent::default(), Extent::max) + onward);
                outward.distance[v as usize] = f64::INFINITY;
            }
        }
        let members = outward.run(root, |arc, _, _| length(arc), &is_bridge);
        if !is_directed {
            to_root = members.iter().map(|&(_, from_root)| from_root).fold(to_root, Extent::max);
        }
        for &(v, from_root) in members {
            bounds[v as usize] = Some(to_root + from_root);
        }
    }
    bounds.into_iter().map(Option::unwrap_or_default).collect()
}

/// The first vertex of each strongly connected component becomes its root.
fn topological_order(graph: &Adjacency, length: impl Fn(usize) -> Option<f64>) -> Vec<u32> {
    let open = graph.arcs().enumerate().filter(|&(arc, _)| length(arc).is_some()).map(|(_, ends)| ends);
    let arcs = Adjacency::from_arcs(graph.vertex_count(), open);
    let order = TopologicalOrder::from_roots(&arcs, arcs.vertices(), &Control::default());
    order.map(|order| order.vertices).unwrap_or_default()
}

/// Dijkstra's searches, none of which enters a vertex that an earlier one has settled.
struct Search<'a> {
    graph: &'a Adjacency,
    distance: Vec<f64>,
    /// A distance's bits, which order as it does, the vertex, and the position in `settled` of the one before it.
    heap: BinaryHeap<Reverse<(u64, u32, u32)>>,
    settled: Vec<(u32, Extent)>,
}

impl<'a> Search<'a> {
    fn new(graph: &'a Adjacency, distance: f64) -> Self {
        let distance = vec![distance; graph.vertex_count()];
        Self { graph, distance, heap: BinaryHeap::new(), settled: Vec::new() }
    }

    /// `length` takes an arc's position, the vertex that is scanned, and its neighbour.
    fn run(
        &mut self,
        root: u32,
        length: impl Fn(usize, u32, u32) -> Option<f64>,
        is_bridge: impl Fn(u32, u32) -> bool,
    ) -> &[(u32, Extent)] {
        self.settled.clear();
        self.heap.push(Reverse((0, root, 0)));
        while let Some(Reverse((bits, u, parent))) = self.heap.pop() {
            if std::mem::replace(&mut self.distance[u as usize], CLOSED) == CLOSED {
                continue;
            }
            let here = f64::from_bits(bits);
            let extent =
                self.settled.get(parent as usize).map_or(Extent::default(), |&(parent, before)| Extent {
                    length: here,
                    ..before + Extent::of_edge(here - before.length, is_bridge(parent, u))
                });
            let position = self.settled.len() as u32;
            self.settled.push((u, extent));
            for (arc, &v) in self.graph.arc_range(u).zip(self.graph.neighbours(u)) {
                if here < self.distance[v as usize]
                    && let Some(there) = length(arc, u, v).map(|length| here + length)
                    && there < self.distance[v as usize]
                {
                    self.distance[v as usize] = there;
                    self.heap.push(Reverse((there.to_bits(), v, position)));
                }
            }
        }
        &self.settled
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_distance_passes_its_bound_and_a_connected_graph_s_bound_is_within_twice_its_diameter() {
        for seed in 0..400 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let (n, is_directed) = (rng.usize(2..14), seed % 2 == 0);
            let mut direct = vec![vec![f64::INFINITY; n]; n];
            let edges: Vec<[u32; 2]> =
                (0..rng.usize(..3 * n)).map(|_| [(); 2].map(|()| rng.u32(..n as u32))).collect();
            for [u, v] in edges.iter().map(|edge| edge.map(|end| end as usize)) {
                direct[u][v] = rng.u32(..50).into();
                if !is_directed {
                    direct[v][u] = direct[u][v];
                }
            }
            let graph = Adjacency::from_edges(n, &edges, &Control::default()).unwrap();
            let lengths: Vec<f64> = graph.arcs().map(|(u, v)| direct[u as usize][v as usize]).collect();
            let length = |arc: usize| Some(lengths[arc]).filter(|own| own.is_finite());
            let bounds = bounds_by_target(&graph, is_directed, length, |_, _| false);

            let mut distance = direct;
            (0..n).for_each(|v| distance[v][v] = 0.0);
            for (via, s, t) in (0..n * n * n).map(|at| (at / n / n, at / n % n, at % n)) {
                distance[s][t] = distance[s][t].min(distance[s][via] + distance[via][t]);
            }
            let diameter = distance.concat().into_iter().fold(0.0, f64::max);
            for (t, bound) in bounds.iter().enumerate() {
                assert!(
                    distance.iter().all(|from| from[t].is_infinite() || from[t] <= bound.length),
                    "{seed}"
                );
                assert!(bound.length <= 2.0 * diameter, "{seed}");
            }
        }
    }
}
