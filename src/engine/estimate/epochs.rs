//! Draws samples until the goal is met, the time is up, or the exact run would be sooner.
//!
//! Only a time limit or the user looks at the clock. All else goes by counts, so the result does not depend on the
//! threads.

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::time::{Duration, Instant};

use rayon::ThreadPool;

use super::evidence::{Evidence, Goal};
use super::pilot::Outlook;
use super::sampling::Sampling;
use super::tally::{MOST_SAMPLES, Tally};
use crate::engine::kernel::sample::{Sampler, Urn};
use crate::engine::options::{Precision, Promise};
use crate::engine::problem::{Job, Quantity};
use crate::engine::scores::{Estimate, Interval, Scoring};
use crate::engine::workers::pace::Pace;
use crate::engine::workers::progress::Progress;
use crate::sys::{memory, parallel};
use crate::{Control, Error, Scale};

/// More than any screen shows.
const LEADERS: usize = 300;
const FIRST_EPOCH: f64 = 8.0;
/// The pilot ends once it is this share of the samples that seem to be needed.
const PILOT_SHARE: f64 = 1.0 / 24.0;
/// Each epoch of the pilot multiplies its samples by a number between these.
const PILOT_GROWTH: [f64; 2] = [1.3, 4.0];
/// A later epoch is this share of the samples that were planned, or of those so far.
const EPOCH_SHARE: f64 = 1.0 / 40.0;
/// An exact run cannot stop early. So under a time limit, it must fit even if it is this much slower than its model.
const SLOWEST_MACHINE: f64 = 4.0;
const REPORT_EVERY: Duration = Duration::from_millis(100);

/// Samples that take less time than this are not worth the messages to other processes.
const WORTH_SHARING: Duration = Duration::from_millis(20);

/// Other processes that draw some of the samples.
pub trait Drawers {
    fn count(&self) -> u64;

    /// Has each of them draw so many samples, from the `first` on.
    fn order(&mut self, first: u64, each: u64);

    /// Waits for those, and adds them to the tally. Returns whether a length was lost in a sum.
    fn collect(&mut self, tally: &mut Tally, control: &Control) -> Result<bool, Error>;
}

pub enum Outcome {
    /// Each item's estimate, in ordered pairs.
    Estimated(Vec<f64>, Estimate),
    ExactIsSooner,
    LostALength,
}

pub struct Epochs<'a> {
    sampling: &'a Sampling,
    quantity: Quantity,
    /// What a normalized score of 1 is in ordered pairs.
    all_pairs: f64,
    control: &'a Control,
    urn: Urn<'a>,
    evidence: Evidence,
    threads: ThreadPool,
    samplers: Vec<Sampler>,
    /// Whether another process has lost a length in a sum.
    has_lost_a_length: bool,
    /// The samples that the goal seems to need, once the pilot has ended.
    planned: Option<f64>,
    start: Instant,
    time_limit: Option<Duration>,
    ranking_leaders: Pace,
    pub progress: Progress,
}

impl<'a> Epochs<'a> {
    /// `known` has each item's score from all but the sampled pieces. Some time has been `spent` on that.
    pub fn new(
        sampling: &'a Sampling,
        (quantity, scoring): (Quantity, &Scoring),
        (known, spent): (Vec<f64>, Duration),
        threads: Option<NonZeroUsize>,
        control: &'a Control,
    ) -> Result<Self, Error> {
        let urn = Urn::new(&sampling.jobs, sampling.precision.seed, control);
        let accounts = sampling.jobs.iter().flat_map(|job| job.accounts.iter().copied());
        let first_account = if quantity == Quantity::Arcs { scoring.results.vertices } else { 0 };
        let evidence = Evidence::new(known, urn.pairs(), accounts, first_account);
        let threads = affordable_threads(&sampling.jobs, parallel::thread_count(threads));
        Ok(Self {
            sampling,
            quantity,
            all_pairs: scoring.divisor(Scale::Normalized),
            control,
            urn,
            evidence,
            threads: parallel::pool_of(threads).map_err(Error::resources)?,
            samplers: (0..threads).map(|_| Sampler::default()).collect(),
            has_lost_a_length: false,
            planned: None,
            start: control.now(),
            time_limit: sampling.precision.time_limit.map(|limit| limit.saturating_sub(spent)),
            ranking_leaders: Pace::slowing_to(2 * REPORT_EVERY),
            progress: Progress { threads, method: "sampling", ..Progress::default() },
        })
    }

    /// `plan_exact_run` gives that run's modelled time. It is called at most once.
    pub fn run(
        &mut self,
        mut drawers: Option<&mut (dyn Drawers + '_)>,
        plan_exact_run: &mut dyn FnMut() -> Result<f64, Error>,
        on_progress: &mut dyn FnMut(&Progress),
    ) -> Result<Outcome, Error> {
        let goal = match self.sampling.precision.promise {
            Promise::Everywhere { epsilon } => Goal::Absolute(epsilon * self.all_pairs),
            Promise::Top { rows, share } => Goal::Relative { rows, share },
        };
        let (mut epoch_end, mut exact_work) = (FIRST_EPOCH, None);
        loop {
            let is_over = !self.draw_until(epoch_end.ceil() as u64, drawers.as_deref_mut(), on_progress)?;
            if self.has_lost_a_length || self.urn.has_lost_a_length() {
                return Ok(Outcome::LostALength);
            }
            let is_met = (is_over || self.planned.is_some()) && self.evidence.meets(goal);
            if is_met || is_over {
                return Ok(self.conclude(is_met));
            }
            epoch_end = self.plan_epoch(goal);
            if self.is_sooner(self.sampling.least_exact_work) {
                let work = exact_work.map_or_else(&mut *plan_exact_run, Ok)?;
                exact_work = Some(work);
                // The user may have asked to stop while that run was planned.
                if self.is_sooner(work) && !self.control.is_wrapping_up() {
                    return Ok(Outcome::ExactIsSooner);
                }
            }
        }
    }

    fn samples(&self) -> f64 {
        self.evidence.tally.samples as f64
    }

    /// Ends the pilot if it is due, and returns how many samples there will be after the next epoch.
    fn plan_epoch(&mut self, goal: Goal) -> f64 {
        let samples = self.samples();
        if self.planned.is_none() {
            let outlook = Outlook::new(&self.evidence, goal);
            let wanted = PILOT_SHARE * outlook.samples;
            if samples < wanted {
                return wanted.clamp(PILOT_GROWTH[0] * samples, PILOT_GROWTH[1] * samples);
            }
            self.planned = Some(samples + outlook.samples);
            self.evidence.bets = outlook.bets;
        }
        samples + EPOCH_SHARE * samples.max(self.planned.unwrap_or(0.0))
    }

    /// The least that there seem to be. Past the plan, a run that has gone on for long may go on for long.
    fn samples_left(&self) -> f64 {
        let samples = self.samples();
        self.planned
            .map_or(samples / PILOT_SHARE, |planned| (planned - samples).abs().max(EPOCH_SHARE * samples))
    }

    /// Whether an exact run of so much modelled `work` would end before the sampling, and within any time limit.
    fn is_sooner(&self, work: f64) -> bool {
        let seconds = SLOWEST_MACHINE * work * 1e-9 / self.samplers.len() as f64;
        work < self.samples_left() * self.evidence.tally.work as f64 / self.samples()
            && self.time_left().is_none_or(|left| seconds < left.as_secs_f64())
    }

    fn elapsed(&self) -> Duration {
        self.control.now() - self.start
    }

    fn time_left(&self) -> Option<Duration> {
        self.time_limit.map(|limit| limit.saturating_sub(self.elapsed()))
    }

    /// Returns `false` if the run must stop there or before.
    fn draw_until(
        &mut self,
        wanted: u64,
        mut drawers: Option<&mut (dyn Drawers + '_)>,
        on_progress: &mut dyn FnMut(&Progress),
    ) -> Result<bool, Error> {
        while self.evidence.tally.samples < wanted.min(MOST_SAMPLES) {
            let time = self.time_left().map_or(REPORT_EVERY, |left| left.min(REPORT_EVERY));
            self.draw_some(wanted.min(MOST_SAMPLES), time, drawers.as_deref_mut())?;
            if self.time_left() == Some(Duration::ZERO) || self.control.is_wrapping_up() {
                return Ok(false);
            } else if self.elapsed() >= self.progress.elapsed + REPORT_EVERY / 2 {
                self.report();
                on_progress(&self.progress);
            }
        }
        Ok(wanted < MOST_SAMPLES)
    }

    /// Draws at least one sample, and goes on for about so much `time` unless there are `wanted` before.
    fn draw_some(
        &mut self,
        wanted: u64,
        time: Duration,
        drawers: Option<&mut (dyn Drawers + '_)>,
    ) -> Result<(), Error> {
        let in_time = |time: Duration| (self.samples() * time.div_duration_f64(self.elapsed())) as u64;
        let (first, left) = (self.evidence.tally.samples, wanted - self.evidence.tally.samples);
        let each = drawers.as_ref().map_or(0, |drawers| left.min(in_time(time)) / (drawers.count() + 1));
        let drawers =
            drawers.filter(|drawers| drawers.count() > 0 && each > 0 && left > in_time(WORTH_SHARING));
        let (tally, source) = (&mut self.evidence.tally, (&self.urn, self.quantity));
        let Some(drawers) = drawers else {
            let deadline = Some(Instant::now() + time);
            return Ok(self
                .threads
                .install(|| tally.add_samples(&mut self.samplers, source, wanted, deadline))?);
        };
        drawers.order(first + each, each);
        self.threads.install(|| tally.add_samples(&mut self.samplers, source, first + each, None))?;
        self.has_lost_a_length |= drawers.collect(tally, self.control)?;
        Ok(())
    }

    fn report(&mut self) {
        let (elapsed, samples) = (self.elapsed(), self.samples());
        let by_samples =
            Duration::try_from_secs_f64(elapsed.as_secs_f64() * self.samples_left() / samples).ok();
        let remaining =
            [by_samples.filter(|_| self.planned.is_some()), self.time_left()].into_iter().flatten().min();
        let Self { progress, evidence, .. } = self;
        let fraction = remaining
            .map_or(0.0, |left| elapsed.as_secs_f64() / (elapsed.as_secs_f64() + left.as_secs_f64()));
        progress.fraction = fraction.max(progress.fraction);
        progress.elapsed = elapsed;
        progress.remaining = remaining;
        progress.is_settled = self.planned.is_some();
        progress.samples = Some(evidence.tally.samples);
        self.ranking_leaders.when_due(|| show_leaders(progress, evidence, evidence.estimates()));
    }

    fn conclude(&mut self, is_met: bool) -> Outcome {
        let (evidence, Precision { promise, seed, .. }) = (&self.evidence, self.sampling.precision);
        let estimates = evidence.estimates();
        let intervals: Arc<[Interval]> =
            parallel::collect(estimates.len(), |item| evidence.interval(item)).into();
        let errors =
            intervals.iter().zip(&estimates).map(|(interval, &estimate)| interval.error_of(estimate));
        let epsilon = match promise {
            Promise::Everywhere { epsilon } if is_met => epsilon,
            Promise::Everywhere { .. } | Promise::Top { .. } => errors.fold(0.0, f64::max) / self.all_pairs,
        };
        self.progress.fraction = 1.0;
        self.progress.elapsed = self.elapsed();
        self.progress.remaining = Some(Duration::ZERO);
        self.progress.is_settled = false;
        show_leaders(&mut self.progress, evidence, estimates.clone());
        let samples = evidence.tally.samples as usize;
        Outcome::Estimated(estimates, Estimate { promise, is_met, epsilon, samples, seed, intervals })
    }
}

fn show_leaders(progress: &mut Progress, evidence: &Evidence, estimates: Vec<f64>) {
    let mut leaders: Vec<(u32, f64)> = (0..).zip(estimates.iter().copied()).collect();
    if leaders.len() > LEADERS {
        leaders.select_nth_unstable_by(LEADERS, |a, b| b.1.total_cmp(&a.1));
        leaders.truncate(LEADERS);
    }
    leaders.sort_by(|a, b| b.1.total_cmp(&a.1));
    let of_leaders = leaders.iter().map(|&(item, _)| evidence.interval(item as usize));
    let of_others = leaders.last().map(|&(_, estimate)| evidence.interval_up_to(estimate));
    progress.intervals = of_leaders.chain(of_others).collect();
    (progress.provisional, progress.leaders) = (Arc::new(estimates), leaders);
}

/// The result does not depend on the threads, so there are as many as the memory allows.
pub fn affordable_threads(jobs: &[Job], wanted: usize) -> usize {
    let each =
        jobs.iter().map(|job| Sampler::bytes_for(&job.piece)).fold(memory::reserved_per_thread(), usize::max);
    (memory::available_for(each.saturating_mul(wanted)) / each.max(1)).clamp(1, wanted)
}
