//! Batch mode: results to stdout or a file, everything else to stderr.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};

use super::delivery::Delivery;
use super::signals::Signals;
use super::status::{self, ProgressBar};
use super::watched::Watcher;
use crate::app::follow_up::FollowUp;
use crate::app::graphs::Several;
use crate::app::insight::Plot;
use crate::app::map::Subject;
use crate::app::named::Named;
use crate::app::report::{self, Baseline, Caption, OutputFormat, Scores, Steps};
use crate::engine::options::{Question, USUAL_TOP};
use crate::engine::run::{self, Finished, Helpers};
use crate::engine::scores::Comparison;
use crate::engine::what_if::{Damage, OtherOrders};
use crate::input::{Source, is_part_of};
use crate::messages::text;
use crate::sys::{paths, whole_file};
use crate::{
    Advice, Analysis, Control, Diagnostic, Error, Graph, LoadOptions, Measure, Options, Ranking, Setting,
};

/// A note names no more of what was removed.
const MOST_NAMED: usize = 5;
/// Rows that are known to within this share are as good as `--within` would make them.
const TELLING_SHARE: f64 = 0.1;

pub struct BatchMode {
    pub source: Source,
    pub several: Option<Several>,
    pub against: Option<Source>,
    pub load: LoadOptions,
    pub options: Options,
    /// The measures after the first, which `options` has.
    pub further_measures: Vec<Measure>,
    pub named: Named,
    pub follow_up: Option<FollowUp>,
    pub compare: bool,
    #[cfg_attr(not(feature = "mpi"), expect(dead_code))]
    pub mpi: bool,
    pub top: usize,
    pub output: Option<PathBuf>,
    pub format: OutputFormat,
    /// Whether a figure is a chart, and no map.
    pub plot: bool,
}

impl BatchMode {
    pub fn run(mut self, helpers: Option<&mut dyn Helpers>) -> Result<()> {
        self.check_files()?;
        let (control, start) = (Control::default(), Instant::now());
        let signals = Signals::catch(&control)?;
        let mut watcher = Watcher { control: &control, signals: &signals, said: Vec::new() };
        let reference = self.reference(&mut watcher)?;
        let (whole, mut about_lists) = self.load(&control)?;
        let left = self.named.remove_from(&whole, &mut about_lists, &control)?;
        let load_time = start.elapsed();
        whole.diagnostics().iter().chain(&about_lists).for_each(status::tell);
        if self.compare {
            return self.run_experiment(&whole, &watcher);
        }
        let doubt = self.format.check(&whole).map_err(Error::options)?;
        doubt.inspect(|doubt| status::say("warning", doubt));

        let mut damage = None;
        if let Some(left) = &left {
            let damage = damage.insert(Damage::between([&whole, left], &self.options, &control)?);
            let removed = text::listed(&left.removal.names(&left.labels), MOST_NAMED);
            status::say("note", &format!("without {removed}: {}", damage.in_words()));
        }
        // To the user, loading is part of the time. A change takes two runs.
        let runs = if left.is_some() || reference.is_some() { 2 } else { 1 };
        self.options.time_limit =
            self.options.time_limit.map(|limit| limit.saturating_sub(start.elapsed()) / runs);
        let whole = Arc::new(whole);
        let left = left.map(Arc::new);
        let graph = left.clone().unwrap_or_else(|| whole.clone());
        match &self.follow_up {
            Some(FollowUp::KnockOut(steps)) => self.knock_out(graph, *steps, &mut watcher),
            Some(FollowUp::Route(ends)) => self.route(graph, ends, &mut watcher),
            Some(FollowUp::Communities(_) | FollowUp::Shuffles(_)) | None => {
                let analysis = self.analysis(self.options.clone(), whole, left, reference)?;
                self.rank(analysis, graph, damage, load_time, helpers, &mut watcher)
            }
        }
    }

    /// The graph of `--against`, without scores.
    pub fn reference(&self, watcher: &mut Watcher) -> Result<Option<Analysis<'static>>, Error> {
        let Some(source) = &self.against else { return Ok(None) };
        let read = |load: &LoadOptions| source.load(load, watcher.control);
        let (reference, warnings) =
            self.named.open_reference((&source.name(), read), &self.load, &self.options, watcher.control)?;
        watcher.tell(&warnings);
        Ok(Some(reference))
    }

    /// Without scores. `left` is what a removal has left.
    pub fn analysis(
        &self,
        mut options: Options,
        whole: Arc<Graph>,
        left: Option<Arc<Graph>>,
        reference: Option<Analysis<'static>>,
    ) -> Result<Analysis<'static>, Error> {
        let is_alone = left.is_none()
            && reference.is_none()
            && self.follow_up.is_none()
            && self.further_measures.is_empty();
        options.only_top = (is_alone && !self.format.is_of_network()).then_some(self.top);
        let mut analysis = Analysis::unscored(options, self.further_measures.clone());
        [whole].into_iter().chain(left).for_each(|state| analysis.push(state));
        reference.map_or(Ok(()), |reference| analysis.refer_to(reference)).map(|()| analysis)
    }

    fn rank(
        &self,
        mut analysis: Analysis,
        graph: Arc<Graph>,
        damage: Option<Damage>,
        load_time: Duration,
        helpers: Option<&mut dyn Helpers>,
        watcher: &mut Watcher,
    ) -> Result<()> {
        let (options, control) = (&self.options, watcher.control);
        if let Some(FollowUp::Communities(count)) = self.follow_up {
            // The ranking comes first, so that an interruption has it to give. That may take long by itself.
            watcher.tell(
                crate::engine::what_if::forecast_communities(&graph, options, count, control)?.as_slice(),
            );
        }
        let kernel_time = watcher.complete(&mut analysis, helpers)?;
        let run @ Finished { ranking, .. } = analysis.latest_run().context("there are no scores")?;
        let comparison = analysis.comparison();
        doubt_of_rows(ranking, self.top).iter().for_each(status::tell);
        let about_changes =
            comparison.iter().flat_map(|both| [both.overlap(), doubt_of_changes(both, self.top)]);
        about_changes.flatten().for_each(|told| status::tell(&told));
        let significance = match self.follow_up {
            Some(FollowUp::Shuffles(count)) => Some(watcher.shuffles(&analysis, count)?),
            _ => None,
        };
        let communities = match self.follow_up {
            Some(FollowUp::Communities(count)) => {
                Some(Arc::new(watcher.communities(&graph, options, count)?))
            }
            _ => None,
        };

        let is_partial = communities.as_ref().is_some_and(|own| own.has_stopped_early())
            || significance.as_ref().is_some_and(|own| own.has_stopped_early());
        let delivery = self.delivery(watcher, is_partial || control.is_wrapping_up());
        if self.plot {
            let (plot, caption) =
                (Plot::new(&graph, ranking, significance.as_ref())?, self.caption(&graph, None));
            let plot = plot.context("these scores have no plot")?;
            return delivery.write(|out| report::write_plot(&graph, ranking, &plot, &caption, out));
        } else if self.format == OutputFormat::Svg {
            let subject = match (communities, comparison) {
                (Some(communities), _) => Subject::Communities(communities, Some(ranking.clone())),
                (None, Some(both)) => Subject::Change(both),
                (None, None) => Subject::Scores(ranking.clone()),
            };
            let against = self.against.as_ref().filter(|_| matches!(subject, Subject::Change(_)));
            return delivery.write_map(graph.clone(), subject, &self.caption(&graph, against));
        }
        let others = Vec::from_iter(analysis.further_rankings().cloned());
        let scores = Scores {
            baseline: Baseline::new(&analysis, comparison.as_ref(), damage.as_ref()),
            communities: communities.as_deref(),
            significance: significance.as_ref(),
            kernel_time,
            ..Scores::new(&graph, run, &others, load_time)
        };
        let delivered = delivery.write(|out| scores.write(&scores.first_rows(self.top), self.format, out));
        // The process is about to end, and freeing it all piece by piece would only delay that.
        std::mem::forget(analysis);
        delivered
    }

    fn knock_out(&self, graph: Arc<Graph>, steps: usize, watcher: &mut Watcher) -> Result<()> {
        let knocked = watcher.knock_out(&graph, &self.options, steps)?;
        let (delivery, done) = (self.delivery(watcher, knocked.has_stopped_early()), knocked.steps().len());
        if knocked.has_stopped_early() && done == 0 {
            // A bare header is no result, and must not replace an earlier one.
            return Err(Error::Cancelled.into());
        } else if self.format == OutputFormat::Svg && !self.plot {
            return delivery.write_map(
                graph.clone(),
                Subject::KnockOut(Arc::new(knocked), done),
                &self.caption(&graph, None),
            );
        }
        let others = OtherOrders::new(&graph, &self.options, done, &Control::default())?;
        delivery.write(|out| match self.plot {
            true => report::write_curves(&knocked, &others, &self.caption(&graph, None), out),
            false => self.steps(&graph).of_knock_out(&knocked, &others, out),
        })
    }

    fn route(&self, graph: Arc<Graph>, [from, to]: &[String; 2], watcher: &mut Watcher) -> Result<()> {
        let Some(route) = crate::route(&graph, &self.options, graph.find(from)?, graph.find(to)?)? else {
            bail!(
                "no path leads from {from} to {to}{}",
                if self.options.directed { ", by the edges' directions" } else { "" }
            )
        };
        watcher.tell(route.diagnostics());
        status::say("note", &route.in_words(&graph));
        let delivery = self.delivery(watcher, false);
        if self.format == OutputFormat::Svg {
            return delivery.write_map(
                graph.clone(),
                Subject::Route(Arc::new(route)),
                &self.caption(&graph, None),
            );
        }
        delivery.write(|out| self.steps(&graph).of_route(&route, out))
    }

    fn caption(&self, graph: &Graph, against: Option<&Source>) -> Caption {
        let against = against.map(Source::short_name);
        Caption::new((self.source.short_name(), against), graph, &self.load, &self.options, &self.named)
    }

    fn steps<'a>(&self, graph: &'a Graph) -> Steps<'a> {
        Steps { graph, most: self.top, format: self.format, names_removal: false }
    }

    pub fn delivery<'a>(&'a self, watcher: &Watcher<'a>, is_partial: bool) -> Delivery<'a> {
        Delivery { output: self.output.as_deref(), signals: watcher.signals, is_partial }
    }

    /// Loads the graph, and finds in it the vertices that were named. Also returns what was assumed of those.
    pub fn load(&mut self, control: &Control) -> Result<(Graph, Vec<Diagnostic>), Error> {
        // A checkpoint may need the graph read in another way.
        let source = if self.options.checkpoint.is_some() {
            &self.source.clone().repeatable(control)?
        } else {
            &self.source
        };
        self.named.open(|load| source.load(load, control), &self.load, &mut self.options, control)
    }

    fn run_experiment(&self, graph: &Graph, watcher: &Watcher) -> Result<()> {
        let (mut bar, mut trials) = (ProgressBar::new(), Vec::new());
        run::compare(
            graph,
            &self.options,
            watcher.control,
            |progress| bar.show(progress),
            |trial| trials.push(trial),
        )?;
        drop(bar);
        let kernel = Question::new(&self.options)?.usable_kernel(self.options.kernel);
        self.delivery(watcher, false)
            .write(|out| report::write_trials(graph, kernel, &trials, self.format, out))
    }

    pub fn check_files(&self) -> Result<()> {
        let Some(path) = &self.output else { return Ok(()) };
        let mut sources = [&self.source]
            .into_iter()
            .chain(&self.against)
            .chain(self.several.iter().flat_map(Several::files));
        if sources.any(|source| source.reads(&self.load, path))
            || self.named.files().any(|input| is_part_of(path, input))
        {
            bail!("{} is the input, and will not be written over", path.display());
        }
        if self.options.checkpoint.as_ref().is_some_and(|checkpoint| paths::same_file(checkpoint, path)) {
            bail!("{} cannot be both the output and the checkpoint", path.display());
        }
        whole_file::check_writable(path).with_context(|| format!("cannot write {}", path.display()))
    }
}

/// Between two estimates, a change may be only the chance of their samples.
fn doubt_of_changes(both: &Comparison, rows: usize) -> Option<Diagnostic> {
    let items = (0..both.after.entries().len().min(rows)).map(|place| both.after.item(place));
    let is_blurred = |&item: &u32| both.change(item) != 0.0 && !both.has_surely_changed(item);
    let blurred = Some(items.filter(is_blurred).count()).filter(|&count| count > 0)?;
    Some(Diagnostic::warning(format!(
        "the scores before and after are estimates, and in {} their intervals overlap, so the change may be none",
        text::counted(blurred, "row", "rows")
    )))
}

/// A bound that is the same for all scores says little of those that are not far above it.
fn doubt_of_rows(ranking: &Ranking, rows: usize) -> Option<Diagnostic> {
    let bound = ranking.bound()?;
    let rows = if rows < ranking.entries().len() { rows } else { USUAL_TOP };
    let scores = Vec::from_iter(ranking.entries().take(rows + 1).map(|entry| entry.score));
    let is_blurred = |pair: &[f64]| pair[0] - pair[1] < 2.0 * bound && bound > TELLING_SHARE * pair[0];
    let first = 1 + scores.windows(2).position(is_blurred)?;
    let cause =
        format!("a bound of ±{} cannot tell row {first} from those after it", text::rounded_up(bound));
    Some(Diagnostic::warning(cause).advising(Advice::set(
        "for rows that are each within a share",
        Setting::Within,
        "10%",
    )))
}
