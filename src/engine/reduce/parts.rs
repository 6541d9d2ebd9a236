//! Sums of distances, put together from the parts that the graph was shattered into.
//!
//! The parts form a tree, and a vertex's sum is the total, over all parts, of the sum within the
//! part for the vertex by which it enters. Two vertices of one part enter every other part at
//! the same place, so their sums differ only by their sums within that part.

use std::ops::Range;

use crate::engine::problem::{Ledger, Transfer};
use crate::graph::Adjacency;

#[derive(Default)]
pub struct Parts {
    /// Each part's vertices: the vertex's own account, and the one for its sum within the part.
    members: Vec<(u32, u32)>,
    ends: Vec<usize>,
}

impl Parts {
    /// Takes vertices' accounts with what is known of their sums. Returns the accounts for the rest.
    pub fn add(&mut self, ledger: &mut Ledger, vertices: impl IntoIterator<Item = (u32, f64)>) -> Range<u32> {
        let start = ledger.balances.len() as u32;
        self.members.extend(vertices.into_iter().map(|(account, sum)| (account, ledger.open(sum))));
        self.ends.push(self.members.len());
        start..ledger.balances.len() as u32
    }

    fn part(&self, index: u32) -> &[(u32, u32)] {
        &self.members[index.checked_sub(1).map_or(0, |previous| self.ends[previous as usize])
            ..self.ends[index as usize]]
    }

    pub fn join(self, ledger: &mut Ledger) {
        let (accounts, count) = (ledger.balances.len(), self.ends.len() as u32);
        // Parts are numbered after the accounts, to make one graph of both.
        let memberships = (0..count).flat_map(|index| {
            self.part(index).iter().map(move |&(vertex, _)| (vertex, accounts as u32 + index))
        });
        let parts_of = Adjacency::from_arcs(accounts + count as usize, memberships);
        let (mut is_entered, mut outward) = (vec![false; count as usize], Vec::new());
        for root in (0..count).map(|index| self.part(index)[0].0) {
            let mut stack = vec![root];
            while let Some(entry) = stack.pop() {
                // A root comes up once for each of its parts, and all are entered the first time.
                let parts = parts_of.neighbours(entry).iter().map(|&part| part - accounts as u32);
                if entry == root && parts.clone().next().is_some_and(|part| is_entered[part as usize]) {
                    break;
                }
                for part in parts.filter(|&part| !std::mem::replace(&mut is_entered[part as usize], true)) {
                    let (own, others): (Vec<_>, Vec<_>) =
                        self.part(part).iter().partition(|&&(vertex, _)| vertex == entry);
                    let (_, from_entry): (u32, u32) = own[0];
                    ledger.transfers.push(Transfer { to: root, from: from_entry, factor: 1.0 });
                    for (to, within) in others {
                        outward.extend(
                            [(within, 1.0), (from_entry, -1.0), (entry, 1.0)]
                                .map(|(from, factor)| Transfer { to, from, factor }),
                        );
                        stack.push(to);
                    }
                }
            }
        }
        ledger.transfers.append(&mut outward);
    }
}
