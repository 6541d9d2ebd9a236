//! Moves numbers between the lanes of two bundles, row by row.
//!
//! AVX-512 rearranges a whole row in an instruction or two. Elsewhere the lanes go one at a time.

use crate::engine::kernel::numbers::length::Length;
use crate::engine::kernel::numbers::rows::is_avx512;
use crate::engine::kernel::prelude::*;

/// Each lane i among `lanes` takes the lane `from[i]` of another bundle.
#[derive(Clone, Copy, Default)]
pub struct Picks {
    pub from: [u8; BUNDLE],
    pub lanes: u16,
}

/// The positions of the bits that are set.
#[inline(always)]
pub fn each_lane(mut lanes: u16) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (lanes != 0).then_some(lanes.trailing_zeros() as usize % BUNDLE);
        lanes &= lanes.wrapping_sub(1);
        lane
    })
}

impl Picks {
    #[inline(always)]
    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        each_lane(self.lanes).map(|lane| (lane, usize::from(self.from[lane]) % BUNDLE))
    }

    #[inline(always)]
    pub fn copy<S: Simd, L: Length>(&self, simd: S, own: &mut [Row<L>], other: &[Row<L>]) {
        if !is_avx512::<S>() {
            for (lane, from) in self.pairs() {
                own.iter_mut().zip(other).for_each(|(own, other)| own.0[lane] = other.0[from]);
            }
            return;
        }
        let picker = L::picker(simd, &self.from);
        for (own, other) in own.iter_mut().zip(other) {
            *own =
                L::store(L::select(self.lanes, L::picked(L::load(simd, other), picker), L::load(simd, own)));
        }
    }

    /// The lanes that equal their picks in every row.
    #[inline(always)]
    pub fn matching<S: Simd, L: Length>(&self, simd: S, own: &[Row<L>], other: &[Row<L>]) -> u16 {
        let mut lanes = self.lanes;
        if !is_avx512::<S>() {
            for (lane, from) in self.pairs() {
                let is_equal = own.iter().zip(other).all(|(own, other)| own.0[lane] == other.0[from]);
                lanes &= !(u16::from(!is_equal) << lane);
            }
            return lanes;
        }
        let picker = L::picker(simd, &self.from);
        for (own, other) in own.iter().zip(other) {
            lanes &= L::equal_lanes(L::load(simd, own), L::picked(L::load(simd, other), picker));
        }
        lanes
    }

    /// Adds the picks, times each lane's `factor`, to the rows of `own` that `slots` names.
    #[inline(always)]
    pub fn add<S: Simd>(&self, simd: S, own: &mut [Row], slots: &[u16], factor: &Row, other: &[Row]) {
        if !is_avx512::<S>() {
            for (lane, from) in self.pairs() {
                for (&slot, other) in slots.iter().zip(other) {
                    own[usize::from(slot)].0[lane] += factor.0[lane] * other.0[from];
                }
            }
            return;
        }
        let picker = f64::picker(simd, &self.from);
        let factor = f64::select(self.lanes, factor.load(simd), f64::splat(simd, 0.0));
        for (&slot, other) in slots.iter().zip(other) {
            let (own, [low, high]) =
                (&mut own[usize::from(slot)], f64::picked(f64::load(simd, other), picker));
            let sum = own.load(simd);
            *own = Row::store([low.mul_add(factor[0], sum[0]), high.mul_add(factor[1], sum[1])]);
        }
    }
}
