//! One bundle's recorded steps, as a sweep reads them.
//!
//! Replay is bound by loads and stores, so a step is one word: 24 bits for each end, and 16 for the
//! lanes of its bundle.

use super::steps::{BLOCK, Step, Steps, visit_backwards, visit_forwards};
use crate::Control;
use crate::engine::kernel::numbers::buffer::Buffer;
use crate::engine::kernel::numbers::rows::BUNDLE_LANES;
use crate::sys::control::Cancelled;

/// A step has room for this many vertex ids.
pub const MAX_VERTICES: usize = 1 << 24;

#[inline(always)]
pub fn pack(tail: u32, head: u32) -> u64 {
    u64::from(tail) << 40 | u64::from(head) << 16
}

#[inline(always)]
pub fn unpack(word: u64) -> Step {
    Step { tail: (word >> 40) as u32, head: (word >> 16) as u32 & 0xFF_FFFF, lanes: word & BUNDLE_LANES }
}

/// As [`unpack`], by three narrow loads, which spare the shifts.
#[inline(always)]
pub fn read(word: &u64) -> Step {
    if cfg!(target_endian = "big") {
        return unpack(*word);
    }
    // SAFETY: any `u64` is eight valid bytes.
    let bytes = unsafe { &*std::ptr::from_ref(word).cast::<[u8; 8]>() };
    let four = |at: usize| u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]]);
    Step {
        tail: four(4) >> 8,
        head: four(2) & 0xFF_FFFF,
        lanes: u16::from_le_bytes([bytes[0], bytes[1]]).into(),
    }
}

pub struct Replay<'a> {
    pub(super) words: &'a [u64],
    /// If the words go from the last level to the first, where each level ends. Otherwise they are in
    /// outward order.
    pub(super) level_ends: Option<&'a [usize]>,
    pub(super) vertex_count: usize,
    pub(super) touched: &'a [u32],
    pub(super) interior: Option<&'a [u32]>,
}

/// Steps that follow each other often share a row, and each must then wait for the sum of the one before.
/// Within a level any order is right, so its four quarters take turns.
#[inline(always)]
fn visit_level(
    words: &[u64],
    ends: &[usize],
    level: usize,
    control: &Control,
    visit: &mut impl FnMut(Step),
) -> Result<(), Cancelled> {
    let start = level.checked_sub(1).map_or(0, |before| ends[before]);
    for words in words[start..ends[level]].chunks(64 * BLOCK) {
        control.check()?;
        let quarter = words.len() / 4;
        let part = |index: usize| &words[index * quarter..][..quarter];
        for ((a, b), (c, d)) in part(0).iter().zip(part(1)).zip(part(2).iter().zip(part(3))) {
            visit(read(a));
            visit(read(b));
            visit(read(c));
            visit(read(d));
        }
        for word in &words[4 * quarter..] {
            visit(read(word));
        }
    }
    Ok(())
}

// SAFETY: both searches deal only arcs of their piece, and give that piece's vertex count.
unsafe impl Steps for Replay<'_> {
    fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    #[inline(always)]
    fn outward(&mut self, control: &Control, mut visit: impl FnMut(Step)) -> Result<(), Cancelled> {
        let Some(ends) = self.level_ends else { return visit_forwards(self.words, read, control, visit) };
        for level in (0..ends.len()).rev() {
            visit_level(self.words, ends, level, control, &mut visit)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn inward(&mut self, control: &Control, mut visit: impl FnMut(Step)) -> Result<(), Cancelled> {
        let Some(ends) = self.level_ends else { return visit_backwards(self.words, read, control, visit) };
        for level in 0..ends.len() {
            visit_level(self.words, ends, level, control, &mut visit)?;
        }
        Ok(())
    }

    fn list_touched(&self, touched: &mut Buffer<u32>) {
        touched.overwrite(self.touched.len()).copy_from_slice(self.touched);
    }

    fn interior(&self) -> Option<&[u32]> {
        self.interior
    }
}
