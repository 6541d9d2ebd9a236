//! The part of a directed piece that a batch reaches, as a piece of its own.
//!
//! Every traversal clears and scans all vertices of its piece. In a citation or dependency graph a source
//! reaches very few of them, and that would make the time quadratic.

use crate::engine::problem::{Batch, Edges, Piece, Quantity, cost};
use crate::graph::{Adjacency, Reach};

pub struct ReachedPart {
    pub piece: Piece,
    pub batch: Batch,
    /// For each of its credits, the position among those of the whole piece.
    pub positions: Vec<u32>,
}

impl ReachedPart {
    /// `None` unless the part is small enough to pay for being copied.
    pub fn of(whole: &Piece, batch: &Batch, quantity: Quantity, reach: &mut Reach) -> Option<Self> {
        let (graph, n) = (&whole.graph, whole.vertex_count());
        let limit = cost::small_reach(n).filter(|_| whole.is_directed)?;
        reach.search(n, batch.sources.clone(), limit, |v| graph.neighbours(v).iter().copied())?;

        let (vertices, mut arcs) = (&reach.vertices, Vec::new());
        for &tail in vertices {
            let start = arcs.len();
            arcs.extend(
                graph.neighbours(tail).iter().map(|&head| reach.position(head)).zip(graph.arc_range(tail)),
            );
            arcs[start..].sort_unstable();
        }
        let degrees: Vec<u32> = vertices.iter().map(|&v| graph.degree(v) as u32).collect();
        let picked = |numbers: &[f64]| vertices.iter().map(|&v| numbers[v as usize]).collect();
        let piece = Piece {
            graph: Adjacency::from_lists(&degrees, arcs.iter().map(|&(head, _)| head).collect())?,
            is_directed: true,
            edges: match whole.has_lengths() {
                true => Edges::Measured {
                    lengths: arcs.iter().map(|&(_, arc)| whole.lengths()[arc]).collect(),
                    tolerance: whole.tolerance(),
                },
                false => Edges::Unit,
            },
            weight: picked(&whole.weight),
            target_weight: picked(&whole.target_weight),
            multiplicity: picked(&whole.multiplicity),
            sources: batch.sources.len(),
            side_vertices: 0,
            is_small_world: false,
            elimination: None,
        };
        let positions = match quantity {
            Quantity::Arcs => arcs.iter().map(|&(_, arc)| arc as u32).collect(),
            Quantity::Distances => {
                vertices.iter().copied().chain(vertices.iter().map(|&v| n as u32 + v)).collect()
            }
            Quantity::Group => vec![0],
            _ => vertices.clone(),
        };
        let batch = Batch { sources: 0..batch.sources.len() as u32, once: 0..vertices.len() as u32 };
        Some(Self { piece, batch, positions })
    }
}
