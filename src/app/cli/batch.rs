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
use crate::engine::options::Question;
use crate::engine::run::{self, Helpers, Prepared, Run};
use crate::input::Source;
use crate::messages::text;
use crate::sys::{parallel, paths, whole_file};
use crate::{Control, Diagnostic, Error, Graph, LoadOptions, Measure, Options, Progress, Ranking};

const WORTH_ANNOUNCING: Duration = Duration::from_secs(10);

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

        let mut said = Vec::new();
        let (prepared, ranking, mut kernel_time) =
            self.score(&graph, &self.options, helpers, (&control, &signals), &mut said)?;
        let mut others = Vec::new();
        for &measure in &self.further_measures {
            let options = Options { measure, ..self.options.clone() };
            let (_, ranking, time) = self.score(&graph, &options, None, (&control, &signals), &mut said)?;
            others.push(ranking);
            kernel_time += time;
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

    /// Also returns the kernel's time. `said` has what earlier measures had to say, which is not said again.
    fn score(
        &self,
        graph: &Graph,
        options: &Options,
        helpers: Option<&mut dyn Helpers>,
        (control, signals): (&Control, &Signals),
        said: &mut Vec<Diagnostic>,
    ) -> Result<(Arc<Prepared>, Ranking, Duration)> {
        let run = Run::new(graph, options, control)?;
        let diagnostics = &run.prepared.scoring.diagnostics.typed;
        diagnostics.iter().filter(|diagnostic| !said.contains(diagnostic)).for_each(status::tell);
        said.extend_from_slice(diagnostics);
        run.resources.notice().inspect(|notice| status::say("note", notice));
        let prepared = run.prepared.clone();
        let (mut bar, mut has_forecast) = (ProgressBar::new(), false);
        let (ranking, progress) = signals.holding(options.checkpoint.is_some(), || {
            run.execute(helpers, control, |progress| {
                if progress.is_settled && !std::mem::replace(&mut has_forecast, true) {
                    forecast(options, progress).inspect(|forecast| bar.say(forecast));
                }
                bar.show(progress);
            })
        })?;
        Ok((prepared, ranking, progress.elapsed))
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
    let offer = match options.should_offer_estimate(expected) {
        true => "; --approx 0.01 may give an estimate much sooner, and --checkpoint FILE lets a run resume",
        false => "",
    };
    (expected > WORTH_ANNOUNCING).then(|| format!("the kernel will take {}{offer}", text::roughly(expected)))
}
