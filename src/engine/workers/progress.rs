//! How far a run has come.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use super::pace::Pace;
use super::pool::WorkerPool;
use super::rate::{Rate, Reading};
use crate::engine::scores::{Interval, Scoring};
use crate::{Cancelled, Diagnostic};

/// A report on the progress of the kernel, or of a series of removals, made about ten times a second.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// The share of the work that is done, from 0 to 1.
    pub fraction: f64,
    /// The time that the kernel has run.
    pub elapsed: Duration,
    /// An estimate of the time left, once there is one.
    pub remaining: Option<Duration>,
    /// All that the run has had to say so far, such as that a checkpoint could not be saved.
    pub diagnostics: Vec<Diagnostic>,
    pub(crate) sources_per_second: f64,
    pub(crate) threads: usize,
    pub(crate) method: &'static str,
    /// Whether enough units have been timed for `remaining` to be trusted.
    pub(crate) is_settled: bool,
    /// The vertices and edges of the component being traversed.
    pub(crate) in_hand: (usize, usize),
    /// For an estimate: every score so far.
    pub(crate) provisional: Arc<Vec<f64>>,
    /// The highest provisional scores.
    pub(crate) leaders: Vec<(u32, f64)>,
    /// For a series of removals: how far it has come, in words.
    pub(crate) series: Option<String>,
    /// For an estimate: the pairs drawn so far, and the interval of each leader, and last one for all the others.
    pub(crate) samples: Option<u64>,
    pub(crate) intervals: Vec<Interval>,
}

impl Progress {
    pub(crate) fn tell(&mut self, diagnostic: Diagnostic) -> &Self {
        self.diagnostics.push(diagnostic);
        self
    }
}

pub struct Reporter<'a> {
    pool: &'a WorkerPool<'a>,
    scoring: &'a Scoring,
    start: Instant,
    /// The time before the first unit could begin, which says nothing of the pace.
    setup: Duration,
    total_work: u64,
    /// Done by earlier runs.
    resumed_work: u64,
    rate: Rate,
    reporting: Pace,
    has_told_of_fallback: bool,
    latest: Progress,
}

impl<'a> Reporter<'a> {
    pub fn new(pool: &'a WorkerPool, scoring: &'a Scoring, interval: Duration) -> Self {
        let latest =
            Progress { threads: pool.resources.threads, method: pool.resources.name, ..Progress::default() };
        Self {
            pool,
            scoring,
            start: pool.control.now(),
            setup: Duration::ZERO,
            total_work: pool.plan.total_work(),
            resumed_work: pool.plan.work_of(&pool.sums().units),
            rate: Rate::new(pool.resources.threads),
            reporting: Pace::slowing_to(interval * 9 / 10),
            has_told_of_fallback: false,
            latest,
        }
    }

    pub fn tell(&mut self, diagnostic: Diagnostic) -> &Progress {
        self.latest.tell(diagnostic)
    }

    pub fn report_when_due(&mut self) -> Result<Option<&Progress>, Cancelled> {
        self.reporting.when_due(|| ()).map(|()| self.report()).transpose()
    }

    /// Sleeps through a pause, which does not count as time.
    pub fn report(&mut self) -> Result<&Progress, Cancelled> {
        if self.pool.has_fallen_back.load(Relaxed) && !std::mem::replace(&mut self.has_told_of_fallback, true)
        {
            self.tell(Diagnostic::note(
                "a component has more tied paths than elimination can hold, so it is traversed without",
            ));
        }
        let (pool, latest) = (self.pool, &mut self.latest);
        pool.control.check()?;
        latest.elapsed = pool.control.now() - self.start;
        if !pool.has_begun.load(Relaxed) {
            self.setup = latest.elapsed;
        }
        let (working, done) = (latest.elapsed.saturating_sub(self.setup), pool.work_done.load(Relaxed));
        self.rate.record(Reading { time: working, units: pool.units_done.load(Relaxed), work: done });
        let left = self.total_work.saturating_sub(self.resumed_work.saturating_add(done));
        latest.fraction = 1.0 - left as f64 / self.total_work.max(1) as f64;
        latest.remaining = self.rate.time_for(left);
        latest.is_settled = self.rate.is_settled();
        latest.sources_per_second = pool.sources_done.load(Relaxed) as f64 / working.as_secs_f64().max(1e-9);
        if let Some(unit) = pool.plan.units.get(pool.in_hand.load(Relaxed)) {
            let graph = &pool.plan.jobs[unit.job].piece.graph;
            let arcs_per_edge = if self.scoring.directed { 1 } else { 2 };
            latest.in_hand = (graph.vertex_count(), graph.arc_count() / arcs_per_edge);
        }
        Ok(latest)
    }
}
