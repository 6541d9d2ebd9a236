//! A piece's arcs as a breadth-first search reads them.

use super::numbers::prefetch::prefetch;
use super::prelude::*;
use crate::graph::{Adjacency, BreadthFirst};

/// Each stage of prefetching runs so many vertices ahead of the next.
pub const VISITS_AHEAD: usize = 4;
/// The arcs into so many sinks take turns, so that a step seldom waits for the one before it.
const SINKS_TOGETHER: u32 = 64;

#[derive(Default)]
pub struct Layout {
    /// Neighbour lists in runs of four. A list is padded with its own vertex, which a search has
    /// always seen by then.
    quads: Vec<[u32; 4]>,
    first_quad: Vec<u32>,
    /// The position in the piece of each run's first arc.
    pub first_arcs: Vec<u32>,
    /// If the piece's profile sets the sinks apart: the arcs into them, which the runs lack.
    pub sink_arcs: Vec<SinkArc>,
    /// The last vertex that is no sink. A good order puts it in the middle of the piece.
    pub last_tail: u32,
    /// Each vertex's distance to that one.
    pub depth: Vec<u32>,
}

#[derive(Clone, Copy)]
pub struct SinkArc {
    pub tail: u32,
    pub head: u32,
    pub arc: u32,
}

fn is_set_apart(piece: &Piece, v: u32) -> bool {
    piece.profile().sets_sinks_apart && piece.graph.degree(v) == 0
}

impl Layout {
    pub fn new<'a>(piece: &Piece, incoming: impl Fn() -> &'a Adjacency, control: &Control) -> Self {
        let (graph, mut layout) = (&piece.graph, Self::default());
        layout.quads.reserve_exact(graph.vertices().map(|v| graph.degree(v).div_ceil(4)).sum());
        layout.first_quad.reserve_exact(graph.vertex_count() + 1);
        for v in graph.vertices() {
            layout.first_quad.push(layout.quads.len() as u32);
            let padded = |some: &[u32]| {
                std::array::from_fn(|i| {
                    *some.get(i).filter(|&&head| !is_set_apart(piece, head)).unwrap_or(&v)
                })
            };
            let runs = graph.neighbours(v).chunks(4).map(padded).zip(graph.arc_range(v).step_by(4));
            for (quad, arc) in runs.filter(|&(quad, _)| quad != [v; 4]) {
                layout.quads.push(quad);
                layout.first_arcs.push(arc as u32);
            }
        }
        layout.first_quad.push(layout.quads.len() as u32);
        let mut turns = Vec::new();
        for head in graph.vertices().filter(|&v| is_set_apart(piece, v)) {
            for (&tail, turn) in incoming().neighbours(head).iter().zip(0u32..) {
                let own = graph.find_arc(tail, head).map(|arc| SinkArc { tail, head, arc: arc as u32 });
                turns.extend(own.map(|own| (turn, own)));
            }
        }
        turns.sort_by_key(|&(turn, own)| (own.head / SINKS_TOGETHER, turn));
        layout.sink_arcs = turns.into_iter().map(|(_, own)| own).collect();
        layout.last_tail = graph.vertices().rfind(|&v| graph.degree(v) > 0).unwrap_or(0);
        // Within a radius the sources start together, so that a level is a distance.
        let depths = piece.radii().is_empty().then(|| depths(incoming(), layout.last_tail, control));
        layout.depth = depths.flatten().unwrap_or_else(|| vec![0; graph.vertex_count()]);
        layout
    }

    /// All runs, whose entries are vertices of the piece; and where each vertex's start, and last where all end.
    #[inline(always)]
    pub fn quads(&self) -> (&[[u32; 4]], &[u32]) {
        (&self.quads, &self.first_quad)
    }

    #[inline(always)]
    pub fn quads_of(&self, v: u32) -> &[[u32; 4]] {
        &self.quads[self.first_quad[v as usize] as usize..self.first_quad[v as usize + 1] as usize]
    }

    /// Prefetches for a loop that goes through the `coming` vertices, and reads an item for each neighbour.
    #[inline(always)]
    pub fn look_ahead<T>(&self, coming: &[u32], items: &[T]) {
        if let Some(coming) = coming.get(..=3 * VISITS_AHEAD) {
            prefetch(self.first_quad.as_ptr().wrapping_add(coming[3 * VISITS_AHEAD] as usize));
            prefetch(
                self.quads.as_ptr().wrapping_add(self.first_quad[coming[2 * VISITS_AHEAD] as usize] as usize),
            );
            let first = self.first_quad[coming[VISITS_AHEAD] as usize] as usize;
            for &v in self.quads.get(first..first + 2).unwrap_or_default().as_flattened() {
                prefetch(items.as_ptr().wrapping_add(v as usize));
            }
        }
    }
}

/// Depths only make the search faster, so a cancelled run does without.
fn depths(incoming: &Adjacency, middle: u32, control: &Control) -> Option<Vec<u32>> {
    let BreadthFirst { order, mut depth } = BreadthFirst::new(incoming, middle, control).ok()?;
    // A source that cannot reach the middle counts as the farthest one that can.
    let farthest = depth[*order.last()? as usize];
    depth.iter_mut().for_each(|depth| *depth = farthest.min(*depth));
    Some(depth)
}
