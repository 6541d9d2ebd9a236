//! A piece, with what all threads that traverse it share. Each part is made on first use.

use std::ops::Deref;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::layout::Layout;
use super::methods::eliminate::build::hierarchy::Hierarchy;
use super::methods::pull::by_degree::ByDegree;
use super::prelude::*;
use super::ranked::Ranked;
use super::search::useful_arcs::useful_arcs;
use super::timing::Timing;
use crate::graph::Adjacency;

pub struct CachedPiece<'a> {
    piece: &'a Piece,
    pub(super) control: &'a Control,
    layout: OnceLock<Layout>,
    tails: OnceLock<Vec<u32>>,
    incoming_arcs: OnceLock<Vec<u32>>,
    by_degree: OnceLock<ByDegree>,
    timing: OnceLock<Timing>,
    useful: OnceLock<Option<(Adjacency, Vec<f64>)>>,
    reversed: OnceLock<(Adjacency, Vec<f64>)>,
    hierarchy: OnceLock<Result<Option<Hierarchy>, Cancelled>>,
    ranked: OnceLock<Ranked>,
    small_multiplicity: OnceLock<Vec<f32>>,
    has_merged_vertices: OnceLock<bool>,
    /// Set once a path count has passed what `f32` holds exactly.
    pub(super) has_large_counts: AtomicBool,
    has_lost_a_length: AtomicBool,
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
        let (tails, incoming_arcs, has_merged_vertices) = Default::default();
        Self {
            piece,
            control,
            layout,
            tails,
            incoming_arcs,
            by_degree,
            timing,
            useful,
            reversed,
            hierarchy,
            ranked,
            small_multiplicity,
            has_merged_vertices,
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
            let reversed = graph.reversed();
            let length = |(v, u)| lengths.get(graph.find_arc(u, v)?).copied();
            let lengths = reversed.arcs().map_while(length).collect();
            (reversed, lengths)
        });
        (graph, lengths)
    }

    /// The position in the piece of each of the [`incoming`](Self::incoming) arcs.
    pub(super) fn incoming_arcs(&self) -> &[u32] {
        let position = |(head, tail)| Some(self.graph.find_arc(tail, head)? as u32);
        self.incoming_arcs.get_or_init(|| self.incoming().0.arcs().filter_map(position).collect())
    }

    /// The tail of each arc.
    pub(super) fn tails(&self) -> &[u32] {
        self.tails.get_or_init(|| self.graph.arcs().map(|(tail, _)| tail).collect())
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
        let order = &self.profile().descent.as_ref()?.order;
        Some(self.ranked.get_or_init(|| Ranked::new(self, order)))
    }

    pub(super) fn small_multiplicity(&self) -> &[f32] {
        self.small_multiplicity.get_or_init(|| self.multiplicity.iter().map(|&count| count as f32).collect())
    }

    pub(super) fn has_merged_vertices(&self) -> bool {
        *self.has_merged_vertices.get_or_init(|| self.multiplicity.iter().any(|&count| count > 1.0))
    }

    pub(super) fn timing(&self) -> &Timing {
        self.timing.get_or_init(|| Timing::new(self.incoming(), self.radii().is_empty(), self.control))
    }

    pub(super) fn layout(&self) -> &Layout {
        self.layout.get_or_init(|| Layout::new(self, || self.incoming().0, self.control))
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
