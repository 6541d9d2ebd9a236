//! Runs a plan's units on a pool of threads.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError, mpsc};
use std::time::{Duration, Instant};

use super::plan::Plan;
use super::progress::Progress;
use super::resources::Resources;
use super::tally::Tally;
use crate::control::Cancelled;
use crate::kernel::{Method, Workspace};
use crate::{Control, Error};

const REPORT_EVERY: Duration = Duration::from_millis(100);

/// What the workers share.
struct Board<'a> {
    plan: &'a Plan,
    method: Method,
    control: &'a Control,
    next_unit: AtomicUsize,
    work_done: AtomicU64,
    sources_done: AtomicUsize,
    tally: Mutex<Tally>,
}

impl Plan {
    /// Every vertex's score in ordered pairs, and the last progress report.
    pub fn execute(
        &self,
        Resources { method, threads, .. }: Resources,
        control: &Control,
        mut on_progress: impl FnMut(&Progress),
    ) -> Result<(Vec<f64>, Progress), Error> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let pool =
            pool.map_err(|error| Error::Resources(format!("cannot start {threads} threads: {error}")))?;
        let board = Board {
            plan: self,
            method,
            control,
            next_unit: 0.into(),
            work_done: 0.into(),
            sources_done: 0.into(),
            tally: Mutex::new(Tally::new(self.ledger.balances.len())),
        };
        let (start, total_work) = (Instant::now(), self.total_work());
        let progress = || {
            let (done, elapsed) = (board.work_done.load(Relaxed), start.elapsed());
            let fraction = if total_work == 0 { 1.0 } else { done as f64 / total_work as f64 };
            Progress {
                fraction,
                elapsed,
                remaining: Duration::try_from_secs_f64(elapsed.as_secs_f64() * (1.0 - fraction) / fraction)
                    .ok(),
                sources_per_second: board.sources_done.load(Relaxed) as f64 / elapsed.as_secs_f64().max(1e-9),
                threads,
                method: method.name(),
            }
        };
        pool.in_place_scope(|scope| {
            // Nothing is sent: the channel closes when the last worker ends.
            let (alive, ended) = mpsc::channel::<()>();
            for alive in std::iter::repeat_n(alive, threads) {
                scope.spawn(|_| drop((board.work(), alive)));
            }
            on_progress(&progress());
            while ended.recv_timeout(REPORT_EVERY) == Err(mpsc::RecvTimeoutError::Timeout) {
                on_progress(&progress());
            }
        });
        control.check()?;
        let last = progress();
        on_progress(&last);
        let tally = board.tally.into_inner().unwrap_or_else(PoisonError::into_inner);
        Ok((self.ledger.settle(tally.values()), last))
    }
}

impl Board<'_> {
    fn work(&self) -> Result<(), Cancelled> {
        let mut workspace = Workspace::default();
        let mut tally = Tally::new(self.plan.ledger.balances.len());
        loop {
            let index = self.next_unit.fetch_add(1, Relaxed);
            let Some(unit) = self.plan.units.get(index) else { break };
            let job = &self.plan.jobs[unit.job];
            let credits = workspace.run(self.method, &job.piece, &unit.batch, self.control)?;
            for ((&credit, &account), &originals) in
                credits.iter().zip(&job.accounts).zip(&job.piece.multiplicity)
            {
                if credit > 0.0 {
                    tally.add(account, if originals == 1.0 { credit } else { credit / originals });
                }
            }
            tally.units.push(index as u32);
            self.work_done.fetch_add(self.plan.work(unit), Relaxed);
            self.sources_done.fetch_add(unit.batch.sources.len(), Relaxed);
        }
        self.tally.lock().unwrap_or_else(PoisonError::into_inner).take_from(&mut tally);
        Ok(())
    }
}
