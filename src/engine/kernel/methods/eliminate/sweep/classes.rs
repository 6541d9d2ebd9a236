//! Merges the sources that a region cannot tell apart.
//!
//! A region and those below it see a source only through their boundary. If two sources' distances to
//! the boundary differ by a constant, and their path counts by a factor, then they have the same
//! shortest paths from there on, in the same proportions. They form a *class*, which takes one lane
//! with their total weight. Afterwards each takes its share of the flow that comes back to the boundary.

use std::ops::Range;

use super::picks::{Picks, each_lane};
use super::view::{ONES, View};
use crate::engine::kernel::numbers::length::Length;
use crate::engine::kernel::prelude::*;

const NONE: u32 = u32::MAX;
/// Classes that have held more rows than this give their memory back when they are closed.
const ROWS_KEPT: usize = 4000;

#[cfg(test)]
thread_local! {
    /// How many lanes have joined a class that others were in already.
    pub static MERGED_LANES: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}

/// The lanes whose classes are in one bundle of classes, and which class of it each is in.
#[derive(Clone, Copy)]
pub struct Membership {
    pub bundle: u32,
    pub picks: Picks,
}

/// What a bundle's lanes stand for.
#[derive(Clone, Copy, Default)]
pub struct Weights {
    /// The total weight of each lane's sources.
    pub weight: Row,
    /// The sum, over those sources, of their weight times what has been taken off their distances.
    pub weighted_offset: Row,
}

/// The classes at one region. Rows are by bundle of classes, and then by boundary vertex. They are not
/// cleared between uses, so a lane without a class may hold anything.
#[derive(Default)]
pub struct Classes<L> {
    pub region: usize,
    /// The number of boundary vertices.
    width: usize,
    counts_paths: bool,
    pub count: usize,
    /// How many lanes have been sorted into the classes.
    pub lanes_seen: usize,
    distance: Vec<Row<L>>,
    /// The path counts if they are uneven, until the bundle has been swept. Then the flow per path that came back, for a
    /// source of weight 1.
    sigma_then_flow: Vec<Row>,
    /// By bundle.
    pub weights: Vec<Weights>,
    has_uneven_counts: Vec<bool>,
    /// The last hash that fell on each place, and its class. A hash that is overwritten only costs a
    /// class that could have been merged, so a lookup needs no loop.
    index: Vec<[u32; 2]>,
}

impl<L: Length> Classes<L> {
    /// About `lanes` lanes will come.
    pub fn open(&mut self, region: usize, width: usize, lanes: usize, counts_paths: bool) {
        self.region = region;
        self.width = width;
        self.counts_paths = counts_paths;
        self.count = 0;
        self.lanes_seen = 0;
        self.index.resize(lanes, [0, NONE]);
    }

    pub fn close(&mut self) {
        if self.distance.capacity() > ROWS_KEPT || self.index.capacity() > BUNDLE * ROWS_KEPT {
            *self = Self::default();
        }
        self.weights.clear();
        self.has_uneven_counts.clear();
        self.index.clear();
    }

    pub fn bundle_count(&self) -> usize {
        self.weights.len()
    }

    pub fn bytes(&self) -> usize {
        let row = size_of::<Row<L>>() + if self.counts_paths { size_of::<Row>() } else { 0 };
        self.bundle_count() * (self.width * row + size_of::<Weights>()) + size_of_val(&self.index[..])
    }

    /// Puts each of `lanes` into its class, which is made if it is new, and records which that is.
    #[inline(always)]
    pub fn join<S: Simd>(
        &mut self,
        simd: S,
        view: &mut View<L>,
        lanes: u16,
        weights: &Weights,
        memberships: &mut Vec<Membership>,
    ) {
        let (mut class_of, mut founders, mut next) = ([NONE; BUNDLE], 0, self.count as u32);
        for lane in each_lane(lanes) {
            let hash = view.hashes[lane];
            let place = (u64::from(hash.wrapping_mul(0x9E37_79B9)) * self.index.len() as u64) >> 32;
            let entry = &mut self.index[place as usize];
            let is_new = (entry[0] != hash) | (entry[1] == NONE);
            class_of[lane] = std::hint::select_unpredictable(is_new, next, entry[1]);
            *entry = [hash, class_of[lane]];
            founders |= u16::from(is_new) << lane;
            next += u32::from(is_new);
        }
        let mut left = lanes;
        // Equal hashes prove nothing. A lane whose rows differ from its class's founds another class.
        while left != 0 {
            self.found(simd, view, founders);
            let strays = self.admit(simd, view, &class_of, [left, founders], memberships);
            each_lane(strays).zip(self.count as u32..).for_each(|(lane, class)| class_of[lane] = class);
            left = strays;
            founders = strays;
        }
        for lane in each_lane(lanes) {
            let (own, at) =
                (&mut self.weights[class_of[lane] as usize / BUNDLE], class_of[lane] as usize % BUNDLE);
            own.weight.0[at] += weights.weight.0[lane];
            if !self.counts_paths {
                own.weighted_offset.0[at] += weights.weighted_offset.0[lane];
            }
        }
        self.lanes_seen += lanes.count_ones() as usize;
    }

    /// Makes a class of each of `lanes`, in order.
    #[inline(always)]
    fn found<S: Simd>(&mut self, simd: S, view: &View<L>, mut lanes: u16) {
        while lanes != 0 {
            let (first, mut picks) = (self.count % BUNDLE, Picks::default());
            if first == 0 {
                self.add_bundle();
            }
            for (at, lane) in (first..BUNDLE).zip(each_lane(lanes)) {
                picks.from[at] = lane as u8;
                picks.lanes |= 1 << at;
                lanes = lanes & (lanes - 1);
            }
            let bundle = self.bundle_count() - 1;
            let rows = self.rows(bundle);
            picks.copy(simd, &mut self.distance[rows.clone()], &view.distance);
            if view.has_uneven_counts {
                self.spell_out_even_counts(bundle);
                picks.copy(simd, &mut self.sigma_then_flow[rows], &view.sigma);
            }
            self.count += picks.lanes.count_ones() as usize;
        }
    }

    #[inline(always)]
    fn add_bundle(&mut self) {
        let end = self.rows(self.bundle_count()).end;
        if self.distance.len() < end {
            self.distance.resize(end, Row([L::FAR; BUNDLE]));
        }
        if self.counts_paths && self.sigma_then_flow.len() < end {
            self.sigma_then_flow.resize(end, ONES);
        }
        self.weights.push(Weights::default());
        self.has_uneven_counts.push(false);
    }

    #[inline(always)]
    fn rows(&self, bundle: usize) -> Range<usize> {
        bundle * self.width..(bundle + 1) * self.width
    }

    #[inline(always)]
    fn spell_out_even_counts(&mut self, bundle: usize) {
        if !std::mem::replace(&mut self.has_uneven_counts[bundle], true) {
            self.sigma_then_flow(bundle).fill(ONES);
        }
    }

    /// Records the memberships of `lanes`, a bundle of classes at a time. Returns the lanes that are not
    /// like their class after all.
    #[inline(always)]
    fn admit<S: Simd>(
        &mut self,
        simd: S,
        view: &mut View<L>,
        class_of: &[u32; BUNDLE],
        [mut lanes, founders]: [u16; 2],
        memberships: &mut Vec<Membership>,
    ) -> u16 {
        let (bundle_of, mut strays) = (u32::load(simd, &Row(*class_of)) >> BUNDLE.ilog2(), 0);
        let from = class_of.map(|class| (class % BUNDLE as u32) as u8);
        while let Some(first) = each_lane(lanes).next() {
            let bundle = class_of[first] / BUNDLE as u32;
            let together = lanes & u32::equal_lanes(bundle_of, u32::splat(simd, bundle));
            let (start, mut joining) =
                (bundle as usize * self.width, Picks { from, lanes: together & !founders });
            joining.lanes = joining.matching(simd, &view.distance, &self.distance[start..][..self.width]);
            if view.has_uneven_counts || self.has_uneven_counts[bundle as usize] {
                view.spell_out_even_counts(self.width);
                self.spell_out_even_counts(bundle as usize);
                joining.lanes =
                    joining.matching(simd, &view.sigma, &self.sigma_then_flow[start..][..self.width]);
            }
            let admitted = joining.lanes | together & founders;
            memberships.push(Membership { bundle, picks: Picks { from, lanes: admitted } });
            strays |= together & !admitted;
            lanes &= !together;
        }
        strays
    }

    /// Makes the lanes that have no class reach nothing, once no more classes will be made.
    pub fn seal(&mut self) {
        #[cfg(test)]
        MERGED_LANES.set(MERGED_LANES.get() + self.lanes_seen - self.count);
        let (rows, used) = (self.rows(self.count / BUNDLE), self.count % BUNDLE);
        if used > 0 {
            for lane in used..BUNDLE {
                self.distance[rows.clone()].iter_mut().for_each(|row| row.0[lane] = L::FAR);
            }
        }
    }

    pub fn distances(&self, bundle: usize) -> &[Row<L>] {
        &self.distance[self.rows(bundle)]
    }

    /// A bundle's path counts on the boundary, unless they are all 1.
    pub fn uneven_counts(&self, bundle: usize) -> Option<&[Row]> {
        self.has_uneven_counts[bundle].then(|| &self.sigma_then_flow[self.rows(bundle)])
    }

    pub fn sigma_then_flow(&mut self, bundle: usize) -> &mut [Row] {
        &mut self.sigma_then_flow[bundle * self.width..][..self.width]
    }

    /// The flow that has come back for a bundle of classes.
    #[inline(always)]
    pub fn flow(&self, bundle: usize) -> &[Row] {
        &self.sigma_then_flow[self.rows(bundle)]
    }
}
