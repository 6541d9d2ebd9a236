//! What every traversal of one piece shares, made on first use.

use std::sync::atomic::AtomicBool;

use crate::engine::problem::Piece;
use crate::graph::Adjacency;
use crate::graph::ordering::BreadthFirst;

#[derive(Debug, Default)]
pub struct Layout {
    /// Neighbour lists in groups of four, padded with the vertex itself, which is always seen.
    pub quads: Vec<[u32; 4]>,
    pub first_quad: Vec<u32>,
    /// The distance to the last vertex, which a good order puts in the middle of the targets.
    pub depth: Vec<u32>,
    pub small_multiplicity: Vec<f32>,
    /// Set once a path count has passed what `f32` holds exactly.
    pub has_large_counts: AtomicBool,
}

impl Layout {
    pub fn new(piece: &Piece) -> Self {
        let graph = &piece.graph;
        let mut layout = Self {
            small_multiplicity: piece.multiplicity.iter().map(|&m| m as f32).collect(),
            ..Self::default()
        };
        if piece.lengths.is_empty() {
            layout.quads.reserve_exact(graph.vertices().map(|v| graph.degree(v).div_ceil(4)).sum());
            for v in graph.vertices() {
                layout.first_quad.push(layout.quads.len() as u32);
                let padded = |some: &[u32]| std::array::from_fn(|i| *some.get(i).unwrap_or(&v));
                layout.quads.extend(graph.neighbours(v).chunks(4).map(padded));
            }
            layout.first_quad.push(layout.quads.len() as u32);
            let BreadthFirst { order, depth } =
                BreadthFirst::new(piece.incoming().0, graph.vertex_count() as u32 - 1);
            // A source that cannot reach it starts with the farthest that can.
            let farthest = order.last().map_or(0, |&v| depth[v as usize]);
            layout.depth = depth.into_iter().map(|depth| depth.min(farthest)).collect();
        }
        layout
    }
}

/// A directed piece's arcs, and their lengths, by head.
pub fn reversed(piece: &Piece) -> (Adjacency, Vec<f64>) {
    let reversed = Adjacency::from_arcs(piece.vertex_count(), piece.graph.arcs().map(|(u, v)| (v, u)));
    let length = |(v, u)| piece.lengths.get(piece.graph.find_arc(u, v)?).copied();
    let lengths = reversed.arcs().map_while(length).collect();
    (reversed, lengths)
}
