//! Shortest-path DAGs of many sources, as one sequence of steps.

use crate::engine::kernel::numbers::rows::BUNDLE_LANES;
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
    pub lanes: u64,
}

/// A packed step has room for this many vertex ids.
pub const MAX_VERTICES: usize = 1 << 24;

/// Sweeps are bound by loads and stores, so a step is packed into one word where it fits: 24 bits for each
/// end, and 16 for the lanes of its bundle.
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
/// Every step handed out has both ends below `vertex_count`.
pub unsafe trait Steps {
    fn vertex_count(&self) -> usize;

    fn replay(&mut self, way: Direction, control: &Control, visit: Visitor) -> Result<(), Cancelled>;

    /// Lists at least the sources, and every vertex at which a step ends.
    fn list_touched(&self, touched: &mut Buffer<u32>);

    /// The vertices at which a step starts, if they are known.
    fn interior(&self) -> Option<&[u32]> {
        None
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
    pub fn each(self, way: Direction, fetch: Option<impl Fn(Step)>, mut visit: impl FnMut(Step)) {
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

    /// The steps of the way out one by one, for work that is too long to gain by unrolling.
    #[inline(always)]
    pub fn get(self, at: usize) -> Option<Step> {
        match self {
            Self::Listed(steps) => steps.get(at).copied(),
            Self::Level(words) if at < words.len() / 4 * 4 => {
                Some(read(&words[at % 4 * (words.len() / 4) + at / 4]))
            }
            Self::Packed(words) | Self::Level(words) => words.get(at).map(read),
        }
    }
}
