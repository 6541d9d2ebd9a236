//! A pool of threads that takes units from a queue and adds their results to one set of sums.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError, mpsc};
use std::time::Duration;

use rayon::ThreadPool;
use rayon::prelude::*;

use super::pace::Pace;
use super::takings::{ByJob, Takings};
use crate::engine::kernel::{CachedPiece, Workspace};
use crate::engine::plan::Plan;
use crate::engine::plan::exact_sums::ExactSums;
use crate::engine::plan::resources::Resources;
use crate::messages::error::Flaw;
use crate::sys::parallel;
use crate::{Control, Error};

/// A worker hands in after a microsecond for each credit, which makes that a small share of its time; but within these bounds.
const HAND_IN_EVERY: [Duration; 2] = [Duration::from_millis(100), Duration::from_secs(1)];
pub const LOST_LENGTH: &str = "the shortest length is too small to change the length of a path that it is added to; make it zero, or larger";

pub struct Queue {
    pub units: VecDeque<u32>,
    /// Whether more units may come, from another process.
    pub is_open: bool,
}

pub struct WorkerPool<'a> {
    pub plan: &'a Plan,
    pub resources: Resources,
    pub control: &'a Control,
    /// The unit that was last begun here.
    pub in_hand: AtomicUsize,
    /// What has been done since the pool was set up.
    pub work_done: AtomicU64,
    pub sources_done: AtomicUsize,
    /// Whether elimination has had to leave a unit to the ordinary search.
    pub has_fallen_back: AtomicBool,
    /// Whether the shortcuts are found, so that all time now goes into units.
    pub has_begun: AtomicBool,
    pub units_done: AtomicUsize,
    pieces: Vec<CachedPiece<'a>>,
    queue: Mutex<Queue>,
    refilled: Condvar,
    sums: Mutex<ExactSums>,
    /// The sums of the jobs that are also kept by themselves, with an account for each credit.
    itemized: Mutex<ByJob>,
    /// Without any, the pool starts threads of its own.
    pub threads: Option<&'a ThreadPool>,
}

/// Empties and closes a pool's queue, after which each worker ends with the unit that it has.
struct CloseOnDrop<'a, 'b>(&'a WorkerPool<'b>);

impl Drop for CloseOnDrop<'_, '_> {
    fn drop(&mut self) {
        self.0.change_queue(|queue| *queue = Queue { units: VecDeque::new(), is_open: false });
    }
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a> WorkerPool<'a> {
    /// Queues the units that `sums` does not hold yet.
    pub fn new(plan: &'a Plan, sums: ExactSums, resources: Resources, control: &'a Control) -> Self {
        let mut is_done = vec![false; plan.units.len()];
        sums.units.iter().for_each(|&unit| is_done[unit as usize] = true);
        let units = (0..plan.units.len() as u32).filter(|&unit| !is_done[unit as usize]).collect();
        let (in_hand, work_done, sources_done, refilled) = Default::default();
        Self {
            plan,
            resources,
            control,
            in_hand,
            work_done,
            sources_done,
            has_fallen_back: AtomicBool::new(false),
            has_begun: AtomicBool::new(false),
            units_done: AtomicUsize::new(0),
            pieces: plan.jobs.iter().map(|job| CachedPiece::new(&job.piece, control)).collect(),
            queue: Mutex::new(Queue { units, is_open: false }),
            refilled,
            sums: Mutex::new(sums),
            itemized: Mutex::default(),
            threads: None,
        }
    }

    /// Keeps what each of these jobs earns, beside adding it to the sums.
    pub fn itemize(&self, jobs: &[usize]) {
        locked(&self.itemized).extend(jobs.iter().map(|&job| (job, Vec::new())));
    }

    pub fn take_itemized(&self) -> ByJob {
        std::mem::take(&mut locked(&self.itemized))
    }

    pub fn sums(&self) -> MutexGuard<'_, ExactSums> {
        locked(&self.sums)
    }

    /// Whether a length has turned out too small to count, so that paths are miscounted.
    pub fn has_lost_a_length(&self) -> bool {
        self.pieces.iter().any(CachedPiece::has_lost_a_length)
    }

    pub fn change_queue<T>(&self, change: impl FnOnce(&mut Queue) -> T) -> T {
        let result = change(&mut locked(&self.queue));
        self.refilled.notify_all();
        result
    }

    pub fn count_done(&self, unit: u32) {
        let unit = &self.plan.units[unit as usize];
        self.units_done.fetch_add(1, Relaxed);
        self.work_done.fetch_add(unit.work, Relaxed);
        self.sources_done.fetch_add(unit.batch.sources.len(), Relaxed);
    }

    /// Works until the queue is empty and closed, and calls `tick` on this thread meanwhile.
    /// However it ends, the sums then hold every unit that was finished.
    pub fn run(&self, interval: Duration, mut tick: impl FnMut() -> Result<(), Error>) -> Result<(), Error> {
        if self.resources.threads == 1 && self.plan.is_brief() && !locked(&self.queue).is_open {
            self.has_begun.store(true, Relaxed);
            return self.work();
        }
        let threads = self.resources.threads;
        let own_pool;
        let rayon_pool = match self.threads {
            Some(kept) => kept,
            None => {
                own_pool = parallel::pool_of(threads).map_err(Error::resources)?;
                &own_pool
            }
        };
        rayon_pool.in_place_scope(|scope| {
            // The channel closes when the last worker ends.
            let (failures, ended) = mpsc::channel();
            scope.spawn(move |scope| {
                self.find_shortcuts();
                self.has_begun.store(true, Relaxed);
                for failures in std::iter::repeat_n(failures, threads) {
                    scope.spawn(move |_| _ = self.work().map_err(|error| failures.send(error)));
                }
            });
            // The scope waits for its workers, so they must be stopped even if `tick` panics.
            let _closing = CloseOnDrop(self);
            loop {
                tick()?;
                match ended.recv_timeout(interval) {
                    Ok(failure) => return Err(failure),
                    Err(mpsc::RecvTimeoutError::Timeout) => {}
                    Err(mpsc::RecvTimeoutError::Disconnected) => return Ok(()),
                }
            }
        })
    }

    /// The pool's threads share this work before any of them becomes a worker.
    fn find_shortcuts(&self) {
        let mut is_ahead = vec![false; self.pieces.len()];
        self.change_queue(|queue| {
            is_ahead.fill(queue.is_open);
            queue.units.iter().for_each(|&unit| is_ahead[self.plan.units[unit as usize].job] = true);
        });
        let ahead =
            self.pieces.iter().zip(is_ahead).filter_map(|(piece, is_ahead)| is_ahead.then_some(piece));
        let eliminated = Vec::from_iter(
            ahead.filter(|piece| self.resources.settings.has_shortcuts && piece.elimination().is_some()),
        );
        // A cancellation is kept with the piece, where a worker will find it.
        eliminated.par_iter().for_each(|piece| _ = piece.hierarchy(self.plan.quantity));
    }

    fn next_unit(&self) -> Option<u32> {
        let queue =
            self.refilled.wait_while(locked(&self.queue), |queue| queue.units.is_empty() && queue.is_open);
        queue.unwrap_or_else(PoisonError::into_inner).units.pop_front()
    }

    fn work(&self) -> Result<(), Error> {
        let mut takings = Takings::default();
        let outcome = self.take_units(&mut takings);
        self.hand_in(&mut takings);
        outcome
    }

    fn hand_in(&self, takings: &mut Takings) {
        takings.hand_in(self.plan, &mut self.sums(), &mut locked(&self.itemized));
    }

    fn take_units(&self, takings: &mut Takings) -> Result<(), Error> {
        let plan = self.plan;
        let mut workspace =
            Workspace::new(plan.quantity, plan.strategy, self.resources.settings, self.control);
        plan.jobs
            .iter()
            .map(|job| &job.piece)
            .max_by_key(|piece| piece.size())
            .inspect(|piece| workspace.expect(piece));
        let credits = plan.jobs.iter().map(|job| job.accounts.len() as u64).sum();
        let mut handing_in =
            Pace::every(Duration::from_micros(credits).clamp(HAND_IN_EVERY[0], HAND_IN_EVERY[1]));
        while let Some(index) = self.next_unit() {
            self.in_hand.store(index as usize, Relaxed);
            let (unit, job) = (&plan.units[index as usize], &plan.jobs[plan.units[index as usize].job]);
            let piece = &self.pieces[unit.job];
            let traversed = workspace.run(piece, &unit.batch)?;
            if piece.has_lost_a_length() {
                return Err(Flaw::new("the weights", LOST_LENGTH).into());
            }
            if !takings.add(plan, self.resources.settings.isa, index, &traversed) {
                return Err(Flaw::new(
                    "the graph",
                    "a sum has left the range of numbers, so there are no scores",
                )
                .into());
            }
            let had_shortcuts = piece.elimination().is_some() && self.resources.settings.has_shortcuts;
            self.has_fallen_back.fetch_or(had_shortcuts && traversed.method != plan.method_of(job), Relaxed);
            self.count_done(index);
            handing_in.when_due(|| self.hand_in(takings));
        }
        Ok(())
    }
}
