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
