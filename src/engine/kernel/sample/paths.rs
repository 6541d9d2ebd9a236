//! All the shortest paths of one pair, and each vertex's or arc's share of them.

use std::collections::VecDeque;

use crate::engine::kernel::numbers::count::Count;
use crate::engine::kernel::numbers::extended::Extended;
use crate::engine::kernel::prelude::*;

const NO_SLOT: u32 = u32::MAX;
const LARGEST_COUNT: f64 = 1e300;

/// The end of a pair from which a search grows.
#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Source,
    Target,
}

impl End {
    pub const BOTH: [Self; 2] = [Self::Source, Self::Target];

    pub fn other(self) -> Self {
        Self::BOTH[1 - self as usize]
    }
}

#[derive(Default)]
pub struct Paths {
    /// The tail and the head of each arc, by slot. All arcs into a vertex come before any out of it.
    arcs: VecDeque<[u32; 2]>,
    /// The vertex in each slot, the source and the target first; and the reverse.
    vertices: Vec<u32>,
    slots: Vec<u32>,
    /// By slot, the paths from the source and those to the target.
    counts: Vec<[f64; 2]>,
}

impl Paths {
    pub fn restart(&mut self, vertex_count: usize, ends: [u32; 2]) {
        self.vertices.drain(..).for_each(|v| self.slots[v as usize] = NO_SLOT);
        self.slots.resize(self.slots.len().max(vertex_count), NO_SLOT);
        self.arcs.clear();
        ends.into_iter().for_each(|end| _ = self.slot_of(end));
    }

    /// Adds an arc that the search from an `end` took from `inner` to `outer`. The arcs come from the middle of the
    /// paths to that end. Returns whether `inner` is new.
    pub fn add(&mut self, end: End, inner: u32, outer: u32) -> bool {
        let is_new = self.slots[inner as usize] == NO_SLOT;
        let (inner, outer) = (self.slot_of(inner), self.slot_of(outer));
        match end {
            End::Source => self.arcs.push_front([inner, outer]),
            End::Target => self.arcs.push_back([outer, inner]),
        }
        is_new
    }

    fn slot_of(&mut self, v: u32) -> u32 {
        if self.slots[v as usize] == NO_SLOT {
            self.slots[v as usize] = self.vertices.len() as u32;
            self.vertices.push(v);
        }
        self.slots[v as usize]
    }

    pub fn arc_count(&self) -> usize {
        self.arcs.len()
    }

    /// Gives `credit` each interior vertex, or the position of each arc, with its share.
    pub fn share(&mut self, piece: &Piece, quantity: Quantity, credit: &mut dyn FnMut(usize, f64)) {
        let mut counts = std::mem::take(&mut self.counts);
        if !self.arcs.is_empty() && !self.share_by(&mut counts, piece, quantity, credit) {
            self.share_by::<Extended>(&mut Vec::new(), piece, quantity, credit);
        }
        self.counts = counts;
    }

    /// Returns `false`, and credits nothing, if the counts are out of range.
    fn share_by<C: Count>(
        &self,
        counts: &mut Vec<[C; 2]>,
        piece: &Piece,
        quantity: Quantity,
        credit: &mut dyn FnMut(usize, f64),
    ) -> bool {
        let counts = zeroed(counts, self.vertices.len());
        counts[0][0] = 1.0.into();
        counts[1][1] = 1.0.into();
        for &[tail, head] in &self.arcs {
            counts[head as usize][0] = counts[head as usize][0] + counts[tail as usize][0];
        }
        for &[tail, head] in self.arcs.iter().rev() {
            counts[tail as usize][1] = counts[tail as usize][1] + counts[head as usize][1];
        }
        let all = counts[1][0];
        if !all.is_below(LARGEST_COUNT) {
            return false;
        }
        let share = |tail: usize, head: usize| (counts[tail][0] * counts[head][1] / all).to_f64();
        if quantity == Quantity::Arcs {
            for [tail, head] in self.arcs.iter().map(|arc| arc.map(|slot| slot as usize)) {
                let arc = piece.graph.find_arc(self.vertices[tail], self.vertices[head]);
                arc.into_iter().for_each(|arc| credit(arc, share(tail, head)));
            }
        } else {
            self.vertices
                .iter()
                .enumerate()
                .skip(2)
                .for_each(|(slot, &v)| credit(v as usize, share(slot, slot)));
        }
        true
    }
}
