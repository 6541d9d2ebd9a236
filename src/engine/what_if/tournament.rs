//! Finds the highest of many scores, of which few change at a time.

use crate::engine::scores::{ROUNDING, tied};

/// Below every score.
const GONE: f64 = -1.0;

/// A complete binary tree from position 1 on. The scores are its leaves, and every other node has the highest below it.
pub struct Tournament(Vec<f64>);

impl Tournament {
    /// No item has a score yet.
    pub fn new(items: usize) -> Self {
        Self(vec![GONE; 2 * items.next_power_of_two()])
    }

    pub fn set(&mut self, item: u32, score: f64) {
        let (mut node, mut highest) = (self.0.len() / 2 + item as usize, score);
        while node > 0 && std::mem::replace(&mut self.0[node], highest) != highest {
            (node, highest) = (node / 2, highest.max(self.0[node ^ 1]));
        }
    }

    pub fn remove(&mut self, item: u32) {
        self.set(item, GONE);
    }

    /// The first of the items that tie for the highest score.
    pub fn leader(&self) -> Option<u32> {
        self.first_tied_below(1).map(|leaf| (leaf - self.0.len() / 2) as u32)
    }

    fn first_tied_below(&self, node: usize) -> Option<usize> {
        let (highest, own) = (self.0[1], self.0[node]);
        if own == GONE || highest - own > ROUNDING * highest {
            None
        } else if node >= self.0.len() / 2 {
            tied(highest, own).then_some(node)
        } else {
            self.first_tied_below(2 * node).or_else(|| self.first_tied_below(2 * node + 1))
        }
    }
}
