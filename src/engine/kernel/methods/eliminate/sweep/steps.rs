//! Lists of the arcs that lie on shortest paths.

use fearless_simd::u16x32;

use crate::engine::kernel::prelude::*;

/// A step is one word: an arc's position, and above it the lanes in which it lies on a shortest path.
#[inline(always)]
pub fn arc_and_lanes(step: u64) -> (usize, u16) {
    (step as u32 as usize, (step >> 32) as u16)
}

/// The lanes in which each of some consecutive arcs is tight. Most arcs have none, so testing an arc
/// only writes a mask here, and steps are made afterwards of the few that need one.
#[derive(Default)]
pub struct TightMasks(Buffer<u16>);

impl TightMasks {
    /// The caller must write all of them.
    #[inline(always)]
    pub fn room(&mut self, count: usize) -> &mut [u16] {
        let (room, padding) = self.0.overwrite(count + 64).split_at_mut(count);
        padding.fill(0);
        room
    }

    /// Appends the steps of the arcs, whose positions `position` gives.
    #[inline(always)]
    pub fn make_steps<S: Simd>(
        &self,
        simd: S,
        steps: &mut Buffer<u64>,
        mut position: impl FnMut(usize) -> usize,
    ) {
        let (room, mut kept) = (steps.spare(self.0.len), 0);
        for (masks, first) in self.0.items().as_chunks::<64>().0.iter().zip((0..).step_by(64)) {
            let [low, high] =
                [u16x32::from_slice(simd, &masks[..32]), u16x32::from_slice(simd, &masks[32..])];
            let mut tight = low.simd_ne(0).to_bitmask() | high.simd_ne(0).to_bitmask() << 32;
            while tight != 0 {
                let at = tight.trailing_zeros() as usize % 64;
                room[kept] = position(first + at) as u64 | u64::from(masks[at]) << 32;
                kept += 1;
                tight = tight & (tight - 1);
            }
        }
        steps.len += kept;
    }
}
