//! A graph, the removals from it, and the scores of each state. Every front end asks through this.

use std::ops::Deref;
use std::sync::Arc;

use super::cut_off::CutOff;
use crate::engine::options::Question;
use crate::engine::run::{Finished, Recall, Run};
use crate::engine::scores::{Change, Comparison, LinkShares, Matching};
use crate::{Control, Error, Graph, Measure, Options, Progress, Ranking, Reductions, Scale};

/// A graph's scores, kept up to date while vertices and edges are removed.
///
/// It keeps its threads, and traverses again only the blocks that a removal has changed. Vertices and edges keep
/// their numbers, as in [`Graph::without`]. A clone is cheap, so to undo a removal, keep one from before it.
///
/// ```
/// use shatterbc::{Analysis, Control, Graph, Options};
///
/// let ring = Graph::from_edges(5, [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)])?;
/// let control = Control::default();
/// let mut analysis = Analysis::new(&ring, &Options::default(), &control, |_| {})?;
/// assert_eq!(analysis.ranking().as_slice(), [1.0; 5]);
///
/// analysis.remove(&[], &[(4, 0)], &control, |_| {})?;
/// assert_eq!(analysis.ranking().as_slice(), [0.0, 3.0, 4.0, 3.0, 0.0]);
/// assert_eq!(analysis.changes(), [-1.0, 2.0, 3.0, 2.0, -1.0]);
///
/// analysis.remove(&[2], &[], &control, |_| {})?;
/// assert_eq!(analysis.pairs_cut_off(&control)?, 4);
/// # Ok::<(), shatterbc::Error>(())
/// ```
#[derive(Clone)]
pub struct Analysis<'a> {
    options: Options,
    /// The measures that are wanted beside that of the options.
    further_measures: Vec<Measure>,
    /// The whole graph, and then what each removal has left.
    states: Vec<State<'a>>,
    pub(crate) against: Against,
    reference: Option<Reference<'a>>,
}

/// Another graph, which changes are measured against while nothing is removed.
#[derive(Clone)]
struct Reference<'a> {
    state: State<'a>,
    /// They have its own lists of vertices.
    options: Options,
    /// For each measure by which both graphs have been scored.
    matchings: Vec<(Measure, Arc<Matching>)>,
}

/// The graph that changes are measured against.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Against {
    #[default]
    WholeGraph,
    LastStep,
}

#[derive(Clone)]
enum GraphRef<'a> {
    Borrowed(&'a Graph),
    Shared(Arc<Graph>),
}

impl Deref for GraphRef<'_> {
    type Target = Graph;

    fn deref(&self) -> &Graph {
        match self {
            Self::Borrowed(graph) => graph,
            Self::Shared(graph) => graph,
        }
    }
}

#[derive(Clone)]
pub struct State<'a> {
    graph: GraphRef<'a>,
    /// At most one run for each measure.
    runs: Vec<Finished>,
}

impl State<'_> {
    /// `None` if the graph is borrowed.
    pub fn shared_graph(&self) -> Option<&Arc<Graph>> {
        if let GraphRef::Shared(graph) = &self.graph { Some(graph) } else { None }
    }

    fn run_by(&self, measure: Measure) -> Option<&Finished> {
        self.runs.iter().find(|run| run.ranking.scoring().measure == measure)
    }
}

/// A run that an analysis lacks. A front end executes it where and how it likes, and [records](Analysis::record) it.
pub struct Request<'a> {
    graph: GraphRef<'a>,
    pub options: Options,
    /// Whether it is for the scores that changes are measured against.
    pub is_baseline: bool,
    recall: Recall,
}

impl Request<'_> {
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    pub fn run(&self, control: &Control) -> Result<Run<'_>, Error> {
        Ok(Run::new(&self.graph, &self.options, control)?.recalling(self.recall.clone()))
    }
}

impl Analysis<'static> {
    /// As [`new`](Self::new), for an analysis that must not borrow its graph.
    pub fn shared(
        graph: Arc<Graph>,
        options: &Options,
        control: &Control,
        on_progress: impl FnMut(&Progress),
    ) -> Result<Self, Error> {
        Self::unscored(options.clone(), Vec::new()).completed_with(
            GraphRef::Shared(graph),
            control,
            on_progress,
        )
    }
}

/// Each public method leaves the analysis with scores.
impl<'a> Analysis<'a> {
    /// Scores the whole graph, as [`analyze_with`](crate::analyze_with) does. Only this run uses a checkpoint.
    pub fn new(
        graph: &'a Graph,
        options: &Options,
        control: &Control,
        on_progress: impl FnMut(&Progress),
    ) -> Result<Self, Error> {
        Self::unscored(options.clone(), Vec::new()).completed_with(
            GraphRef::Borrowed(graph),
            control,
            on_progress,
        )
    }

    /// Removes vertices, closes edges both ways, and scores what is left. After an error, nothing has changed.
    pub fn remove(
        &mut self,
        vertices: &[usize],
        edges: &[(usize, usize)],
        control: &Control,
        on_progress: impl FnMut(&Progress),
    ) -> Result<(), Error> {
        let (left, mut next) =
            (GraphRef::Shared(self.graph().without(vertices, edges)?.into()), self.clone());
        if next.options.only_top.take().is_some() {
            // Changes are known only between rankings that have all scores.
            next.states[0].runs.clear();
        }
        *self = next.completed_with(left, control, on_progress)?;
        // Memory must not grow with the number of removals.
        self.states.drain(1..self.states.len() - 1);
        Ok(())
    }

    fn completed_with(
        mut self,
        graph: GraphRef<'a>,
        control: &Control,
        mut on_progress: impl FnMut(&Progress),
    ) -> Result<Self, Error> {
        self.states.push(State { graph, runs: Vec::new() });
        while let Some(request) = self.next_request() {
            self.record(request.graph(), request.run(control)?.execute(None, control, &mut on_progress)?);
        }
        self.options.checkpoint = None;
        Ok(self)
    }

    /// The scores after the latest removal. A clone is cheap, and does not change.
    pub fn ranking(&self) -> &Ranking {
        &self.latest_run().expect("an analysis is handed out only once it has scores").ranking
    }

    /// The graph that is left.
    pub fn graph(&self) -> &Graph {
        &self.states[self.states.len() - 1].graph
    }

    /// How much each score has risen since the whole graph, in the order of [`Ranking::as_slice`].
    pub fn changes(&self) -> Vec<f64> {
        let (comparison, items) = (self.comparison(), 0..self.ranking().scores().len() as u32);
        items.map(|item| comparison.as_ref().map_or(0.0, |both| both.change(item))).collect()
    }

    /// Each entry beside its like in another graph, and then those that only the other has.
    ///
    /// Vertices match by name, and edges by their ends. Those of lines match by where they lie, so both parts of a
    /// street that a new junction has split are held against the whole.
    ///
    /// ```
    /// use shatterbc::{Analysis, Control, Graph, Options};
    ///
    /// let before = Graph::from_edges(3, [(0, 1), (1, 2)])?.with_names(["a", "b", "c"])?;
    /// let after = Graph::from_edges(4, [(0, 1), (1, 2), (1, 3)])?.with_names(["c", "b", "a", "d"])?;
    /// let [before, after] =
    ///     [&before, &after].map(|graph| Analysis::new(graph, &Options::default(), &Control::default(), |_| {}));
    /// let changes = after?.compared_with(&before?)?;
    /// assert_eq!((changes[0].change, changes[3].before), (2.0, None));
    /// # Ok::<(), shatterbc::Error>(())
    /// ```
    pub fn compared_with(&self, other: &Analysis) -> Result<Vec<Change>, Error> {
        let matching = Matching::new((self.graph(), self.ranking()), (other.graph(), other.ranking()))?;
        let (before, after) = (other.ranking().clone(), self.ranking().clone());
        Ok(Comparison { before, after, matching: Some(matching.into()) }.changes().collect())
    }

    /// If edges are scored: for each [radius](Ranking::by_radius), the score of each edge as it was given, in that
    /// order and with any loops and repeats.
    ///
    /// The shortest of repeated edges share their score equally. The longer ones have 0, as do loops and removed
    /// edges. Where directions are ignored, two opposite edges are the two ways of one street, and each has that
    /// street's score. Where they count, an edge that goes both ways has the score of its busier way.
    pub fn link_scores(&self) -> Vec<Vec<f64>> {
        let ranking = self.ranking();
        if !ranking.scoring().is_of_edges() {
            return Vec::new();
        }
        let shares = LinkShares::new(self.graph(), ranking.scoring());
        ranking.by_radius().map(|within| shares.parts(|edge| within.score_of(edge))).collect()
    }

    /// How many pairs of the vertices that are left had a path in the whole graph, and have none now.
    pub fn pairs_cut_off(&self, control: &Control) -> Result<u64, Error> {
        let options = Options { group: Vec::new(), ..self.options.exact() };
        Ok(CutOff::between([&self.states[0].graph, self.graph()], Question::new(&options)?, false, control)?
            .pairs)
    }
}

/// The analysis in steps, for the command, which shows a graph before that has scores, and runs the requests itself.
impl<'a> Analysis<'a> {
    /// The analysis has no graph until one is [pushed](Self::push).
    pub(crate) fn unscored(options: Options, further_measures: Vec<Measure>) -> Self {
        Self { options, further_measures, states: Vec::new(), against: Against::default(), reference: None }
    }

    /// Changes are measured against the whole graph of `other`, whose scores so far are taken over.
    pub(crate) fn refer_to(&mut self, mut other: Self) -> Result<(), Error> {
        let state = other.states.swap_remove(0);
        Matching::check([&self.states[0].graph, &state.graph])?;
        self.reference = Some(Reference { state, options: other.options, matchings: Vec::new() });
        Ok(())
    }

    /// Adds the whole graph, or else what a removal has left of the latest.
    pub(crate) fn push(&mut self, graph: Arc<Graph>) {
        self.states.push(State { graph: GraphRef::Shared(graph), runs: Vec::new() });
    }

    /// Undoes the last removal. Gives the names of what is back, and the state that is left behind.
    pub(crate) fn undo(&mut self) -> Option<(Vec<String>, State<'a>)> {
        let [.., earlier, last] = &self.states[..] else { return None };
        let names = last.graph.removal.names_since(&earlier.graph.removal, &last.graph.labels);
        Some((names, self.states.pop()?))
    }

    /// Starts again, with no graph. Gives the states that are left behind.
    pub(crate) fn reset(&mut self, options: Options) -> Vec<State<'a>> {
        self.options = options;
        self.states.drain(..).chain(self.reference.take().map(|reference| reference.state)).collect()
    }

    pub(crate) fn options(&self) -> &Options {
        &self.options
    }

    pub(crate) fn states(&self) -> &[State<'a>] {
        &self.states
    }

    pub(crate) fn has_removal(&self) -> bool {
        self.states.len() > 1
    }

    /// The state that changes are measured against, if there is one.
    pub(crate) fn baseline(&self) -> Option<&State<'a>> {
        let (_, earlier) = self.states.split_last()?;
        let own = if self.against == Against::WholeGraph { earlier.first() } else { earlier.last() };
        own.or(self.reference.as_ref().map(|reference| &reference.state))
    }

    pub(crate) fn latest_run(&self) -> Option<&Finished> {
        self.states.last()?.run_by(self.options.measure)
    }

    /// The scores of the baseline, and those of the latest graph.
    pub(crate) fn comparison(&self) -> Option<Comparison> {
        let [before, after] = [self.baseline()?.run_by(self.options.measure)?, self.latest_run()?]
            .map(|run| run.ranking.clone());
        let matching = match self.reference.as_ref().filter(|_| !self.has_removal()) {
            Some(other) => {
                Some(other.matchings.iter().find(|(own, _)| *own == self.options.measure)?.1.clone())
            }
            None => None,
        };
        Some(Comparison { before, after, matching })
    }

    /// The latest graph's scores by other measures, if it is vertices that are ranked.
    pub(crate) fn further_rankings(&self) -> impl Iterator<Item = &Ranking> {
        let is_of_vertices = |run: &Finished| run.ranking.scoring().is_of_vertices();
        let state = self.states.last().filter(|_| self.latest_run().is_some_and(is_of_vertices));
        let runs = state.into_iter().flat_map(|state| &state.runs).filter(move |run| is_of_vertices(run));
        runs.map(|run| &run.ranking).filter(|ranking| ranking.scoring().measure != self.options.measure)
    }

    /// What the latest run by a measure has left for the next.
    pub(crate) fn recall(&self, measure: Measure) -> Recall {
        let latest = self.states.iter().rev().find_map(|state| state.run_by(measure));
        latest.map(|run| run.recall.clone()).unwrap_or_default()
    }

    /// The first run that is missing: the latest graph's, the baseline's, or that by a further measure which has
    /// a meaning with these options.
    pub(crate) fn next_request(&self) -> Option<Request<'a>> {
        let (latest, measure) = (self.states.last()?, self.options.measure);
        let with = |measure| Options { measure, ..self.options.clone() };
        let further = self.further_measures.iter().filter(|&&other| with(other).check().is_ok());
        let (state, measure) = [(latest, measure)]
            .into_iter()
            .chain(self.baseline().map(|baseline| (baseline, measure)))
            .chain(further.map(|&other| (latest, other)))
            .find(|(state, measure)| state.run_by(*measure).is_none())?;
        let options = match self.reference.as_ref().filter(|other| std::ptr::eq(&other.state, state)) {
            Some(Reference { options: own, .. }) => {
                Options { group: own.group.clone(), ..with(measure) }.with_ends_of(own.clone())
            }
            None => with(measure),
        };
        Some(Request {
            graph: state.graph.clone(),
            options,
            is_baseline: !std::ptr::eq(state, latest),
            recall: self.recall(measure),
        })
    }

    fn all_states(&mut self) -> impl Iterator<Item = &mut State<'a>> {
        self.states.iter_mut().chain(self.reference.as_mut().map(|reference| &mut reference.state))
    }

    /// Keeps a run, and gives the position of its state; unless that has been left behind in the meantime. That of
    /// another graph comes after all the others.
    pub(crate) fn record(&mut self, graph: &Graph, mut run: Finished) -> Option<usize> {
        let measure = run.ranking.scoring().measure;
        run.ranking.set_scale(self.options.scale);
        let (position, state) =
            self.all_states().enumerate().find(|(_, state)| std::ptr::eq(&*state.graph, graph))?;
        state.runs.retain(|other| other.ranking.scoring().measure != measure);
        state.runs.push(run);
        if let Some(Reference { state: other, matchings, .. }) = &mut self.reference
            && matchings.iter().all(|(known, _)| *known != measure)
            && let [Some(own), Some(other)] =
                [&self.states[0], other].map(|state| Some((&*state.graph, &state.run_by(measure)?.ranking)))
        {
            matchings.extend(Matching::new(own, other).map(|matching| (measure, matching.into())));
        }
        Some(position)
    }

    /// Changes the options, unless they would not go together. Returns whether the scores so far are kept, which
    /// they are if only the measure changes.
    pub(crate) fn ask(&mut self, change: impl FnOnce(&mut Options)) -> Result<bool, Error> {
        let mut options = self.options.clone();
        change(&mut options);
        options.check()?;
        let former = std::mem::replace(&mut self.options, options);
        let are_kept = Options { measure: self.options.measure, ..former } == self.options;
        if !are_kept {
            self.all_states().for_each(|state| state.runs.clear());
            self.reference.iter_mut().for_each(|reference| reference.matchings.clear());
        }
        Ok(are_kept)
    }

    /// Scores stay, since they do not depend on the reductions.
    pub(crate) fn set_reductions(&mut self, reductions: Reductions) {
        self.options.reductions = reductions;
    }

    pub(crate) fn set_scale(&mut self, scale: Scale) {
        self.options.scale = scale;
        let runs = self.all_states().flat_map(|state| &mut state.runs);
        runs.for_each(|run| run.ranking.set_scale(scale));
    }
}

impl std::fmt::Debug for Analysis<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Analysis").field("options", &self.options).finish_non_exhaustive()
    }
}
