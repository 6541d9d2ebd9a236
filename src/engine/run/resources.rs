//! Fits a run into the memory that there is, so that the system does not kill it.

use std::num::NonZeroUsize;

use super::plan::Plan;
use crate::engine::kernel::{Isa, Settings, TapeLimits};
use crate::engine::problem::{Job, Quantity};
use crate::sys::memory;
use crate::{Advice, Error, Kernel};

/// What a thread's own sums take for each account of the ledger.
const BYTES_PER_ACCOUNT: usize = 16;
/// A piece's padded neighbour lists, which all threads share, per arc or vertex.
const LAYOUT_BYTES: usize = 12;
/// A thread's stack, and the first memory that the allocator sets aside for it.
const STACK_BYTES: usize = 3 << 20;

#[derive(Clone, Copy, Debug)]
pub struct Resources {
    pub settings: Settings,
    /// What to call the kernel in a report: the instruction set, or `plain`.
    pub name: &'static str,
    pub threads: usize,
    /// Whether a lack of memory has cost the run some threads or its tape.
    pub narrowed: bool,
}

impl Resources {
    pub fn choose(plan: &Plan, threads: Option<NonZeroUsize>) -> Result<Self, Error> {
        let wanted =
            threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
        Self::within(plan, wanted, memory::available_for)
    }

    /// Scores round differently with and without a tape. So the tape is given up only if a single
    /// thread has no room for it, and the scores then do not depend on how many threads were asked for.
    pub fn within(plan: &Plan, wanted: usize, available: impl FnOnce(usize) -> usize) -> Result<Self, Error> {
        let wanted = wanted.min(plan.units.len()).max(1);
        let isa = Isa::chosen().map_err(Error::Options)?;
        let is_plain = plan.kernel == Kernel::Plain;
        let sums = BYTES_PER_ACCOUNT * plan.ledger.balances.len();
        let shared = sums + plan.jobs.iter().map(|job| LAYOUT_BYTES * job.piece.size()).sum::<usize>();
        let per_thread = |tape: TapeLimits| {
            let on_piece = |job: &Job| plan.method_of(job).bytes_per_thread(plan.quantity, &job.piece, tape);
            STACK_BYTES + sums + plan.jobs.iter().map(on_piece).max().unwrap_or(0)
        };
        let free = available(shared.saturating_add(wanted.saturating_mul(per_thread(TapeLimits::USUAL))));
        for tape in [TapeLimits::USUAL, TapeLimits::NO_TAPE] {
            let threads = wanted.min(free.saturating_sub(shared) / per_thread(tape));
            if threads > 0 {
                let (name, narrowed) = (
                    if is_plain { "plain" } else { isa.name },
                    tape != TapeLimits::USUAL || threads < wanted,
                );
                return Ok(Self { settings: Settings { isa, tape }, name, threads, narrowed });
            }
        }
        let least = shared + per_thread(TapeLimits::NO_TAPE);
        let could_be_plain = plan.quantity == Quantity::Vertices
            && plan.jobs.iter().all(|job| !job.piece.is_directed && !job.piece.has_lengths());
        let advice = Advice::set("for a slower run in less memory", "kernel", "plain");
        let hint = if could_be_plain && !is_plain { format!("; {advice}") } else { String::new() };
        Err(Error::Resources(format!("the kernel needs {}{hint}", memory::shortage(least, free))))
    }

    pub fn notice(&self) -> Option<String> {
        let leaner =
            if self.settings.tape == TapeLimits::NO_TAPE { " and a leaner, slower kernel" } else { "" };
        let threads = crate::messages::text::counted(self.threads, "thread", "threads");
        self.narrowed.then(|| format!("memory is short, so the run uses {threads}{leaner}"))
    }
}
