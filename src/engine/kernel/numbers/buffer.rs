//! Lists that are filled without branches.

use fearless_simd::prelude::*;

/// The most 64-bit lanes that a vector has on any instruction set.
pub const MOST_LANES: usize = 8;

/// A list starts with room for so many items, which spares a small graph its growing.
const FIRST_ROOM: usize = 60;

/// A vector that starts with the wanted items. The rest of it may hold anything.
#[inline(always)]
pub fn packed<S: Simd>(items: S::u64s, wanted: <S::u64s as SimdBase<S>>::Mask) -> S::u64s {
    // For two lanes a blend does it, where the general way is very slow on SSE2.
    if S::u64s::LEN == 2 { wanted.select(items, items.reverse()) } else { items.compress(wanted) }
}

/// A list to which every candidate is written, while only a wanted one moves the end. The memory is
/// kept between uses.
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
            self.slots.resize(FIRST_ROOM.max(self.len + count), T::default());
        }
        &mut self.slots[self.len..self.len + count]
    }

    /// Sets memory aside without touching it. Growing step by step would touch twice as many pages.
    pub fn expect(&mut self, count: usize) {
        self.slots.reserve(count.saturating_sub(self.slots.len()));
    }

    /// Makes it `count` items long, for the caller to fill.
    #[inline(always)]
    pub fn overwrite(&mut self, count: usize) -> &mut [T] {
        self.len = 0;
        self.spare(count);
        self.len = count;
        self.items_mut()
    }

    #[inline(always)]
    pub fn push_if(&mut self, item: T, wanted: bool) {
        self.spare(1)[0] = item;
        self.len += usize::from(wanted);
    }

    #[inline(always)]
    pub fn items(&self) -> &[T] {
        &self.slots[..self.len]
    }

    #[inline(always)]
    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.slots[..self.len]
    }
}

impl Buffer<u32> {
    /// Appends the position of each `true`.
    #[inline(always)]
    pub fn extend_marked(&mut self, marks: impl ExactSizeIterator<Item = bool>) {
        let spare = self.spare(marks.len());
        let mut kept = 0;
        for (is_marked, v) in marks.zip(0..) {
            spare[kept] = v;
            kept += usize::from(is_marked);
        }
        self.len += kept;
    }

    #[inline(always)]
    pub fn extend_range(&mut self, range: std::ops::Range<u32>) {
        self.spare(range.len()).iter_mut().zip(range.clone()).for_each(|(slot, v)| *slot = v);
        self.len += range.len();
    }
}

impl Buffer<u64> {
    /// Goes through `a` and `b` side by side, a vector at a time. `pick` makes an item and a
    /// key of each pair, and the items whose key is not zero are appended.
    #[inline(always)]
    pub fn extend_picked<S: Simd>(
        &mut self,
        simd: S,
        a: &[u64],
        b: &[u64],
        pick: impl Fn(S::u64s, S::u64s) -> (S::u64s, S::u64s),
    ) {
        let width = S::u64s::LEN;
        debug_assert!(a.len().is_multiple_of(width));
        let spare = self.spare(a.len());
        let mut kept = 0;
        for (a, b) in a.chunks_exact(width).zip(b.chunks_exact(width)) {
            let (items, keys) = pick(S::u64s::from_slice(simd, a), S::u64s::from_slice(simd, b));
            let wanted = keys.simd_ne(0);
            packed::<S>(items, wanted).store_slice(&mut spare[kept..kept + width]);
            kept += wanted.to_bitmask().count_ones() as usize;
        }
        self.len += kept;
    }

    /// Appends zeros up to a whole number of vectors.
    #[inline(always)]
    pub fn pad(&mut self) {
        self.spare(MOST_LANES).fill(0);
        self.len = self.len.next_multiple_of(MOST_LANES);
    }
}

/// Makes `values` hold `len` zeros, in the memory that it has.
pub fn zeroed<T: Clone + Default>(values: &mut Vec<T>, len: usize) -> &mut [T] {
    values.clear();
    values.resize(len, T::default());
    values
}
