//! What one worker has earned since it last handed in. It is kept in the order of each job's credits, so that adding a
//! unit's reads and writes memory in order.

use hashbrown::HashMap;

use crate::engine::kernel::{FixedSums, Isa, Traversed};
use crate::engine::plan::Plan;
use crate::engine::plan::exact_sums::ExactSums;

/// By job, the exact sum for each of its credits. An empty list is all zeros.
pub type ByJob = HashMap<usize, Vec<u128>>;

#[derive(Default)]
pub struct Takings {
    by_job: HashMap<usize, FixedSums>,
    units: Vec<u32>,
}

impl Takings {
    /// Returns `false`, and adds nothing, if a credit is no number.
    pub fn add(&mut self, plan: &Plan, isa: Isa, unit: u32, traversed: &Traversed) -> bool {
        let job = plan.units[unit as usize].job;
        let sums = self.by_job.entry(job).or_default();
        sums.resize(plan.jobs[job].accounts.len());
        let are_numbers =
            sums.add(isa, traversed.credits, 1.0 / plan.scale_factor, traversed.positions.as_deref());
        self.units.extend(are_numbers.then_some(unit));
        are_numbers
    }

    /// Moves everything to the `sums`, and also to the jobs that are `itemized`.
    pub fn hand_in(&mut self, plan: &Plan, sums: &mut ExactSums, itemized: &mut ByJob) {
        for (job, own) in &mut self.by_job {
            sums.add_exactly(&plan.jobs[*job].accounts, own.iter());
            match itemized.get_mut(job) {
                Some(kept) if kept.is_empty() => kept.extend(own.iter()),
                Some(kept) => kept.iter_mut().zip(own.iter()).for_each(|(sum, more)| *sum += more),
                None => {}
            }
            own.resize(0);
        }
        sums.units.append(&mut self.units);
    }
}
