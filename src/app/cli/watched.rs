//! The engine's work in batch mode, with its notices, its forecast and its progress on stderr.

use std::time::Duration;

use super::signals::{Response, Signals};
use super::status::{self, ProgressBar};
use crate::engine::many::significance_watched;
use crate::engine::run::{Finished, Helpers, Run};
use crate::engine::what_if::find_communities;
use crate::messages::text;
use crate::{
    Analysis, Communities, Control, Diagnostic, Error, Graph, KnockOut, Options, Progress, Significance,
};

pub struct Watcher<'a> {
    pub control: &'a Control,
    pub signals: &'a Signals,
    /// What one run has said, the next does not say again.
    pub said: Vec<Diagnostic>,
}

impl Watcher<'_> {
    pub fn tell(&mut self, diagnostics: &[Diagnostic]) {
        diagnostics.iter().filter(|diagnostic| !self.said.contains(diagnostic)).for_each(status::tell);
        self.said.extend_from_slice(diagnostics);
    }

    /// Executes each run that the analysis lacks, after saying what it assumes. Returns the kernel's time.
    pub fn complete(
        &mut self,
        analysis: &mut Analysis,
        mut helpers: Option<&mut dyn Helpers>,
    ) -> Result<Duration, Error> {
        let mut kernel_time = Duration::ZERO;
        while let Some(request) = analysis.next_request() {
            let run = match analysis.baseline() {
                Some(_) => request.run(self.control)?,
                // No later run could use what this one would keep.
                None => Run::new(request.graph(), &request.options, self.control)?,
            };
            if !request.is_baseline {
                self.tell(&run.prepared.scoring.diagnostics);
                run.resources.notice().inspect(|notice| status::say("note", notice));
            }
            let finished = self.execute(run, &request.options, helpers.take())?;
            kernel_time += finished.kernel_time;
            analysis.record(request.graph(), finished);
        }
        Ok(kernel_time)
    }

    fn execute(
        &self,
        run: Run,
        options: &Options,
        helpers: Option<&mut dyn Helpers>,
    ) -> Result<Finished, Error> {
        let mut bar = ProgressBar::forecasting(|progress, expected| {
            let work = if progress.samples.is_some() { "sampling" } else { "the kernel" };
            let offer = match options.should_offer_estimate(expected) {
                true => {
                    "; --top 100 --within 10% may find the leaders much sooner, and --checkpoint FILE lets a run resume"
                }
                false => "",
            };
            format!("{work} will take {}{offer}", text::roughly(expected))
        });
        let when_exact = if options.checkpoint.is_some() { Response::Cancel } else { Response::Exit };
        let watch = |progress: &Progress| {
            // An estimate has something to give only while it samples, and may give way to the exact run.
            self.signals.respond(if progress.samples.is_some() { Response::WrapUp } else { when_exact });
            bar.show(progress);
        };
        self.signals.meeting(when_exact, || run.execute(helpers, self.control, watch))
    }

    pub fn knock_out(&mut self, graph: &Graph, options: &Options, steps: usize) -> Result<KnockOut, Error> {
        let mut bar = ProgressBar::forecasting(|_, expected| {
            let time = text::roughly(expected);
            format!(
                "the knock-outs will take {time}, or less if the graph falls apart; an interruption keeps the steps so far"
            )
        });
        let show = move |progress: &Progress| bar.show(progress);
        let knocked = self
            .signals
            .meeting(Response::Cancel, || crate::knock_out(graph, options, steps, self.control, show))?;
        self.tell(knocked.diagnostics());
        Ok(knocked)
    }

    pub fn shuffles(&mut self, analysis: &Analysis, count: usize) -> Result<Significance, Error> {
        let mut bar = ProgressBar::forecasting(|_, expected| {
            format!("the shuffles will take {}; an interruption keeps those so far", text::roughly(expected))
        });
        let (graph, options, ranking) = (analysis.graph(), analysis.options(), analysis.ranking().clone());
        let find = || {
            significance_watched(graph, options, ranking, count, self.control, &mut |progress, _| {
                bar.show(progress)
            })
        };
        let found = self.signals.meeting(Response::Cancel, find)?;
        drop(bar);
        self.tell(found.diagnostics());
        Ok(found)
    }

    pub fn communities(
        &mut self,
        graph: &Graph,
        options: &Options,
        count: Option<usize>,
    ) -> Result<Communities, Error> {
        let mut bar = ProgressBar::new();
        let find = || {
            find_communities(graph, options, count, None, self.control, &mut |progress| bar.show(progress))
        };
        let found = self.signals.meeting(Response::Cancel, find)?;
        drop(bar);
        self.tell(found.diagnostics());
        status::say("note", &found.in_words());
        Ok(found)
    }
}
