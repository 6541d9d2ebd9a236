//! What is asked, of which graph, and the answers so far. The question changes only here, so no score
//! outlives the question that it answered.

use std::sync::{Arc, OnceLock};

use super::run::Scored;
use super::what_if::{Against, Curves};
use crate::app::insight::Fragility;
use crate::app::tui::jobs;
use crate::engine::run::Recall;
use crate::engine::scores::Items;
use crate::{Communities, Error, Graph, Measure, Options, Ranking, Reductions, Scale};

pub struct Inquiry {
    options: Options,
    /// The graph as it was loaded, and then after each removal. The last is on show.
    worlds: Vec<World>,
    pub against: Against,
}

/// A graph and what is known of it.
pub struct World {
    pub graph: Arc<Graph>,
    pub fragility: Arc<OnceLock<Fragility>>,
    /// At most one for each measure.
    scores: Vec<Scored>,
    pub communities: Option<Arc<Communities>>,
    pub knock_outs: Option<Curves>,
}

impl World {
    fn new(graph: Graph) -> Self {
        Self {
            graph: Arc::new(graph),
            fragility: Arc::default(),
            scores: Vec::new(),
            communities: None,
            knock_outs: None,
        }
    }

    fn scored(&self, measure: Measure) -> Option<&Scored> {
        self.scores.iter().find(|scored| scored.ranking.scoring().measure == measure)
    }
}

impl Inquiry {
    pub fn new(options: Options) -> Self {
        Self { options, worlds: Vec::new(), against: Against::default() }
    }

    pub fn options(&self) -> &Options {
        &self.options
    }

    pub fn worlds(&self) -> &[World] {
        &self.worlds
    }

    pub fn world(&self) -> Option<&World> {
        self.worlds.last()
    }

    pub fn world_mut(&mut self) -> Option<&mut World> {
        self.worlds.last_mut()
    }

    /// The world that changes are measured against, if anything has been removed.
    pub fn baseline(&self) -> Option<&World> {
        let (_, earlier) = self.worlds.split_last()?;
        if self.against == Against::WholeGraph { earlier.first() } else { earlier.last() }
    }

    pub fn scored(&self) -> Option<&Scored> {
        self.world()?.scored(self.options.measure)
    }

    /// The scores of the baseline, and those of the graph on show.
    pub fn before_and_after(&self) -> Option<[&Ranking; 2]> {
        Some([&self.baseline()?.scored(self.options.measure)?.ranking, &self.scored()?.ranking])
    }

    /// What the latest world with scores by a measure has left for the next run.
    pub fn recall(&self, measure: Measure) -> Recall {
        let latest = self.worlds.iter().rev().find_map(|world| world.scored(measure));
        latest.map(|scored| scored.recall.clone()).unwrap_or_default()
    }

    /// The vertices' scores by other measures, if it is vertices that are ranked.
    pub fn other_rankings(&self) -> Vec<Ranking> {
        let is_of_vertices = |ranking: &Ranking| matches!(ranking.scoring().items, Items::Vertices);
        let world = self.world().filter(|_| self.scored().is_some_and(|own| is_of_vertices(&own.ranking)));
        let all = world.into_iter().flat_map(|world| &world.scores).map(|scored| &scored.ranking);
        // Degree has a column anyway.
        let is_other =
            |other: &Ranking| ![self.options.measure, Measure::Degree].contains(&other.scoring().measure);
        all.filter(|other| is_of_vertices(other) && is_other(other)).cloned().collect()
    }

    /// The next graph and options that have no scores yet: the baseline's, or else those of the first of the
    /// `measures` that has a meaning.
    pub fn first_unscored(&self, measures: &[Measure]) -> Option<(Arc<Graph>, Options)> {
        let world = self.world()?;
        let wanted = self.baseline().map(|baseline| (baseline, self.options.measure));
        let wanted = wanted.into_iter().chain(measures.iter().map(|&measure| (world, measure)));
        wanted
            .filter(|(world, measure)| world.scored(*measure).is_none())
            .map(|(world, measure)| (world.graph.clone(), Options { measure, ..self.options.clone() }))
            .find(|(_, options)| options.check().is_ok())
    }

    pub fn take_scores(&mut self, graph: &Arc<Graph>, mut scored: Scored) {
        scored.finished.ranking.set_scale(self.options.scale);
        if let Some(World { scores, .. }) =
            self.worlds.iter_mut().find(|world| Arc::ptr_eq(&world.graph, graph))
        {
            scores.retain(|other| other.ranking.scoring().measure != scored.ranking.scoring().measure);
            scores.push(scored);
        }
    }

    /// Scores are kept if only the measure changes. Nothing changes if the options do not go together.
    pub fn ask(&mut self, change: impl FnOnce(&mut Options)) -> Result<(), Error> {
        let mut options = self.options.clone();
        change(&mut options);
        options.check()?;
        let former = std::mem::replace(&mut self.options, options);
        if (Options { measure: self.options.measure, ..former }) != self.options {
            self.forget_answers();
        }
        Ok(())
    }

    /// Scores stay, since they do not depend on the reductions.
    pub fn set_reductions(&mut self, reductions: Reductions) {
        self.options.reductions = reductions;
    }

    pub fn set_scale(&mut self, scale: Scale) {
        self.options.scale = scale;
        self.worlds
            .iter_mut()
            .flat_map(|world| &mut world.scores)
            .for_each(|scored| scored.finished.ranking.set_scale(scale));
    }

    /// Starts again with a graph, and with the lists of its vertices that `resolved` has.
    pub fn open(&mut self, graph: Graph, resolved: Options, weighted: bool) {
        let Options { sources, targets, vertex_weight, demand, .. } = resolved;
        self.options = Options {
            sources,
            targets,
            vertex_weight,
            demand,
            weighted,
            ..std::mem::take(&mut self.options)
        };
        jobs::discard(std::mem::replace(&mut self.worlds, vec![World::new(graph)]));
    }

    /// Goes on to the graph that a removal has left.
    pub fn go_on_to(&mut self, graph: Graph) {
        self.worlds.push(World::new(graph));
    }

    /// Undoes the last removal, and gives the names of what is back.
    pub fn put_back(&mut self) -> Option<Vec<String>> {
        let [.., earlier, last] = &self.worlds[..] else { return None };
        let names = last.graph.removal.names_since(&earlier.graph.removal, &last.graph.labels);
        jobs::discard(self.worlds.pop());
        Some(names)
    }

    fn forget_answers(&mut self) {
        for world in &mut self.worlds {
            world.scores.clear();
            world.communities = None;
            world.knock_outs = None;
        }
    }
}
