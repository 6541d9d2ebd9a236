//! The part of a directed piece that a batch reaches, as a piece of its own.
//!
//! Every traversal clears and scans all vertices of its piece. In a citation or dependency graph, or within a
//! radius, a source reaches very few of them, and that would make the time quadratic.

use crate::engine::problem::{Batch, Edges, Piece, Quantity, Trip, cost, trips_from};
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
        if whole.radii.is_empty() {
            let limit = cost::small_reach(n).filter(|_| whole.is_directed)?;
            reach.search(n, batch.sources.clone(), limit, |v| graph.neighbours(v).iter().copied())?;
        } else {
            let (sources, limit) = (batch.sources.clone(), whole.size() / 3);
            reach.search_within((graph, whole.lengths()), sources, whole.largest_radius(), limit)?;
        }

        let (vertices, mut arcs, mut degrees) = (&reach.vertices, Vec::new(), Vec::new());
        for &tail in vertices {
            let (start, own) = (arcs.len(), graph.neighbours(tail).iter().zip(graph.arc_range(tail)));
            arcs.extend(own.filter_map(|(&head, arc)| Some((reach.position(head)?, arc))));
            arcs[start..].sort_unstable();
            degrees.push((arcs.len() - start) as u32);
        }
        let moved = |&Trip { origin, destination, amount }: &Trip| {
            Some(Trip {
                origin: origin - batch.sources.start,
                destination: reach.position(destination)?,
                amount,
            })
        };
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
            radii: whole.radii.clone(),
            trips: whole
                .trips
                .as_ref()
                .map(|trips| trips_from(trips, batch.sources.clone()).iter().filter_map(moved).collect()),
            counts_ends: whole.counts_ends,
            is_small_world: false,
            elimination: None,
        };
        let first_layer: Vec<u32> = match quantity {
            Quantity::Arcs => arcs.iter().map(|&(_, arc)| arc as u32).collect(),
            Quantity::Distances => {
                vertices.iter().copied().chain(vertices.iter().map(|&v| n as u32 + v)).collect()
            }
            Quantity::Group => vec![0],
            _ => vertices.clone(),
        };
        let stride = quantity.credits_per_layer(whole) as u32;
        let layers = 0..whole.radii.len().max(1) as u32;
        let positions =
            layers.flat_map(|layer| first_layer.iter().map(move |at| layer * stride + at)).collect();
        let batch = Batch { sources: 0..batch.sources.len() as u32, once: 0..vertices.len() as u32 };
        Some(Self { piece, batch, positions })
    }
}
