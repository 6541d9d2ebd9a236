//! Removes the leader again and again. Each time, only the component that it was in is reduced and scored again.

use std::time::{Duration, Instant};

use super::remains::{Item, Remains};
use super::tournament::Tournament;
use crate::engine::options::{Pairs, Question};
use crate::engine::plan::admission::admit;
use crate::engine::plan::instance::Instance;
use crate::engine::run::{Finished, Prepared, Recall, Run};
use crate::engine::scores::Scoring;
use crate::engine::workers::pace::Pace;
use crate::sys::parallel;
use crate::{Control, Error, Graph, Measure, Options, Progress};

const REPORT_EVERY: Duration = Duration::from_millis(100);

pub struct Series<'a> {
    pub remains: Remains,
    /// The scoring of the graph that is left.
    pub scoring: Scoring,
    whole: &'a Graph,
    /// Whether an edge's score is divided by its weight, which is a strength and draws no paths.
    is_over_strength: bool,
    pairs: Pairs<'a>,
    /// For a part of the graph, but without the lists of its vertices.
    options: Options,
    control: &'a Control,
    /// By item, before scaling. A closeness is not yet divided by the weight of the other sources, which every
    /// removal changes.
    scores: Vec<f64>,
    /// The items that are left, by their scores.
    standings: Tournament,
    recall: Recall,
}

#[derive(Clone, Copy)]
pub struct Leader {
    pub item: u32,
    /// On the scale that was asked for.
    pub score: f64,
}

impl<'a> Series<'a> {
    pub fn new(graph: &'a Graph, options: &'a Options, control: &'a Control) -> Result<Self, Error> {
        let question = Question::new(options)?;
        admit(graph, question.edges, options.threads, control)?;
        let Instance { network, quantity, population, .. } = Instance::as_asked(graph, question, control)?;
        let scoring = Scoring::new(network, options.measure, quantity, &[], population);
        let remains = Remains::new(graph, question.edges, control)?;
        let items = if scoring.is_of_edges() { remains.ends.len() } else { graph.vertex_count() };
        let options = Options {
            only_top: None,
            // The edges of the remains are turned round already.
            reverse: false,
            weighted: question.edges.weighted,
            ..options.clone().with_ends_of(Options::default())
        };
        Ok(Self {
            remains,
            scoring,
            whole: graph,
            is_over_strength: false,
            pairs: question.pairs,
            options,
            control,
            scores: vec![0.0; items],
            standings: Tournament::new(items),
            recall: Recall::default(),
        })
    }

    /// Newman's rule for splitting a graph: if weights are strengths, an edge leads by its betweenness without
    /// lengths over its strength. As short lengths, strong edges would draw the paths and be cut first.
    pub fn for_splitting(mut self) -> Self {
        self.is_over_strength = self.scoring.is_by_strength;
        self.options.weighted &= !self.is_over_strength;
        self
    }

    /// Scores what the last removal has changed, and finds the highest. Of those that tie, it is the first in the
    /// file. `None` if nothing is left.
    pub fn leader(&mut self, on_progress: &mut dyn FnMut(&Progress)) -> Result<Option<Leader>, Error> {
        self.score_changed(on_progress)?;
        let (remains, scoring, others_than) = (&self.remains, &self.scoring, self.scoring.others_than());
        let score = |item: usize| match self.scores[item] {
            score if score > 0.0 && scoring.measure == Measure::Closeness => score / others_than(item),
            score if self.is_over_strength => score / remains.weights[item],
            score => score,
        };
        if scoring.measure != Measure::Closeness {
            let items =
                if scoring.is_of_edges() { &remains.changed.edges } else { &remains.changed.vertices };
            items.iter().for_each(|&item| self.standings.set(item, score(item as usize)));
        } else if scoring.population.source_weights.is_empty() {
            // All are divided by the same.
            remains.changed.vertices.iter().for_each(|&v| self.standings.set(v, self.scores[v as usize]));
        } else {
            let left = (0..self.scores.len() as u32).filter(|&v| !remains.removal.has_vertex(v));
            left.for_each(|v| self.standings.set(v, score(v as usize)));
        }
        let scaled = |item: u32| score(item as usize) / scoring.divisor(self.options.scale);
        Ok(self.standings.leader().map(|item| Leader { item, score: scaled(item) }))
    }

    pub fn remove(&mut self, leader: Leader) -> Result<(), Error> {
        self.standings.remove(leader.item);
        if self.scoring.is_of_edges() {
            self.remains.remove(Item::Edge(leader.item), self.control)?;
        } else {
            self.remains.remove(Item::Vertex(leader.item), self.control)?;
            self.scoring.population.leave_out(&self.remains.removal, self.pairs);
        }
        Ok(())
    }

    /// The reductions of what is to be scored next, if it has anything to score.
    pub fn prepare(&self) -> Result<Option<Prepared>, Error> {
        let prepare = |(graph, options)| Prepared::new(&graph, &options, self.control, |_| {});
        self.changed_alone()?.map(prepare).transpose()
    }

    fn score_changed(&mut self, on_progress: &mut dyn FnMut(&Progress)) -> Result<(), Error> {
        self.control.check()?;
        let changed = &self.remains.changed;
        let items = if self.scoring.is_of_edges() { &changed.edges } else { &changed.vertices };
        let Some((graph, options)) = self.changed_alone()? else {
            items.iter().for_each(|&item| self.scores[item as usize] = 0.0);
            return Ok(());
        };
        let run = Run::new(&graph, &options, self.control)?.recalling(self.recall.clone());
        let Finished { ranking, recall, .. } = run.execute(None, self.control, on_progress)?;
        let others_than = ranking.scoring().others_than();
        for (&item, at) in items.iter().zip(0..) {
            let others = if options.measure == Measure::Closeness { others_than(at as usize) } else { 1.0 };
            self.scores[item as usize] = ranking.unscaled(at) * others;
        }
        self.recall = recall;
        Ok(())
    }

    /// The changed components as a graph of their own, with the options for it. `None` if no pair in it counts.
    fn changed_alone(&self) -> Result<Option<(Graph, Options)>, Error> {
        let Remains { changed, changed_ends, weights, .. } = &self.remains;
        let Some(options) = self.options_for_changed().filter(|_| !changed.edges.is_empty()) else {
            return Ok(None);
        };
        let ends = changed_ends.iter().map(|&[u, v]| (u as usize, v as usize));
        let mut graph = parallel::limited_to(options.threads, || match options.weighted {
            true => {
                let weighted = ends.zip(&changed.edges).map(|((u, v), &edge)| (u, v, weights[edge as usize]));
                Graph::from_weighted_edges(changed.vertices.len(), weighted)
            }
            false => Graph::from_edges(changed.vertices.len(), ends),
        })?;
        graph.links.noise = self.whole.links.noise;
        graph.zones = self
            .whole
            .zones
            .iter()
            .filter_map(|&zone| Some(changed.position(zone as usize)? as u32))
            .collect();
        Ok(Some((graph, options)))
    }

    fn options_for_changed(&self) -> Option<Options> {
        let (changed, mut options) = (&self.remains.changed, self.options.clone());
        match self.pairs {
            Pairs::Demand(rows) => {
                let trips = rows.iter().filter(|&&(from, to, amount)| from != to && amount > 0.0);
                let within = trips.filter_map(|&(from, to, amount)| {
                    Some((changed.position(from)?, changed.position(to)?, amount))
                });
                options.demand = Some(Some(Vec::from_iter(within)).filter(|rows| !rows.is_empty())?);
            }
            Pairs::Product { sources, targets, weights } => {
                for (end, (given, own)) in
                    [(sources, &mut options.sources), (targets, &mut options.targets)].into_iter().enumerate()
                {
                    let has_weight = |&v: &usize| weights.of(v)[end] > 0.0;
                    changed.vertices.iter().map(|&v| v as usize).find(has_weight)?;
                    let Some(given) = given else { continue };
                    let within = given.iter().copied().filter(has_weight).filter_map(|v| changed.position(v));
                    *own = Some(Some(Vec::from_iter(within)).filter(|list| !list.is_empty())?);
                }
                let [of_source, of_target] = weights.by_end;
                [options.vertex_weight, options.source_weight, options.target_weight] =
                    [weights.of_both, of_source, of_target].map(|list| {
                        list.map(|all| changed.vertices.iter().map(|&v| all[v as usize]).collect())
                    });
            }
        }
        Some(options)
    }
}

/// Reports on a series as a whole, in place of its many runs.
pub struct SeriesReporter<'a> {
    pub progress: Progress,
    control: &'a Control,
    start: Instant,
    reporting: Pace,
}

impl<'a> SeriesReporter<'a> {
    pub fn new(control: &'a Control) -> Self {
        let (start, reporting) = (control.now(), Pace::slowing_to(REPORT_EVERY));
        Self { progress: Progress::default(), control, start, reporting }
    }

    /// The report, if one is due. `describe` fills in how far the series has come.
    pub fn when_due(&mut self, describe: impl FnOnce(&mut Progress)) -> Option<&Progress> {
        self.reporting.when_due(|| ())?;
        self.progress.elapsed = self.control.now() - self.start;
        describe(&mut self.progress);
        Some(&self.progress)
    }
}
