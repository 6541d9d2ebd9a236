//! Arithmetic on rows: one number per source of a group.

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, mask64x8};

/// Sources whose path counts share a row.
pub const GROUP: usize = 16;
pub const GROUP_LANES: u64 = (1 << GROUP) - 1;

#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub struct Row(pub [f64; GROUP]);

/// How rows of path counts, and of their reciprocals, are stored and combined.
pub trait Arithmetic: Copy {
    type Counts: Copy + Default;

    /// Counts a source's one path to itself. Only ratios of counts are used, so "one" may be
    /// any constant.
    fn start(self, counts: &mut Self::Counts, lane: usize);
    /// `sum + scale·term` in `lanes`, and `sum` elsewhere.
    fn add_scaled(self, sum: &Self::Counts, scale: f64, term: &Self::Counts, lanes: u64) -> Self::Counts;
    /// Whether the counts, and flows divided by them, are within range.
    fn holds(self, counts: &Self::Counts) -> bool;
    /// `scale·flow / counts`; anything in a lane where the count is zero.
    fn per_path(self, scale: f64, flow: &Row, counts: &Self::Counts) -> Self::Counts;
    /// The sum over `lanes` of `counts·per_path − scale·flow`.
    fn flow_beyond(
        self,
        counts: &Self::Counts,
        per_path: &Self::Counts,
        scale: f64,
        flow: &Row,
        lanes: u64,
    ) -> f64;
}

/// Counts start here and may rise to its reciprocal, which doubles the range of `f64`.
const ONE_PATH: f64 = f64::from_bits((1023 - 900) << 52);

/// Plain `f64`s, in the vectors of an instruction set.
#[derive(Clone, Copy)]
pub struct Vectors<S>(pub S);

impl<S: Simd> Vectors<S> {
    #[inline(always)]
    fn load(self, row: &Row, part: usize) -> f64x8<S> {
        f64x8::from_slice(self.0, &row.0[8 * part..8 * part + 8])
    }

    /// `value` in the given lanes, zero elsewhere.
    #[inline(always)]
    fn only(self, value: f64x8<S>, lanes: u64, part: usize) -> f64x8<S> {
        mask64x8::from_bitmask(self.0, lanes >> (8 * part)).select(value, f64x8::splat(self.0, 0.0))
    }
}

impl<S: Simd> Arithmetic for Vectors<S> {
    type Counts = Row;

    #[inline(always)]
    fn start(self, counts: &mut Row, lane: usize) {
        counts.0[lane] = ONE_PATH;
    }

    #[inline(always)]
    fn add_scaled(self, sum: &Row, scale: f64, term: &Row, lanes: u64) -> Row {
        let mut result = Row::default();
        for part in 0..GROUP / 8 {
            let added = self.load(sum, part) + self.only(self.load(term, part) * scale, lanes, part);
            added.store_slice(&mut result.0[8 * part..8 * part + 8]);
        }
        result
    }

    #[inline(always)]
    fn holds(self, counts: &Row) -> bool {
        let mut largest = self.load(counts, 0);
        for part in 1..GROUP / 8 {
            largest = largest.max(self.load(counts, part));
        }
        largest.simd_le(1.0 / ONE_PATH).all_true()
    }

    #[inline(always)]
    fn per_path(self, scale: f64, flow: &Row, counts: &Row) -> Row {
        let mut result = Row::default();
        for part in 0..GROUP / 8 {
            let quotient = self.load(flow, part) * scale / self.load(counts, part);
            quotient.store_slice(&mut result.0[8 * part..8 * part + 8]);
        }
        result
    }

    #[inline(always)]
    fn flow_beyond(self, counts: &Row, per_path: &Row, scale: f64, flow: &Row, lanes: u64) -> f64 {
        let mut sum = f64x8::splat(self.0, 0.0);
        for part in 0..GROUP / 8 {
            let beyond = self.load(counts, part) * self.load(per_path, part) - self.load(flow, part) * scale;
            sum += self.only(beyond, lanes, part);
        }
        sum.reduce_sum()
    }
}
