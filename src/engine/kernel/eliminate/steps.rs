//! Lists of the arcs that lie on shortest paths.

use fearless_simd::prelude::*;

use crate::engine::kernel::numbers::buffer::{Buffer, WIDEST, packed};

/// An arc's position, and the lanes in which it lies on a shortest path.
#[inline(always)]
pub fn step(arc: usize, lanes: u16) -> u64 {
    arc as u64 | u64::from(lanes) << 32
}

#[inline(always)]
pub fn arc_and_lanes(step: u64) -> (usize, u16) {
    (step as u32 as usize, (step >> 32) as u16)
}

/// Room for `count` steps, of which [`keep_tight`] then keeps those that have lanes.
///
/// Keeping them one by one would make each store's address wait for a comparison. On many CPUs the
/// loads that follow wait for that address in turn.
#[inline(always)]
pub fn room(steps: &mut Buffer<u64>, count: usize) -> &mut [u64] {
    let (room, padding) = steps.spare(count + WIDEST).split_at_mut(count);
    padding.fill(0);
    room
}

#[inline(always)]
pub fn keep_tight<S: Simd>(simd: S, steps: &mut Buffer<u64>, count: usize) {
    let (width, room, mut kept) = (S::u64s::LEN, steps.spare(count + WIDEST), 0);
    for at in (0..count).step_by(width) {
        let some = S::u64s::from_slice(simd, &room[at..at + width]);
        let is_tight = (some >> 32).simd_ne(0);
        packed::<S>(some, is_tight).store_slice(&mut room[kept..kept + width]);
        kept += is_tight.to_bitmask().count_ones() as usize;
    }
    steps.len += kept;
}
