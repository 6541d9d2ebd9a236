//! One bundle's sweep over its pairs, in the smallest numbers that hold its path counts.

use std::sync::atomic::Ordering::Relaxed;

use super::brandes::{Searched, Sweep};
use super::endings::{Amounts, Endings};
use crate::engine::kernel::method::Task;
use crate::engine::kernel::numbers::count::Count;
use crate::engine::kernel::numbers::extended::ExtendedRow;
use crate::engine::kernel::numbers::isa::plainest;
use crate::engine::kernel::numbers::rows::{Counts, FullRow, SmallRow};
use crate::engine::kernel::prelude::*;
use crate::engine::kernel::search::steps::Steps;
use crate::engine::problem::CreditLayout;

/// A piece has at most 3^(n/3) shortest paths between two vertices, which a double holds below this size.
const LEAST_FOR_EXTENDED_COUNTS: usize = 1800;

#[derive(Default)]
pub struct Sweeps {
    small: Sweep<SmallRow>,
    normal: Sweep<Row>,
    extended: Sweep<ExtendedRow>,
    amounts: Amounts,
}

/// The pairs that start at one bundle of sources.
struct BundlePairs<'a> {
    bundle: Searched<'a>,
    endings: Endings<'a>,
    credits: &'a mut [f64],
}

impl Sweeps {
    /// The memory for rows that only some pieces need: for trips, and for extended counts.
    pub fn extra_bytes(piece: &Piece) -> usize {
        let n = piece.vertex_count();
        let may_need_extended = !piece.profile().is_shallow() && n >= LEAST_FOR_EXTENDED_COUNTS;
        let for_trips = if piece.limits().trips.is_some() { size_of::<Row>() } else { 0 };
        n * (for_trips + if may_need_extended { 2 * size_of::<ExtendedRow>() } else { 0 })
    }

    pub fn expect(&mut self, piece: &Piece) {
        self.small.sigma.reserve(piece.vertex_count());
        self.small.flow_per_path.reserve(piece.vertex_count());
    }

    /// Adds to one `layer` of the credits. The task's batch is one bundle.
    pub fn run(
        &mut self,
        task: Task,
        steps: &mut dyn Steps,
        layer: usize,
        credits: &mut [f64],
    ) -> Result<(), Cancelled> {
        let (Self { small, normal, extended, amounts }, Task { quantity, piece, batch, .. }) = (self, task);
        let sources: [u32; BUNDLE] = std::array::from_fn(|lane| batch.sources.start + lane as u32);
        let bundle = Searched { task, sources: &sources[..batch.sources.len()], steps };
        let credits = CreditLayout::of_piece(quantity, piece).layer(credits, layer);
        let mut pairs = BundlePairs { bundle, endings: amounts.endings(piece, batch), credits };
        let (level, has_large_counts) = (task.settings.isa.level, &piece.has_large_counts);
        if quantity == Quantity::Group {
            if !dispatch!(level, simd => pairs.sweep_for_group(simd, normal))? {
                pairs.sweep_for_group(plainest(), extended)?;
            }
            return Ok(());
        }
        // Small counts are exact, so trying them first changes no bit of the result.
        if !has_large_counts.load(Relaxed) {
            if dispatch!(level, simd => pairs.sweep(simd, small))? {
                return Ok(());
            }
            has_large_counts.store(true, Relaxed);
            *small = Sweep::default();
        }
        if !dispatch!(level, simd => pairs.sweep(simd, normal))? {
            pairs.sweep(plainest(), extended)?;
        }
        Ok(())
    }
}

impl BundlePairs<'_> {
    /// Returns `false`, and credits nothing, if the counts are out of range.
    #[inline(always)]
    fn sweep<S: Simd, C: Counts>(&mut self, simd: S, sweep: &mut Sweep<C>) -> Result<bool, Cancelled> {
        let (Task { quantity, piece, .. }, Self { bundle, endings, credits }) = (self.bundle.task, self);
        sweep.count(simd, bundle, C::multiplicities(&piece.multiplicity, piece.small_multiplicity()))?;
        if !sweep.spread(simd, bundle, *endings, credits)? {
            return Ok(false);
        } else if piece.limits().counts_ends {
            sweep.collect_ends(simd, bundle.sources, *endings, credits);
        }
        match quantity == Quantity::Arcs {
            true => sweep.end(),
            false => sweep.collect(simd, bundle, *endings, credits),
        }
        Ok(true)
    }

    /// Counts the paths twice: all of them, and those that avoid the vertices of multiplicity zero.
    #[inline(always)]
    fn sweep_for_group<S: Simd, C: FullRow>(
        &mut self,
        simd: S,
        sweep: &mut Sweep<C>,
    ) -> Result<bool, Cancelled> {
        let piece = self.bundle.task.piece;
        sweep.count(simd, &mut self.bundle, &vec![1.0; piece.vertex_count()])?;
        let mut is_in_range = true;
        for &v in sweep.touched.items() {
            is_in_range &= sweep.sigma[v as usize].in_range(simd);
            sweep.flow_per_path[v as usize] = std::mem::take(&mut sweep.sigma[v as usize]);
        }
        if !is_in_range {
            return Ok(false);
        }
        sweep.count(simd, &mut self.bundle, &piece.multiplicity)?;
        for &v in sweep.touched.items() {
            let (all, mut flow) = (&sweep.flow_per_path[v as usize], self.endings.at(simd, v));
            self.bundle.sources.iter().position(|&source| source == v).inspect(|&own| flow.0[own] = 0.0);
            // A member has a weight only if a path counts for its ends.
            let avoiding =
                if piece.multiplicity[v as usize] == 0.0 { C::default() } else { sweep.sigma[v as usize] };
            // Where no path arrives the share is NaN, which `max` makes zero.
            let meeting = |lane| (1.0 - (avoiding.lane(lane) / all.lane(lane)).to_f64()).max(0.0);
            self.credits[0] += (0..BUNDLE).map(|lane| flow.0[lane] * meeting(lane)).sum::<f64>();
        }
        sweep.end();
        Ok(true)
    }
}
