//! Batch mode for several graphs: one table of all that can be scored.

use std::sync::Arc;

use anyhow::{Result, bail};
use hashbrown::HashMap;

use super::batch::BatchMode;
use super::signals::{Response, Signals};
use super::status::{self, ProgressBar};
use super::watched::Watcher;
use crate::app::follow_up::FollowUp;
use crate::app::graphs::{Graphs, Several};
use crate::app::report::{Baseline, Layer, Scores, Stack};
use crate::app::wording::FLAGS;
use crate::engine::many::{self, News, Scorer};
use crate::messages::text::{self, counted, grouped};
use crate::{Analysis, Control, Diagnostic, Error, Severity};

/// A warning that many graphs share names no more of them.
const MOST_NAMED: usize = 3;

pub fn run(batch: &BatchMode, several: &Several) -> Result<()> {
    batch.check_files()?;
    let control = Control::default();
    let mut watcher = Watcher { control: &control, signals: &Signals::catch(&control)?, said: Vec::new() };
    let graphs = several.open(&batch.source, &batch.load, &control, &|_| {})?;
    watcher.tell(graphs.diagnostics());
    let mut reference = batch.reference(&mut watcher)?;
    reference.as_mut().map(|reference| watcher.complete(reference, None)).transpose()?;

    let (mut stack, mut teller) = (Stack::default(), Teller::default());
    let mut bar = ProgressBar::forecasting(|_, time| {
        format!("the graphs will take {}; an interruption keeps those that are finished", text::roughly(time))
    });
    let hear = |news: News<(Layer, Vec<Diagnostic>)>| match news {
        News::Progress(progress) => bar.show(progress),
        News::Done(at, Ok((layer, told))) => {
            teller.tell(&graphs, at, &told, &mut bar);
            stack.layers.push((graphs.name(at), layer));
        }
        News::Done(at, Err(error)) => {
            let cause = graphs.about(at, &error.spelled(&FLAGS));
            bar.say("error", &cause);
            stack.failures.push((graphs.name(at), cause));
        }
    };
    // Shuffles are a loop of their own, which has all the threads.
    let threads = if batch.follow_up.is_some() { 1.try_into().ok() } else { batch.options.threads };
    let work = |at, scorer: &Scorer| score(batch, (&graphs, at), reference.clone(), scorer, &control);
    let each = || many::each((graphs.count(), "graph"), threads, &control, work, hear);
    stack.has_stopped_early = watcher.signals.meeting(Response::Cancel, each).is_err();
    drop(bar);
    teller.sum_up(&graphs);

    let all = counted(graphs.count(), "graph", "graphs");
    if stack.has_stopped_early {
        status::say("warning", &format!("stopped after {} of {all}", grouped(stack.layers.len())));
    }
    // A bare header is no result, and must not replace an earlier one.
    if !stack.layers.is_empty() {
        batch.delivery(&watcher, stack.has_stopped_early).write(|out| stack.write(batch.format, out))?;
    }
    match stack.failures.len() {
        _ if stack.has_stopped_early => Err(Error::Cancelled.into()),
        0 => Ok(()),
        failed => bail!("{} of {all} could not be scored", grouped(failed)),
    }
}

/// One graph's rows, and what was assumed on the way.
fn score(
    batch: &BatchMode,
    (graphs, at): (&Graphs, usize),
    reference: Option<Analysis<'static>>,
    scorer: &Scorer,
    control: &Control,
) -> Result<(Layer, Vec<Diagnostic>), Error> {
    let (mut options, start) = (batch.options.clone(), std::time::Instant::now());
    let (whole, mut told) = batch.named.open(
        |load| graphs.load(at, load, control, &|_| {}),
        &batch.load,
        &mut options,
        control,
    )?;
    let left = batch.named.remove_from(&whole, &mut told, control)?;
    told.splice(..0, whole.diagnostics().iter().cloned());
    let (mut analysis, load_time) =
        (batch.analysis(options, Arc::new(whole), left.map(Arc::new), reference)?, start.elapsed());
    scorer.complete(&mut analysis)?;
    let (comparison, others) = (analysis.comparison(), Vec::from_iter(analysis.further_rankings().cloned()));
    let run = analysis.latest_run().ok_or(Error::Cancelled)?;
    told.extend(
        run.ranking.diagnostics().iter().cloned().chain(comparison.iter().flat_map(|both| both.overlap())),
    );
    let significance = match batch.follow_up {
        Some(FollowUp::Shuffles(count)) => {
            let ranking = run.ranking.clone();
            let found = many::significance_watched(
                analysis.graph(),
                analysis.options(),
                ranking,
                count,
                control,
                &mut |_, _| {},
            )?;
            told.extend_from_slice(found.diagnostics());
            Some(Some(found).filter(|found| !found.has_stopped_early()).ok_or(Error::Cancelled)?)
        }
        _ => None,
    };
    let scores = Scores {
        baseline: Baseline::new(&analysis, comparison.as_ref(), None),
        significance: significance.as_ref(),
        ..Scores::new(analysis.graph(), run, &others, load_time)
    };
    Ok((Layer::new(scores, batch.top, batch.format), told))
}

/// Gives the notes on the first graph, since the others' would be much the same, and each warning once.
#[derive(Default)]
struct Teller {
    has_begun: bool,
    /// For each warning, its turn and the later graphs that have it too.
    warnings: HashMap<String, (usize, Vec<usize>)>,
}

impl Teller {
    fn tell(&mut self, graphs: &Graphs, at: usize, diagnostics: &[Diagnostic], bar: &mut ProgressBar) {
        let is_first = !std::mem::replace(&mut self.has_begun, true);
        for told in diagnostics.iter().filter(|told| is_first || told.severity == Severity::Warning) {
            let (words, turn) = (told.spelled(&FLAGS), self.warnings.len());
            match self.warnings.get_mut(&words) {
                Some((_, later)) => later.push(at),
                None if told.severity == Severity::Warning => {
                    bar.say("warning", &graphs.about(at, &words));
                    self.warnings.insert(words, (turn, Vec::new()));
                }
                None => bar.say("note", &graphs.about(at, &words)),
            }
        }
    }

    fn sum_up(self, graphs: &Graphs) {
        let mut shared =
            Vec::from_iter(self.warnings.into_iter().filter(|(_, (_, later))| !later.is_empty()));
        shared.sort_unstable_by_key(|(_, (turn, _))| *turn);
        for (words, (_, later)) in shared {
            let names = Vec::from_iter(later.into_iter().map(|at| graphs.name(at)));
            status::say("warning", &format!("also in {}: {words}", text::listed(&names, MOST_NAMED)));
        }
    }
}
