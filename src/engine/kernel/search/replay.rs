//! One bundle's packed steps, as a sweep reads them.

use super::steps::{BLOCK, Direction, Steps, Stretch, Visitor};
use crate::engine::kernel::prelude::*;

pub struct Replay<'a> {
    words: &'a [u64],
    vertex_count: usize,
    touched: &'a [u32],
    /// Without levels, the words are in outward order.
    /// With them, they go from the last level to the first. This says where each starts, and last where all end.
    pub levels: Option<&'a [usize]>,
    /// At least the vertices at which a step starts.
    pub interior: &'a [u32],
}

impl<'a> Replay<'a> {
    /// # Safety
    /// The words are as [`Steps`] requires.
    pub unsafe fn new(words: &'a [u64], vertex_count: usize, touched: &'a [u32]) -> Self {
        Self { words, vertex_count, touched, levels: None, interior: touched }
    }
}

// SAFETY: `new` was promised so.
unsafe impl Steps for Replay<'_> {
    fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    fn replay(&mut self, way: Direction, control: &Control, visit: Visitor) -> Result<(), Cancelled> {
        let Some(bounds) = self.levels else {
            return way.by_blocks(self.words, control, |words| visit(Stretch::Packed(words)));
        };
        for turn in 1..bounds.len() {
            let level = if way == Direction::Inward { turn } else { bounds.len() - turn };
            for words in self.words[bounds[level - 1]..bounds[level]].chunks(64 * BLOCK) {
                control.check()?;
                visit(Stretch::Level(words));
            }
        }
        Ok(())
    }

    fn list_touched(&self, touched: &mut Buffer<u32>) {
        touched.overwrite(self.touched.len()).copy_from_slice(self.touched);
    }

    fn are_packed(&self) -> bool {
        true
    }

    fn interior(&self) -> Option<&[u32]> {
        Some(self.interior)
    }
}
