//! Drops the arcs that a detour of two beats. Where lengths come from a matrix of correlations or distances, few
//! arcs lie on any shortest path.

use crate::engine::kernel::prelude::*;
use crate::engine::network::ties::Tolerance;
use crate::engine::problem::cost;
use crate::graph::Adjacency;

/// Only the detours by way of so many of a vertex's nearest neighbours are tried.
const NEAREST: usize = 24;

/// The arcs that are left, and their lengths. `None` unless the piece is dense. A cancellation cuts the work short.
pub fn useful_arcs(piece: &Piece, control: &Control) -> Option<(Adjacency, Vec<f64>)> {
    let (graph, n, lengths) = (&piece.graph, piece.vertex_count(), piece.lengths());
    let Tolerance { absolute, relative } = piece.tolerance();
    if !cost::suits_a_matrix(n, graph.arc_count()) || lengths.is_empty() || relative > 0.0 {
        return None;
    }
    // A length that is rounded up makes no detour seem shorter than it is, and nor does a sum that is.
    let mut matrix = vec![f32::INFINITY; n * n];
    for ((u, v), &length) in graph.arcs().zip(lengths) {
        matrix[u as usize * n + v as usize] = (length as f32).next_up();
    }
    let (mut degrees, mut heads, mut kept) = (Vec::new(), Vec::new(), Vec::new());
    let (mut nearest, mut detours) = (Vec::new(), vec![0.0; n]);
    for u in graph.vertices() {
        control.check().ok()?;
        let (arcs, before) = (graph.neighbours(u).iter().zip(&lengths[graph.arc_range(u)]), heads.len());
        nearest.clear();
        nearest.extend(
            arcs.clone()
                .map(|(&v, &length)| u64::from((length as f32).next_up().to_bits()) << 32 | u64::from(v)),
        );
        if nearest.len() > NEAREST {
            nearest.select_nth_unstable(NEAREST);
        }
        detours.fill(f32::INFINITY);
        for &key in nearest.iter().take(NEAREST) {
            let (first, onward) =
                (f32::from_bits((key >> 32) as u32), &matrix[key as u32 as usize * n..][..n]);
            for (detour, second) in detours.iter_mut().zip(onward) {
                *detour = if first + second < *detour { first + second } else { *detour };
            }
        }
        for (&v, &length) in
            arcs.filter(|&(&v, &length)| length <= f64::from(detours[v as usize].next_up()) + absolute)
        {
            heads.push(v);
            kept.push(length);
        }
        degrees.push((heads.len() - before) as u32);
    }
    Some((Adjacency::from_lists(&degrees, heads)?, kept))
}
