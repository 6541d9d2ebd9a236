//! Girvan and Newman's communities: the edges of highest betweenness are removed one by one, and the graph falls apart.

use std::cmp::Reverse;
use std::time::Duration;

use super::modularity::{Modularity, Rating};
use super::series::{Series, SeriesReporter};
use crate::engine::plan::forecast;
use crate::engine::plan::resources::Resources;
use crate::engine::scores::Scoring;
use crate::messages::text::{self, counted, grouped};
use crate::{Control, Diagnostic, Error, Graph, Measure, Options, Progress};

/// Modularities that are closer than this differ only by rounding.
const ROUNDING: f64 = 1e-12;
/// A forecast is told from the first of these on, and is a warning from the second.
const WORTH_TELLING: [Duration; 2] = [Duration::from_secs(10), Duration::from_secs(3600)];

/// A split of a graph's vertices, from [`communities`].
#[derive(Clone, Debug)]
pub struct Communities {
    numbers: Vec<usize>,
    sizes: Vec<usize>,
    modularity: f64,
    has_stopped_early: bool,
    diagnostics: Vec<Diagnostic>,
}

impl Communities {
    /// The community of vertex i is at index i. They are numbered from 1, the largest first. A
    /// [removed](Graph::without) vertex has 0.
    pub fn as_slice(&self) -> &[usize] {
        &self.numbers
    }

    /// The number of vertices in each community, the largest first.
    pub fn sizes(&self) -> &[usize] {
        &self.sizes
    }

    /// The share of the edges that lie within communities, less the share that would by chance.
    pub fn modularity(&self) -> f64 {
        self.modularity
    }

    /// Whether the search was cancelled, so that this is only the split that it had come to.
    pub fn has_stopped_early(&self) -> bool {
        self.has_stopped_early
    }

    /// What the analysis dropped, merged or assumed.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The community that an edge lies within, unless it links two.
    pub(crate) fn of_edge(&self, ends: [u32; 2]) -> Option<usize> {
        let [first, second] = ends.map(|v| self.numbers[v as usize]);
        (first == second).then_some(first)
    }

    pub(crate) fn of_item(&self, scoring: &Scoring, item: u32) -> Option<usize> {
        self.of_edge(scoring.both_ends(item))
    }

    pub(crate) fn in_words(&self) -> String {
        let sizes = match self.sizes[..] {
            [largest, .., smallest] if largest > smallest => {
                format!(" of {} to {} vertices", grouped(smallest), grouped(largest))
            }
            [size, ..] => format!(" of {}", counted(size, "vertex", "vertices")),
            [] => String::new(),
        };
        let count = counted(self.sizes.len(), "community", "communities");
        format!("{count}{sizes}, with modularity {:.4}", self.modularity)
    }

    fn numbered(graph: &Graph, split: &Split) -> Self {
        let mut members = vec![Vec::new(); graph.vertex_count()];
        graph.vertices_left().for_each(|v| members[split.component_of[v as usize] as usize].push(v));
        members.retain(|members| !members.is_empty());
        members.sort_by_key(|members| (Reverse(members.len()), members[0]));
        let mut numbers = vec![0; graph.vertex_count()];
        for (members, number) in members.iter().zip(1..) {
            members.iter().for_each(|&v| numbers[v as usize] = number);
        }
        let sizes = members.iter().map(Vec::len).collect();
        Self {
            numbers,
            sizes,
            modularity: split.modularity,
            has_stopped_early: false,
            diagnostics: Vec::new(),
        }
    }
}

struct Split {
    component_of: Vec<u32>,
    modularity: f64,
}

/// Splits a graph into `count` communities by Girvan and Newman's method, or without a count, gives the split of
/// highest modularity on its way.
///
/// The measure in `options` does not matter. Of edges that tie, the first in the file goes. A long search first says
/// how long it may take, among the diagnostics of its [`Progress`]. If `control` cancels it after that, the best split so far is
/// returned, or with a count the latest.
///
/// ```
/// use shatterbc::{Control, Graph, Options};
///
/// let triangles = Graph::from_edges(6, [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)])?;
/// let found = shatterbc::communities(&triangles, &Options::default(), None, &Control::default(), |_| {})?;
/// assert_eq!(found.as_slice(), [1, 1, 1, 2, 2, 2]);
/// assert!((found.modularity() - 5.0 / 14.0).abs() < 1e-12);
/// # Ok::<(), shatterbc::Error>(())
/// ```
pub fn communities(
    graph: &Graph,
    options: &Options,
    count: Option<usize>,
    control: &Control,
    mut on_progress: impl FnMut(&Progress),
) -> Result<Communities, Error> {
    let forecast = forecast_communities(graph, options, count, control)?;
    find_communities(graph, options, count, forecast, control, &mut on_progress)
}

/// Says how long [`communities`] may take, unless that is short.
pub fn forecast_communities(
    graph: &Graph,
    options: &Options,
    count: Option<usize>,
    control: &Control,
) -> Result<Option<Diagnostic>, Error> {
    let options = for_splitting(options);
    Search::new(graph, &options, count, control)?.forecast(&options, control)
}

fn for_splitting(options: &Options) -> Options {
    Options { measure: Measure::EdgeBetweenness, endpoints: false, ..options.clone() }
}

/// As [`communities`], with any `forecast` at hand.
pub fn find_communities(
    graph: &Graph,
    options: &Options,
    count: Option<usize>,
    forecast: Option<Diagnostic>,
    control: &Control,
    on_progress: &mut dyn FnMut(&Progress),
) -> Result<Communities, Error> {
    let (options, mut reporter) = (for_splitting(options), SeriesReporter::new(control));
    let mut search = Search::new(graph, &options, count, control)?;
    forecast.into_iter().for_each(|forecast| on_progress(reporter.progress.tell(forecast)));
    let mut diagnostics = search.series.scoring.diagnostics.clone();
    if count.is_some_and(|count| count < search.components) {
        let components = grouped(search.components);
        diagnostics.push(Diagnostic::warning(format!(
            "the graph has {components} components already, so it cannot have fewer communities"
        )));
    }
    let has_stopped_early = match search.run(reporter, on_progress) {
        Err(Error::Cancelled) => true,
        outcome => outcome.map(|()| false)?,
    };
    if has_stopped_early {
        let removed = counted(search.removed, "edge", "edges");
        let warning =
            format!("the search for communities was stopped after {removed}, so this is the split so far");
        diagnostics.push(Diagnostic::warning(warning));
    }
    Ok(Communities { has_stopped_early, diagnostics, ..Communities::numbered(graph, &search.chosen) })
}

struct Search<'a> {
    series: Series<'a>,
    wanted: Option<usize>,
    modularity: Modularity,
    /// How many edges have gone.
    removed: usize,
    components: usize,
    /// The rating of the split into components.
    rating: Rating,
    /// The best split so far; or if a count is wanted, the latest.
    chosen: Split,
}

impl<'a> Search<'a> {
    fn new(
        graph: &'a Graph,
        options: &'a Options,
        wanted: Option<usize>,
        control: &'a Control,
    ) -> Result<Self, Error> {
        options.check_for_communities()?;
        let vertices = graph.vertices_left().count();
        if let Some(wanted) = wanted.filter(|wanted| !(1..=vertices).contains(wanted)) {
            let vertices = counted(vertices, "vertex", "vertices");
            return Err(Error::options(format!("{vertices} cannot make {} communities", grouped(wanted))));
        }
        let series = Series::new(graph, options, control)?.for_splitting();
        let Series { remains, scoring, .. } = &series;
        let modularity = Modularity::new(remains, scoring.directed, scoring.is_by_strength);
        let rating = modularity.rate(&remains.component_of);
        let chosen = Split { component_of: remains.component_of.clone(), modularity: rating.modularity };
        Ok(Self {
            components: remains.component_count,
            series,
            wanted,
            modularity,
            removed: 0,
            rating,
            chosen,
        })
    }

    /// What separates the search from its end. It falls to zero.
    fn gap(&self) -> f64 {
        match self.wanted {
            Some(wanted) => wanted.saturating_sub(self.components) as f64,
            None => (self.rating.ceiling - self.chosen.modularity - ROUNDING).max(0.0),
        }
    }

    fn run(
        &mut self,
        mut reporter: SeriesReporter,
        on_progress: &mut dyn FnMut(&Progress),
    ) -> Result<(), Error> {
        let first_gap = self.gap();
        while self.gap() > 0.0 {
            let (fraction, removed, components) =
                (1.0 - self.gap() / first_gap, self.removed, self.components);
            let modularity = self.rating.modularity;
            let describe = |progress: &mut Progress| {
                let (edges, parts) =
                    (counted(removed, "edge", "edges"), counted(components, "part", "parts"));
                progress.fraction = fraction;
                progress.series = Some(format!("{edges} removed, {parts}, modularity {modularity:.3}"));
            };
            let mut report =
                |_: &Progress| _ = reporter.when_due(describe).inspect(|progress| on_progress(progress));
            let Some(leader) = self.series.leader(&mut report)? else { break };
            self.series.remove(leader)?;
            self.removed += 1;
            self.rate_any_split();
        }
        Ok(())
    }

    fn rate_any_split(&mut self) {
        let remains = &self.series.remains;
        if remains.component_count == self.components {
            return;
        }
        self.components += 1;
        self.rating = self.modularity.rate(&remains.component_of);
        if self.wanted.is_some() || self.rating.modularity > self.chosen.modularity + ROUNDING {
            self.chosen =
                Split { component_of: remains.component_of.clone(), modularity: self.rating.modularity };
        }
    }

    /// `None` if the search is short.
    fn forecast(&self, options: &Options, control: &Control) -> Result<Option<Diagnostic>, Error> {
        let Some(prepared) = self.series.prepare()?.filter(|_| self.gap() > 0.0) else { return Ok(None) };
        let (plan, resources) = (&prepared.plan, Resources::choose(&prepared.plan, options.threads)?);
        let runs = forecast::runs_until_apart(plan, control)?;
        let in_all = |one_run: Duration| {
            Duration::try_from_secs_f64((prepared.elapsed + one_run).as_secs_f64() * runs)
        };
        if in_all(plan.modelled_time(resources.threads)).is_ok_and(|time| time < WORTH_TELLING[0] / 2) {
            return Ok(None);
        }
        let time = in_all(forecast::timed(plan, resources, control)?).unwrap_or(Duration::MAX);
        let sooner = if self.wanted.is_some() { ", or less if small ones come off early" } else { "" };
        let message = format!(
            "finding communities may take {}{sooner}, since the edges are scored again after each removal; \
             an interruption keeps the split so far",
            text::roughly(time)
        );
        Ok(match time {
            _ if time < WORTH_TELLING[0] => None,
            _ if time < WORTH_TELLING[1] => Some(Diagnostic::note(message)),
            _ => Some(Diagnostic::warning(message)),
        })
    }
}
