//! A number of shortest paths, which can pass the range of `f64`.

use std::ops::{Add, Div, Mul};

/// Evaluates `$attempt` with `$state` bound to `$narrow`, which counts paths in `f64`. An attempt
/// gives `false`, and has credited nothing, if a count left that range. It is then made again with
/// `$wide`, which counts in wide numbers. This is a macro because the two states differ in type.
macro_rules! retry_if_out_of_range {
    ($state:pat = $narrow:expr, or $wide:expr => $attempt:expr) => {{
        let $state = $narrow;
        if !$attempt {
            let $state = $wide;
            let is_in_range = $attempt;
            debug_assert!(is_in_range, "wide numbers hold any count");
        }
    }};
}
pub(crate) use retry_if_out_of_range;

/// What the kernels need of a path count.
pub trait Count:
    Copy + Default + From<f64> + Add<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    fn to_f64(self) -> f64;
    /// Whether the count is under `limit`. A wide count has no limit, so it always is.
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
