//! Shortest-path DAGs of many sources, as one sequence of steps.

use crate::control::{Cancelled, Control};

/// Steps between two looks at the cancel token.
pub const BLOCK: usize = 1 << 12;

/// An arc that lies on shortest paths from the sources whose bits are set in `lanes`.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(16))]
pub struct Step {
    pub tail: u32,
    pub head: u32,
    pub lanes: u64,
}

/// The steps of one group of lanes.
///
/// # Safety
/// Every step handed out has both ends below the length of `interior`.
pub unsafe trait Steps {
    /// In each lane, all steps into a vertex come before any step out of it.
    fn outward(&mut self, control: &Control, visit: impl FnMut(Step)) -> Result<(), Cancelled>;

    /// In each lane, all steps out of a vertex come before any step into it.
    fn inward(&mut self, control: &Control, visit: impl FnMut(Step)) -> Result<(), Cancelled>;

    /// For each vertex, the lanes in which a step leaves it; and the bit at which this group's
    /// lanes start. A step leads only to a target or to such a vertex.
    fn interior(&self) -> (&[u64], u32);
}

/// A list that is filled without branches: every candidate is written, and only the wanted
/// ones move the end. Its memory is kept between uses.
#[derive(Default)]
pub struct Buffer<T> {
    slots: Vec<T>,
    pub len: usize,
}

impl<T: Copy + Default> Buffer<T> {
    /// Room for `count` more items, to be claimed by raising `len`.
    #[inline(always)]
    pub fn spare(&mut self, count: usize) -> &mut [T] {
        if self.slots.len() < self.len + count {
            self.slots.resize(self.len + count, T::default());
        }
        &mut self.slots[self.len..self.len + count]
    }

    /// Appends those of the inputs' candidates that come marked `true`.
    #[inline(always)]
    pub fn extend_where<I: Copy, const N: usize>(
        &mut self,
        inputs: impl ExactSizeIterator<Item = I>,
        mut candidates: impl FnMut(I) -> [(T, bool); N],
    ) {
        let count = inputs.len();
        let spare = self.spare(N * count);
        let mut kept = 0;
        for input in inputs.take(count) {
            for (item, wanted) in candidates(input) {
                // SAFETY: `kept` counts at most the candidates before this one, and `spare` has
                // room for all of them.
                unsafe { *spare.get_unchecked_mut(kept) = item };
                kept += usize::from(wanted);
            }
        }
        self.len += kept;
    }

    #[inline(always)]
    pub fn items(&self) -> &[T] {
        &self.slots[..self.len]
    }
}
