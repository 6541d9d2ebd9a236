//! Each item's sums over the samples so far, to which all threads add.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use rayon::prelude::*;

use super::bets::Sums;
use crate::Cancelled;
use crate::engine::kernel::sample::{Sampler, Urn};
use crate::engine::problem::Quantity;

/// Shares are rounded down to multiples of this, and added as whole numbers. The sums are then the same in any order.
pub const RESOLUTION: f64 = 1.0 / (1u64 << 32) as f64;
/// More could overflow a sum.
pub const MOST_SAMPLES: u64 = u32::MAX as u64 - 1;

pub struct Tally {
    /// The sum of an item's shares, and of their squares.
    by_item: Vec<[AtomicU64; 2]>,
    /// The ledger's account of item 0.
    first_account: usize,
    pub samples: u64,
    /// The samples' modelled time, in nanoseconds.
    pub work: u64,
}

impl Tally {
    pub fn new(items: usize, first_account: usize) -> Self {
        Self { by_item: (0..items).map(|_| Default::default()).collect(), first_account, samples: 0, work: 0 }
    }

    pub fn sums(&self, item: usize) -> Sums {
        let [shares, squares] =
            self.by_item[item].each_ref().map(|sum| sum.load(Relaxed) as f64 * RESOLUTION);
        Sums { samples: self.samples as f64, shares, squares }
    }

    /// Takes at least one more sample, and goes on until there are `wanted` or the `deadline` has passed. A sample
    /// that is begun is finished, since dropping the slow ones would favour some pairs.
    pub fn add_samples(
        &mut self,
        samplers: &mut [Sampler],
        (urn, quantity): (&Urn, Quantity),
        wanted: u64,
        deadline: Instant,
    ) -> Result<(), Cancelled> {
        let next = AtomicU64::new(self.samples);
        let take_some = |sampler: &mut Sampler| {
            let mut work = 0;
            while let Some(sample) = Some(next.fetch_add(1, Relaxed)).filter(|&sample| sample < wanted) {
                work += sampler.take(urn, sample, quantity, &|account, share| self.add(account, share))?;
                if Instant::now() >= deadline {
                    break;
                }
            }
            Ok(work)
        };
        let work: Result<u64, Cancelled> = samplers.par_iter_mut().map(take_some).sum();
        self.work += work?;
        self.samples = next.into_inner().min(wanted);
        Ok(())
    }

    fn add(&self, account: u32, share: f64) {
        let [shares, squares] = &self.by_item[account as usize - self.first_account];
        let share = share.min(1.0) / RESOLUTION;
        shares.fetch_add(share as u64, Relaxed);
        // A square that is too large only widens the interval.
        squares.fetch_add((share * share * RESOLUTION) as u64 + 1, Relaxed);
    }
}
