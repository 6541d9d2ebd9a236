//! The ledger: how the credits of reductions and of the kernel become scores.

use super::credits::CreditLayout;

/// A list of accounts. Each holds the score earned so far, in ordered pairs or in lengths.
///
/// The first `originals` accounts are results, as [`CreditLayout::of_results`] lays them out.
/// A later account is an intermediate sum, or a *joint* account for a set of merged vertices, each
/// of which is owed its whole balance. With several radii, all accounts come again in a *layer* for each.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Ledger {
    pub originals: usize,
    pub layers: usize,
    pub balances: Vec<f64>,
    /// Transfers are made in order, before the members of joint accounts are paid.
    pub transfers: Vec<Transfer>,
    /// Pairs of a joint account and one of its members, in the order of merging.
    pub members: Vec<(u32, u32)>,
}

/// Adds a multiple of one balance to another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transfer {
    pub to: u32,
    pub from: u32,
    pub factor: f64,
}

impl Ledger {
    pub fn new(results: CreditLayout) -> Self {
        let originals = results.count();
        Self { originals, layers: 1, balances: vec![0.0; originals], ..Self::default() }
    }

    pub fn open(&mut self, balance: f64) -> u32 {
        self.balances.push(balance);
        self.balances.len() as u32 - 1
    }

    pub fn open_joint(&mut self, members: impl Iterator<Item = u32>) -> u32 {
        let joint = self.open(0.0);
        self.members.extend(members.map(|member| (joint, member)));
        joint
    }

    /// The accounts of one layer.
    pub fn layer_size(&self) -> usize {
        self.balances.len() / self.layers
    }

    /// For each original account, whether it is one of `accounts` or a member of one.
    pub fn holders(&self, accounts: &[u32]) -> Vec<bool> {
        let mut holds = vec![false; self.balances.len()];
        accounts.iter().for_each(|&account| holds[account as usize] = true);
        self.members
            .iter()
            .rev()
            .for_each(|&(joint, member)| holds[member as usize] |= holds[joint as usize]);
        holds.truncate(self.originals);
        holds
    }

    /// One of the original accounts that a joint account stands for.
    pub fn representative(&self, mut account: u32) -> u32 {
        while account as usize >= self.originals {
            account = self.members[self.members.partition_point(|&(joint, _)| joint < account)].1;
        }
        account
    }

    /// For each layer, the final balance of each original account, given what the kernel has `earned` for
    /// each account.
    pub fn settle(&self, earned: impl Iterator<Item = f64>) -> Vec<Vec<f64>> {
        let mut sums = self.balances.iter().zip(earned).map(|(had, more)| had + more);
        let settle_layer = |_| {
            let mut scores: Vec<f64> = sums.by_ref().take(self.layer_size()).collect();
            for &Transfer { to, from, factor } in &self.transfers {
                scores[to as usize] += factor * scores[from as usize];
            }
            for &(joint, member) in self.members.iter().rev() {
                scores[member as usize] += scores[joint as usize];
            }
            scores.truncate(self.originals);
            scores
        };
        (0..self.layers).map(settle_layer).collect()
    }
}
