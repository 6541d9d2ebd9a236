//! Shortest-path DAGs of many sources, as one sequence of steps.

use crate::Control;
use crate::engine::kernel::numbers::buffer::Buffer;
use crate::sys::control::Cancelled;

/// Items that a loop handles at a time: they stay in the first-level cache for the next loop,
/// and the cancel token is looked at between blocks.
pub const BLOCK: usize = 1 << 9;

/// An arc that lies on shortest paths from the sources whose bits are set in `lanes`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Step {
    pub tail: u32,
    pub head: u32,
    pub lanes: u64,
}

/// The steps of one bundle of lanes.
///
/// # Safety
/// Every step handed out has both ends below `vertex_count`.
pub unsafe trait Steps {
    fn vertex_count(&self) -> usize;

    /// In each lane, all steps into a vertex come before any step out of it.
    fn outward(&mut self, control: &Control, visit: impl FnMut(Step)) -> Result<(), Cancelled>;

    /// In each lane, all steps out of a vertex come before any step into it.
    fn inward(&mut self, control: &Control, visit: impl FnMut(Step)) -> Result<(), Cancelled>;

    /// Lists at least the sources, and every vertex at which a step ends.
    fn list_touched(&self, touched: &mut Buffer<u32>);

    /// The vertices at which a step starts, if they are known.
    fn interior(&self) -> Option<&[u32]> {
        None
    }
}

/// Visits recorded steps first to last. Four to a turn, since a step is only a few instructions.
#[inline(always)]
pub fn visit_forwards<T>(
    items: &[T],
    read: impl Fn(&T) -> Step,
    control: &Control,
    mut visit: impl FnMut(Step),
) -> Result<(), Cancelled> {
    let (fours, rest) = items.as_chunks::<4>();
    for block in fours.chunks(BLOCK) {
        control.check()?;
        for [a, b, c, d] in block {
            visit(read(a));
            visit(read(b));
            visit(read(c));
            visit(read(d));
        }
    }
    for item in rest {
        visit(read(item));
    }
    Ok(())
}

#[inline(always)]
pub fn visit_backwards<T>(
    items: &[T],
    read: impl Fn(&T) -> Step,
    control: &Control,
    mut visit: impl FnMut(Step),
) -> Result<(), Cancelled> {
    let (fours, rest) = items.as_chunks::<4>();
    for item in rest.iter().rev() {
        visit(read(item));
    }
    for block in fours.rchunks(BLOCK) {
        control.check()?;
        for [a, b, c, d] in block.iter().rev() {
            visit(read(d));
            visit(read(c));
            visit(read(b));
            visit(read(a));
        }
    }
    Ok(())
}
