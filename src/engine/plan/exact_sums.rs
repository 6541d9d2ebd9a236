//! Sums of units' results that do not depend on the order of adding.

const SCALE: f64 = (1u128 << 63) as f64;

/// Each unit's credits are rounded to 63 binary places and added as integers. Integer sums are
/// exact, so any split over threads, ranks and restarts gives the same bits.
#[derive(Clone, Debug, PartialEq)]
pub struct ExactSums {
    pub by_account: Vec<u128>,
    /// The units that the sums hold.
    pub units: Vec<u32>,
}

impl ExactSums {
    /// The least credit that changes a sum.
    pub const RESOLUTION: f64 = 1.0 / SCALE;

    pub fn new(accounts: usize) -> Self {
        Self { by_account: vec![0; accounts], units: Vec::new() }
    }

    /// Adds sums that are exact already, each to its account.
    pub fn add_exactly(&mut self, accounts: &[u32], sums: impl Iterator<Item = u128>) {
        accounts.iter().zip(sums).for_each(|(&account, sum)| self.by_account[account as usize] += sum);
    }

    /// Moves everything in `other` here.
    #[cfg(feature = "mpi")]
    pub fn take_from(&mut self, other: &mut Self) {
        self.by_account
            .iter_mut()
            .zip(&mut other.by_account)
            .for_each(|(sum, more)| *sum += std::mem::take(more));
        self.units.append(&mut other.units);
    }

    pub fn values(&self) -> impl Iterator<Item = f64> {
        // Most sums of a small question are zero, and converting 128 bits is slow.
        self.by_account.iter().map(|&sum| if sum == 0 { 0.0 } else { sum as f64 / SCALE })
    }
}
