//! A piece, with what all threads that traverse it share. Each part is made on first use.

use std::ops::Deref;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::methods::eliminate::build::hierarchy::Hierarchy;
use super::methods::pull::by_degree::ByDegree;
use super::numbers::prefetch::prefetch;
use super::prelude::*;
use super::ranked::Ranked;
use super::search::useful_arcs::useful_arcs;
use super::timing::Timing;
use crate::graph::{Adjacency, BreadthFirst};

/// Each stage of prefetching runs so many vertices ahead of the next.
pub const VISITS_AHEAD: usize = 4;

pub struct CachedPiece<'a> {
    piece: &'a Piece,
    pub(super) control: &'a Control,
    layout: OnceLock<Layout>,
    by_degree: OnceLock<ByDegree>,
    timing: OnceLock<Timing>,
    useful: OnceLock<Option<(Adjacency, Vec<f64>)>>,
    reversed: OnceLock<(Adjacency, Vec<f64>)>,
    hierarchy: OnceLock<Result<Option<Hierarchy>, Cancelled>>,
    ranked: OnceLock<Ranked>,
    small_multiplicity: OnceLock<Vec<f32>>,
    /// Set once a path count has passed what `f32` holds exactly.
    pub(super) has_large_counts: AtomicBool,
    has_lost_a_length: AtomicBool,
}

#[derive(Default)]
pub struct Layout {
    /// Neighbour lists in runs of four. A list is padded with its own vertex, which a search has
    /// always seen by then.
    quads: Vec<[u32; 4]>,
    first_quad: Vec<u32>,
    /// Each vertex's distance to the last vertex, which a good order puts in the middle of the piece.
    pub depth: Vec<u32>,
}

impl Deref for CachedPiece<'_> {
    type Target = Piece;

    #[inline(always)]
    fn deref(&self) -> &Piece {
        self.piece
    }
}

impl<'a> CachedPiece<'a> {
    pub fn new(piece: &'a Piece, control: &'a Control) -> Self {
        let (layout, by_degree, timing, useful, reversed, hierarchy, ranked) = Default::default();
        let (small_multiplicity, has_large_counts, has_lost_a_length) = Default::default();
        Self {
            piece,
            control,
            layout,
            by_degree,
            timing,
            useful,
            reversed,
            hierarchy,
            ranked,
            small_multiplicity,
            has_large_counts,
            has_lost_a_length,
        }
    }

    /// The arcs out of each vertex that may lie on a shortest path, and their lengths.
    pub(super) fn outgoing(&self) -> (&Adjacency, &[f64]) {
        let useful = self
            .useful
            .get_or_init(|| self.elimination().map_or_else(|| useful_arcs(self, self.control), |_| None));
        useful.as_ref().map_or((&self.graph, self.lengths()), |(graph, lengths)| (graph, lengths))
    }

    /// The arcs into each vertex, and their lengths.
    pub(super) fn incoming(&self) -> (&Adjacency, &[f64]) {
        let (graph, lengths) = self.outgoing();
        if !self.is_one_way() {
            return (graph, lengths);
        }
        let (graph, lengths) = self.reversed.get_or_init(|| {
            let reversed = Adjacency::from_arcs(self.vertex_count(), graph.arcs().map(|(u, v)| (v, u)));
            let length = |(v, u)| lengths.get(graph.find_arc(u, v)?).copied();
            let lengths = reversed.arcs().map_while(length).collect();
            (reversed, lengths)
        });
        (graph, lengths)
    }

    /// `None` if elimination turns out not to suit the piece.
    pub fn hierarchy(&self, quantity: Quantity) -> Result<Option<&Hierarchy>, Cancelled> {
        let built =
            self.hierarchy.get_or_init(|| Hierarchy::new(self, self.incoming(), quantity, self.control));
        built.as_ref().map(Option::as_ref).map_err(|_| Cancelled)
    }

    pub(super) fn by_degree(&self) -> &ByDegree {
        self.by_degree.get_or_init(|| ByDegree::new(self))
    }

    pub(super) fn ranked(&self) -> Option<&Ranked> {
        let order = &self.descent()?.order;
        Some(self.ranked.get_or_init(|| Ranked::new(self, order)))
    }

    pub(super) fn small_multiplicity(&self) -> &[f32] {
        self.small_multiplicity.get_or_init(|| self.multiplicity.iter().map(|&count| count as f32).collect())
    }

    pub(super) fn timing(&self) -> &Timing {
        self.timing.get_or_init(|| Timing::new(self.incoming(), self.radii().is_empty(), self.control))
    }

    pub(super) fn layout(&self) -> &Layout {
        self.layout.get_or_init(|| Layout::new(self))
    }

    #[inline(always)]
    pub(super) fn note_if_lost(&self, is_lost: bool) {
        if is_lost {
            self.has_lost_a_length.store(true, Relaxed);
        }
    }

    /// Whether a length was too small to change a distance that it was added to. Paths are then
    /// miscounted.
    pub fn has_lost_a_length(&self) -> bool {
        self.has_lost_a_length.load(Relaxed)
    }
}

impl Layout {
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

    fn new(piece: &CachedPiece) -> Self {
        let graph = &piece.graph;
        let mut layout = Self::default();
        if !piece.has_lengths() {
            layout.quads.reserve_exact(graph.vertices().map(|v| graph.degree(v).div_ceil(4)).sum());
            for v in graph.vertices() {
                layout.first_quad.push(layout.quads.len() as u32);
                let padded = |some: &[u32]| std::array::from_fn(|i| *some.get(i).unwrap_or(&v));
                layout.quads.extend(graph.neighbours(v).chunks(4).map(padded));
            }
            layout.first_quad.push(layout.quads.len() as u32);
            if !piece.radii().is_empty() {
                // Sources start together, so that a level is a distance.
                return Self { depth: vec![0; graph.vertex_count()], ..layout };
            }
            // Depths only make the search faster, so those of a cancelled run may be anything.
            let BreadthFirst { order, depth } =
                BreadthFirst::new(piece.incoming().0, graph.vertex_count() as u32 - 1, piece.control)
                    .unwrap_or_else(|_| BreadthFirst {
                        order: Vec::new(),
                        depth: vec![0; graph.vertex_count()],
                    });
            // A source that cannot reach the last vertex counts as the farthest one that can.
            let farthest = order.last().map_or(0, |&v| depth[v as usize]);
            layout.depth = depth.into_iter().map(|depth| depth.min(farthest)).collect();
        }
        layout
    }
}
