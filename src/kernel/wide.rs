//! Numbers with a wider exponent, for path counts that pass the range of `f64`.

use std::ops::{Add, Div, Mul};

use super::rows::{Arithmetic, GROUP, Row};

/// What the kernels need of a path count.
pub trait Count:
    Copy + Default + From<f64> + Add<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    fn to_f64(self) -> f64;
}

impl Count for f64 {
    #[inline(always)]
    fn to_f64(self) -> f64 {
        self
    }
}

const STRIDE: f64 = f64::from_bits((1023 + 256) << 52);

/// The non-negative number `fraction · STRIDE^strides`. The fraction is zero, or within one
/// stride of 1, so a product or quotient of two cannot overflow.
#[derive(Clone, Copy, Debug, Default)]
pub struct Wide {
    fraction: f64,
    strides: i64,
}

impl Wide {
    fn normalized(fraction: f64, strides: i64) -> Self {
        if fraction > STRIDE {
            Self { fraction: fraction / STRIDE, strides: strides + 1 }
        } else if fraction < 1.0 / STRIDE {
            Self { fraction: fraction * STRIDE, strides: strides - 1 }
        } else {
            Self { fraction, strides }
        }
    }

    fn fraction_at(self, strides: i64) -> f64 {
        match self.strides - strides {
            0 => self.fraction,
            apart => self.fraction * STRIDE.powi(apart.clamp(-4, 3) as i32),
        }
    }
}

impl Count for Wide {
    fn to_f64(self) -> f64 {
        self.fraction_at(0)
    }
}

impl From<f64> for Wide {
    fn from(value: f64) -> Self {
        Self::normalized(value, 0)
    }
}

impl Add for Wide {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        if self.fraction == 0.0 || other.fraction == 0.0 {
            return if self.fraction == 0.0 { other } else { self };
        }
        let strides = self.strides.max(other.strides);
        Self::normalized(self.fraction_at(strides) + other.fraction_at(strides), strides)
    }
}

impl Mul for Wide {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::normalized(self.fraction * other.fraction, self.strides + other.strides)
    }
}

impl Div for Wide {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        Self::normalized(self.fraction / other.fraction, self.strides - other.strides)
    }
}

/// Rows of [`Wide`] numbers, one lane at a time.
#[derive(Clone, Copy)]
pub struct WideRows;

fn each(lanes: u64) -> impl Iterator<Item = usize> {
    (0..GROUP).filter(move |lane| lanes >> lane & 1 == 1)
}

impl Arithmetic for WideRows {
    type Counts = [Wide; GROUP];

    fn start(self, counts: &mut Self::Counts, lane: usize) {
        counts[lane] = 1.0.into();
    }

    fn add_scaled(self, sum: &Self::Counts, scale: f64, term: &Self::Counts, lanes: u64) -> Self::Counts {
        let mut result = *sum;
        each(lanes).for_each(|lane| result[lane] = sum[lane] + term[lane] * scale.into());
        result
    }

    fn holds(self, _: &Self::Counts) -> bool {
        true
    }

    fn per_path(self, scale: f64, flow: &Row, counts: &Self::Counts) -> Self::Counts {
        std::array::from_fn(|lane| Wide::from(scale * flow.0[lane]) / counts[lane])
    }

    fn flow_beyond(
        self,
        counts: &Self::Counts,
        per_path: &Self::Counts,
        scale: f64,
        flow: &Row,
        lanes: u64,
    ) -> f64 {
        each(lanes).map(|lane| (counts[lane] * per_path[lane]).to_f64() - scale * flow.0[lane]).sum()
    }
}
