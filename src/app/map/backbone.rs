//! The *backbone* of a small world: a forest that ties each vertex to a nearby one that stands out more.
//!
//! An edge of it stands out as much as the best vertex that hangs from it. So its first edges, however few
//! are drawn, join all the leaders so far.

use super::Point;
use super::shading::shade::Shade;
use crate::graph::Adjacency;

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
    let mut tree_of = vec![UNSEEN; order.len()];
    let mut arcs = Vec::new();
    for &v in order {
        let apart = |&u: &u32| {
            let ([x, y], [own_x, own_y]) = (points[u as usize], points[v as usize]);
            ((x - own_x).powi(2) + (y - own_y).powi(2)).to_bits()
        };
        let neighbours = graph.neighbours(v).iter().copied();
        let nearest = neighbours.clone().filter(|&u| tree_of[u as usize] != UNSEEN).min_by_key(apart);
        tree_of[v as usize] = v;
        for u in nearest.into_iter().chain(neighbours) {
            if tree_of[u as usize] == UNSEEN {
                continue;
            }
            let [own, other] = [v, u].map(|end| root(&mut tree_of, end));
            if own != other {
                tree_of[own as usize] = other;
                arcs.extend([(u, v), (v, u)]);
            }
        }
    }
    Adjacency::from_arcs(order.len(), arcs.into_iter())
}

fn root(tree_of: &mut [u32], mut v: u32) -> u32 {
    while tree_of[v as usize] != v {
        tree_of[v as usize] = tree_of[tree_of[v as usize] as usize];
        v = tree_of[v as usize];
    }
    v
}
