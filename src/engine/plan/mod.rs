//! Cuts the jobs into units of work. Nothing here depends on the number of threads.

pub mod admission;
pub mod demand;
pub mod exact_sums;
pub(crate) mod forecast;
pub mod instance;
pub mod resources;
pub mod vertex_weights;

use std::time::Duration;

use crate::engine::kernel::{Method, Strategy};
use crate::engine::problem::{Batch, Job, Ledger, Quantity};

const BRIEF: Duration = Duration::from_micros(200);

/// One batch of one job: the smallest amount of work that a thread takes, or a checkpoint records.
#[derive(Clone, Debug)]
pub struct Unit {
    pub job: usize,
    pub batch: Batch,
    /// Its cost, in nanoseconds on one core of a recent server.
    pub work: u64,
}

#[derive(Debug)]
pub struct Plan {
    pub quantity: Quantity,
    pub strategy: Strategy,
    pub jobs: Vec<Job>,
    pub units: Vec<Unit>,
    pub ledger: Ledger,
    /// Credits are divided by this before they are summed. It is a power of two that keeps every
    /// sum within the range of [`ExactSums`](super::exact_sums::ExactSums).
    pub scale_factor: f64,
    /// What a length of 1 is in the file's own terms.
    pub length_unit: f64,
    /// What a credit of 1 is in the user's own weights or amounts.
    pub credit_unit: f64,
}

impl Plan {
    /// With every number in its own unit.
    pub fn new(quantity: Quantity, strategy: Strategy, jobs: Vec<Job>, ledger: Ledger) -> Self {
        let mut units = Vec::new();
        for (job, Job { piece, .. }) in jobs.iter().enumerate() {
            let count = piece.sources() as u32;
            let method = strategy.method(quantity, piece);
            let cost_of_one = (method.cost)(quantity, piece);
            let all = Batch { sources: 0..count, once: 0..count };
            for mut batch in all.parts((method.unit_size)(piece), false) {
                let mut work = cost_of_one * batch.sources.len() as f64;
                if !batch.sources.clone().any(|source| piece.is_active(source)) {
                    continue;
                } else if piece.is_one_way() {
                    batch.once = 0..piece.vertex_count() as u32;
                } else if strategy == Strategy::Plain {
                    batch.once = 0..count;
                } else if !quantity.measures_distance() && piece.chains().is_empty() {
                    // Finished sources are no targets, so later units take less time.
                    let targets_left = 1.0 - f64::from(batch.once.start) / piece.vertex_count() as f64;
                    work *= 0.4 + 1.2 * targets_left;
                }
                units.push(Unit { job, batch, work: work.ceil() as u64 });
            }
        }
        // The long units of elimination go first, so that no thread is left alone with one at the end.
        let (mut long, short): (Vec<Unit>, _) =
            units.into_iter().partition(|unit| jobs[unit.job].piece.elimination().is_some());
        long.sort_by_key(|unit| std::cmp::Reverse(unit.work));
        long.extend(spread(&short));
        Self {
            quantity,
            strategy,
            jobs,
            units: long,
            ledger,
            scale_factor: 1.0,
            length_unit: 1.0,
            credit_unit: 1.0,
        }
    }

    pub fn method_of(&self, job: &Job) -> &'static Method {
        self.strategy.method(self.quantity, &job.piece)
    }

    pub fn work_of(&self, units: &[u32]) -> u64 {
        units.iter().map(|&unit| self.units[unit as usize].work).fold(0, u64::saturating_add)
    }

    pub fn total_work(&self) -> u64 {
        self.units.iter().map(|unit| unit.work).fold(0, u64::saturating_add)
    }

    /// What the model of costs expects, on the machine that it was fitted on.
    pub fn modelled_time(&self, threads: usize) -> Duration {
        Duration::from_nanos(self.total_work() / threads as u64)
    }

    /// Whether one thread would be done before others had started. Elimination needs a pool for its shortcuts.
    pub fn is_brief(&self) -> bool {
        self.modelled_time(1) < BRIEF && self.jobs.iter().all(|job| job.piece.elimination().is_none())
    }

    /// How many times less work is left than in traversals that make so many `visits`.
    pub fn saving_over(&self, visits: f64) -> f64 {
        let left = self.jobs.iter().map(|job| self.strategy.visits(self.quantity, &job.piece));
        visits / left.fold(0.0, |sum, visits| sum + visits)
    }

    /// Each layer of the ledger's own accounts, given what the units have earned, in the sums' units.
    pub fn settle(&self, earned: impl Iterator<Item = f64>) -> Vec<Vec<f64>> {
        let mut layers = self.ledger.settle(earned.map(|sum| sum * self.scale_factor));
        layers.iter_mut().flatten().for_each(|balance| *balance *= self.credit_unit);
        layers
    }
}

/// Reorders by golden-ratio strides. Any first part of the run is then a fair sample of the
/// whole, so the time left and the leaders so far are right early.
fn spread(units: &[Unit]) -> Vec<Unit> {
    const GOLDEN: u32 = 0x9E37_79B9;
    let mut order: Vec<u32> = (0..units.len() as u32).collect();
    order.sort_by_key(|index| index.wrapping_mul(GOLDEN));
    order.into_iter().map(|index| units[index as usize].clone()).collect()
}
