//! One run of the kernel: resume, work, report, save, and settle.

use std::panic::resume_unwind;
use std::sync::Arc;
use std::time::Duration;

use super::prepared::{EXACT_IS_SOONER, Prepared};
use super::recall::{self, Recall};
use super::shortlist::Shortlist;
use crate::engine::angular::{self, Angular, Whole};
use crate::engine::estimate::{Drawers, Epochs, Outcome, Sampling};
use crate::engine::options::Question;
use crate::engine::plan::Plan;
use crate::engine::plan::exact_sums::ExactSums;
use crate::engine::plan::resources::Resources;
use crate::engine::problem::turns::RouteSums;
use crate::engine::scores::Scoring;
use crate::engine::stored::{Checkpoint, Fingerprint, Saved};
use crate::engine::workers::pace::Pace;
use crate::engine::workers::pool::{LOST_LENGTH, WorkerPool};
use crate::engine::workers::progress::{Progress, Reporter};
use crate::sys::parallel;
use crate::{Control, Diagnostic, Error, Graph, Options, Ranking};

const REPORT_EVERY: Duration = Duration::from_millis(100);

/// Other processes that take units from this one's pool.
pub trait Helpers: Drawers {
    /// How often they need attention.
    fn interval(&self) -> Duration;
    /// Checks that they have the same graph and options, and sends them the plan.
    fn enlist(&mut self, plan: &Plan, fingerprint: &Fingerprint, control: &Control) -> Result<(), Error>;
    /// The same for an estimate. They are sent the pieces that the `plan` leaves to the `sampling`.
    fn enlist_to_draw(
        &mut self,
        plan: &Plan,
        sampling: &Sampling,
        fingerprint: &Fingerprint,
        control: &Control,
    ) -> Result<(), Error>;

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
    recall: Option<Recall>,
}

/// What the kernel leaves of a run.
struct Traversed {
    /// The ledger's, settled.
    layers: Vec<Vec<f64>>,
    time: Duration,
    recall: Recall,
}

#[derive(Clone)]
pub struct Finished {
    pub ranking: Ranking,
    /// What the scores were computed from. An estimate that gave way to the exact run has that run's.
    pub prepared: Arc<Prepared>,
    pub kernel_time: Duration,
    /// For a run after a removal. It knows nothing unless this run was [recalling](Run::recalling).
    pub recall: Recall,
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
        let claim = |path| Checkpoint::claim(path, Fingerprint::new(graph, question));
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
        Ok(Self { prepared, resources, graph, options, question, checkpoint, resumed, recall: None })
    }

    /// Makes the run skip the pieces that an earlier one has traversed, and keep its own for a later one.
    pub fn recalling(self, recall: Recall) -> Self {
        Self { recall: Some(recall), ..self }
    }

    pub fn execute(
        self,
        helpers: Option<&mut dyn Helpers>,
        control: &Control,
        mut on_progress: impl FnMut(&Progress),
    ) -> Result<Finished, Error> {
        let prepared = self.prepared.clone();
        parallel::limited_to(self.options.threads, || match &*prepared {
            Prepared { sampling: Some(sampling), .. } => {
                self.estimate(sampling, helpers, control, &mut on_progress)
            }
            Prepared { shortlist: Some(shortlist), .. } => {
                self.leaders(shortlist, helpers, control, &mut on_progress)
            }
            Prepared { angular: Some(angular), .. } => self.by_turns(angular, control, &mut on_progress),
            _ => self.exact(None, helpers, control, &mut on_progress),
        })
    }

    /// Each radius is searched by itself.
    fn by_turns(
        self,
        angular: &Angular,
        control: &Control,
        on_progress: &mut dyn FnMut(&Progress),
    ) -> Result<Finished, Error> {
        let (Self { prepared, options, question, resources, .. }, start) = (self, control.now());
        let radii = if question.radii.is_empty() { &[f64::INFINITY] } else { question.radii };
        // The work grows with the area of a ball, and without one it is about that of the widest.
        let widest =
            radii.iter().copied().filter(|radius| radius.is_finite()).fold(f64::MIN_POSITIVE, f64::max);
        let shares = Vec::from_iter(radii.iter().map(|radius| (radius / widest).min(1.0).powi(2)));
        let (mut layers, mut pace, all) = (Vec::new(), Pace::every(REPORT_EVERY), shares.iter().sum::<f64>());
        for (at, &radius) in radii.iter().enumerate() {
            let mut report = |share: f64, threads: usize| {
                let (fraction, elapsed) =
                    ((shares[..at].iter().sum::<f64>() + share * shares[at]) / all, control.now() - start);
                let remaining =
                    Duration::try_from_secs_f64(elapsed.as_secs_f64() * (1.0 - fraction) / fraction).ok();
                let progress = Progress {
                    fraction,
                    elapsed,
                    remaining,
                    threads,
                    method: resources.name,
                    ..Progress::default()
                };
                if fraction == 1.0 || pace.when_due(|| ()).is_some() {
                    on_progress(&progress);
                }
            };
            let sums = match radius.is_finite() || !angular.turns.has_pairs() {
                true => angular::within(&angular.turns, radius, options.threads, control, &mut report)?,
                false => Self::of_all_streets(
                    &Whole::new(&angular.turns),
                    parallel::thread_count(options.threads),
                    control,
                    &mut report,
                )?,
            };
            layers.push(angular.scores(&sums, &prepared.scoring));
        }
        let ranking = Ranking::by_radii(layers.into_iter(), options.scale);
        Ok(Finished { ranking, prepared, kernel_time: control.now() - start, recall: Recall::default() })
    }

    /// Two runs on the graph of turns. Each finds its shortcuts on one thread, so the shorter run goes on beside the other.
    fn of_all_streets(
        whole: &Whole,
        threads: usize,
        control: &Control,
        report: &mut dyn FnMut(f64, usize),
    ) -> Result<RouteSums, Error> {
        let accounts = |(graph, options): (Graph, Options),
                        threads: usize,
                        report: &mut dyn FnMut(&Progress)| {
            let options = Options { threads: threads.try_into().ok(), ..options };
            let run = Run::new(&graph, &options, control)?;
            let prepared = run.prepared.clone();
            let layer = parallel::limited_to(options.threads, || run.traverse(None, None, control, report))?
                .layers
                .swap_remove(0);
            Ok::<_, Error>((prepared.scoring.results.split(layer), prepared.plan.length_unit))
        };
        let of_distances = || accounts(whole.of_distances()?, threads.div_ceil(4), &mut |_| {});
        std::thread::scope(|scope| {
            let beside = (threads > 1)
                .then(|| std::thread::Builder::new().spawn_scoped(scope, of_distances).ok())
                .flatten();
            let ((flows, _), _) = accounts(whole.of_flows()?, threads, &mut |progress| {
                report(progress.fraction, progress.threads)
            })?;
            let ((distances, reach), unit) = beside
                .map_or_else(of_distances, |own| own.join().unwrap_or_else(|panic| resume_unwind(panic)))?;
            Ok(whole.sums(&flows, [&Vec::from_iter(distances.iter().map(|sum| sum * unit)), &reach]))
        })
    }

    /// The helpers are needed only if scoring every vertex turns out to be sooner.
    fn leaders(
        self,
        shortlist: &Shortlist,
        helpers: Option<&mut dyn Helpers>,
        control: &Control,
        on_progress: &mut dyn FnMut(&Progress),
    ) -> Result<Finished, Error> {
        let (Self { prepared, graph, options, .. }, start) = (&self, control.now());
        let Some(leaders) = shortlist.leaders(self.resources.settings.isa, control, on_progress)? else {
            let options = Options { only_top: None, ..(*options).clone() };
            return Run::new(graph, &options, control)?.exact(None, helpers, control, on_progress);
        };
        let (n, mut accounts) = (graph.vertex_count(), vec![0.0; prepared.plan.ledger.originals]);
        let mut is_left_out = vec![true; n];
        for (v, levels) in leaders {
            (accounts[v as usize], is_left_out[v as usize]) = (levels.sum, !prepared.scoring.is_left(v));
            accounts.get_mut(n + v as usize).into_iter().for_each(|reach| *reach = levels.reached);
        }
        let scoring = Scoring { is_removed: is_left_out.into(), ..prepared.scoring.clone() };
        let ranking = Ranking::of_layers(vec![accounts], prepared.plan.length_unit, &scoring, options.scale);
        let (kernel_time, recall) = (control.now() - start, Recall::default());
        Ok(Finished { ranking, prepared: self.prepared, kernel_time, recall })
    }

    /// The `reason` for it is told with the first report.
    fn exact(
        self,
        reason: Option<Diagnostic>,
        helpers: Option<&mut dyn Helpers>,
        control: &Control,
        on_progress: &mut dyn FnMut(&Progress),
    ) -> Result<Finished, Error> {
        let (prepared, scale) = (self.prepared.clone(), self.options.scale);
        let Traversed { layers, time, recall } = self.traverse(reason, helpers, control, on_progress)?;
        let ranking = Ranking::of_layers(layers, prepared.plan.length_unit, &prepared.scoring, scale);
        Ok(Finished { ranking, prepared, kernel_time: time, recall })
    }

    fn estimate(
        self,
        sampling: &Sampling,
        mut helpers: Option<&mut dyn Helpers>,
        control: &Control,
        on_progress: &mut dyn FnMut(&Progress),
    ) -> Result<Finished, Error> {
        let (Self { graph, options, question, .. }, prepared, start) =
            (&self, self.prepared.clone(), control.now());
        let (graph, options, question) = (*graph, *options, *question);
        let Traversed { mut layers, recall, .. } = self.traverse(None, None, control, &mut |_| {})?;
        let known = prepared.scoring.scores(layers.swap_remove(0), prepared.plan.length_unit);
        let (what, spent) =
            ((question.quantity, &prepared.scoring), prepared.elapsed + (control.now() - start));
        let mut epochs = Epochs::new(sampling, what, (known, spent), options.threads, control)?;
        let mut exact = None;
        let mut plan_exact_run =
            || Ok(exact.insert(prepared.made_exact(graph, options, control)?).plan.total_work() as f64);
        if let Some(helpers) = &mut helpers {
            helpers.enlist_to_draw(&prepared.plan, sampling, &Fingerprint::new(graph, question), control)?;
        }
        let drawers = helpers.as_deref_mut().map(|helpers| helpers as &mut dyn Drawers);
        match epochs.run(drawers, &mut plan_exact_run, on_progress)? {
            Outcome::Estimated(scores, estimate) => {
                let explanation = estimate.explain();
                on_progress(epochs.progress.tell(explanation.clone()));
                drop(epochs);
                let shows_intervals = prepared.scoring.shows_intervals || !estimate.is_met;
                let mut scoring =
                    Scoring { estimate: Some(estimate), shows_intervals, ..prepared.scoring.clone() };
                scoring.diagnostics.push(explanation);
                let ranking = Ranking::of_scores(scores, scoring, options.scale);
                Ok(Finished { ranking, prepared, kernel_time: control.now() - start, recall })
            }
            Outcome::ExactIsSooner => {
                drop(epochs);
                let planned =
                    || exact.map_or_else(|| prepared.made_exact(graph, options, control), Ok).map(Arc::new);
                let run = Run::with(graph, options, control, planned)?;
                run.exact(Some(Diagnostic::note(EXACT_IS_SOONER)), helpers, control, on_progress)
            }
            Outcome::LostALength => Err(lost_length(graph, question)),
        }
    }

    /// Works through the plan's units.
    fn traverse(
        self,
        first_notice: Option<Diagnostic>,
        mut helpers: Option<&mut dyn Helpers>,
        control: &Control,
        on_progress: &mut dyn FnMut(&Progress),
    ) -> Result<Traversed, Error> {
        let Self { prepared, resources, graph, options, question, mut checkpoint, resumed, recall } = self;
        let (Prepared { plan, scoring, rounds, .. }, is_resumed) = (&*prepared, resumed.is_some());
        // What an earlier process or a helper has earned is not known by piece.
        let recall = recall.filter(|_| !is_resumed && helpers.is_none());
        let (mut earned, unknown) = recall.as_ref().map(|recall| recall.sort_out(plan)).unwrap_or_default();
        let sums = resumed.unwrap_or_else(|| recall::sums_of(&earned, plan));
        let mut pool = WorkerPool::new(plan, sums, resources, control);
        pool.itemize(&unknown);
        if let Some(recall) = recall.as_ref().filter(|_| !plan.is_brief() && !resources.has_fewer_threads) {
            pool.threads = Some(recall.threads(options.threads)?);
        }
        if let Some(helpers) = &mut helpers {
            helpers.enlist(plan, &Fingerprint::new(graph, question), control)?;
        }
        let interval = helpers.as_ref().map_or(REPORT_EVERY, |helpers| helpers.interval());
        let mut reporter = Reporter::new(&pool, scoring, REPORT_EVERY);
        first_notice.into_iter().for_each(|notice| _ = reporter.tell(notice));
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
            return Err(lost_length(graph, question));
        }
        outcome?;
        let last = reporter.report()?;
        on_progress(last);
        let (layers, time) = (plan.settle(pool.sums().values()), last.elapsed);
        earned.extend(pool.take_itemized().into_iter().map(|(job, sums)| (job, sums.into())));
        let recall = recall.as_ref().map(|recall| recall.after(prepared.clone(), earned)).unwrap_or_default();
        Ok(Traversed { layers, time, recall })
    }
}

fn lost_length(graph: &Graph, question: Question) -> Error {
    graph.links.flaw_at_shortest(question.edges.inverted, LOST_LENGTH.into()).into()
}
