//! One run of the kernel: resume, work, report, save, and settle.

use std::sync::Arc;
use std::time::Duration;

use super::exact_sums::ExactSums;
use super::plan::Plan;
use super::prepared::Prepared;
use super::progress::{Progress, Reporter};
use super::resources::Resources;
use super::stored::{Checkpoint, Fingerprint, Saved};
use super::worker_pool::{LOST_LENGTH, WorkerPool};
use crate::engine::options::Question;
use crate::{Control, Diagnostic, Error, Graph, Options, Ranking};

const REPORT_EVERY: Duration = Duration::from_millis(100);

/// Other processes that take units from this one's pool.
pub trait Helpers {
    /// How often they need attention.
    fn interval(&self) -> Duration;
    /// Checks that they have the same graph and options, and sends them the plan.
    fn enlist(&mut self, plan: &Plan, fingerprint: &Fingerprint, control: &Control) -> Result<(), Error>;
    /// Hands out units and takes in results. Returns whether any are still out.
    fn attend(&mut self, pool: &WorkerPool) -> Result<bool, Error>;
}

/// A run that is ready to start, from the beginning or from its checkpoint.
pub struct Run<'a> {
    pub prepared: Arc<Prepared>,
    pub resources: Resources,
    graph: &'a Graph,
    options: &'a Options,
    question: Question<'a>,
    checkpoint: Option<Checkpoint<'a>>,
    /// What earlier runs have added up, if this one resumes.
    resumed: Option<ExactSums>,
}

impl<'a> Run<'a> {
    pub fn new(graph: &'a Graph, options: &'a Options, control: &Control) -> Result<Self, Error> {
        Self::with(graph, options, control, || Prepared::new(graph, options, control, |_| {}).map(Arc::new))
    }

    /// `prepare` reduces the graph. It is not called if the checkpoint already holds a plan.
    pub fn with(
        graph: &'a Graph,
        options: &'a Options,
        control: &Control,
        prepare: impl FnOnce() -> Result<Arc<Prepared>, Error>,
    ) -> Result<Self, Error> {
        let question = Question::new(options)?;
        let claim = |path| Checkpoint::claim(path, Fingerprint::of(graph, question));
        let (mut checkpoint, mut saved) = (options.checkpoint.as_deref().map(claim).transpose()?, None);
        if let Some(checkpoint) = &mut checkpoint
            && let Some(Saved { plan, rounds, sums, vertex_count }) = checkpoint.read(graph, question)?
        {
            let prepared = Prepared::from_stored(graph, options, plan, rounds, vertex_count, control)?;
            saved = Some((Arc::new(prepared.ok_or_else(|| checkpoint.damage())?), sums));
        }
        let (prepared, resumed) = saved.unzip();
        let prepared = prepared.map_or_else(prepare, Ok)?;
        let resources = Resources::choose(&prepared.plan, options.threads)?;
        Ok(Self { prepared, resources, graph, options, question, checkpoint, resumed })
    }

    /// Gives the ranking, and the last progress report.
    pub fn execute(
        self,
        mut helpers: Option<&mut dyn Helpers>,
        control: &Control,
        mut on_progress: impl FnMut(&Progress),
    ) -> Result<(Ranking, Progress), Error> {
        let Self { prepared, resources, graph, options, question, mut checkpoint, resumed } = self;
        let (Prepared { plan, scoring, rounds, .. }, is_resumed) = (&*prepared, resumed.is_some());
        let sums = resumed.unwrap_or_else(|| ExactSums::new(plan.ledger.balances.len()));
        let pool = WorkerPool::new(plan, sums, resources, control);
        if let Some(helpers) = &mut helpers {
            helpers.enlist(plan, &Fingerprint::of(graph, question), control)?;
        }
        let interval = helpers.as_ref().map_or(REPORT_EVERY, |helpers| helpers.interval());
        let mut reporter = Reporter::new(&pool, scoring, REPORT_EVERY);
        if let Some(path) = options.checkpoint.as_ref().filter(|_| is_resumed) {
            let percent = (1000.0 * reporter.report()?.fraction).floor() / 10.0;
            reporter.tell(Diagnostic::note(format!(
                "resuming from {}, where {percent:.1}% is done",
                path.display()
            )));
        }
        let mut tick = || {
            let is_waiting = helpers.as_mut().map_or(Ok(false), |helpers| helpers.attend(&pool))?;
            if let Some(warning) =
                checkpoint.as_mut().and_then(|checkpoint| checkpoint.save_when_due(&pool, rounds))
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
        if let Some(warning) = checkpoint.as_mut().and_then(|checkpoint| checkpoint.save(&pool, rounds)) {
            on_progress(reporter.tell(warning));
        }
        if pool.has_lost_a_length() {
            return Err(graph.links.flaw_at_shortest(question.edges.inverted, LOST_LENGTH.into()).into());
        }
        outcome?;
        let last = reporter.report()?.clone();
        on_progress(&last);
        let layers = plan.settle(pool.sums().values());
        Ok((Ranking::of_layers(layers, plan.length_unit, scoring, options.scale), last))
    }
}
