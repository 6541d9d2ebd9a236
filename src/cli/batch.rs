//! Batch mode: results to stdout or a file, everything else to stderr.

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};

use super::status::{self, ProgressBar};
use crate::input::Source;
use crate::report::{self, OutputFormat, Scores};
use crate::run::{self, Prepared, Resources};
use crate::{Control, Graph, LoadOptions, Options, text, whole_file};

const WORTH_ANNOUNCING: Duration = Duration::from_secs(10);

pub struct Batch {
    pub source: Source,
    pub load: LoadOptions,
    pub options: Options,
    /// The names of `options.group`, which only the graph can resolve.
    pub group: Vec<String>,
    pub compare: bool,
    pub top: usize,
    pub output: Option<PathBuf>,
    pub format: OutputFormat,
}

impl Batch {
    pub fn run(mut self) -> Result<()> {
        self.check_output()?;
        let control = Control::default();
        super::signals::exit_on_interrupt()?;
        let start = Instant::now();
        let graph = self.source.load(&self.load, &control)?;
        let load_time = start.elapsed();
        graph.notices().iter().for_each(|notice| status::say("note", notice));

        self.options.group = self.group.iter().map(|name| graph.find(name)).collect::<Result<_, _>>()?;
        if self.compare {
            return self.run_experiment(&graph, &control);
        }

        let prepared = Prepared::new(&graph, &self.options, &control, |_| {})?;
        prepared.meaning.notices.iter().for_each(|notice| status::say("note", notice));
        let resources = Resources::choose(&prepared.plan, self.options.threads)?;
        resources.notice().inspect(|notice| status::say("note", notice));
        let expected = prepared.plan.expected_time(resources.threads);
        if expected > WORTH_ANNOUNCING {
            let offer = if self.options.should_offer_estimate(expected) {
                "; --approx 0.01 gives an estimate much sooner"
            } else {
                ""
            };
            status::say("note", &format!("the kernel will take {}{offer}", text::roughly(expected)));
        }
        let mut bar = ProgressBar::new();
        let (ranking, progress) = prepared.run(&self.options, &control, |progress| bar.show(progress))?;
        drop(bar);

        let scores = Scores {
            graph: &graph,
            prepared: &prepared,
            ranking: &ranking,
            load_time,
            kernel_time: progress.elapsed,
        };
        let places: Vec<u32> = (0..ranking.entries().len().min(self.top) as u32).collect();
        self.deliver(|out| scores.write(&places, self.format, out))
    }

    fn run_experiment(&self, graph: &Graph, control: &Control) -> Result<()> {
        let (mut bar, mut trials) = (ProgressBar::new(), Vec::new());
        run::compare(
            graph,
            &self.options,
            control,
            |progress| bar.show(progress),
            |trial| trials.push(trial),
        )?;
        drop(bar);
        self.deliver(|out| {
            report::write_trials(graph, self.options.usable_kernel(), &trials, self.format, out)
        })
    }

    fn check_output(&self) -> Result<()> {
        let Some(path) = &self.output else { return Ok(()) };
        if self.source.reads(&self.load, path) {
            bail!("{} is the input, and will not be written over", path.display());
        }
        whole_file::check_writable(path).with_context(|| format!("cannot write {}", path.display()))
    }

    fn deliver(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        match &self.output {
            Some(path) => {
                whole_file::write(path, content).with_context(|| format!("cannot write {}", path.display()))
            }
            None => content(&mut io::stdout().lock()).context("cannot write the results"),
        }
    }
}
