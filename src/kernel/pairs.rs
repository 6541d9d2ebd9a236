//! One group's sweep over its pairs, in the narrowest numbers that hold its path counts.

use std::sync::atomic::Ordering::Relaxed;

use fearless_simd::Simd;

use super::piece::{Batch, Piece};
use super::rows::{Counts, Row, SmallRow};
use super::steps::Steps;
use super::sweep::{Demand, Sweep};
use super::wide::WideRow;
use crate::control::{Cancelled, Control};

/// The pairs of a batch that start at one group of its sources.
pub struct Pairs<'a> {
    piece: &'a Piece,
    batch: &'a Batch,
    sources: &'a [u32],
    source_weights: Row,
    control: &'a Control,
}

impl<'a> Pairs<'a> {
    pub fn new(piece: &'a Piece, batch: &'a Batch, sources: &'a [u32], control: &'a Control) -> Self {
        let mut source_weights = Row::default();
        source_weights
            .0
            .iter_mut()
            .zip(sources)
            .for_each(|(weight, &source)| *weight = piece.weight[source as usize]);
        Self { piece, batch, sources, source_weights, control }
    }

    #[inline(always)]
    fn sweep<S: Simd, C: Counts>(
        &self,
        simd: S,
        sweep: &mut Sweep<C>,
        steps: &mut impl Steps,
        credits: &mut [f64],
    ) -> Result<bool, Cancelled> {
        simd.vectorize(
            #[inline(always)]
            || {
                sweep.count(simd, self.piece, self.sources, steps, self.control)?;
                let in_range = sweep.spread(simd, self.piece, self, steps, self.control)?;
                if in_range {
                    sweep.collect(simd, self.sources, self, credits);
                }
                Ok(in_range)
            },
        )
    }
}

impl Demand for Pairs<'_> {
    #[inline(always)]
    fn ending_at<S: Simd>(&self, simd: S, v: u32) -> Row {
        self.source_weights.scaled(simd, self.batch.times_counted(v) * self.piece.weight[v as usize])
    }
}

#[derive(Default)]
pub struct Sweeps {
    small: Sweep<SmallRow>,
    pub normal: Sweep<Row>,
    pub wide: Sweep<WideRow>,
}

impl Sweeps {
    /// Small counts are exact, so trying them first changes no bit of the result.
    #[inline(always)]
    pub fn run<S: Simd>(
        &mut self,
        simd: S,
        pairs: &Pairs,
        steps: &mut impl Steps,
        credits: &mut [f64],
    ) -> Result<(), Cancelled> {
        let has_large_counts = &pairs.piece.layout().has_large_counts;
        if !has_large_counts.load(Relaxed) {
            if pairs.sweep(simd, &mut self.small, steps, credits)? {
                return Ok(());
            }
            has_large_counts.store(true, Relaxed);
            self.small = Sweep::default();
        }
        if !pairs.sweep(simd, &mut self.normal, steps, credits)? {
            pairs.sweep(simd, &mut self.wide, steps, credits)?;
        }
        Ok(())
    }
}
