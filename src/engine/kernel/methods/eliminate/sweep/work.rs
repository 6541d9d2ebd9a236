//! What one unit is to do.

use super::super::build::hierarchy::{Hierarchy, TreeArcs};
use crate::engine::kernel::method::Task;
use crate::engine::kernel::numbers::length::Length;
use crate::engine::kernel::prelude::*;

/// A task, once the type of its lengths is known.
pub struct Work<'a, L> {
    pub quantity: Quantity,
    pub piece: &'a Piece,
    pub hierarchy: &'a Hierarchy,
    pub arcs: &'a TreeArcs<L>,
    pub batch: &'a Batch,
    pub control: &'a Control,
    /// No vertex counts as reached beyond this distance.
    pub radius: Option<L>,
}

/// The `index`th bundle of some classes, or of the unit's own sources.
#[derive(Clone, Copy)]
pub struct Bundle {
    /// A position in the sweep's stack of classes.
    pub classes: Option<usize>,
    /// The region at which it starts.
    pub region: usize,
    pub index: usize,
}

impl<'a, L: Length> Work<'a, L> {
    pub fn new(task: Task<'a>, hierarchy: &'a Hierarchy, arcs: &'a TreeArcs<L>, radius: f64) -> Self {
        let Task { quantity, piece, batch, control, .. } = task;
        Self {
            quantity,
            piece,
            hierarchy,
            arcs,
            batch,
            control,
            radius: radius.is_finite().then(|| L::at_most(radius)),
        }
    }

    pub fn counts_paths(&self) -> bool {
        !self.quantity.measures_distance()
    }

    /// Whether the flow through each vertex is needed.
    pub fn credits_vertices(&self) -> bool {
        matches!(self.quantity, Quantity::Vertices | Quantity::Group)
    }

    /// The slots of a region's boundary.
    #[inline(always)]
    pub fn boundary(&self, region: usize) -> &'a [u16] {
        &self.arcs.down.boundaries[self.arcs.down.list[region].boundary.clone()]
    }
}
