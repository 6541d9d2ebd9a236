//! Which pieces each vertex is in after a round. One that was split is in several, and one that is gone in none.

use crate::engine::run::Prepared;

/// Pieces are numbered from the largest.
pub struct Pieces {
    pub count: usize,
    /// Where each vertex's list starts, and where the last ends.
    starts: Vec<usize>,
    lists: Vec<u32>,
}

impl Pieces {
    pub fn after(prepared: &Prepared, round: usize) -> Self {
        let left = &prepared.rounds[round].remaining;
        let listed = left
            .largest
            .iter()
            .zip(0..)
            .flat_map(|(piece, place)| piece.accounts.iter().map(move |&account| (account, place)));
        let all = listed.chain(left.smaller.iter().flat_map(|smaller| smaller.iter().copied()));
        let mut pairs: Vec<_> =
            all.map(|(account, place)| (prepared.plan.ledger.representative(account), place)).collect();
        pairs.sort_unstable();
        let vertices = 0..=prepared.scoring.vertex_count as u32;
        Self {
            count: pairs.iter().map(|&(_, place)| place as usize + 1).max().unwrap_or(0),
            starts: vertices.map(|v| pairs.partition_point(|&(own, _)| own < v)).collect(),
            lists: pairs.into_iter().map(|(_, place)| place).collect(),
        }
    }

    pub fn containing(&self, v: u32) -> &[u32] {
        &self.lists[self.starts[v as usize]..self.starts[v as usize + 1]]
    }

    /// An edge is left only if its ends share a piece.
    pub fn shared_by(&self, u: u32, v: u32) -> Option<u32> {
        let [few, many] = if self.containing(u).len() <= self.containing(v).len() { [u, v] } else { [v, u] };
        self.containing(few).iter().copied().find(|piece| self.containing(many).binary_search(piece).is_ok())
    }
}
