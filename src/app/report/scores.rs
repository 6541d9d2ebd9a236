//! What the report of a ranking has to say.

use std::time::Duration;

use serde_json::{Map, Value, json};

use super::network::Scored;
use super::removed::{self, Baseline};
use crate::engine::many::bottlenecks::{are_sought_in, bottlenecks};
use crate::engine::options::{Promise, Technique};
use crate::engine::reduce::{Fate, Remaining};
use crate::engine::run::{Finished, Prepared};
use crate::engine::scores::{CONFIDENCE, Comparison, Estimate, Population, Scoring};
use crate::{Communities, Graph, Ranking, Significance};

#[derive(Clone, Copy)]
pub struct Scores<'a> {
    pub graph: &'a Graph,
    pub prepared: &'a Prepared,
    pub ranking: &'a Ranking,
    /// The vertices' scores by other measures.
    pub others: &'a [Ranking],
    pub baseline: Option<Baseline<'a>>,
    pub communities: Option<&'a Communities>,
    pub significance: Option<&'a Significance>,
    pub details: Option<Details<'a>>,
    /// Whether rows say what was removed. A command line says that itself.
    pub names_removal: bool,
    pub load_time: Duration,
    pub kernel_time: Duration,
}

/// A row's vertex or edge.
#[derive(Clone, Copy)]
pub enum Row {
    Ranked(u32),
    /// Only the graph that is compared with has it.
    Missing(u32),
}

/// What the explorer shows of each vertex beside its scores.
#[derive(Clone, Copy)]
pub struct Details<'a> {
    pub degrees: &'a [u32],
    pub fates: &'a [Fate],
}

impl<'a> Scores<'a> {
    /// With only the columns of a plain run.
    pub fn new(graph: &'a Graph, run: &'a Finished, others: &'a [Ranking], load_time: Duration) -> Self {
        let Finished { ranking, prepared, kernel_time, .. } = run;
        let (baseline, communities, significance, details, names_removal) = Default::default();
        Self {
            graph,
            prepared,
            ranking,
            others,
            baseline,
            communities,
            significance,
            details,
            names_removal,
            load_time,
            kernel_time: *kernel_time,
        }
    }

    /// What only the graph that is compared with has comes last.
    pub fn first_rows(&self, count: usize) -> Vec<Row> {
        let ranked = (0..self.ranking.entries().len()).map(|place| Row::Ranked(self.ranking.item(place)));
        let missing = self.baseline.iter().flat_map(|baseline| baseline.comparison.missing());
        ranked.chain(missing.copied().map(Row::Missing)).take(count).collect()
    }

    /// `None` unless the vertices are ranked by betweenness.
    pub(super) fn bottlenecks(&self) -> Option<Vec<usize>> {
        are_sought_in(self.ranking).then(|| bottlenecks(self.graph, self.ranking, self.significance).ok())?
    }

    /// Every ranking under its measure's name, and then under that and each of several radii.
    pub(super) fn by_measure(&self) -> Vec<Scored> {
        let (mut named, mut comparison) = (Vec::new(), self.baseline.map(|baseline| baseline.comparison));
        for ranking in [self.ranking].into_iter().chain(self.others) {
            let name = ranking.scoring().measure_name().replace('-', "_");
            named.push(Scored {
                name: name.clone(),
                ranking: ranking.clone(),
                comparison: comparison.cloned(),
            });
            named.extend(by_radius(&format!("{name}_"), ranking, comparison.take()));
        }
        named
    }

    pub(super) fn summary(&self) -> Map<String, Value> {
        let rounds = self.prepared.rounds[1..].iter().map(|round| {
            let counted = Technique::ALL.into_iter().skip(1);
            let counts =
                counted.map(|technique| (technique.name().replace('-', ""), round.count(technique).into()));
            counts.chain(sizes(&round.remaining)).collect::<Value>()
        });
        let scoring = self.ranking.scoring();
        let seconds = json!({
            "load": self.load_time.as_secs_f64(),
            "reduce": self.prepared.elapsed.as_secs_f64(),
            "kernel": self.kernel_time.as_secs_f64(),
        });
        let mut summary = super::object([
            ("graph", of_graph(scoring)),
            ("measure", scoring.measure_name().into()),
            ("pairs", of_pairs(&scoring.population)),
            ("estimate", scoring.estimate.as_ref().map(estimate).into()),
            ("scale", self.ranking.scale().name().into()),
            ("rounds", rounds.collect()),
            ("remaining", sizes(self.prepared.remaining()).into()),
            ("seconds", seconds),
        ]);
        summary.extend(
            scoring.streets.as_ref().map(|streets| ("angular".into(), json!({"streets": streets.count}))),
        );
        summary.extend(removed::as_json(self.graph, self.baseline));
        summary.extend(self.communities.map(|found| ("communities".into(), of_communities(found))));
        let of_shuffles = |found: &Significance| json!({"count": found.shuffles(), "stopped_early": found.has_stopped_early()});
        summary.extend(self.significance.map(|found| ("shuffles".into(), of_shuffles(found))));
        summary
    }
}

/// Each is named by the `prefix` and its radius. There are none unless there are several radii.
pub fn by_radius(prefix: &str, ranking: &Ranking, comparison: Option<&Comparison>) -> Vec<Scored> {
    let (radii, mut compared) =
        (&ranking.scoring().population.radii, comparison.into_iter().flat_map(Comparison::by_radius));
    let scored = |(radius, ranking)| Scored {
        name: format!("{prefix}{radius}"),
        ranking,
        comparison: compared.next(),
    };
    radii.iter().filter(|_| radii.len() > 1).zip(ranking.by_radius()).map(scored).collect()
}

fn estimate(&Estimate { promise, is_met, epsilon, samples, seed, .. }: &Estimate) -> Value {
    let (top, within) = match promise {
        Promise::Everywhere { .. } => (None, None),
        Promise::Top { rows, share } => (Some(rows), Some(share)),
    };
    json!({
        "epsilon": epsilon,
        "confidence": CONFIDENCE,
        "samples": samples,
        "seed": seed,
        "top": top,
        "within": within,
        "stopped_early": !is_met,
    })
}

pub fn of_graph(scoring: &Scoring) -> Value {
    let Scoring { edge_count, directed, weighted, .. } = scoring;
    json!({"vertices": scoring.vertices_left(), "edges": edge_count, "directed": directed, "weighted": weighted})
}

fn of_communities(found: &Communities) -> Value {
    json!({
        "count": found.sizes().len(),
        "modularity": found.modularity(),
        "sizes": found.sizes(),
        "stopped_early": found.has_stopped_early(),
    })
}

pub fn of_pairs(population: &Population) -> Value {
    let Population { radii, sources, targets, mean_weights, demand, counts_ends, is_reversed, .. } =
        population;
    json!({
        "radius": radii,
        "sources": sources,
        "targets": targets,
        "vertex_weight": mean_weights.is_some(),
        "demand": demand.map(|demand| json!({"total": demand.total, "unconnected": demand.unconnected})),
        "endpoints": counts_ends,
        "reverse": is_reversed,
    })
}

fn sizes(left: &Remaining) -> Map<String, Value> {
    super::object([
        ("vertices", left.vertices.into()),
        ("edges", left.edges.into()),
        ("components", left.components.into()),
    ])
}
