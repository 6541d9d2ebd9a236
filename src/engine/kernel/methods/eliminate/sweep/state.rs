//! What a thread keeps during a sweep, and the counting of paths that both of its directions need.

use std::ops::Range;

use super::classes::{Classes, Weights};
use super::climb::Cone;
use super::slots::{Slots, scaled_in};
use super::trail::{Trail, Visit, positions};
use super::trips::BundleTrips;
use super::view::{ONES, View};
use super::work::{Bundle, Work};
use crate::engine::kernel::numbers::length::Length;
use crate::engine::kernel::prelude::*;

#[derive(Default)]
pub struct TreeSweep<L> {
    pub slots: Slots<L>,
    /// The rows of the climb.
    pub cone: Slots<L>,
    pub trail: Trail,
    /// The regions that the bundle in hand has entered and not left.
    pub entered: Vec<Visit>,
    pub view: View<L>,
    /// Set if only trips count.
    pub trips: Option<BundleTrips>,
    /// A stack, of which the first `classes_in_use` are in use. The others only keep their memory.
    pub classes: Vec<Classes<L>>,
    pub classes_in_use: usize,
    /// By region, the position of the classes there that lanes can still join.
    pub open: Vec<Option<u32>>,
    /// The memory that classes have been given so far, whether they still have it or not.
    pub class_bytes: u64,
    /// The flow by shortcut, and by the regions' arcs.
    pub flows: Vec<f64>,
    pub down_flows: Vec<f64>,
    /// By member: its credit, and for closeness the weight that reaches it.
    pub by_member: [Vec<f64>; 2],
    pub credits: Vec<f64>,
    pub is_in_range: bool,
}

impl<L: Length> TreeSweep<L> {
    #[inline(always)]
    pub fn weights(&self, work: &Work<L>, bundle: Bundle) -> Weights {
        let mut rows =
            bundle.classes.map_or_else(Weights::default, |id| self.classes[id].weights[bundle.index]);
        if let Some(cone) = Cone::for_bundle(work, bundle) {
            rows.weight.0[..cone.sources.len()].copy_from_slice(&work.piece.weight[positions(&cone.sources)]);
        }
        rows
    }

    /// Sets the path counts that a bundle starts from: those of its climbs, or on its region's boundary.
    /// `climb` has the positions of its steps up the tree.
    #[inline(always)]
    pub fn start_counting<S: Simd>(&mut self, simd: S, work: &Work<L>, bundle: Bundle, climb: Range<usize>) {
        if let Some(cone) = Cone::for_bundle(work, bundle) {
            cone.count(simd, &work.arcs.up, &self.trail.up_steps.items()[climb], &mut self.cone);
        } else if let Some(id) = bundle.classes {
            let counts = self.classes[id].uneven_counts(bundle.index);
            for (at, &slot) in work.boundary(bundle.region).iter().enumerate() {
                self.slots.sigma[usize::from(slot)] = counts.map_or(ONES, |counts| counts[at]);
                self.slots.flow_per_path[usize::from(slot)] = Row::default();
            }
        }
    }

    /// Counts the paths to the members of a region, from those to their ancestors.
    #[inline(always)]
    pub fn count<S: Simd>(&mut self, simd: S, work: &Work<L>, visit: &Visit) {
        let region = &work.arcs.down.list[visit.region as usize];
        self.slots.sigma[region.first_slot..][..region.members.len()].fill(Row::default());
        for seed in &self.trail.seeds[positions(&visit.seeds)] {
            self.slots.sigma[usize::from(seed.slot)] =
                Row::store(scaled_in(simd, &self.cone.sigma[usize::from(seed.cone_row)], 1.0, seed.lanes));
        }
        self.slots.count(simd, &work.arcs.down, &self.trail.steps.items()[positions(&visit.steps)]);
    }
}
