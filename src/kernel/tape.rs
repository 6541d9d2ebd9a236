//! Recorded steps, trimmed to those that matter and replayed one group of lanes at a time.

use super::piece::Batch;
use super::rows::{GROUP, GROUP_LANES};
use super::steps::{BLOCK, Buffer, Step, Steps};
use crate::control::{Cancelled, Control};

#[derive(Default)]
pub struct Tape {
    /// Filled by a search, in outward order.
    pub recorded: Buffer<Step>,
    /// Those that lead to a target, in inward order.
    useful: Buffer<Step>,
    group: Buffer<Step>,
    interior: Vec<u64>,
    shift: u32,
}

impl Tape {
    /// Keeps the steps that lead to a target of `batch`: on average, about half.
    #[inline(always)]
    pub fn trim(&mut self, vertex_count: usize, batch: &Batch, control: &Control) -> Result<(), Cancelled> {
        let interior = super::zeroed(&mut self.interior, vertex_count);
        self.useful.len = 0;
        for steps in self.recorded.items().rchunks(BLOCK) {
            control.check()?;
            self.useful.extend_where(steps.iter().rev(), |&Step { tail, head, lanes }| {
                let is_target = u64::from(head >= batch.once.start).wrapping_neg();
                let lanes = lanes & (interior[head as usize] | is_target);
                interior[tail as usize] |= lanes;
                [(Step { tail, head, lanes }, lanes != 0)]
            });
        }
        Ok(())
    }

    #[inline(always)]
    pub fn select_group(&mut self, index: usize, control: &Control) -> Result<(), Cancelled> {
        let shift = (index * GROUP) as u32;
        (self.shift, self.group.len) = (shift, 0);
        for steps in self.useful.items().chunks(BLOCK) {
            control.check()?;
            self.group.extend_where(steps.iter(), |&step| {
                let lanes = step.lanes >> shift & GROUP_LANES;
                [(Step { lanes, ..step }, lanes != 0)]
            });
        }
        Ok(())
    }
}

// SAFETY: `trim` has indexed `interior` with both ends of every step that it kept.
unsafe impl Steps for Tape {
    #[inline(always)]
    fn outward(&mut self, control: &Control, mut visit: impl FnMut(Step)) -> Result<(), Cancelled> {
        for steps in self.group.items().rchunks(BLOCK) {
            control.check()?;
            for &step in steps.iter().rev() {
                visit(step);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn inward(&mut self, control: &Control, mut visit: impl FnMut(Step)) -> Result<(), Cancelled> {
        for steps in self.group.items().chunks(BLOCK) {
            control.check()?;
            for &step in steps {
                visit(step);
            }
        }
        Ok(())
    }

    fn interior(&self) -> (&[u64], u32) {
        (&self.interior, self.shift)
    }
}
