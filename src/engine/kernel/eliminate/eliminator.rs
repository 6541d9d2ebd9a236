//! One thread's memory for elimination, and the call that runs a unit with it.

use super::hierarchy::AnyArcs;
use super::state::Sweep;
use super::task::Task;
use crate::engine::kernel::numbers::isa::{Isa, dispatch};
use crate::sys::control::Cancelled;

#[derive(Default)]
pub struct Eliminator {
    narrow: Sweep<u32>,
    wide: Sweep<f64>,
}

impl Eliminator {
    /// Adds the unit's credits. Returns `false` if a path count was out of range; the credits are then
    /// of no use.
    pub fn run(&mut self, isa: Isa, task: &Task, credits: &mut [f64]) -> Result<bool, Cancelled> {
        match &task.hierarchy.arcs {
            AnyArcs::Narrow(arcs) => {
                dispatch!(isa.level, simd => self.narrow.run(simd, &task.on(arcs), credits))
            }
            AnyArcs::Wide(arcs) => dispatch!(isa.level, simd => self.wide.run(simd, &task.on(arcs), credits)),
        }
    }

    #[cfg(test)]
    pub fn merged_lanes(&self) -> usize {
        self.narrow.merged_lanes + self.wide.merged_lanes
    }
}
