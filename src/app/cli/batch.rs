//! Batch mode: results to stdout or a file, everything else to stderr.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};

use super::signals::Signals;
use super::status::{self, ProgressBar};
use crate::app::map::{Picture, Places, Subject, Viewport};
use crate::app::named::Named;
use crate::app::report::{self, OutputFormat, Scores};
use crate::engine::options::{Promise, Question, USUAL_TOP};
use crate::engine::run::{self, Finished, Helpers, Run};
use crate::input::Source;
use crate::messages::text;
use crate::sys::{parallel, paths, whole_file};
use crate::{Advice, Control, Diagnostic, Error, Graph, LoadOptions, Measure, Options, Progress, Ranking};

const WORTH_ANNOUNCING: Duration = Duration::from_secs(10);
/// Rows that are known to within this share are as good as `--within` would make them.
const TELLING_SHARE: f64 = 0.1;

pub struct Batch {
    pub source: Source,
    pub load: LoadOptions,
    pub options: Options,
    /// Those after the first, which `options` has.
    pub further_measures: Vec<Measure>,
    pub named: Named,
    pub compare: bool,
    #[cfg_attr(not(feature = "mpi"), expect(dead_code))]
    pub mpi: bool,
    pub top: usize,
    pub output: Option<PathBuf>,
    pub format: OutputFormat,
}

impl Batch {
    pub fn run(mut self, helpers: Option<&mut dyn Helpers>) -> Result<()> {
        self.check_files()?;
        let (control, start) = (Control::default(), Instant::now());
        let signals = Signals::catch(&control)?;
        let (graph, about_lists) = self.load(&control)?;
        let load_time = start.elapsed();
        graph.diagnostics().iter().chain(&about_lists).for_each(status::tell);
        if self.compare {
            return self.run_experiment(&graph, &control, &signals);
        }

        let doubt = self.format.check(&graph).map_err(|cause| Error::Options(cause.into()))?;
        doubt.inspect(|doubt| status::say("warning", doubt));

        // To the user, loading is part of the time.
        self.options.time_limit = self.options.time_limit.map(|limit| limit.saturating_sub(load_time));
        let mut said = Vec::new();
        let Finished { ranking, prepared, mut kernel_time } =
            self.score(&graph, &self.options, helpers, (&control, &signals), &mut said)?;
        doubt_of_rows(&ranking, self.top).iter().for_each(status::tell);
        let mut others = Vec::new();
        for &measure in &self.further_measures {
            let options = Options { measure, ..self.options.clone() };
            let other = self.score(&graph, &options, None, (&control, &signals), &mut said)?;
            others.push(other.ranking);
            kernel_time += other.kernel_time;
        }
        if self.format == OutputFormat::Svg {
            let places = Places::of(&graph, &control, &|_| {}).map_err(Error::from)?;
            let picture = Picture::new(Arc::new(graph), places, Subject::Scores(ranking));
            let caption = self.source.short_name();
            return self
                .deliver(&signals, |out| report::write_map(&picture, Viewport::default(), &caption, out));
        }
        let scores = Scores {
            graph: &graph,
            prepared: &prepared,
            ranking: &ranking,
            others: &others,
            details: None,
            load_time,
            kernel_time,
        };
        let places: Vec<u32> = (0..ranking.entries().len().min(self.top) as u32).collect();
        let delivered = self.deliver(&signals, |out| scores.write(&places, self.format, out));
        // The process is about to end, and freeing it all piece by piece would only delay that.
        std::mem::forget((graph, prepared, ranking));
        delivered
    }

    /// `said` has what earlier measures had to say, which is not said again.
    fn score(
        &self,
        graph: &Graph,
        options: &Options,
        helpers: Option<&mut dyn Helpers>,
        (control, signals): (&Control, &Signals),
        said: &mut Vec<Diagnostic>,
    ) -> Result<Finished> {
        let run = Run::new(graph, options, control)?;
        let diagnostics = &run.prepared.scoring.diagnostics.typed;
        diagnostics.iter().filter(|diagnostic| !said.contains(diagnostic)).for_each(status::tell);
        said.extend_from_slice(diagnostics);
        run.resources.notice().inspect(|notice| status::say("note", notice));
        let (mut bar, mut has_forecast) = (ProgressBar::new(), false);
        let finished = signals.holding(options.checkpoint.is_some(), || {
            run.execute(helpers, control, |progress| {
                if progress.is_settled && !std::mem::replace(&mut has_forecast, true) {
                    forecast(options, progress).inspect(|forecast| bar.say(forecast));
                }
                bar.show(progress);
            })
        })?;
        Ok(finished)
    }

    /// Loads the graph, and finds in it the vertices that were named. Also returns what was assumed of those.
    pub fn load(&mut self, control: &Control) -> Result<(Graph, Vec<Diagnostic>), Error> {
        let graph = parallel::limited_to(self.options.threads, || self.source.load(&self.load, control))?;
        let diagnostics = self.named.resolve(&graph, &mut self.options, control)?;
        Ok((graph, diagnostics))
    }

    fn run_experiment(&self, graph: &Graph, control: &Control, signals: &Signals) -> Result<()> {
        let (mut bar, mut trials) = (ProgressBar::new(), Vec::new());
        run::compare(
            graph,
            &self.options,
            control,
            |progress| bar.show(progress),
            |trial| trials.push(trial),
        )?;
        drop(bar);
        let kernel = Question::new(&self.options)?.usable_kernel(self.options.kernel);
        self.deliver(signals, |out| report::write_trials(graph, kernel, &trials, self.format, out))
    }

    fn check_files(&self) -> Result<()> {
        let Some(path) = &self.output else { return Ok(()) };
        if self.source.reads(&self.load, path)
            || self.named.files().any(|input| paths::same_file(input, path))
        {
            bail!("{} is the input, and will not be written over", path.display());
        }
        if self.options.checkpoint.as_ref().is_some_and(|checkpoint| paths::same_file(checkpoint, path)) {
            bail!("{} cannot be both the output and the checkpoint", path.display());
        }
        whole_file::check_writable(path).with_context(|| format!("cannot write {}", path.display()))
    }

    /// A signal waits until a file is finished, so that it leaves no draft behind.
    fn deliver(&self, signals: &Signals, content: impl Fn(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        match &self.output {
            _ if signals.is_raised() => Err(Error::Cancelled.into()),
            None => content(&mut io::stdout().lock()).context("cannot write the results"),
            Some(path) if whole_file::is_stream(path) => {
                whole_file::write(path, content).with_context(|| format!("cannot write {}", path.display()))
            }
            Some(path) => signals.holding(true, || {
                let Err(error) = whole_file::write(path, &content) else { return Ok(()) };
                let kept = whole_file::write_elsewhere(path, &content)
                    .map(|other| format!("; the result is kept in {}", other.display()));
                bail!("cannot write {}: {error}{}", path.display(), kept.unwrap_or_default())
            }),
        }
    }
}

fn forecast(options: &Options, progress: &Progress) -> Option<String> {
    let expected = progress.elapsed + progress.remaining?;
    let work = if progress.samples.is_some() { "sampling" } else { "the kernel" };
    let offer = match options.should_offer_estimate(expected) {
        true => {
            "; --top 100 --within 10% may find the leaders much sooner, and --checkpoint FILE lets a run resume"
        }
        false => "",
    };
    (expected > WORTH_ANNOUNCING).then(|| format!("{work} will take {}{offer}", text::roughly(expected)))
}

/// A bound that is the same for all scores says little of those that are not far above it.
fn doubt_of_rows(ranking: &Ranking, rows: usize) -> Option<Diagnostic> {
    let estimate = ranking.scoring().estimate.as_ref()?;
    let (Promise::Everywhere { .. }, Some(bound)) = (estimate.promise, ranking.bound()) else { return None };
    let rows = if rows < ranking.entries().len() { rows } else { USUAL_TOP };
    let scores = Vec::from_iter(ranking.entries().take(rows + 1).map(|entry| entry.score));
    let is_blurred = |pair: &[f64]| pair[0] - pair[1] < 2.0 * bound && bound > TELLING_SHARE * pair[0];
    let first = 1 + scores.windows(2).position(is_blurred)?;
    let cause =
        format!("a bound of ±{} cannot tell row {first} from those after it", text::rounded_up(bound));
    Some(Diagnostic::warning(cause).advising(Advice::set(
        "for rows that are each within a share",
        "within",
        "10%",
    )))
}
