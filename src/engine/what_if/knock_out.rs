//! Knock-outs: remove the leader, score again, and repeat.

use std::time::Duration;

use super::series::{Series, SeriesReporter};
use crate::engine::scores::Scoring;
use crate::messages::text::{counted, grouped};
use crate::{Control, Diagnostic, Error, Graph, Options, Progress, Scale};

/// One removal of a [`KnockOut`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The vertex, or an edge's source.
    pub vertex: usize,
    /// An edge's other end.
    pub target: Option<usize>,
    /// Its score just before it was removed, on the scale that was asked for.
    pub score: f64,
    /// The number of components after the removal, whichever way the edges lead.
    pub components: usize,
    /// The number of vertices in the largest of them.
    pub largest: usize,
    pub(crate) item: u32,
}

/// What [`knock_out`] has removed.
#[derive(Clone, Debug)]
pub struct KnockOut {
    steps: Vec<Step>,
    has_stopped_early: bool,
    /// The scoring of the graph at the start.
    pub(crate) scoring: Scoring,
    /// The vertices of the largest component at the start.
    pub(crate) largest: usize,
    pub(crate) scale: Scale,
}

impl KnockOut {
    /// In order. There are fewer than were asked for if nothing was left, or if the series was stopped.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Whether the series was cancelled.
    pub fn has_stopped_early(&self) -> bool {
        self.has_stopped_early
    }

    /// What the analysis dropped, merged or assumed, and why any steps are missing.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.scoring.diagnostics
    }

    fn explain(&mut self, wanted: usize) {
        let done = counted(self.steps.len(), "step", "steps");
        if let Some(first) = self.steps.iter().position(|step| step.score == 0.0) {
            let note = format!(
                "from step {} on every score is zero, so the file's order decides",
                grouped(first + 1)
            );
            self.scoring.diagnostics.push(Diagnostic::note(note));
        }
        if self.has_stopped_early {
            let warning = format!("the knock-outs were stopped after {done} of {}", grouped(wanted));
            self.scoring.diagnostics.push(Diagnostic::warning(warning));
        } else if self.steps.len() < wanted {
            self.scoring
                .diagnostics
                .push(Diagnostic::note(format!("nothing is left to remove after {done}")));
        }
    }
}

/// So many times, removes the vertex or edge of the highest score, and scores what is left.
///
/// Of those that tie, the first in the file goes. With directions, an arc goes without the one that leads back.
/// If `control` cancels the series, the steps that it has finished are returned.
///
/// ```
/// use shatterbc::{Control, Graph, Options};
///
/// let path = Graph::from_edges(7, (1..7).map(|v| (v - 1, v)))?;
/// let knocked = shatterbc::knock_out(&path, &Options::default(), 2, &Control::default(), |_| {})?;
/// let steps = Vec::from_iter(knocked.steps().iter().map(|step| (step.vertex, step.score, step.components)));
/// assert_eq!(steps, [(3, 9.0, 2), (1, 1.0, 3)]);
/// # Ok::<(), shatterbc::Error>(())
/// ```
pub fn knock_out(
    graph: &Graph,
    options: &Options,
    steps: usize,
    control: &Control,
    mut on_progress: impl FnMut(&Progress),
) -> Result<KnockOut, Error> {
    knock_out_watched(graph, options, steps, control, &mut |progress, _| on_progress(progress))
}

/// `watch` also gets the steps so far.
pub fn knock_out_watched(
    graph: &Graph,
    options: &Options,
    wanted: usize,
    control: &Control,
    watch: &mut dyn FnMut(&Progress, &KnockOut),
) -> Result<KnockOut, Error> {
    options.check_for_knock_outs()?;
    let mut series = Series::new(graph, options, control)?;
    let (scoring, largest) = (series.scoring.clone(), series.remains.largest());
    let possible = if scoring.is_of_edges() { scoring.edge_count } else { scoring.vertices_left() };
    let mut knocked =
        KnockOut { steps: Vec::new(), has_stopped_early: false, scoring, largest, scale: options.scale };
    match take_steps(&mut series, &mut knocked, wanted.min(possible), control, watch) {
        Err(Error::Cancelled) => knocked.has_stopped_early = true,
        outcome => outcome?,
    }
    knocked.explain(wanted);
    Ok(knocked)
}

fn take_steps(
    series: &mut Series,
    knocked: &mut KnockOut,
    count: usize,
    control: &Control,
    watch: &mut dyn FnMut(&Progress, &KnockOut),
) -> Result<(), Error> {
    let (mut reporter, mut recent_step) = (SeriesReporter::new(control), None::<Duration>);
    // The first step scores every component, and a later one only that of the last leader.
    let is_first_typical = series.remains.share_of_largest() > 0.5;
    for done in 0..count {
        let start = control.now();
        let mut report = |run: &Progress| {
            let describe = |progress: &mut Progress| {
                let this_step =
                    run.remaining.filter(|_| done > 0 || is_first_typical).map(|left| run.elapsed + left);
                let step = recent_step.or(this_step);
                progress.fraction = (done as f64 + run.fraction) / count as f64;
                progress.remaining = step.map(|step| step.mul_f64((count - done) as f64 - run.fraction));
                progress.is_settled = run.is_settled && step.is_some() || recent_step.is_some();
                progress.series = Some(format!("step {} of {}", grouped(done + 1), grouped(count)));
            };
            reporter.when_due(describe).inspect(|progress| watch(progress, knocked));
        };
        let Some(leader) = series.leader(&mut report)? else { break };
        series.remove(leader)?;
        let (vertex, target) = series.scoring.ends(leader.item);
        knocked.steps.push(Step {
            vertex: vertex as usize,
            target: target.map(|v| v as usize),
            score: leader.score,
            components: series.remains.component_count,
            largest: series.remains.largest(),
            item: leader.item,
        });
        // Steps get quicker as the graph falls apart, so the latest say more than the mean of all.
        let (step, memory) = (control.now() - start, done as u32 / 8 + 1);
        if done > 0 || is_first_typical {
            recent_step = Some(recent_step.map_or(step, |recent| recent - recent / memory + step / memory));
        }
    }
    Ok(())
}
