//! Sums of credits in 128 bits, of which 63 are binary places. The two halves lie apart, so that vectors can add them.

use super::isa::{Isa, dispatch, vectorized};

/// Credits are looked at so many at a time, since most are zero where a unit reaches little.
const RUN: usize = 32;

#[derive(Default)]
pub struct FixedSums {
    low: Vec<u64>,
    high: Vec<u64>,
}

impl FixedSums {
    /// Makes room for so many sums. New ones are zero.
    pub fn resize(&mut self, count: usize) {
        self.low.resize(count, 0);
        self.high.resize(count, 0);
    }

    /// Adds each credit times a power of two, which leaves it below 2⁶³. It goes to the sum at its own position, or
    /// at the one that `positions` has for it. Returns `false`, and adds nothing, if a credit is no number.
    pub fn add(&mut self, isa: Isa, credits: &[f64], scale: f64, positions: Option<&[u32]>) -> bool {
        dispatch!(isa.level, _simd => self.add_inlined(credits, scale, positions))
    }

    #[inline(always)]
    fn add_inlined(&mut self, credits: &[f64], scale: f64, positions: Option<&[u32]>) -> bool {
        let mut are_numbers = true;
        for credit in credits {
            are_numbers &= credit.is_finite();
        }
        if !are_numbers {
            return false;
        } else if let Some(positions) = positions {
            for (&at, credit) in positions.iter().zip(credits) {
                add(&mut self.low[at as usize], &mut self.high[at as usize], credit * scale);
            }
            return true;
        }
        for ((credits, low), high) in
            credits.chunks(RUN).zip(self.low.chunks_mut(RUN)).zip(self.high.chunks_mut(RUN))
        {
            if credits.iter().fold(0, |any, credit| any | credit.to_bits()) != 0 {
                for ((credit, low), high) in credits.iter().zip(low).zip(high) {
                    add(low, high, credit * scale);
                }
            }
        }
        true
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = u128> {
        self.low.iter().zip(&self.high).map(|(&low, &high)| u128::from(high) << 64 | u128::from(low))
    }
}

/// Digits past the last place are dropped, and a credit below zero counts as zero.
#[inline(always)]
fn add(low: &mut u64, high: &mut u64, credit: f64) {
    let bits = (credit.to_bits() as i64).max(0) as u64;
    // The digits start as the high half, where they stand for a credit of at least 2⁶⁴.
    let (digits, shift) = (bits << 11 | 1 << 63, (1023 + 64u64).wrapping_sub(bits >> 52));
    let right = |shift: u64| if shift < 64 { digits >> shift } else { 0 };
    let left = |shift: u64| if shift < 64 { digits << shift } else { 0 };
    let term = left(64u64.wrapping_sub(shift)) | right(shift.wrapping_sub(64));
    *low = low.wrapping_add(term);
    *high += right(shift) + u64::from(*low < term);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_are_those_of_whole_numbers_on_every_instruction_set() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut credits = Vec::from_iter((0..500).map(|_| rng.f64() * 2f64.powi(rng.i32(-80..60))));
        credits.extend([0.0, -1e-9, 1.0, 0.5, f64::MIN_POSITIVE, 2f64.powi(-63)]);
        for isa in Isa::available() {
            let mut sums = FixedSums::default();
            sums.resize(credits.len());
            assert!(
                (0..3).all(|_| sums.add(isa, &credits, 1.0, None))
                    && !sums.add(isa, &[1.0, f64::NAN], 1.0, None)
            );
            assert!(sums.iter().eq(credits.iter().map(|credit| 3 * (credit * 2f64.powi(63)) as u128)));
        }
    }
}
