//! Who is owed which credit.

/// Scores earned so far, counted in ordered pairs.
///
/// Accounts `0..originals` are the graph's own vertices. Each later account stands for a set
/// of merged vertices, and each of those is owed its whole balance.
#[derive(Clone, Debug, PartialEq)]
pub struct Ledger {
    pub originals: usize,
    pub balances: Vec<f64>,
    /// (merged account, one member), in the order of merging.
    pub members: Vec<(u32, u32)>,
}

impl Ledger {
    pub fn new(originals: usize) -> Self {
        Self { originals, balances: vec![0.0; originals], members: Vec::new() }
    }

    pub fn open_joint(&mut self, members: impl Iterator<Item = u32>) -> u32 {
        let joint = self.balances.len() as u32;
        self.balances.push(0.0);
        self.members.extend(members.map(|member| (joint, member)));
        joint
    }

    /// Whether each original belongs to one of `accounts`.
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

    /// One of the originals in an account.
    pub fn representative(&self, mut account: u32) -> u32 {
        while account as usize >= self.originals {
            account = self.members[self.members.partition_point(|&(joint, _)| joint < account)].1;
        }
        account
    }

    /// Each original's score, once every account has also `earned` something.
    pub fn settle(&self, earned: impl Iterator<Item = f64>) -> Vec<f64> {
        let mut scores: Vec<f64> = self.balances.iter().zip(earned).map(|(had, more)| had + more).collect();
        for &(joint, member) in self.members.iter().rev() {
            scores[member as usize] += scores[joint as usize];
        }
        scores.truncate(self.originals);
        scores
    }
}
