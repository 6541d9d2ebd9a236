//! Brandes' algorithm on lengths of 128 bits, for graphs with too many paths to enumerate.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Sketch;

/// The raw betweenness of a sketch that has no loops or repeated edges.
pub struct Betweenness {
    pub by_vertex: Vec<f64>,
    pub by_link: Vec<f64>,
}

impl Betweenness {
    /// Of two equally long paths, the one with fewer zero-length edges is the shorter.
    pub fn new(sketch: &Sketch, directed: bool, lengths: &[u128]) -> Self {
        let n = sketch.count as usize;
        let mut arcs = vec![Vec::new(); n];
        for (link, [u, v]) in sketch.edges.iter().map(|edge| edge.map(|v| v as usize)).enumerate() {
            arcs[u].push((v, link));
            if !directed {
                arcs[v].push((u, link));
            }
        }
        let length = |link: usize| (lengths[link] * n as u128).max(1);
        let pair = if directed { 1.0 } else { 0.5 };
        let mut scores = Self { by_vertex: vec![0.0; n], by_link: vec![0.0; lengths.len()] };
        for source in 0..n {
            let (mut distance, mut paths, mut order) = (vec![u128::MAX; n], vec![0.0; n], Vec::new());
            let mut heap = BinaryHeap::from([Reverse((0, source))]);
            distance[source] = 0;
            paths[source] = 1.0;
            while let Some(Reverse((here, u))) = heap.pop() {
                if here > distance[u] {
                    continue;
                }
                order.push(u);
                for &(v, link) in &arcs[u] {
                    if here + length(link) < distance[v] {
                        distance[v] = here + length(link);
                        paths[v] = 0.0;
                        heap.push(Reverse((distance[v], v)));
                    }
                    if here + length(link) == distance[v] {
                        paths[v] += paths[u];
                    }
                }
            }
            let mut dependency = vec![0.0; n];
            for &u in order.iter().rev() {
                for &(v, link) in
                    arcs[u].iter().filter(|&&(v, link)| distance[u] + length(link) == distance[v])
                {
                    let flow = paths[u] / paths[v] * (pair + dependency[v]);
                    scores.by_link[link] += flow;
                    dependency[u] += flow;
                }
                if u != source {
                    scores.by_vertex[u] += dependency[u];
                }
            }
        }
        scores
    }
}
