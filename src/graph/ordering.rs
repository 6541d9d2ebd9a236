//! Vertex orders under which neighbours in the order are neighbours in the graph.

use super::Adjacency;

/// The vertices of a connected graph, breadth first from `root`.
pub fn breadth_first(graph: &Adjacency, root: u32) -> Vec<u32> {
    let mut seen = vec![false; graph.vertex_count()];
    let mut order = Vec::with_capacity(seen.len());
    seen[root as usize] = true;
    order.push(root);
    let mut next = 0;
    while let Some(&u) = order.get(next) {
        next += 1;
        order
            .extend(graph.neighbours(u).iter().filter(|&&v| !std::mem::replace(&mut seen[v as usize], true)));
    }
    order
}

/// All vertices, the `chosen` ones first, each part breadth first from the largest hub.
pub fn clustered(graph: &Adjacency, chosen: &[bool]) -> Vec<u32> {
    let hub = graph.vertices().max_by_key(|&v| graph.degree(v)).unwrap_or(0);
    let mut order = breadth_first(graph, hub);
    order.reverse();
    order.sort_by_key(|&v| !chosen[v as usize]);
    order
}
