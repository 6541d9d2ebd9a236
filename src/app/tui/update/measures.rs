//! The scores by measures other than the one that ranks, which stand beside it as columns.

use crate::app::tui::action::Column;
use crate::app::tui::jobs::Task;
use crate::app::tui::state::{App, Scored, World};
use crate::engine::run::Run;
use crate::engine::scores::Items;
use crate::{Measure, Options, Ranking};

fn measure_of(scored: &Scored) -> Measure {
    scored.ranking.scoring().measure
}

impl World {
    /// Keeps the present scores, and brings back those of `measure` if it has them.
    pub(super) fn switch_to(&mut self, measure: Measure) {
        self.kept.extend(self.scored.take());
        self.scored = self.kept.extract_if(.., |kept| measure_of(kept) == measure).last();
    }
}

impl App {
    /// The vertices' scores by other measures, if it is vertices that are ranked.
    pub fn other_rankings(&self) -> Vec<Ranking> {
        let is_of_vertices = |scored: &&Scored| matches!(scored.ranking.scoring().items, Items::Vertices);
        let world = self
            .world
            .iter()
            .filter(|world| world.scored.as_ref().is_some_and(|scored| is_of_vertices(&scored)));
        world.flat_map(|world| &world.kept).filter(is_of_vertices).map(|kept| kept.ranking.clone()).collect()
    }

    /// An edge has no degree and no fate.
    pub fn columns(&self) -> Vec<Column> {
        let mut columns = vec![Column::Rank, Column::Name, Column::Score];
        if self.options.measure != Measure::EdgeBetweenness {
            columns.extend(self.other_rankings().iter().map(|other| Column::Other(other.scoring().measure)));
            columns.extend([Column::Degree, Column::Fate]);
        }
        columns
    }

    /// Starts on the next of those that the command line asked for.
    pub(super) fn score_further_measure(&mut self) {
        let Some(world) = self.world.as_ref().filter(|_| self.earlier.is_empty()) else { return };
        let is_missing = |options: &Options| {
            world.kept.iter().chain(&world.scored).all(|own| measure_of(own) != options.measure)
        };
        let mut wanted =
            self.further_measures.iter().map(|&measure| Options { measure, ..self.options.clone() });
        let Some(options) = wanted.find(|options| is_missing(options) && options.check().is_ok()) else {
            return;
        };
        let graph = world.graph.clone();
        self.jobs.start(
            Task::Column,
            move |line| {
                let run = Run::new(&graph, &options, &line.control)?;
                let prepared = run.prepared.clone();
                let (ranking, last) = run.execute(None, &line.control, |_| {})?;
                Ok(Scored { ranking, prepared, kernel_time: last.elapsed })
            },
            |app, mut scored| {
                scored.ranking.set_scale(app.options.scale);
                if let Some(world) = &mut app.world {
                    world.kept.push(scored);
                }
                app.score_further_measure();
            },
        );
    }
}
