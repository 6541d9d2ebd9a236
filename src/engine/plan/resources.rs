//! Fits a run into the memory that there is, so that the system does not kill it.

use std::num::NonZeroUsize;

use hashbrown::HashMap;

use super::Plan;
use crate::engine::kernel::{Isa, Settings, Strategy, TapeLimits};
use crate::engine::problem::Quantity;
use crate::messages::message::message;
use crate::sys::{memory, parallel};
use crate::{Advice, Error, Setting};

/// What a sum takes: one for each account of the ledger, and in each thread one for each credit.
const BYTES_PER_ACCOUNT: usize = 16;
/// A thread's stack, and the first memory that the allocator sets aside for it.
const STACK_BYTES: usize = 3 << 20;

#[derive(Clone, Copy, Debug)]
pub struct Resources {
    pub settings: Settings,
    /// What to call the kernel in a report: the instruction set, or `plain`.
    pub name: &'static str,
    pub threads: usize,
    /// What a lack of memory has cost the run: threads, or its shortcuts or tape.
    pub has_fewer_threads: bool,
    pub is_leaner: bool,
}

impl Resources {
    pub fn choose(plan: &Plan, threads: Option<NonZeroUsize>) -> Result<Self, Error> {
        if plan.is_brief() && threads.is_none() {
            // Even counting the cores and the memory takes longer than such a run.
            let isa = Isa::chosen().map_err(Error::options)?;
            return Ok(Self::with(plan, Settings { isa, tape: TapeLimits::USUAL, has_shortcuts: false }, 1));
        }
        Self::within(plan, parallel::thread_count(threads), memory::available_for)
    }

    fn with(plan: &Plan, settings: Settings, threads: usize) -> Self {
        let name = if plan.strategy == Strategy::Plain { "plain" } else { settings.isa.name };
        Self { settings, name, threads, has_fewer_threads: false, is_leaner: false }
    }

    /// Scores round differently without shortcuts, and without a tape. So those are given up only if a
    /// single thread has no room for them, and the scores do not depend on how many threads were asked for.
    pub fn within(plan: &Plan, wanted: usize, available: impl FnOnce(usize) -> usize) -> Result<Self, Error> {
        let wanted = wanted.min(plan.units.len()).max(1);
        let isa = Isa::chosen().map_err(Error::options)?;
        let is_plain = plan.strategy == Strategy::Plain;
        let has_shortcuts = plan.jobs.iter().any(|job| job.piece.elimination().is_some());
        let choices =
            [(TapeLimits::USUAL, has_shortcuts), (TapeLimits::USUAL, false), (TapeLimits::NO_TAPE, false)]
                .map(|(tape, has_shortcuts)| Settings { isa, tape, has_shortcuts });
        let (shared, per_thread) = bytes_needed(plan, choices[0]);
        let (free, mut least) = (available(shared.saturating_add(wanted.saturating_mul(per_thread))), 0);
        for (rank, settings) in choices.into_iter().enumerate() {
            let (shared, per_thread) = bytes_needed(plan, settings);
            let room = free.saturating_sub(shared);
            // Where there is no room for a reservation, a thread does without.
            let threads = wanted.min(room / per_thread.max(memory::reserved_per_thread().min(room)));
            if threads > 0 {
                let (has_fewer_threads, is_leaner) = (threads < wanted, rank > 0);
                return Ok(Self { has_fewer_threads, is_leaner, ..Self::with(plan, settings, threads) });
            }
            least = shared + per_thread;
        }
        let could_be_plain = plan.quantity == Quantity::Vertices
            && plan.jobs.iter().all(|job| !job.piece.is_one_way() && !job.piece.has_lengths());
        let advice = Advice::set("for a slower run in less memory", Setting::Kernel, "plain");
        let cause = message!("the kernel needs ", memory::shortage(least, free));
        Err(Error::resources(if could_be_plain && !is_plain { cause.and(advice) } else { cause }))
    }

    pub fn notice(&self) -> Option<String> {
        let leaner = if self.is_leaner { " and a leaner, slower kernel" } else { "" };
        let threads = crate::messages::text::counted(self.threads, "thread", "threads");
        (self.has_fewer_threads || self.is_leaner)
            .then(|| format!("memory is short, so the run uses {threads}{leaner}"))
    }
}

/// The memory that all threads share, and that of each thread.
fn bytes_needed(plan: &Plan, settings: Settings) -> (usize, usize) {
    let mut shared = BYTES_PER_ACCOUNT * plan.ledger.balances.len();
    let sums = BYTES_PER_ACCOUNT * plan.jobs.iter().map(|job| job.accounts.len()).sum::<usize>();
    // A thread keeps each method's buffers, as large as any piece has made them.
    let mut buffers = HashMap::new();
    for job in &plan.jobs {
        shared += Strategy::shared_bytes(&job.piece, settings);
        let largest = buffers.entry(plan.method_of(job).name).or_insert(0);
        *largest = plan.strategy.bytes_per_thread(plan.quantity, &job.piece, settings).max(*largest);
    }
    (shared, STACK_BYTES + sums + buffers.values().sum::<usize>())
}
