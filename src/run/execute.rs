//! Runs a plan's units on a pool of threads.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError, mpsc};
use std::time::{Duration, Instant};

use super::plan::Plan;
use super::prepared::Prepared;
use super::progress::{Progress, Reporter};
use super::resources::Resources;
use super::tally::Tally;
use crate::control::Cancelled;
use crate::kernel::Workspace;
use crate::{Control, Error};

const REPORT_EVERY: Duration = Duration::from_millis(100);

/// Spaces out a chore so that it takes at most a fiftieth of the time.
pub struct Pace {
    due: Instant,
    period: Duration,
}

impl Pace {
    pub fn new(period: Duration) -> Self {
        Self { due: Instant::now() + period, period }
    }

    pub fn when_due(&mut self, chore: impl FnOnce()) {
        let start = Instant::now();
        if start >= self.due {
            chore();
            self.due = start + self.period.max(50 * start.elapsed());
        }
    }
}

/// What the workers share.
pub struct Board<'a> {
    pub plan: &'a Plan,
    pub resources: Resources,
    pub control: &'a Control,
    pub next_unit: AtomicUsize,
    pub work_done: AtomicU64,
    pub sources_done: AtomicUsize,
    tally: Mutex<Tally>,
}

impl Prepared {
    /// The ledger's accounts, and the last progress report.
    pub fn execute(
        &self,
        resources: Resources,
        control: &Control,
        mut on_progress: impl FnMut(&Progress),
    ) -> Result<(Vec<f64>, Progress), Error> {
        let threads = resources.threads;
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let pool =
            pool.map_err(|error| Error::Resources(format!("cannot start {threads} threads: {error}")))?;
        let board = Board {
            plan: &self.plan,
            resources,
            control,
            next_unit: 0.into(),
            work_done: 0.into(),
            sources_done: 0.into(),
            tally: Mutex::new(Tally::new(self.plan.ledger.balances.len())),
        };
        let mut reporter = Reporter::new(&board, &self.meaning);
        pool.in_place_scope(|scope| {
            // Nothing is sent: the channel closes when the last worker ends.
            let (alive, ended) = mpsc::channel::<()>();
            for alive in std::iter::repeat_n(alive, threads) {
                scope.spawn(|_| drop((board.work(), alive)));
            }
            on_progress(reporter.report()?);
            while ended.recv_timeout(REPORT_EVERY) == Err(mpsc::RecvTimeoutError::Timeout) {
                on_progress(reporter.report()?);
            }
            Ok::<_, Cancelled>(())
        })?;
        let last = reporter.report()?.clone();
        on_progress(&last);
        if self.plan.jobs.iter().any(|job| job.piece.has_lost_a_length()) {
            let cause =
                "some lengths are too small to add to the paths that they lie on; rescale or round them"
                    .into();
            return Err(Error::Input { name: "the weights".into(), line: None, cause });
        }
        Ok((self.plan.settle(board.tally().values()), last))
    }
}

impl Board<'_> {
    pub fn tally(&self) -> MutexGuard<'_, Tally> {
        self.tally.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn work(&self) -> Result<(), Cancelled> {
        let mut workspace = Workspace::default();
        let mut tally = Tally::new(self.plan.ledger.balances.len());
        let mut handing_in = Pace::new(REPORT_EVERY);
        loop {
            let index = self.next_unit.fetch_add(1, Relaxed);
            let Some(unit) = self.plan.units.get(index) else { break };
            let job = &self.plan.jobs[unit.job];
            let credits = workspace.run(
                self.resources.method,
                self.plan.goal,
                &job.piece,
                &unit.batch,
                self.control,
            )?;
            let per_denomination = 1.0 / self.plan.denomination;
            for (&credit, &account) in credits.iter().zip(&job.accounts).filter(|(credit, _)| **credit > 0.0)
            {
                tally.add(account, credit * per_denomination);
            }
            tally.units.push(index as u32);
            self.work_done.fetch_add(unit.work, Relaxed);
            self.sources_done.fetch_add(unit.batch.sources.len(), Relaxed);
            handing_in.when_due(|| self.tally().take_from(&mut tally));
        }
        self.tally().take_from(&mut tally);
        Ok(())
    }
}
