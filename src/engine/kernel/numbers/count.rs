//! A number of shortest paths, which can pass the range of `f64`.

use std::ops::{Add, Div, Mul};

/// What the kernels need of a path count. They try `f64` first, and start again in extended numbers if a count
/// leaves its range.
pub trait Count:
    Copy + Default + From<f64> + Add<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    fn to_f64(self) -> f64;
    /// Whether the count is under `limit`. An extended count has no limit, so it always is.
    fn is_below(self, limit: f64) -> bool;
}

impl Count for f64 {
    #[inline(always)]
    fn is_below(self, limit: f64) -> bool {
        self < limit
    }

    #[inline(always)]
    fn to_f64(self) -> f64 {
        self
    }
}
