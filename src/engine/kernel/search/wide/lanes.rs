//! Sets of the sources of a wide search, at one bit a source.

use fearless_simd::{u32x8, u64x4};

use crate::engine::kernel::numbers::rows::BUNDLE_LANES;
use crate::engine::kernel::prelude::*;
use crate::engine::problem::WIDE_BATCH;

pub const WORDS: usize = WIDE_BATCH / 64;

/// Lane i is bit `i % 64` of word `i / 64`.
#[derive(Clone, Copy, Default)]
#[repr(C, align(32))]
pub struct WideLanes([u64; WORDS]);

impl WideLanes {
    #[inline(always)]
    pub fn with(mut self, lane: usize) -> Self {
        self.0[lane / 64] |= 1 << (lane % 64);
        self
    }

    #[inline(always)]
    pub fn meets(&self, bundle: usize) -> bool {
        self.0[bundle * BUNDLE / 64 % WORDS] & BUNDLE_LANES << (bundle * BUNDLE % 64) != 0
    }

    #[inline(always)]
    fn load<S: Simd>(self, simd: S) -> u64x4<S> {
        u64x4::load_array(simd, self.0)
    }

    #[inline(always)]
    pub fn and<S: Simd>(self, simd: S, other: Self) -> Self {
        Self((self.load(simd) & other.load(simd)).to_array())
    }

    #[inline(always)]
    pub fn or<S: Simd>(self, simd: S, other: Self) -> Self {
        Self((self.load(simd) | other.load(simd)).to_array())
    }

    #[inline(always)]
    pub fn without<S: Simd>(self, simd: S, other: Self) -> Self {
        Self((self.load(simd) & !other.load(simd)).to_array())
    }

    #[inline(always)]
    pub fn is_empty<S: Simd>(self, simd: S) -> bool {
        // SSE2 cannot compare 64-bit numbers, and any width tells zero from the rest.
        let halves: u32x8<S> = self.load(simd).bitcast();
        halves.simd_eq(0).all_true()
    }

    /// Makes one list for each word. The sets are a whole number of vectors long.
    #[inline(always)]
    pub fn transpose<S: Simd>(simd: S, sets: &[Self], by_word: &mut [Buffer<u64>; WORDS]) {
        let width = S::u64s::LEN;
        // SAFETY: a set is its four words and no padding.
        let words = unsafe { std::slice::from_raw_parts(sets.as_ptr().cast::<u64>(), WORDS * sets.len()) };
        let [first, second, third, fourth] =
            by_word.each_mut().map(|list| list.overwrite(sets.len()).chunks_exact_mut(width));
        let lists = first.zip(second).zip(third.zip(fourth));
        for (words, ((first, second), (third, fourth))) in words.chunks_exact(4 * width).zip(lists) {
            let (a, b, c, d) = (
                S::u64s::from_slice(simd, &words[..width]),
                S::u64s::from_slice(simd, &words[width..2 * width]),
                S::u64s::from_slice(simd, &words[2 * width..3 * width]),
                S::u64s::from_slice(simd, &words[3 * width..]),
            );
            let ((early_even, early_odd), (late_even, late_odd)) = (a.deinterleave(b), c.deinterleave(d));
            let (even, odd) = (early_even.deinterleave(late_even), early_odd.deinterleave(late_odd));
            even.0.store_slice(first);
            odd.0.store_slice(second);
            even.1.store_slice(third);
            odd.1.store_slice(fourth);
        }
    }
}
