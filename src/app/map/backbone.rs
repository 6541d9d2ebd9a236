//! The *backbone* of a small world: a forest that ties each vertex to a nearby one that stands out more.
//!
//! An edge of it stands out as much as the best vertex that hangs from it. So its first edges, however few
//! are drawn, join all the leaders so far.

use super::Point;
use super::shading::shade::Shade;
use crate::graph::{Adjacency, DisjointSets};

const UNSEEN: u32 = u32::MAX;

/// `order` has the vertices that stand out most first.
pub fn strokes(
    graph: &Adjacency,
    order: &[u32],
    shades: &[Shade],
    points: &[Point],
) -> Vec<([u32; 2], Shade)> {
    let forest = spanning_forest(graph, order, points);
    let mut parent = vec![UNSEEN; order.len()];
    let mut queue = Vec::new();
    for &root in order {
        if parent[root as usize] == UNSEEN {
            parent[root as usize] = root;
            queue.push(root);
        }
        while let Some(u) = queue.pop() {
            for &v in forest.neighbours(u) {
                if parent[v as usize] == UNSEEN {
                    parent[v as usize] = u;
                    queue.push(v);
                }
            }
        }
    }
    let mut edges = Vec::new();
    for &leader in order {
        let mut v = leader;
        // An edge that is taken leaves its lower end a root.
        while parent[v as usize] != v {
            let above = std::mem::replace(&mut parent[v as usize], v);
            edges.push(([v, above], shades[leader as usize]));
            v = above;
        }
    }
    edges
}

/// Kruskal's method. Each vertex in turn joins the trees of its earlier neighbours, the nearest first.
fn spanning_forest(graph: &Adjacency, order: &[u32], points: &[Point]) -> Adjacency {
    let (mut trees, mut is_earlier) = (DisjointSets::new(order.len()), vec![false; order.len()]);
    let mut arcs = Vec::new();
    for &v in order {
        let apart = |&u: &u32| {
            let ([x, y], [own_x, own_y]) = (points[u as usize], points[v as usize]);
            ((x - own_x).powi(2) + (y - own_y).powi(2)).to_bits()
        };
        let earlier = graph.neighbours(v).iter().copied().filter(|&u| is_earlier[u as usize]);
        for u in earlier.clone().min_by_key(apart).into_iter().chain(earlier) {
            arcs.extend(trees.join([u, v]).map(|_| [(u, v), (v, u)]).into_iter().flatten());
        }
        is_earlier[v as usize] = true;
    }
    Adjacency::from_arcs(order.len(), arcs.into_iter())
}
