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
        deadline: Option<Instant>,
    ) -> Result<(), Cancelled> {
        let next = AtomicU64::new(self.samples);
        let take_some = |sampler: &mut Sampler| {
            let mut work = 0;
            while let Some(sample) = Some(next.fetch_add(1, Relaxed)).filter(|&sample| sample < wanted) {
                work += sampler.take(urn, sample, quantity, &|account, share| self.add(account, share))?;
                if deadline.is_some_and(|deadline| Instant::now() >= deadline) {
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

    /// Takes out each account that has a share, followed by its two sums.
    #[cfg(feature = "mpi")]
    pub fn take_sums(&mut self) -> Vec<u64> {
        let by_account = self.by_item.iter_mut().zip(self.first_account as u64..);
        let taken =
            by_account.map(|(sums, account)| (account, std::mem::take(sums).map(AtomicU64::into_inner)));
        taken
            .filter(|(_, sums)| *sums != [0; 2])
            .flat_map(|(account, [shares, squares])| [account, shares, squares])
            .collect()
    }

    /// Adds what was taken out of another tally. `None` if that is of other accounts.
    #[cfg(feature = "mpi")]
    pub fn add_sums(&mut self, taken: &[u64]) -> Option<()> {
        for &[account, shares, squares] in taken.as_chunks().0 {
            let sums = self.by_item.get((account as usize).checked_sub(self.first_account)?)?;
            sums.iter().zip([shares, squares]).for_each(|(sum, more)| _ = sum.fetch_add(more, Relaxed));
        }
        Some(())
    }

    fn add(&self, account: u32, share: f64) {
        let [shares, squares] = &self.by_item[account as usize - self.first_account];
        let share = share.min(1.0) / RESOLUTION;
        shares.fetch_add(share as u64, Relaxed);
        // A square that is too large only widens the interval.
        squares.fetch_add((share * share * RESOLUTION) as u64 + 1, Relaxed);
    }
}
