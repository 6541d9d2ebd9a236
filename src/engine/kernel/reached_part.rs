//! The part of a directed piece that a batch reaches, as a piece of its own.
//!
//! Every traversal clears and scans all vertices of its piece. In a citation or dependency graph, or within a
//! radius, a source reaches very few of them, and that would make the time quadratic.

use super::prelude::*;
use crate::engine::problem::{Body, CreditLayout, Ends, Lengths, Limits, Shape, Trip, cost, trips_from};
use crate::graph::{Adjacency, Reach};

pub struct ReachedPart {
    pub piece: Piece,
    pub batch: Batch,
    /// For each of its credits, the position among those of the whole piece.
    pub positions: Vec<u32>,
}

impl ReachedPart {
    /// `None` unless the part is small enough to pay for being copied.
    pub fn extract(whole: &Piece, batch: &Batch, quantity: Quantity, reach: &mut Reach) -> Option<Self> {
        let (graph, n) = (&whole.graph, whole.vertex_count());
        let limit = Some(cost::small_reach(whole.size(), !whole.radii().is_empty()))
            .filter(|_| whole.is_one_way())?;
        reach
            .search_within(n, batch.sources.clone(), whole.largest_radius(), limit, |v| whole.arcs_from(v))?;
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
        let body = Body {
            graph: Adjacency::from_lists(&degrees, arcs.iter().map(|&(head, _)| head).collect())?,
            weight: picked(&whole.weight),
            multiplicity: picked(&whole.multiplicity),
        };
        let by_arc = arcs.iter().map(|&(_, arc)| whole.lengths()[arc]);
        let lengths =
            whole.has_lengths().then(|| Lengths { by_arc: by_arc.collect(), tolerance: whole.tolerance() });
        let Limits { radii, trips, counts_ends } = whole.limits();
        let trips = trips
            .as_ref()
            .map(|trips| trips_from(trips, batch.sources.clone()).iter().filter_map(moved).collect());
        let limits = Limits { radii: radii.clone(), trips, counts_ends: *counts_ends };
        let ends = Ends::First { target_weight: picked(whole.target_weights()), limits };
        let piece = Piece::new(body, Shape::Searched { lengths, sources: batch.sources.len(), ends });
        let [own, all] = [&piece, whole].map(|piece| CreditLayout::of_piece(quantity, piece));
        let positions = own.positions_in(all, vertices, arcs.iter().map(|&(_, arc)| arc as u32));
        let batch = Batch { sources: 0..batch.sources.len() as u32, once: 0..vertices.len() as u32 };
        Some(Self { piece, batch, positions })
    }
}
