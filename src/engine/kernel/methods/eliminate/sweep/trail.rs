//! The record that a bundle leaves on its way out, and follows again to spread the flow.

use std::ops::Range;

use super::classes::Membership;
use crate::engine::kernel::prelude::*;

/// What a bundle did. Ranges and numbers are positions in the trail's other lists.
#[derive(Clone)]
pub enum Event {
    /// The sweep covered a region, and went on to the regions below.
    Enter(Visit),
    /// The sweep joined the classes at this position in its stack.
    Merge { classes: u32, memberships: Range<u32>, share: u32 },
    /// The sweep had been through all the regions below one that it entered.
    Leave(Visit),
}

#[derive(Clone)]
pub struct Visit {
    pub region: u32,
    pub steps: Range<u32>,
    pub seeds: Range<u32>,
}

/// A vertex of the cone, and the lanes for which the climb to it is a shortest path.
#[derive(Clone, Copy)]
pub struct Seed {
    pub slot: u16,
    pub cone_row: u16,
    pub lanes: u16,
}

/// A stack, with a part for each bundle that has gone out and not yet come back.
#[derive(Default)]
pub struct Trail {
    pub events: Vec<Event>,
    /// Steps down the tree, and up it.
    pub steps: Buffer<u64>,
    pub up_steps: Buffer<u64>,
    pub seeds: Vec<Seed>,
    pub memberships: Vec<Membership>,
    /// For each merge, each lane's weight times the scale of its path counts.
    pub shares: Vec<Row>,
}

/// The lengths of a trail's lists.
#[derive(Clone, Copy)]
pub struct Mark {
    pub events: usize,
    steps: usize,
    pub up_steps: usize,
    seeds: usize,
    memberships: usize,
    pub shares: usize,
}

impl Trail {
    pub fn mark(&self) -> Mark {
        Mark {
            events: self.events.len(),
            steps: self.steps.len,
            up_steps: self.up_steps.len,
            seeds: self.seeds.len(),
            memberships: self.memberships.len(),
            shares: self.shares.len(),
        }
    }

    pub fn cut_back(&mut self, mark: Mark) {
        self.events.truncate(mark.events);
        self.steps.len = mark.steps;
        self.up_steps.len = mark.up_steps;
        self.seeds.truncate(mark.seeds);
        self.memberships.truncate(mark.memberships);
        self.shares.truncate(mark.shares);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.events[..])
            + size_of_val(self.steps.items())
            + size_of_val(self.up_steps.items())
            + size_of_val(&self.seeds[..])
            + size_of_val(&self.memberships[..])
            + size_of_val(&self.shares[..])
    }
}

#[inline(always)]
pub fn positions(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}
