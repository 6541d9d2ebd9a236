//! The one loop over graphs. Each thread makes and scores one at a time, so memory does not grow with their number.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use crate::engine::run::{Prepared, Run};
use crate::engine::what_if::SeriesReporter;
use crate::messages::text::grouped;
use crate::sys::{ordered, parallel};
use crate::{Analysis, Cancelled, Control, Error, Graph, Options, Progress};

/// A kernel that would keep one thread for longer gets all of them, or one large graph would leave the others idle.
const LONG_RUN: Duration = Duration::from_millis(250);
/// The pace of a series is known after so long.
const SETTLING: Duration = Duration::from_secs(1);

pub enum News<'a, T> {
    /// A graph's position, and what has come of it.
    Done(usize, Result<T, Error>),
    Progress(&'a Progress),
}

/// Runs the kernels of a series.
pub struct Scorer<'a> {
    control: &'a Control,
    /// Held by the one run that has all the threads.
    turn: Mutex<()>,
    /// The bits of the share of that run which is done.
    share: AtomicU64,
}

impl Scorer<'_> {
    /// Gives an analysis all the scores that it lacks.
    pub fn complete(&self, analysis: &mut Analysis) -> Result<(), Error> {
        while let Some(request) = analysis.next_request() {
            let alone = Options { threads: NonZeroUsize::new(1), ..request.options.clone() };
            let prepared = Arc::new(Prepared::new(request.graph(), &alone, self.control, |_| {})?);
            let is_long = prepared.sampling.is_some() || prepared.plan.modelled_time(1) > LONG_RUN;
            let turn = is_long.then(|| self.turn.lock().unwrap_or_else(PoisonError::into_inner));
            let report = |share: f64| turn.iter().for_each(|_| self.share.store(share.to_bits(), Relaxed));
            let options = if is_long { &request.options } else { &alone };
            let run = Run::with(request.graph(), options, self.control, || Ok(prepared))?;
            let finished = run.execute(None, self.control, |progress| report(progress.fraction));
            report(0.0);
            analysis.record(request.graph(), finished?);
        }
        Ok(())
    }

    pub fn analyze(&self, graph: Arc<Graph>, options: Options) -> Result<Analysis<'static>, Error> {
        let mut analysis = Analysis::unscored(options, Vec::new());
        analysis.push(graph);
        self.complete(&mut analysis).map(|()| analysis)
    }
}

/// Does the `work` for so many graphs, which reports call by a `noun`. The results come in order. If the series is
/// cancelled, all that were finished still come.
pub fn each<T: Send>(
    (count, noun): (usize, &str),
    threads: Option<NonZeroUsize>,
    control: &Control,
    work: impl Fn(usize, &Scorer) -> Result<T, Error> + Sync,
    mut hear: impl FnMut(News<T>),
) -> Result<(), Cancelled> {
    let scorer = Scorer { control, turn: Mutex::default(), share: AtomicU64::default() };
    let (mut reporter, mut done) = (SeriesReporter::new(control), 0);
    let positions = (0..count).take_while(|_| control.check().is_ok());
    let work = |(): &mut (), at| (at, control.check().map_err(Error::from).and_then(|()| work(at, &scorer)));
    ordered::stream(parallel::thread_count(threads), positions, work, |result| {
        if let Some((at, result)) = result.filter(|(_, result)| !matches!(result, Err(Error::Cancelled))) {
            done += 1;
            hear(News::Done(at, result));
        }
        let describe = |progress: &mut Progress| {
            let share = ((done as f64 + f64::from_bits(scorer.share.load(Relaxed))) / count as f64).min(1.0);
            progress.fraction = progress.fraction.max(share);
            let left = progress.elapsed.as_secs_f64() * (1.0 - share) / share;
            progress.remaining = Duration::try_from_secs_f64(left).ok();
            progress.is_settled = progress.elapsed > SETTLING && progress.remaining.is_some();
            progress.series = Some(format!("{noun} {} of {}", grouped(count.min(done + 1)), grouped(count)));
        };
        reporter.when_due(describe).inspect(|progress| hear(News::Progress(progress)));
        Ok(())
    })?;
    if done == count { Ok(()) } else { Err(Cancelled) }
}

/// Scores so many graphs, each by itself. The threads share the graphs, and each holds only a few at a time.
///
/// `make` gives the graph at a position, and may change the options for it. `take` gets each position in turn, on the
/// calling thread, with its scores or with what kept it from having any. If `control` cancels the series, `take` still
/// gets the graphs that were finished.
///
/// ```
/// use shatterbc::{Control, Graph, Options};
///
/// let path = |at: usize, _: &mut Options| Graph::from_edges(at + 3, (1..at + 3).map(|v| (v - 1, v)));
/// let mut highest = Vec::new();
/// let take = |_, scored: Result<shatterbc::Analysis, _>| highest.push(scored.unwrap().ranking().as_slice()[1]);
/// shatterbc::analyze_each(3, path, &Options::default(), &Control::default(), take, |_| {})?;
/// assert_eq!(highest, [1.0, 2.0, 3.0]);
/// # Ok::<(), shatterbc::Error>(())
/// ```
pub fn analyze_each<G: Into<Arc<Graph>>>(
    count: usize,
    make: impl Fn(usize, &mut Options) -> Result<G, Error> + Sync,
    options: &Options,
    control: &Control,
    mut take: impl FnMut(usize, Result<Analysis<'static>, Error>),
    mut on_progress: impl FnMut(&Progress),
) -> Result<(), Error> {
    options.check_for_many()?;
    let work = |at, scorer: &Scorer| {
        let mut own = options.clone();
        scorer.analyze(make(at, &mut own)?.into(), own)
    };
    Ok(each((count, "graph"), options.threads, control, work, |news| match news {
        News::Done(at, scored) => take(at, scored),
        News::Progress(progress) => on_progress(progress),
    })?)
}
