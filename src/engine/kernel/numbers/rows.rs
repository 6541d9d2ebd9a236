//! Rows: one number for each source of a bundle, and the arithmetic that a sweep needs.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, f64x8, mask32x16, mask64x8, u32x8, u64x4};

use super::count::Count;
use crate::engine::problem::BUNDLE;

/// A mask with the bit of every lane in a bundle.
pub const BUNDLE_LANES: u64 = (1 << BUNDLE) - 1;
/// A flow that has been divided by a count and multiplied again is within this factor of itself.
pub const ROUNDING: f64 = 1.0 + 4.0 * f64::EPSILON;

/// A row of path counts. Only their ratios are used, so one path may count as any constant.
pub trait Counts: Copy + Default {
    type Scale: Copy;
    type Full: FullRow;

    /// Of a piece's multiplicities in both sizes, those that suit these counts.
    fn multiplicities<'a>(usual: &'a [f64], small: &'a [f32]) -> &'a [Self::Scale];
    /// Sets a lane to one path, or to none.
    fn set(&mut self, lane: usize, one: bool);
    /// `self + scale·term` in `lanes`, and `self` elsewhere.
    fn add_scaled<S: Simd>(&self, simd: S, scale: Self::Scale, term: &Self, lanes: u64) -> Self;
    /// Whether the counts are right, and flows divided by them will be.
    fn in_range<S: Simd>(&self, simd: S) -> bool;
    fn to_doubles<S: Simd>(&self, simd: S) -> Self::Full;
}

/// A row that can also hold flows per path.
pub trait FullRow: Counts<Scale = f64, Full = Self> {
    type Number: Count;

    fn lane(&self, lane: usize) -> Self::Number;
    /// `flow / self`; anything in a lane where `self` is zero.
    fn dividing<S: Simd>(&self, simd: S, flow: &Row) -> Self;
    /// A vertex's dependency δ, summed over the lanes: `self·flow_per_path − ending`, wherever that is
    /// more than rounding.
    fn flow_beyond<S: Simd>(&self, simd: S, flow_per_path: &Self, ending: &Row) -> f64;
    /// The sum of `self·flow_per_path` over `lanes`.
    fn flow_in<S: Simd>(&self, simd: S, flow_per_path: &Self, lanes: u64) -> f64;
}

#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub struct Row<T = f64>(pub [T; BUNDLE]);

/// Counts in half the space, exact up to 2²⁴. Most social graphs need no more.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub struct SmallRow(pub [f32; BUNDLE]);

/// A single path counts as this tiny number in a [`Row`], and counts may rise to its reciprocal. That
/// is twice as many digits as counting from 1 would give.
const ONE_PATH: f64 = f64::from_bits((1023 - 900) << 52);

/// AVX-512 masks an instruction for free. Elsewhere a mask is a vector, quicker to look up than
/// to build.
#[inline(always)]
pub const fn is_avx512<S: Simd>() -> bool {
    S::f64s::LEN == 8
}

#[repr(align(64))]
struct Aligned<T>(T);

macro_rules! lane_masks {
    ($element:ty, $lanes:literal) => {{
        let mut masks = [[0; $lanes]; 1 << $lanes];
        let mut i = 0;
        while i < $lanes << $lanes {
            masks[i / $lanes][i % $lanes] = ((i / $lanes) as $element >> (i % $lanes) & 1).wrapping_neg();
            i += 1;
        }
        Aligned(masks)
    }};
}

static MASKS_64: Aligned<[[u64; 4]; 16]> = lane_masks!(u64, 4);
static MASKS_32: Aligned<[[u32; 8]; 256]> = lane_masks!(u32, 8);

impl Row {
    /// A row with zeros after the `values`.
    #[inline(always)]
    pub fn starting_with(values: &[f64]) -> Self {
        let mut row = Self::default();
        row.0[..values.len()].copy_from_slice(values);
        row
    }

    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S) -> [f64x8<S>; 2] {
        [f64x8::from_slice(simd, &self.0[..8]), f64x8::from_slice(simd, &self.0[8..])]
    }

    #[inline(always)]
    pub fn store<S: Simd>([low, high]: [f64x8<S>; 2]) -> Self {
        let mut row = Self::default();
        low.store_slice(&mut row.0[..8]);
        high.store_slice(&mut row.0[8..]);
        row
    }

    #[inline(always)]
    pub fn scaled<S: Simd>(&self, simd: S, scale: f64) -> Self {
        let [low, high] = self.load(simd);
        Self::store([low * scale, high * scale])
    }
}

impl SmallRow {
    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S) -> f32x16<S> {
        f32x16::load_array(simd, self.0)
    }

    #[inline(always)]
    pub fn store<S: Simd>(counts: f32x16<S>) -> Self {
        Self(counts.to_array())
    }
}

/// `value` in the lowest sixteen of `lanes`, and zero elsewhere.
#[inline(always)]
pub fn only_small<S: Simd>(simd: S, value: f32x16<S>, lanes: u64) -> f32x16<S> {
    if is_avx512::<S>() {
        return mask32x16::from_bitmask(simd, lanes).select(value, f32x16::splat(simd, 0.0));
    }
    let low = u32x8::load_array(simd, MASKS_32.0[lanes as usize % 256]);
    let high = u32x8::load_array(simd, MASKS_32.0[(lanes >> 8) as usize % 256]);
    f32x16::from_bits(value.to_bits() & low.combine(high))
}

/// `value` in the lowest eight of `lanes`, and zero elsewhere.
#[inline(always)]
pub fn only<S: Simd>(simd: S, value: f64x8<S>, lanes: u64) -> f64x8<S> {
    if is_avx512::<S>() {
        return mask64x8::from_bitmask(simd, lanes).select(value, f64x8::splat(simd, 0.0));
    }
    let low = u64x4::load_array(simd, MASKS_64.0[lanes as usize % 16]);
    let high = u64x4::load_array(simd, MASKS_64.0[(lanes >> 4) as usize % 16]);
    f64x8::from_bits(value.to_bits() & low.combine(high))
}

/// `sum + scale·term` in the lowest eight of `lanes`, and `sum` elsewhere.
#[inline(always)]
fn add_in<S: Simd>(simd: S, lanes: u64, sum: f64x8<S>, scale: f64, term: f64x8<S>) -> f64x8<S> {
    match is_avx512::<S>() {
        true => mask64x8::from_bitmask(simd, lanes).select(term.mul_add(scale, sum), sum),
        false => only(simd, term, lanes).mul_add(scale, sum),
    }
}

#[inline(always)]
pub fn quotient<S: Simd>(dividend: f64x8<S>, divisor: f64x8<S>) -> f64x8<S> {
    if !is_avx512::<S>() {
        return dividend / divisor;
    }
    // Two Newton steps take the 14-bit estimate to full precision, in a fifth of a division's time.
    let estimate = divisor.approximate_recip();
    let better = (-divisor).mul_add(estimate, 1.0).mul_add(estimate, estimate);
    dividend * (-divisor).mul_add(better, 1.0).mul_add(better, better)
}

#[inline(always)]
fn beyond<S: Simd>(entering: f64x8<S>, ending: f64x8<S>) -> f64x8<S> {
    entering.simd_gt(ending * ROUNDING).select(entering - ending, f64x8::splat(ending.simd, 0.0))
}

impl Counts for Row {
    type Scale = f64;
    type Full = Self;

    fn multiplicities<'a>(usual: &'a [f64], _: &'a [f32]) -> &'a [f64] {
        usual
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, one: bool) {
        self.0[lane] = if one { ONE_PATH } else { 0.0 };
    }

    #[inline(always)]
    fn add_scaled<S: Simd>(&self, simd: S, scale: f64, term: &Self, lanes: u64) -> Self {
        let (sum, term) = (self.load(simd), term.load(simd));
        Self::store([
            add_in(simd, lanes, sum[0], scale, term[0]),
            add_in(simd, lanes >> 8, sum[1], scale, term[1]),
        ])
    }

    #[inline(always)]
    fn in_range<S: Simd>(&self, simd: S) -> bool {
        let [low, high] = self.load(simd);
        (low + high).simd_le(1.0 / ONE_PATH).all_true()
    }

    #[inline(always)]
    fn to_doubles<S: Simd>(&self, _: S) -> Self {
        *self
    }
}

impl FullRow for Row {
    type Number = f64;

    #[inline(always)]
    fn lane(&self, lane: usize) -> f64 {
        self.0[lane]
    }

    #[inline(always)]
    fn dividing<S: Simd>(&self, simd: S, flow: &Row) -> Self {
        let (counts, flow) = (self.load(simd), flow.load(simd));
        Self::store([quotient(flow[0], counts[0]), quotient(flow[1], counts[1])])
    }

    #[inline(always)]
    fn flow_beyond<S: Simd>(&self, simd: S, flow_per_path: &Self, ending: &Row) -> f64 {
        let (counts, flow_per_path, ending) = (self.load(simd), flow_per_path.load(simd), ending.load(simd));
        (beyond(counts[0] * flow_per_path[0], ending[0]) + beyond(counts[1] * flow_per_path[1], ending[1]))
            .reduce_sum()
    }

    #[inline(always)]
    fn flow_in<S: Simd>(&self, simd: S, flow_per_path: &Self, lanes: u64) -> f64 {
        let (counts, flow_per_path) = (self.load(simd), flow_per_path.load(simd));
        let low = counts[0] * only(simd, flow_per_path[0], lanes);
        counts[1].mul_add(only(simd, flow_per_path[1], lanes >> 8), low).reduce_sum()
    }
}

impl Counts for SmallRow {
    type Scale = f32;
    type Full = Row;

    fn multiplicities<'a>(_: &'a [f64], small: &'a [f32]) -> &'a [f32] {
        small
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, one: bool) {
        self.0[lane] = u8::from(one).into();
    }

    #[inline(always)]
    fn add_scaled<S: Simd>(&self, simd: S, scale: f32, term: &Self, lanes: u64) -> Self {
        let (sum, term) = (f32x16::load_array(simd, self.0), f32x16::load_array(simd, term.0));
        if is_avx512::<S>() {
            return Self(
                mask32x16::from_bitmask(simd, lanes).select(term.mul_add(scale, sum), sum).to_array(),
            );
        }
        Self::store(only_small(simd, term, lanes).mul_add(scale, sum))
    }

    #[inline(always)]
    fn in_range<S: Simd>(&self, simd: S) -> bool {
        f32x16::load_array(simd, self.0).simd_lt((1 << f32::MANTISSA_DIGITS) as f32).all_true()
    }

    #[inline(always)]
    fn to_doubles<S: Simd>(&self, simd: S) -> Row {
        let (low, high) = f32x16::load_array(simd, self.0).widen();
        Row::store([low, high])
    }
}
