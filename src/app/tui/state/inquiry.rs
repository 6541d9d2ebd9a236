//! What is asked, of which graph, and the answers so far. The question changes only here, so no score
//! outlives the question that it answered.

use std::sync::{Arc, OnceLock};

use super::run::Scored;
use super::what_if::Removal;
use crate::app::insight::Fragility;
use crate::app::tui::jobs;
use crate::engine::scores::Items;
use crate::{Error, Graph, Measure, Options, Ranking, Reductions, Scale};

pub struct Inquiry {
    options: Options,
    /// The graph as it was loaded, and then after each removal. The last is on show.
    worlds: Vec<World>,
}

/// A graph and what is known of it.
pub struct World {
    pub graph: Arc<Graph>,
    pub removal: Option<Removal>,
    pub fragility: Arc<OnceLock<Fragility>>,
    /// At most one for each measure.
    scores: Vec<Scored>,
}

impl World {
    fn new(graph: Graph, removal: Option<Removal>) -> Self {
        Self { graph: Arc::new(graph), removal, fragility: Arc::default(), scores: Vec::new() }
    }

    fn scored(&self, measure: Measure) -> Option<&Scored> {
        self.scores.iter().find(|scored| scored.ranking.scoring().measure == measure)
    }
}

impl Inquiry {
    pub fn new(options: Options) -> Self {
        Self { options, worlds: Vec::new() }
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

    pub fn removal_mut(&mut self) -> Option<&mut Removal> {
        self.worlds.last_mut()?.removal.as_mut()
    }

    pub fn scored(&self) -> Option<&Scored> {
        self.world()?.scored(self.options.measure)
    }

    pub fn scored_before_removal(&self) -> Option<&Scored> {
        self.worlds.iter().nth_back(1)?.scored(self.options.measure)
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

    /// The options for the first of the `measures` that has a meaning, and no scores yet.
    pub fn first_unscored(&self, measures: &[Measure]) -> Option<Options> {
        let world = self.world()?;
        let unscored = measures.iter().filter(|&&measure| world.scored(measure).is_none());
        unscored
            .map(|&measure| Options { measure, ..self.options.clone() })
            .find(|options| options.check().is_ok())
    }

    pub fn take_scores(&mut self, mut scored: Scored) {
        scored.ranking.set_scale(self.options.scale);
        if let Some(World { scores, .. }) = self.worlds.last_mut() {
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
            self.forget_scores();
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
            .for_each(|scored| scored.ranking.set_scale(scale));
    }

    /// Starts again with a graph, and with the lists of its vertices that `resolved` has.
    pub fn open(&mut self, graph: Graph, resolved: Options, weighted: bool) {
        self.take_vertex_lists(resolved);
        self.options.weighted = weighted;
        jobs::discard(std::mem::replace(&mut self.worlds, vec![World::new(graph, None)]));
    }

    /// The options for the graph without a vertex, in which later vertices move down by one. `None` if no
    /// pair would be left to count.
    pub fn options_without(&self, removed: usize) -> Option<Options> {
        let new = |v: usize| (v != removed).then(|| v - usize::from(v > removed));
        let mut options = self.options.clone();
        for subset in [&mut options.sources, &mut options.targets].into_iter().flatten() {
            *subset = subset.iter().copied().filter_map(new).collect();
        }
        options.vertex_weight.iter_mut().for_each(|weights| _ = weights.remove(removed));
        for rows in options.demand.iter_mut() {
            *rows = rows
                .iter()
                .filter_map(|&(origin, destination, amount)| Some((new(origin)?, new(destination)?, amount)))
                .collect();
        }
        let has_weight =
            options.vertex_weight.as_ref().is_none_or(|weights| weights.iter().any(|&weight| weight != 0.0));
        let has_demand = options.demand.as_ref().is_none_or(|rows| !rows.is_empty());
        (options.check().is_ok() && has_weight && has_demand).then_some(options)
    }

    /// Goes on to the graph that a removal has left.
    pub fn remove(&mut self, graph: Graph, removal: Removal, options_after: Options) {
        self.take_vertex_lists(options_after);
        self.worlds.push(World::new(graph, Some(removal)));
    }

    /// Undoes the last removal, and gives the name of what is back.
    pub fn put_back(&mut self) -> Option<String> {
        let mut world = self.worlds.pop_if(|world| world.removal.is_some())?;
        let Removal { name, options_before, .. } = world.removal.take()?;
        jobs::discard(world);
        self.take_vertex_lists(options_before);
        // The measure or the estimate may have changed to one that the earlier lists do not allow.
        if self.options.check().is_err() {
            self.options.measure = Measure::Betweenness;
            self.options.set_precision(None);
            self.forget_scores();
        }
        Some(name)
    }

    fn take_vertex_lists(&mut self, Options { sources, targets, vertex_weight, demand, .. }: Options) {
        self.options =
            Options { sources, targets, vertex_weight, demand, ..std::mem::take(&mut self.options) };
    }

    fn forget_scores(&mut self) {
        self.worlds.iter_mut().for_each(|world| world.scores.clear());
    }
}
