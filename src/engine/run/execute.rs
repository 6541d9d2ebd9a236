//! One run of the kernel: resume, work, report, save, and settle.

use std::time::Duration;

use super::exact_sums::ExactSums;
use super::plan::Plan;
use super::prepared::Prepared;
use super::progress::{Progress, Reporter};
use super::resources::Resources;
use super::stored::{Checkpoint, Fingerprint};
use super::worker_pool::WorkerPool;
use crate::{Control, Diagnostic, Error, Graph, Options, Ranking};

const REPORT_EVERY: Duration = Duration::from_millis(100);

/// Other processes that take units from this one's pool.
pub trait Helpers {
    /// How often they need attention.
    fn interval(&self) -> Duration;
    fn enlist(&mut self, plan: &Plan, fingerprint: &Fingerprint) -> Result<(), Error>;
    /// Hands out units and takes in results. Returns whether any are still out.
    fn attend(&mut self, pool: &WorkerPool) -> Result<bool, Error>;
}

impl Prepared {
    /// The ranking, and the last progress report.
    pub fn run(
        &self,
        graph: &Graph,
        options: &Options,
        control: &Control,
        on_progress: impl FnMut(&Progress),
    ) -> Result<(Ranking, Progress), Error> {
        self.run_with(graph, options, None, control, on_progress)
    }

    pub fn run_with(
        &self,
        graph: &Graph,
        options: &Options,
        mut helpers: Option<&mut dyn Helpers>,
        control: &Control,
        mut on_progress: impl FnMut(&Progress),
    ) -> Result<(Ranking, Progress), Error> {
        let fingerprint =
            (options.checkpoint.is_some() || helpers.is_some()).then(|| Fingerprint::of(graph, options));
        let mut checkpoint = options
            .checkpoint
            .as_deref()
            .zip(fingerprint)
            .map(|(path, fingerprint)| Checkpoint::at(path, fingerprint));
        let saved = checkpoint.as_ref().map(|checkpoint| checkpoint.read(&self.plan)).transpose()?.flatten();
        let (stored_plan, sums) = saved.unzip();
        let plan = stored_plan.as_ref().unwrap_or(&self.plan);
        let sums = sums.unwrap_or_else(|| ExactSums::new(plan.ledger.balances.len()));
        let pool = WorkerPool::new(plan, sums, Resources::choose(plan, options.threads)?, control);

        if let (Some(helpers), Some(fingerprint)) = (&mut helpers, &fingerprint) {
            helpers.enlist(plan, fingerprint)?;
        }
        let interval = helpers.as_ref().map_or(REPORT_EVERY, |helpers| helpers.interval());
        let mut reporter = Reporter::new(&pool, &self.scoring, REPORT_EVERY);
        if let (Some(path), Some(_)) = (&options.checkpoint, &stored_plan) {
            let done = 100.0 * reporter.report()?.fraction;
            reporter.tell(Diagnostic::note(format!(
                "resuming from {}, where {:.1}% is done",
                path.display(),
                (10.0 * done).floor() / 10.0
            )));
        }
        let mut tick = || {
            let is_waiting = helpers.as_mut().map_or(Ok(false), |helpers| helpers.attend(&pool))?;
            if let Some(warning) = checkpoint.as_mut().and_then(|checkpoint| checkpoint.save_when_due(&pool))
            {
                reporter.tell(warning);
            }
            reporter.report_when_due()?.inspect(|progress| on_progress(progress));
            Ok(is_waiting)
        };
        let outcome = pool.run(interval, || tick().map(drop)).and_then(|()| {
            while tick()? {
                std::thread::sleep(interval);
            }
            Ok(())
        });
        if let Some(warning) = checkpoint.as_mut().and_then(|checkpoint| checkpoint.save(&pool)) {
            on_progress(reporter.tell(warning));
        }
        outcome?;
        let last = reporter.report()?.clone();
        on_progress(&last);
        let scores = self.scoring.scores(plan.settle(pool.sums().values()), plan.length_unit);
        Ok((Ranking::new(scores, self.scoring.clone(), options.scale), last))
    }
}
