//! Shortest-path DAGs of many sources, as one sequence of steps.

use crate::engine::kernel::prelude::*;

/// Items that a loop handles at a time: they stay in the first-level cache for the next loop,
/// and the cancel token is looked at between blocks.
pub const BLOCK: usize = 1 << 9;

/// A step's rows are asked for so many steps before they are needed.
const AHEAD: usize = 64;

/// An arc that lies on shortest paths from the sources whose bits are set in `lanes`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Step {
    pub tail: u32,
    pub head: u32,
    /// Its position in the piece. That is known only where arcs are scored.
    pub arc: u32,
    pub lanes: u32,
}

/// A packed step has room for this many vertex ids.
pub const MAX_VERTICES: usize = 1 << 24;

/// Sweeps are bound by loads and stores, so a step is packed into one word where it fits: 24 bits for each
/// end, and 16 for the lanes of its bundle. Where arcs are scored, the arc's position takes the
/// place of its tail.
#[inline(always)]
pub fn pack(tail: u32, head: u32) -> u64 {
    u64::from(tail) << 40 | u64::from(head) << 16
}

#[inline(always)]
pub fn unpack(word: u64) -> Step {
    Step {
        tail: (word >> 40) as u32,
        head: (word >> 16) as u32 & 0xFF_FFFF,
        arc: 0,
        lanes: word as u32 & 0xFFFF,
    }
}

/// As [`read`], and if the word was packed `BY_ARC`, with its arc and its true tail.
///
/// # Safety
/// In that case, the `tails` are those of the arcs of the piece that it was packed for.
#[inline(always)]
pub unsafe fn read_with<const BY_ARC: bool>(word: &u64, tails: &[u32]) -> Step {
    let step = read(word);
    if !BY_ARC {
        return step;
    }
    // SAFETY: the caller's promise.
    Step { tail: unsafe { *tails.get_unchecked(step.tail as usize) }, arc: step.tail, ..step }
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
        arc: 0,
        lanes: u16::from_le_bytes([bytes[0], bytes[1]]).into(),
    }
}

/// The order in which a lane's steps come.
#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    /// All steps into a vertex, before any out of it.
    Outward,
    Inward,
}

/// Some steps that lie together in memory.
#[derive(Clone, Copy)]
pub enum Stretch<'a> {
    /// The steps, in outward order.
    Listed(&'a [Step]),
    Packed(&'a [u64]),
    /// Packed, and all on one level, so that any order is right.
    Level(&'a [u64]),
}

pub type Visitor<'a> = &'a mut dyn FnMut(Stretch);

/// The steps of one bundle of lanes. They are handed out by the stretch, so that a sweep is compiled only once
/// for all searches.
///
/// # Safety
/// Every step handed out has both ends below `vertex_count`. If the task that they were found for scores arcs, each
/// has an arc of its piece, and is packed by that. Otherwise it is packed by its tail.
pub unsafe trait Steps {
    fn vertex_count(&self) -> usize;

    fn replay(&mut self, way: Direction, control: &Control, visit: Visitor) -> Result<(), Cancelled>;

    /// Lists at least the sources, and every vertex at which a step ends.
    fn list_touched(&self, touched: &mut Buffer<u32>);

    /// Whether any stretch may be packed.
    fn are_packed(&self) -> bool {
        false
    }

    /// The vertices at which a step starts, if they are known.
    fn interior(&self) -> Option<&[u32]> {
        None
    }
}

/// Steps in a list, and the vertices that they touch.
pub struct Listed<'a> {
    steps: &'a [Step],
    touched: &'a [u32],
    vertex_count: usize,
}

impl<'a> Listed<'a> {
    /// # Safety
    /// The steps are as [`Steps`] requires.
    pub unsafe fn new(steps: &'a [Step], touched: &'a [u32], vertex_count: usize) -> Self {
        Self { steps, touched, vertex_count }
    }
}

// SAFETY: `new` was promised so.
unsafe impl Steps for Listed<'_> {
    fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    fn replay(&mut self, way: Direction, control: &Control, visit: Visitor) -> Result<(), Cancelled> {
        way.by_blocks(self.steps, control, |steps| visit(Stretch::Listed(steps)))
    }

    fn list_touched(&self, touched: &mut Buffer<u32>) {
        touched.overwrite(self.touched.len()).copy_from_slice(self.touched);
    }
}

impl Direction {
    /// Goes through `items`, which are in outward order, a few blocks at a time.
    pub fn by_blocks<T>(
        self,
        items: &[T],
        control: &Control,
        mut visit: impl FnMut(&[T]),
    ) -> Result<(), Cancelled> {
        let checked = |block| control.check().map(|()| visit(block));
        match self {
            Self::Outward => items.chunks(8 * BLOCK).try_for_each(checked),
            Self::Inward => items.rchunks(8 * BLOCK).try_for_each(checked),
        }
    }

    /// Four to a turn, since a step is only a few instructions.
    #[inline(always)]
    fn in_order<T>(self, items: &[T], read: impl Fn(&T) -> Step, mut visit: impl FnMut(Step)) {
        let (fours, rest) = items.as_chunks::<4>();
        if self == Self::Outward {
            for [a, b, c, d] in fours {
                visit(read(a));
                visit(read(b));
                visit(read(c));
                visit(read(d));
            }
            for item in rest {
                visit(read(item));
            }
        } else {
            for item in rest.iter().rev() {
                visit(read(item));
            }
            for [a, b, c, d] in fours.iter().rev() {
                visit(read(d));
                visit(read(c));
                visit(read(b));
                visit(read(a));
            }
        }
    }
}

impl Stretch<'_> {
    /// `fetch` is shown most packed steps some time before `visit` is.
    #[inline(always)]
    pub fn each(
        self,
        way: Direction,
        read: impl Fn(&u64) -> Step,
        fetch: Option<impl Fn(Step)>,
        mut visit: impl FnMut(Step),
    ) {
        match (self, fetch) {
            (Self::Listed(steps), _) => way.in_order(steps, |&step| step, visit),
            (Self::Packed(words), None) => way.in_order(words, read, visit),
            (Self::Packed(words), Some(fetch)) => {
                let (last, is_outward) = (words.len().saturating_sub(1), way == Direction::Outward);
                let word = |turn: usize| &words[if is_outward { turn } else { last - turn }];
                for turn in 0..words.len() {
                    fetch(read(word(last.min(turn + AHEAD))));
                    visit(read(word(turn)));
                }
            }
            // Steps that follow each other often share a row, and each must then wait for the sum of the one
            // before. So the four quarters take turns.
            (Self::Level(words), fetch) => {
                let lead = if fetch.is_some() { words.len().min(AHEAD / 4) } else { 0 };
                let quarter = (words.len() - lead) / 4;
                let fours = |first: usize| {
                    let part = |index: usize| &words[first + index * quarter..][..quarter];
                    part(0).iter().zip(part(1)).zip(part(2).iter().zip(part(3)))
                };
                for (((a, b), (c, d)), ((e, f), (g, h))) in fours(0).zip(fours(lead)) {
                    if let Some(fetch) = &fetch {
                        fetch(read(e));
                        fetch(read(f));
                        fetch(read(g));
                        fetch(read(h));
                    }
                    visit(read(a));
                    visit(read(b));
                    visit(read(c));
                    visit(read(d));
                }
                for word in &words[4 * quarter..] {
                    visit(read(word));
                }
            }
        }
    }
}
