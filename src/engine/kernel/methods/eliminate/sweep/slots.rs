//! The sweep's inner loops: one bundle of lanes in one region.
//!
//! σ and the flow per path are as in `sweep/brandes.rs`, with a shortcut's count of paths in place
//! of a multiplicity.

use super::super::build::hierarchy::LARGEST_COUNT;
use super::super::build::regions::{DownArc, Member, Regions};
use super::steps::{TightMasks, arc_and_lanes};
use super::trips::BundleTrips;
use super::work::Work;
use crate::engine::kernel::numbers::length::Length;
use crate::engine::kernel::numbers::rows::{Counts, FullRow, only};
use crate::engine::kernel::prelude::*;

/// The rows of the vertices in use, by slot.
#[derive(Default)]
pub struct Slots<L> {
    pub distance: Vec<Row<L>>,
    pub sigma: Vec<Row>,
    pub flow_per_path: Vec<Row>,
    pub masks: TightMasks,
}

impl<L: Length> Slots<L> {
    pub fn make_room(&mut self, count: usize) {
        if self.distance.len() < count {
            self.distance.resize(count, Row([L::FAR; BUNDLE]));
            self.sigma.resize(count, Row::default());
            self.flow_per_path.resize(count, Row::default());
        }
    }

    /// Gives each member of a region its distances, from those of its ancestors. If `IS_SEEDED`, the
    /// members' rows already hold upper bounds. If `RECORDS`, the tight arcs are appended to `steps`.
    #[inline(always)]
    pub fn pull<S: Simd, const IS_SEEDED: bool, const RECORDS: bool>(
        &mut self,
        simd: S,
        regions: &Regions<L>,
        index: usize,
        tolerance: f64,
        radius: Option<L>,
        steps: &mut Buffer<u64>,
    ) {
        let region = &regions.list[index];
        let (first, distance) = (regions.first_arc[index], &mut self.distance[..regions.slot_count()]);
        let mut arcs = &regions.arcs()[first..regions.first_arc[index + 1]];
        let mut room = self.masks.room(if RECORDS { arcs.len() } else { 0 });
        for (member, slot) in regions.members[region.members.clone()].iter().zip(region.first_slot..) {
            let own;
            (own, arcs) = arcs.split_at(member.degree as usize);
            let by = |arc: &DownArc<L>| {
                // SAFETY: the slots of an arc are below `slot_count`, the length of `distance`.
                L::plus(L::load(simd, unsafe { distance.get_unchecked(usize::from(arc.tail)) }), arc.length)
            };
            let mut least = if IS_SEEDED { L::load(simd, &distance[slot]) } else { L::splat(simd, L::FAR) };
            for arc in own {
                least = L::least(least, by(arc));
            }
            if let Some(radius) = radius {
                least = L::select(L::lanes_within(least, radius), least, L::splat(simd, L::FAR));
            }
            if RECORDS {
                let wanted = L::unmatched_if_far(least);
                let own_room;
                (own_room, room) = room.split_at_mut(own.len());
                for (arc, place) in own.iter().zip(own_room) {
                    *place = L::tied_lanes(by(arc), wanted, tolerance);
                }
            }
            distance[slot] = L::store(least);
        }
        if RECORDS {
            self.masks.make_steps(simd, steps, |at| first + at);
        }
    }

    /// Counts paths along `steps`, on top of what the heads' rows hold.
    #[inline(always)]
    pub fn count<S: Simd>(&mut self, simd: S, regions: &Regions<L>, steps: &[u64]) {
        let read = self.sigma[..regions.slot_count()].as_mut_ptr();
        let (arcs, counts) = (regions.arcs(), &regions.counts[..regions.arcs().len()]);
        // As in `sweep/brandes.rs`, a second pointer keeps the masked add from becoming a masked store.
        let written = std::hint::black_box(read);
        for (at, lanes) in steps.iter().map(|&step| arc_and_lanes(step)) {
            let (tail, head, count) = (usize::from(arcs[at].tail), usize::from(arcs[at].head), counts[at]);
            // SAFETY: the slots of an arc are below `slot_count`.
            unsafe {
                *written.add(head) =
                    (*read.add(head)).add_scaled(simd, count, &*read.add(tail), lanes.into());
            }
        }
    }

    /// Starts each member's flow per path with the flow that ends there. Returns whether the counts are
    /// in range.
    #[inline(always)]
    pub fn start_flows<S: Simd>(&mut self, simd: S, work: &Work<L>, index: usize, endings: Endings) -> bool {
        let (regions, batch) = (&work.arcs.down, work.batch);
        let (region, mut largest) = (&regions.list[index], f64x8::splat(simd, 0.0));
        let rows = self.sigma[region.first_slot..].iter().zip(&mut self.flow_per_path[region.first_slot..]);
        for (member, (sigma, flow_per_path)) in regions.members[region.members.clone()].iter().zip(rows) {
            let [low, high] = sigma.load(simd);
            largest = largest.max(low.max(high));
            *flow_per_path = sigma.dividing(simd, &endings.at(simd, member, batch));
        }
        largest.simd_lt(LARGEST_COUNT).all_true()
    }

    /// Passes the flow back along `steps`, and adds what each arc carries to `flows`.
    #[inline(always)]
    pub fn spread<S: Simd>(&mut self, simd: S, regions: &Regions<L>, steps: &[u64], flows: &mut [f64]) {
        let (sigma, flow_per_path) =
            (&self.sigma[..regions.slot_count()], &mut self.flow_per_path[..regions.slot_count()]);
        let arcs = regions.arcs();
        let (counts, flows) = (&regions.counts[..arcs.len()], &mut flows[..arcs.len()]);
        for (at, lanes) in steps.iter().rev().map(|&step| arc_and_lanes(step)) {
            let (tail, head, count) = (usize::from(arcs[at].tail), usize::from(arcs[at].head), counts[at]);
            // SAFETY: the slots of an arc are below `slot_count`.
            unsafe {
                let onward = scaled_in(simd, flow_per_path.get_unchecked(head), count, lanes);
                flows[at] +=
                    pass_back(simd, onward, sigma.get_unchecked(tail), flow_per_path.get_unchecked_mut(tail));
            }
        }
    }

    /// Credits each member that is one of the unit's sources with the flow that goes on from it down the
    /// tree. `through` is by member.
    #[inline(always)]
    pub fn collect<S: Simd>(
        &self,
        simd: S,
        work: &Work<L>,
        index: usize,
        endings: Endings,
        through: &mut [f64],
    ) {
        let (regions, batch) = (&work.arcs.down, work.batch);
        let region = &regions.list[index];
        let rows = self.sigma[region.first_slot..].iter().zip(&self.flow_per_path[region.first_slot..]);
        let members =
            regions.members[region.members.clone()].iter().zip(&mut through[region.members.clone()]);
        for ((member, through), (sigma, flow_per_path)) in
            members.zip(rows).filter(|((member, _), _)| batch.sources.contains(&member.vertex))
        {
            *through += sigma.flow_beyond(simd, flow_per_path, &endings.at(simd, member, batch));
        }
    }
}

/// The flows that a bundle sends: its lanes' trips if there are any, and otherwise their `weight` to every target.
#[derive(Clone, Copy)]
pub struct Endings<'a> {
    pub weight: &'a Row,
    pub trips: Option<&'a BundleTrips>,
}

impl Endings<'_> {
    #[inline(always)]
    fn at<S: Simd>(self, simd: S, member: &Member, batch: &Batch) -> Row {
        let Some(trips) = self.trips else {
            return self.weight.scaled(simd, batch.times_counted(member.vertex) * member.target_weight);
        };
        let mut amounts = Row::default();
        trips
            .to(&(member.vertex..member.vertex + 1))
            .iter()
            .for_each(|trip| amounts.0[trip.origin as usize] += trip.amount);
        amounts
    }
}

/// `scale·row` in `lanes`, and zero elsewhere.
#[inline(always)]
pub fn scaled_in<S: Simd>(simd: S, row: &Row, scale: f64, lanes: u16) -> [f64x8<S>; 2] {
    let [low, high] = row.load(simd);
    [only(simd, low * scale, lanes.into()), only(simd, high * scale, (lanes >> 8).into())]
}

/// Adds an arc's flow per path to that of its tail, and returns the flow along the arc.
#[inline(always)]
pub fn pass_back<S: Simd>(simd: S, onward: [f64x8<S>; 2], sigma: &Row, flow_per_path: &mut Row) -> f64 {
    let (sum, sigma) = (flow_per_path.load(simd), sigma.load(simd));
    *flow_per_path = Row::store([sum[0] + onward[0], sum[1] + onward[1]]);
    onward[0].mul_add(sigma[0], onward[1] * sigma[1]).reduce_sum()
}
