//! Numbers with an extended exponent, for path counts that pass the range of `f64`.

use std::ops::{Add, Div, Mul};

use fearless_simd::Simd;

use super::count::Count;
use super::rows::{Counts, FullRow, ROUNDING, Row};
use crate::engine::problem::BUNDLE;

const STRIDE: f64 = f64::from_bits((1023 + 256) << 52);

/// The non-negative number `fraction · STRIDE^strides`. The fraction is zero, or within one
/// stride of 1, so a product or quotient of two cannot overflow.
#[derive(Clone, Copy, Debug, Default)]
pub struct Extended {
    fraction: f64,
    strides: i64,
}

impl Extended {
    pub fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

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

impl Count for Extended {
    fn is_below(self, _: f64) -> bool {
        true
    }

    fn to_f64(self) -> f64 {
        // Four strides are past the range, though their product with the fraction may not be.
        let beyond = (self.strides - 3).clamp(0, 3);
        self.fraction_at(beyond) * STRIDE.powi(beyond as i32)
    }
}

impl From<f64> for Extended {
    fn from(value: f64) -> Self {
        Self::normalized(value, 0)
    }
}

impl Add for Extended {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        if self.fraction == 0.0 || other.fraction == 0.0 {
            return if self.fraction == 0.0 { other } else { self };
        }
        let strides = self.strides.max(other.strides);
        Self::normalized(self.fraction_at(strides) + other.fraction_at(strides), strides)
    }
}

impl Mul for Extended {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::normalized(self.fraction * other.fraction, self.strides + other.strides)
    }
}

impl Div for Extended {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        Self::normalized(self.fraction / other.fraction, self.strides - other.strides)
    }
}

/// A row of [`Extended`] numbers, worked on one lane at a time.
#[derive(Clone, Copy, Default)]
pub struct ExtendedRow([Extended; BUNDLE]);

fn each(lanes: u64) -> impl Iterator<Item = usize> {
    (0..BUNDLE).filter(move |lane| lanes >> lane & 1 == 1)
}

impl Counts for ExtendedRow {
    type Scale = f64;
    type Full = Self;

    fn multiplicities<'a>(usual: &'a [f64], _: &'a [f32]) -> &'a [f64] {
        usual
    }

    fn set(&mut self, lane: usize, one: bool) {
        self.0[lane] = f64::from(u8::from(one)).into();
    }

    fn add_scaled<S: Simd>(&self, _: S, scale: f64, term: &Self, lanes: u64) -> Self {
        let mut sum = *self;
        each(lanes).for_each(|lane| sum.0[lane] = sum.0[lane] + term.0[lane] * scale.into());
        sum
    }

    fn in_range<S: Simd>(&self, _: S) -> bool {
        true
    }

    fn to_doubles<S: Simd>(&self, _: S) -> Self {
        *self
    }
}

impl FullRow for ExtendedRow {
    type Number = Extended;

    fn lane(&self, lane: usize) -> Extended {
        self.0[lane]
    }

    fn dividing<S: Simd>(&self, _: S, flow: &Row) -> Self {
        Self(std::array::from_fn(|lane| Extended::from(flow.0[lane]) / self.0[lane]))
    }

    fn flow_beyond<S: Simd>(&self, _: S, flow_per_path: &Self, ending: &Row) -> f64 {
        let flows = (0..BUNDLE).map(|lane| ((self.0[lane] * flow_per_path.0[lane]).to_f64(), ending.0[lane]));
        flows
            .filter(|&(entering, ending)| entering > ending * ROUNDING)
            .map(|(entering, ending)| entering - ending)
            .sum()
    }

    fn flow_in<S: Simd>(&self, _: S, flow_per_path: &Self, lanes: u64) -> f64 {
        each(lanes).map(|lane| (self.0[lane] * flow_per_path.0[lane]).to_f64()).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn power(base: f64, exponent: u32) -> Extended {
        (0..exponent).fold(Extended::from(1.0), |product, _| product * base.into())
    }

    #[test]
    fn binomial_coefficients_past_f64_add_up_to_their_power_of_two() {
        let mut row = vec![Extended::from(1.0)];
        for _ in 0..3000 {
            let padded = [&[Extended::default()], &row[..], &[Extended::default()]].concat();
            row = padded.windows(2).map(|pair| pair[0] + pair[1]).collect();
        }
        let total = row.iter().fold(Extended::default(), |sum, &term| sum + term);
        assert!(((total / power(2.0, 3000)).to_f64() - 1.0).abs() < 1e-12);
        assert!(((row[1500] / row[1499]).to_f64() - 1501.0 / 1500.0).abs() < 1e-12);
    }

    #[test]
    fn quotients_are_right_at_every_distance_and_vanish_beyond_f64() {
        for exponent in 0..700 {
            let (large, larger) = (power(2.0, 5000), power(2.0, 5000 + exponent));
            assert_eq!((larger / large).to_f64(), 2f64.powi(exponent as i32));
            assert_eq!(((large + larger) / larger).to_f64(), 1.0 + 0.5f64.powi(exponent as i32));
        }
        assert_eq!((Extended::from(1.0) / power(10.0, 900)).to_f64(), 0.0);
        assert_eq!((Extended::default() * power(10.0, 900) + 3.0.into()).to_f64(), 3.0);
    }
}
