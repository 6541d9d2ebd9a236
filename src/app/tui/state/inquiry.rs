//! The analysis on show, and what the explorer has worked out beside it. The question changes only here, so no
//! finding outlives the question that it answered.

use std::sync::Arc;

use super::what_if::Curves;
use crate::app::insight::{Further, Plot};
use crate::app::tui::jobs;
use crate::engine::run::Finished;
use crate::engine::what_if::Against;
use crate::{
    Analysis, Communities, Error, Graph, Measure, Options, Ranking, Reductions, Scale, Significance,
};

#[derive(derive_more::Deref)]
pub struct Inquiry {
    #[deref]
    analysis: Analysis<'static>,
    /// The findings for each state of the analysis. The last is on show.
    findings: Vec<Findings>,
    reference_name: Option<String>,
}

/// What is known of a graph besides its scores.
#[derive(Default)]
pub struct Findings {
    plots: Vec<(Measure, Arc<Plot>)>,
    /// With the plot that shows them.
    shuffles: Option<(Arc<Significance>, Option<Arc<Plot>>)>,
    pub communities: Option<Arc<Communities>>,
    pub knock_outs: Option<Curves>,
}

impl Inquiry {
    pub fn new(options: Options, further_measures: Vec<Measure>) -> Self {
        Self {
            analysis: Analysis::unscored(options, further_measures),
            findings: Vec::new(),
            reference_name: None,
        }
    }

    pub fn loaded_graph(&self) -> Option<&Arc<Graph>> {
        self.states().first()?.shared_graph()
    }

    pub fn baseline_graph(&self) -> Option<&Arc<Graph>> {
        self.baseline()?.shared_graph()
    }

    pub fn findings(&self) -> Option<&Findings> {
        self.findings.last()
    }

    pub fn findings_mut(&mut self) -> Option<&mut Findings> {
        self.findings.last_mut()
    }

    /// There is no plot for edges, or for the degrees.
    pub fn plot(&self) -> Option<&Arc<Plot>> {
        if let Some((_, plot)) = self.shuffles_and_plot() {
            return plot.as_ref();
        }
        let mut plots = self.findings()?.plots.iter();
        plots.find(|(measure, _)| *measure == self.options().measure).map(|(_, plot)| plot)
    }

    fn shuffles_and_plot(&self) -> Option<&(Arc<Significance>, Option<Arc<Plot>>)> {
        self.findings()?
            .shuffles
            .as_ref()
            .filter(|(found, _)| found.ranking().scoring().measure == self.options().measure)
    }

    pub fn shuffles(&self) -> Option<&Arc<Significance>> {
        self.shuffles_and_plot().map(|(found, _)| found)
    }

    pub fn record_chance(&mut self, found: Arc<Significance>, plot: Option<Plot>) {
        if let Some(findings) = self.findings_mut() {
            findings.shuffles = Some((found, plot.map(Arc::new)));
        }
    }

    pub fn further(&self) -> Vec<Further> {
        Further::all(&self.analysis, self.shuffles(), self.plot())
    }

    pub fn refer_to(&mut self, other: Analysis<'static>, name: String) -> Result<(), Error> {
        self.analysis.refer_to(other).map(|()| self.reference_name = Some(name))
    }

    /// That of another graph, if changes are measured against one.
    pub fn reference_name(&self) -> Option<&str> {
        self.reference_name.as_deref().filter(|_| !self.has_removal())
    }

    /// The further rankings but that by degree, which has a column anyway.
    pub fn other_rankings(&self) -> Vec<Ranking> {
        self.further_rankings().filter(|other| other.scoring().measure != Measure::Degree).cloned().collect()
    }

    pub fn record(&mut self, graph: &Graph, run: Finished, plot: Option<Plot>) {
        let measure = run.ranking.scoring().measure;
        if let Some(Findings { plots, .. }) =
            self.analysis.record(graph, run).and_then(|state| self.findings.get_mut(state))
        {
            plots.retain(|(other, _)| *other != measure);
            plots.extend(plot.map(|plot| (measure, plot.into())));
        }
    }

    /// Nothing changes if the options do not go together.
    pub fn ask(&mut self, change: impl FnOnce(&mut Options)) -> Result<(), Error> {
        if !self.analysis.ask(change)? {
            self.findings.fill_with(Findings::default);
        }
        Ok(())
    }

    pub fn set_reductions(&mut self, reductions: Reductions) {
        self.analysis.set_reductions(reductions);
    }

    pub fn set_scale(&mut self, scale: Scale) {
        self.analysis.set_scale(scale);
    }

    pub fn set_against(&mut self, against: Against) {
        self.analysis.against = against;
    }

    /// Starts again with a graph, and with the lists of its vertices that `resolved` has.
    pub fn open(&mut self, graph: Graph, resolved: Options, weighted: bool) {
        let options = Options { weighted, ..self.options().clone().with_ends_of(resolved) };
        jobs::discard((self.analysis.reset(options), std::mem::take(&mut self.findings)));
        self.reference_name = None;
        self.push(graph);
    }

    /// Goes on to the graph that a removal has left.
    pub fn push(&mut self, graph: Graph) {
        self.analysis.push(graph.into());
        self.findings.push(Findings::default());
    }

    /// Undoes the last removal, and gives the names of what is back.
    pub fn undo(&mut self) -> Option<Vec<String>> {
        let (names, state) = self.analysis.undo()?;
        jobs::discard((state, self.findings.pop()));
        Some(names)
    }
}
