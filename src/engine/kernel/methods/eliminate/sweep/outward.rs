//! A bundle's way out: down the tree, region by region, until its lanes join classes or the tree ends.

use super::classes::{Classes, Weights};
use super::climb::Cone;
use super::state::TreeSweep;
use super::trail::{Event, Seed, Trail, Visit};
use super::work::{Bundle, Work};
use crate::engine::kernel::numbers::length::Length;
use crate::engine::kernel::prelude::*;

/// Once this share of the lanes that come to a region have needed classes of their own, merging there
/// costs more than it saves.
const DISTINCT_SHARE: f64 = 0.8;

/// How a bundle's way out stands.
struct Outing {
    bundle: Bundle,
    /// How many bundles start where this one did and have not gone out, this one included.
    bundles_left: usize,
    weights: Weights,
    first_up_step: usize,
    /// Paths are counted on the way out only as far as a merge needs them. This is the number of the
    /// entered regions in which they are, once counting has started.
    counted: Option<usize>,
}

impl<L: Length> TreeSweep<L> {
    #[inline(always)]
    pub fn go_out<S: Simd>(&mut self, simd: S, work: &Work<L>, bundle: Bundle, bundles_left: usize) {
        let (regions, cone) = (&work.arcs.down.list, Cone::for_bundle(work, bundle));
        let (weights, first_up_step) = (self.weights(work, bundle), self.trail.up_steps.len);
        let mut outing = Outing { bundle, bundles_left, weights, first_up_step, counted: None };
        if let Some(cone) = &cone {
            if let Some((trips, all)) = self.trips.as_mut().zip(work.piece.limits().trips.as_ref()) {
                trips.take(all, &cone.sources);
                if trips.to(&regions[0].span).is_empty() {
                    return;
                }
            }
            cone.measure(simd, &work.arcs.up, &mut self.cone, &mut self.trail.up_steps, work.counts_paths());
        } else if let Some(id) = bundle.classes {
            for (&slot, row) in
                work.boundary(bundle.region).iter().zip(self.classes[id].distances(bundle.index))
            {
                self.slots.distance[usize::from(slot)] = *row;
            }
        }
        let mut index = bundle.region;
        while index < regions[bundle.region].end {
            let region = &regions[index];
            let cone = cone.as_ref().filter(|cone| region.meets(&cone.sources));
            let is_entered = index > bundle.region && cone.is_none();
            let is_finished = match &self.trips {
                Some(trips) => trips.to(&region.span).is_empty(),
                None => work.counts_paths() && region.span.end <= work.batch.once.start,
            };
            if is_finished || is_entered && work.radius.is_some() && self.lanes_at(simd, work, index).1 == 0 {
                index = region.end;
            } else if is_entered
                && region.may_merge
                && self.trips.is_none()
                && self.should_merge(index, bundles_left)
            {
                self.merge(simd, work, index, &mut outing);
                index = region.end;
            } else {
                let visit = self.pull(simd, work, index, cone);
                if work.counts_paths() {
                    self.trail.events.push(Event::Enter(visit.clone()));
                    self.entered.push(visit);
                } else {
                    self.add_distances(simd, work, index, &outing.weights);
                }
                index += 1;
            }
            while let Some(visit) = self.entered.pop_if(|visit| regions[visit.region as usize].end <= index) {
                self.trail.events.push(Event::Leave(visit));
            }
            outing.counted = outing.counted.map(|counted| counted.min(self.entered.len()));
        }
    }

    #[inline(always)]
    fn should_merge(&self, region: usize, bundles_left: usize) -> bool {
        match self.open[region].map(|id| &self.classes[id as usize]) {
            // A single bundle would only become a single bundle of classes.
            None => bundles_left > 1,
            Some(classes) => {
                classes.count as f64 <= DISTINCT_SHARE * classes.lanes_seen as f64 + 2.0 * BUNDLE as f64
            }
        }
    }

    /// Each lane's distance to the nearest vertex of a region's boundary, and the lanes that have one.
    #[inline(always)]
    fn lanes_at<S: Simd>(&self, simd: S, work: &Work<L>, region: usize) -> (L::Vector<S>, u16) {
        let mut nearest = L::splat(simd, L::FAR);
        for &slot in work.boundary(region) {
            nearest = L::least(nearest, L::load(simd, &self.slots.distance[usize::from(slot)]));
        }
        (nearest, L::reached_lanes(simd, nearest))
    }

    /// Sorts the lanes that reach a region into its classes.
    #[inline(always)]
    fn merge<S: Simd>(&mut self, simd: S, work: &Work<L>, region: usize, outing: &mut Outing) {
        let (boundary, mut weights) = (work.boundary(region), outing.weights);
        let (weight, (mut offset, reached)) = (weights.weight.load(simd), self.lanes_at(simd, work, region));
        let lanes = reached & !f64::equal_lanes(weight, f64::splat(simd, 0.0));
        if lanes == 0 {
            return;
        } else if work.quantity == Quantity::Reciprocals {
            // A constant cannot be taken out of a reciprocal, so only equal distances merge.
            offset = L::splat(simd, L::default());
        } else if let Some(radius) = work.radius {
            // A lane that the radius may cut keeps its true distances. Any other only comes nearer.
            let slack = radius.into() - work.arcs.down.list[region].depth;
            let mut inside = if slack >= 0.0 { lanes } else { 0 };
            for &slot in boundary {
                inside &= L::lanes_within(
                    L::load(simd, &self.slots.distance[usize::from(slot)]),
                    L::at_most(slack),
                );
            }
            offset = L::select(inside, offset, L::splat(simd, L::default()));
        }
        self.view.take_distances(simd, boundary, &self.slots.distance, offset);
        if work.counts_paths() {
            self.count_so_far(simd, work, outing);
            self.view.take_counts(simd, boundary, &self.slots.sigma, lanes);
        } else {
            let (offset, had) = (L::to_doubles(offset), weights.weighted_offset.load(simd));
            weights.weighted_offset =
                Row::store([weight[0].mul_add(offset[0], had[0]), weight[1].mul_add(offset[1], had[1])]);
        }

        let id = self.open[region].unwrap_or_else(|| self.open_classes(work, region, outing.bundles_left));
        let Self { view, trail: Trail { events, memberships, shares, .. }, .. } = self;
        let (classes, first) = (&mut self.classes[id as usize], memberships.len() as u32);
        let bytes_before = classes.bytes();
        classes.join(simd, view, lanes, &weights, memberships);
        self.class_bytes += (classes.bytes() - bytes_before) as u64;
        events.push(Event::Merge {
            classes: id,
            memberships: first..memberships.len() as u32,
            share: shares.len() as u32,
        });
        let scale = view.scale.load(simd);
        shares.push(Row::store([weight[0] * scale[0], weight[1] * scale[1]]));
    }

    fn open_classes(&mut self, work: &Work<L>, region: usize, bundles: usize) -> u32 {
        let id = self.classes_in_use;
        self.classes.resize_with(self.classes.len().max(id + 1), Classes::default);
        self.classes[id].open(region, work.boundary(region).len(), BUNDLE * bundles, work.counts_paths());
        self.class_bytes += self.classes[id].bytes() as u64;
        self.open[region] = Some(id as u32);
        self.classes_in_use = id + 1;
        id as u32
    }

    #[inline(always)]
    fn count_so_far<S: Simd>(&mut self, simd: S, work: &Work<L>, outing: &mut Outing) {
        if outing.counted.is_none() {
            self.start_counting(simd, work, outing.bundle, outing.first_up_step..self.trail.up_steps.len);
        }
        for at in outing.counted.unwrap_or(0)..self.entered.len() {
            self.count(simd, work, &self.entered[at].clone());
        }
        outing.counted = Some(self.entered.len());
    }

    /// Finds the distances in a region. `cone` is given if some of its members may be in the cone.
    #[inline(always)]
    fn pull<S: Simd>(&mut self, simd: S, work: &Work<L>, index: usize, cone: Option<&Cone>) -> Visit {
        let Self { slots, trail: Trail { steps, seeds, .. }, .. } = self;
        let (regions, records) = (&work.arcs.down, work.counts_paths());
        let (tolerance, radius) = (work.piece.tolerance().absolute, work.radius);
        let (region, first_step, first_seed) = (&regions.list[index], steps.len as u32, seeds.len());
        if let Some(cone) = cone {
            for (member, slot) in regions.members[region.members.clone()].iter().zip(region.first_slot..) {
                let row = cone.row_if_inside(member.vertex);
                slots.distance[slot] = row.map_or(Row([L::FAR; BUNDLE]), |row| self.cone.distance[row]);
                seeds.extend(row.map(|row| Seed { slot: slot as u16, cone_row: row as u16, lanes: 0 }));
            }
        }
        match (cone.is_some(), records) {
            (false, true) => slots.pull::<S, false, true>(simd, regions, index, tolerance, radius, steps),
            (true, true) => slots.pull::<S, true, true>(simd, regions, index, tolerance, radius, steps),
            (false, false) => slots.pull::<S, false, false>(simd, regions, index, tolerance, radius, steps),
            (true, false) => slots.pull::<S, true, false>(simd, regions, index, tolerance, radius, steps),
        }
        for seed in &mut seeds[first_seed..] {
            let climb = L::load(simd, &self.cone.distance[usize::from(seed.cone_row)]);
            let shortest = L::load(simd, &slots.distance[usize::from(seed.slot)]);
            seed.lanes = L::reached_lanes(simd, shortest) & L::tied_lanes(climb, shortest, tolerance);
        }
        Visit {
            region: index as u32,
            steps: first_step..steps.len as u32,
            seeds: first_seed as u32..seeds.len() as u32,
        }
    }

    /// Adds to each member of a region its weighted distances, or their reciprocals.
    #[inline(always)]
    fn add_distances<S: Simd>(&mut self, simd: S, work: &Work<L>, index: usize, weights: &Weights) {
        let (region, [sums, reaching]) = (&work.arcs.down.list[index], &mut self.by_member);
        let (weight, offset) = (weights.weight.load(simd), weights.weighted_offset.load(simd));
        let zero = f64x8::splat(simd, 0.0);
        for (member, row) in region.members.clone().zip(&self.slots.distance[region.first_slot..]) {
            let (distance, mut sum, mut reach) = (L::to_doubles(L::load(simd, row)), zero, zero);
            for half in 0..2 {
                let is_reached = distance[half].simd_lt(f64::INFINITY);
                sum += match work.quantity == Quantity::Reciprocals {
                    true => distance[half].simd_gt(zero).select(weight[half] / distance[half], zero),
                    false => is_reached.select(weight[half].mul_add(distance[half], offset[half]), zero),
                };
                reach += is_reached.select(weight[half], zero);
            }
            sums[member] += sum.reduce_sum();
            if work.piece.is_one_way() {
                reaching[member] += reach.reduce_sum();
            }
        }
    }
}
