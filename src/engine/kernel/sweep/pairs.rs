//! One bundle's sweep over its pairs, in the narrowest numbers that hold its path counts.

use std::sync::atomic::Ordering::Relaxed;

use fearless_simd::Simd;

use super::brandes::{Demand, Sweep};
use crate::Control;
use crate::engine::kernel::cached_piece::CachedPiece;
use crate::engine::kernel::numbers::count::{Count, retry_if_out_of_range};
use crate::engine::kernel::numbers::rows::{Counts, FlowsPerPath, Row, SmallRow};
use crate::engine::kernel::numbers::wide::WideRow;
use crate::engine::kernel::search::steps::Steps;
use crate::engine::problem::{BUNDLE, Batch, Quantity, Trip, trips_from};
use crate::sys::control::Cancelled;

/// The pairs of a batch that start at one bundle of its sources.
#[derive(Clone)]
pub struct Pairs<'a> {
    quantity: Quantity,
    piece: &'a CachedPiece<'a>,
    batch: Batch,
    sources: &'a [u32],
    source_weights: Row,
    target_weights: &'a [f64],
    /// Where the piece has trips, the amounts that end at each vertex.
    amounts: Option<&'a [Row]>,
    control: &'a Control,
}

/// A bundle's trips as rows by destination. The memory is kept from bundle to bundle.
#[derive(Default)]
pub struct Amounts {
    rows: Vec<Row>,
    filled: Vec<u32>,
}

impl Amounts {
    fn of(&mut self, trips: &[Trip], bundle: &Batch, vertex_count: usize) -> &[Row] {
        self.filled.drain(..).for_each(|v| self.rows[v as usize] = Row::default());
        self.rows.resize(self.rows.len().max(vertex_count), Row::default());
        for trip in trips_from(trips, bundle.sources.clone()) {
            self.rows[trip.destination as usize].0[(trip.origin - bundle.sources.start) as usize] +=
                trip.amount;
            self.filled.push(trip.destination);
        }
        &self.rows
    }
}

impl<'a> Pairs<'a> {
    pub fn new(
        quantity: Quantity,
        piece: &'a CachedPiece<'a>,
        batch: &'a Batch,
        sources: &'a [u32],
        amounts: &'a mut Amounts,
        control: &'a Control,
    ) -> Self {
        let mut source_weights = Row::default();
        source_weights
            .0
            .iter_mut()
            .zip(sources)
            .for_each(|(weight, &source)| *weight = piece.weight[source as usize]);
        let target_weights = piece.target_weights();
        let amounts = piece.trips.as_deref().map(|trips| amounts.of(trips, batch, piece.vertex_count()));
        Self {
            quantity,
            piece,
            batch: batch.clone(),
            sources,
            source_weights,
            target_weights,
            amounts,
            control,
        }
    }

    /// Returns `false`, and credits nothing, if the counts are out of range.
    #[inline(always)]
    fn sweep<S: Simd, C: Counts>(
        &self,
        simd: S,
        sweep: &mut Sweep<C>,
        steps: &mut impl Steps,
        credits: &mut [f64],
    ) -> Result<bool, Cancelled> {
        let Self { piece, sources, control, .. } = *self;
        simd.vectorize(
            #[inline(always)]
            || {
                // A local copy stays in registers while the rows are written.
                let demand = self.clone();
                let multiplicity = C::multiplicities(&piece.multiplicity, &piece.layout().small_multiplicity);
                sweep.count(simd, multiplicity, sources, steps, control)?;
                let in_range = sweep.spread(simd, piece, &demand, steps, control)?;
                if in_range && piece.counts_ends {
                    sweep.collect_ends(simd, sources, &demand, credits);
                }
                match self.quantity {
                    _ if !in_range => {}
                    Quantity::Arcs => sweep.collect_arcs(simd, piece, steps, credits, control)?,
                    _ => sweep.collect(simd, sources, steps, &demand, credits),
                }
                Ok(in_range)
            },
        )
    }

    /// Counts the paths twice: all of them, and those that avoid the vertices of multiplicity zero.
    #[inline(always)]
    fn sweep_for_group<S: Simd, C: FlowsPerPath<FlowsPerPath = C>>(
        &self,
        simd: S,
        sweep: &mut Sweep<C>,
        steps: &mut impl Steps,
        credit: &mut f64,
    ) -> Result<bool, Cancelled> {
        let ones = vec![1.0; self.piece.vertex_count()];
        let mut in_range = true;
        for (multiplicity, is_first) in [(&ones, true), (&self.piece.multiplicity, false)] {
            sweep.count(simd, multiplicity, self.sources, steps, self.control)?;
            for &v in sweep.touched.items() {
                let (counts, all) =
                    (std::mem::take(&mut sweep.sigma[v as usize]), &mut sweep.flow_per_path[v as usize]);
                if is_first {
                    in_range &= counts.in_range(simd);
                    *all = counts;
                } else if in_range {
                    let mut flow = self.ending_at(simd, v);
                    self.sources.iter().position(|&source| source == v).inspect(|&own| flow.0[own] = 0.0);
                    // A member has a weight only if a path counts for its ends.
                    let counts =
                        if self.piece.multiplicity[v as usize] == 0.0 { C::default() } else { counts };
                    // Where no path arrives the share is NaN, which `max` makes zero.
                    let meeting = |lane| (1.0 - (counts.lane(lane) / all.lane(lane)).to_f64()).max(0.0);
                    *credit += (0..BUNDLE).map(|lane| flow.0[lane] * meeting(lane)).sum::<f64>();
                }
            }
        }
        Ok(in_range)
    }
}

impl Demand for Pairs<'_> {
    #[inline(always)]
    fn ending_at<S: Simd>(&self, simd: S, v: u32) -> Row {
        match self.amounts {
            Some(amounts) => amounts[v as usize],
            None => self
                .source_weights
                .scaled(simd, self.batch.times_counted(v) * self.target_weights[v as usize]),
        }
    }
}

#[derive(Default)]
pub struct Sweeps {
    small: Sweep<SmallRow>,
    pub normal: Sweep<Row>,
    pub wide: Sweep<WideRow>,
}

impl Sweeps {
    pub fn expect(&mut self, vertices: usize) {
        self.small.sigma.reserve(vertices);
        self.small.flow_per_path.reserve(vertices);
    }

    /// Small counts are exact, so trying them first changes no bit of the result.
    #[inline(always)]
    pub fn run<S: Simd>(
        &mut self,
        simd: S,
        pairs: &Pairs,
        steps: &mut impl Steps,
        credits: &mut [f64],
    ) -> Result<(), Cancelled> {
        if pairs.quantity == Quantity::Group {
            retry_if_out_of_range!(
                sweep = &mut self.normal, or &mut self.wide => pairs.sweep_for_group(simd, sweep, steps, &mut credits[0])?
            );
            return Ok(());
        }
        let has_large_counts = &pairs.piece.layout().has_large_counts;
        if !has_large_counts.load(Relaxed) {
            if pairs.sweep(simd, &mut self.small, steps, credits)? {
                return Ok(());
            }
            has_large_counts.store(true, Relaxed);
            self.small = Sweep::default();
        }
        retry_if_out_of_range!(
            sweep = &mut self.normal, or &mut self.wide => pairs.sweep(simd, sweep, steps, credits)?
        );
        Ok(())
    }
}
