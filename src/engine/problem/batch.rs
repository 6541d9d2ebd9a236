//! Sources that are traversed together.
//!
//! The kernel gives each source a *lane*: one bit of a mask, or one element of a vector.

use std::ops::Range;

use crate::engine::options::Quantity;

/// The sources of one breadth-first search: one for each bit of a 64-bit mask.
pub const BATCH: usize = 64;
/// The sources of a search with four words to a mask, which is faster and takes a longer tape.
pub const WIDE_BATCH: usize = 256;
/// The sources whose path counts lie side by side in one row of vectors.
pub const BUNDLE: usize = 16;
/// The sources of a search that counts no paths, and so needs only one bit for each.
pub const BIT_LANES: usize = 512;

/// The sources that a search of a piece takes at a time, unless it is a wide one.
pub fn batch_size(quantity: Quantity, has_lengths: bool) -> usize {
    if quantity.measures_distance() && !has_lengths { BIT_LANES } else { BATCH }
}

/// Some sources of a piece, and how often each target counts for them.
///
/// Without directions, the paths from s to t are those from t to s, so one traversal serves both.
/// Targets before the range `once` are left to earlier batches, those within it count once, and
/// those after it count twice.
#[derive(Clone, Debug)]
pub struct Batch {
    pub sources: Range<u32>,
    pub once: Range<u32>,
}

impl Batch {
    /// Batches of at most `size` sources that cover the same pairs.
    pub fn parts(&self, size: usize, is_one_way: bool) -> impl Iterator<Item = Self> {
        // The pairs among the sources are then also traversed from one end only.
        let narrows = !is_one_way && self.once == self.sources;
        self.sources.clone().step_by(size).map(move |first| {
            let sources = first..self.sources.end.min(first.saturating_add(size as u32));
            Self { once: if narrows { sources.clone() } else { self.once.clone() }, sources }
        })
    }

    #[inline(always)]
    pub fn times_counted(&self, target: u32) -> f64 {
        (i32::from(target >= self.once.start) + i32::from(target >= self.once.end)).into()
    }
}
