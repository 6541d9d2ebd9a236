//! Fits a run into the machine: fewer threads or a leaner method, and not a kill.

use std::num::NonZeroUsize;

use super::plan::Plan;
use crate::engine::kernel::{Isa, Method};
use crate::sys::memory;
use crate::{Error, Kernel};

/// A thread's sums, per account.
const BYTES_PER_ACCOUNT: usize = 16;
/// A piece's padded neighbour lists, which all threads share, per arc or vertex.
const LAYOUT_BYTES: usize = 12;

#[derive(Clone, Copy, Debug)]
pub struct Resources {
    pub method: Method,
    pub threads: usize,
    /// Whether memory forced either of them down.
    pub narrowed: bool,
}

impl Resources {
    pub fn choose(plan: &Plan, threads: Option<NonZeroUsize>) -> Result<Self, Error> {
        let wanted =
            threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
        Self::within(plan, wanted, memory::available)
    }

    /// The method rounds its own way, so it is chosen as for one thread: the scores then do not
    /// depend on how many were asked for.
    pub fn within(plan: &Plan, wanted: usize, available: impl FnOnce() -> usize) -> Result<Self, Error> {
        let wanted = wanted.min(plan.units.len()).max(1);
        let pieces = || plan.jobs.iter().map(|job| &job.piece);
        let methods = match plan.kernel {
            Kernel::Auto => Isa::chosen()
                .map(|isa| vec![Method::Taped(isa), Method::Untaped(isa)])
                .map_err(Error::Options)?,
            Kernel::Plain => vec![Method::Plain],
        };
        let sums = BYTES_PER_ACCOUNT * plan.ledger.balances.len();
        let shared = sums + pieces().map(|piece| LAYOUT_BYTES * piece.size()).sum::<usize>();
        let per_thread = |method: Method| {
            sums + pieces().map(|piece| method.bytes_per_thread(plan.quantity, piece)).max().unwrap_or(1)
        };
        let need = shared.saturating_add(wanted.saturating_mul(per_thread(methods[0])));
        let free = if need > memory::SMALL { available() } else { usize::MAX };
        for (index, &method) in methods.iter().enumerate() {
            let threads = wanted.min(free.saturating_sub(shared) / per_thread(method));
            if threads > 0 {
                return Ok(Self { method, threads, narrowed: index > 0 || threads < wanted });
            }
        }
        let least = shared + per_thread(methods[methods.len() - 1]);
        let hint = if plan.kernel == Kernel::Plain { "" } else { "; --kernel plain needs less" };
        Err(Error::Resources(format!("the kernel needs {}{hint}", memory::shortage(least, free))))
    }

    pub fn notice(&self) -> Option<String> {
        let leaner =
            if matches!(self.method, Method::Untaped(_)) { " and a leaner, slower kernel" } else { "" };
        let threads = crate::messages::text::counted(self.threads, "thread", "threads");
        self.narrowed.then(|| format!("memory is short, so the run uses {threads}{leaner}"))
    }
}
