//! Cuts the jobs into units of work. Nothing here depends on the number of threads.

use std::time::Duration;

use crate::Kernel;
use crate::kernel::{BATCH, Batch, Piece, cost};
use crate::reduce::{Job, Ledger};

/// One batch of one job.
#[derive(Clone, Debug)]
pub struct Unit {
    pub job: usize,
    pub batch: Batch,
}

#[derive(Debug)]
pub struct Plan {
    pub jobs: Vec<Job>,
    pub ledger: Ledger,
    pub kernel: Kernel,
    pub units: Vec<Unit>,
}

impl Plan {
    pub fn new(jobs: Vec<Job>, ledger: Ledger, kernel: Kernel) -> Self {
        let mut units = Vec::new();
        for (job, Job { piece, .. }) in jobs.iter().enumerate() {
            units.extend(batches(piece, kernel).map(|batch| Unit { job, batch }));
        }
        Self { jobs, ledger, kernel, units: spread(&units) }
    }

    /// A unit's cost, in nanoseconds on one core of a recent server.
    pub fn work(&self, unit: &Unit) -> u64 {
        let piece = &self.jobs[unit.job].piece;
        (cost::per_source(piece, self.kernel == Kernel::Plain) * unit.batch.sources.len() as f64).ceil()
            as u64
    }

    /// A guess, good to a factor of two or three.
    pub fn expected_time(&self, threads: usize) -> Duration {
        Duration::from_nanos(self.total_work() / threads as u64)
    }

    /// How many times less work is left than in traversals that make so many `visits`.
    pub fn saving_over(&self, visits: f64) -> f64 {
        let left = self.jobs.iter().map(|job| cost::in_visits(&job.piece));
        visits / left.sum::<f64>()
    }

    pub fn total_work(&self) -> u64 {
        self.units.iter().map(|unit| self.work(unit)).fold(0, u64::saturating_add)
    }
}

fn batches(piece: &Piece, kernel: Kernel) -> impl Iterator<Item = Batch> {
    let count = piece.sources as u32;
    (0..count).step_by(BATCH).map(move |first| {
        let sources = first..count.min(first + BATCH as u32);
        let once = if kernel == Kernel::Plain { 0..count } else { sources.clone() };
        Batch { sources, once }
    })
}

/// Reorders by golden-ratio strides. Any first part of the run is then a fair sample of the
/// whole, so the time left and the leaders so far are right early.
fn spread(units: &[Unit]) -> Vec<Unit> {
    const GOLDEN: u32 = 0x9E37_79B9;
    let mut order: Vec<u32> = (0..units.len() as u32).collect();
    order.sort_unstable_by_key(|index| index.wrapping_mul(GOLDEN));
    order.into_iter().map(|index| units[index as usize].clone()).collect()
}
