//! The test for whether an arc lies on a shortest path. Such an arc is called *tight*.

use fearless_simd::f64x8;
use fearless_simd::prelude::*;

use crate::engine::kernel::numbers::rows::Row;

/// The one rule, for single numbers and for vectors. `$tail` and `$head` are the distances to the
/// arc's ends. The first comparison also keeps an arc between two unreached vertices from being tight.
macro_rules! tight {
    ($tail:expr, $length:expr, $head:expr, $tolerance:expr, $less:path, $at_most:path) => {
        $less($tail, $head) & $at_most($tail + $length, $head * (1.0 + $tolerance))
    };
}

#[inline(always)]
pub fn is_tight(tail: f64, length: f64, head: f64, tolerance: f64) -> bool {
    let (less, at_most) = (|a, b| a < b, |a, b| a <= b);
    tight!(tail, length, head, tolerance, less, at_most)
}

/// A bit for each lane in which the arc is tight.
#[inline(always)]
pub fn tight_lanes<S: Simd>(simd: S, tail: &Row, length: f64, head: &Row, tolerance: f64) -> u64 {
    let (tail, head) = (tail.load(simd), head.load(simd));
    let mut lanes = 0;
    for half in 0..2 {
        let tight = tight!(tail[half], length, head[half], tolerance, f64x8::simd_lt, f64x8::simd_le);
        lanes |= tight.to_bitmask() << (8 * half);
    }
    lanes
}
