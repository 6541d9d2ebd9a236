//! A ranking as a report.

use std::io::{self, Write};
use std::time::Duration;

use serde_json::{Map, Value, json};

use super::format::OutputFormat;
use super::network::{Scored, ScoredNetwork};
use super::removed::{self, Baseline};
use super::sheet::{Cell, Sheet};
use super::{geojson, gexf, graphml};
use crate::app::map::Coordinates;
use crate::engine::options::{Promise, Technique};
use crate::engine::reduce::{Fate, Remaining};
use crate::engine::run::Prepared;
use crate::engine::scores::{CONFIDENCE, Estimate, Items, Population, Scoring};
use crate::graph::AXIS_NAMES;
use crate::messages::text;
use crate::{Communities, Graph, Ranking, Street};

pub struct Scores<'a> {
    pub graph: &'a Graph,
    pub prepared: &'a Prepared,
    pub ranking: &'a Ranking,
    /// The vertices' scores by other measures.
    pub others: &'a [Ranking],
    pub baseline: Option<Baseline<'a>>,
    pub communities: Option<&'a Communities>,
    pub details: Option<Details<'a>>,
    /// Whether rows say what was removed. A command line says that itself.
    pub names_removal: bool,
    pub load_time: Duration,
    pub kernel_time: Duration,
}

/// What the explorer shows of each vertex beside its scores.
#[derive(Clone, Copy)]
pub struct Details<'a> {
    pub degrees: &'a [u32],
    pub fates: &'a [Fate],
}

impl Scores<'_> {
    /// Writes the entries at the given places of the ranking, or the whole network if the format holds that.
    pub fn write(&self, places: &[u32], format: OutputFormat, out: &mut dyn Write) -> io::Result<()> {
        if !format.is_of_network() {
            return self.write_rows(places, format, out);
        }
        let (scores, mut out) = (self.by_measure(), io::BufWriter::with_capacity(1 << 16, out));
        let mut network = ScoredNetwork::new(self.graph, &scores, self.baseline, format.is_for_a_gis());
        self.communities.inspect(|communities| network.add_communities(communities));
        self.degrees().inspect(|degrees| network.add_degrees(degrees));
        // Read back, its lines would otherwise be as long as they are drawn.
        if format.is_for_a_gis() && self.graph.links.has_weights {
            network.keep_weights();
        }
        let coordinates = || {
            Coordinates::of_graph(self.graph)
                .ok_or_else(|| io::Error::other("the vertices have no coordinates"))
        };
        match format {
            OutputFormat::Graphml => graphml::write(&network, &mut out),
            OutputFormat::Gexf => gexf::write(&network, &mut out),
            OutputFormat::Geojson => geojson::write(&network, &coordinates()?, &mut out),
            #[cfg(feature = "geopackage")]
            OutputFormat::Gpkg => super::geopackage::write(&network, &coordinates()?, &mut out),
            _ => Err(io::Error::other("a map is made from a picture")),
        }?;
        out.flush()
    }

    fn degrees(&self) -> Option<&[u32]> {
        Some(self.details?.degrees)
    }

    /// Every ranking under its measure's name, and then under that and each of several radii.
    fn by_measure(&self) -> Vec<Scored> {
        let (mut named, mut before) = (Vec::new(), self.baseline.map(|baseline| baseline.ranking));
        for ranking in [self.ranking].into_iter().chain(self.others) {
            let name = ranking.scoring().measure_name().replace('-', "_");
            named.push(Scored { name: name.clone(), ranking: ranking.clone(), before: before.cloned() });
            named.extend(by_radius(&format!("{name}_"), ranking, before.take()));
        }
        named
    }

    fn write_rows(&self, places: &[u32], format: OutputFormat, out: &mut dyn Write) -> io::Result<()> {
        let in_words = |score| self.ranking.in_words(score);
        let (labels, scoring) = (&self.graph.labels, self.ranking.scoring());
        let (names, ids): (&[&str], &[&str]) = match scoring.items {
            Items::Vertices => (&["vertex"], &["id"]),
            Items::Edges(_) => (&["source", "target"], &["source_id", "target_id"]),
            Items::Group(_) => (&["vertex"], &[]),
        };
        let ids = if labels.has_namesakes() { ids } else { &[] };
        let bound = self.ranking.bound();
        let change_in_words = |change| self.ranking.change_in_words(change);
        let radii = by_radius("", self.ranking, self.baseline.map(|baseline| baseline.ranking));
        let mut further = by_radius("score_", self.ranking, None);
        further.extend(self.by_measure().into_iter().filter(|_| !self.others.is_empty()));
        let wordings: Vec<_> = further.iter().map(|own| |score| own.ranking.in_words(score)).collect();
        let has_edge_names = scoring.has_edge_names(self.graph);
        // The vertices of lines have only numbers for names, so their places say which they are.
        let has_places = self.graph.is_of_lines() && matches!(scoring.items, Items::Vertices);
        let coordinates = has_places.then(|| Coordinates::of_graph(self.graph)).flatten();
        let are_degrees = coordinates.as_ref().is_some_and(|own| own.are_degrees);
        let place_in_words = |at: f64| format!("{at:.*}", if are_degrees { 6 } else { 1 });
        let is_separated = matches!(format, OutputFormat::Csv | OutputFormat::Tsv);
        let described = self
            .graph
            .label_columns
            .iter()
            .filter(|_| is_separated && matches!(scoring.items, Items::Vertices));
        let described = Vec::from_iter(described.filter_map(|name| self.graph.vertex_attributes.find(name)));
        // People read a table, which the measures within every radius would make too wide.
        let of_streets = (radii.iter().filter(|_| format != OutputFormat::Table))
            .map(|own| (format!("_{}", own.name), &own.ranking));
        let of_streets = Vec::from_iter(
            [(String::new(), self.ranking)]
                .into_iter()
                .chain(of_streets)
                .filter(|_| scoring.streets.is_some()),
        );
        let row = |row: usize| {
            let entry = self.ranking.entry(places[row] as usize);
            let ends = [entry.vertex].into_iter().chain(entry.target);
            let mut cells = vec![Cell::Count(entry.rank)];
            match scoring.items {
                Items::Group(_) => cells.push(Cell::Text(scoring.name(self.graph, 0))),
                _ => cells.extend(ends.clone().map(|v| Cell::Text(labels.exact(v)))),
            }
            let item = self.ranking.item(places[row] as usize);
            let [score, low, high] = match scoring.estimate.is_some() && format == OutputFormat::Table {
                true => {
                    let [score, low, high] = self.ranking.interval_in_words(item);
                    [
                        Cell::Worded(entry.score, score),
                        Cell::Worded(entry.low, low),
                        Cell::Worded(entry.high, high),
                    ]
                }
                false => [entry.score, entry.low, entry.high].map(|score| Cell::Real(score, &in_words)),
            };
            cells.push(score);
            cells.extend(ends.take(ids.len()).map(|v| Cell::Text(labels.ids.get(v))));
            cells.extend(bound.map(|bound| Cell::Real(bound, &text::rounded_up)));
            cells.extend(
                further
                    .iter()
                    .zip(&wordings)
                    .map(|(own, in_words)| Cell::Real(own.ranking.score_of(item), in_words)),
            );
            if has_edge_names {
                cells.push(Cell::Text(scoring.edge_name(self.graph, item).unwrap_or_default()));
            }
            cells.extend([low, high].into_iter().filter(|_| scoring.shows_intervals));
            cells.extend(self.degrees().map(|degrees| Cell::Count(degrees[entry.vertex] as usize)));
            cells.extend(self.details.map(|own| Cell::Text(own.fates[entry.vertex].outcome.name().into())));
            if let Some(Baseline { ranking: before, .. }) = self.baseline {
                cells.push(Cell::Real(self.ranking.score_before(before, item), &in_words));
                cells.push(Cell::Real(self.ranking.change_since(before, item), &change_in_words));
            }
            let community = self.communities.map(|communities| communities.of_item(scoring, item));
            cells.extend(community.map(|number| number.map_or(Cell::Empty, Cell::Count)));
            if let Some(Coordinates { points, .. }) = &coordinates {
                let cell = |axis: usize| {
                    points[entry.vertex].map_or(Cell::Empty, |own| Cell::Real(own[axis], &place_in_words))
                };
                cells.extend([0, 1].map(cell));
            }
            for (own, before) in radii.iter().filter_map(|own| Some((&own.ranking, own.before.as_ref()?))) {
                cells.push(Cell::Real(own.score_before(before, item), &in_words));
                cells.push(Cell::Real(own.change_since(before, item), &change_in_words));
            }
            cells.extend(of_streets.iter().flat_map(|(_, within)| street_cells(within.street_of(item))));
            cells.extend(
                described
                    .iter()
                    .map(|own| Cell::Text(own.get(entry.vertex as u32).unwrap_or_default().into())),
            );
            cells
        };
        let mut columns =
            [&["rank"], names, &["score"], ids, bound.map(|_| "estimate_within").as_slice()].concat();
        columns.extend(further.iter().map(|own| own.name.as_str()));
        columns.extend(has_edge_names.then_some("name"));
        columns.extend(["low", "high"].into_iter().filter(|_| scoring.shows_intervals));
        columns.extend(self.degrees().map(|_| "degree"));
        columns.extend(self.details.map(|_| "reduced_as"));
        columns.extend(["before", "change"].into_iter().filter(|_| self.baseline.is_some()));
        columns.extend(self.communities.map(|_| "community"));
        columns.extend(AXIS_NAMES[usize::from(are_degrees)].iter().filter(|_| coordinates.is_some()));
        let changed = radii.iter().filter(|own| own.before.is_some());
        let of_radii = Vec::from_iter(
            changed.flat_map(|own| ["before", "change"].map(|kind| format!("{kind}_{}", own.name))),
        );
        columns.extend(of_radii.iter().map(String::as_str));
        let street_columns = Vec::from_iter(
            of_streets.iter().flat_map(|(radius, _)| Street::NAMES.map(|name| format!("{name}{radius}"))),
        );
        columns.extend(street_columns.iter().map(String::as_str));
        // A table of labels may be an earlier ranking, with a `score` of its own.
        let heading = |name: &str| {
            if columns.contains(&name) || name == "without" { format!("labels_{name}") } else { name.into() }
        };
        let headings = Vec::from_iter(described.iter().map(|own| heading(&own.name)));
        columns.extend(headings.iter().map(String::as_str));
        let without = removed::in_words(self.graph, self.baseline).filter(|_| self.names_removal);
        Sheet { summary: self.summary(), name: "ranking", columns, rows: places.len(), row: &row }
            .write_saying(without, format, out)
    }

    /// One entry, as a line of TSV.
    pub fn line(&self, place: u32) -> io::Result<String> {
        let mut sheet = Vec::new();
        self.write(&[place], OutputFormat::Tsv, &mut sheet)?;
        Ok(String::from_utf8_lossy(&sheet).lines().skip(1).collect())
    }

    fn summary(&self) -> Map<String, Value> {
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
        summary
    }
}

fn street_cells(street: Option<Street>) -> [Cell<'static>; 4] {
    let Some(Street { reach, depth, nach, nain }) = street else { return [const { Cell::Empty }; 4] };
    let index = |value: f64| Cell::Real(value, &|value| format!("{value:.3}"));
    [Cell::Count(reach), Cell::Real(depth, &|depth| text::score(depth, 1e3)), index(nach), index(nain)]
}

/// Each is named by the `prefix` and its radius. There are none unless there are several radii.
fn by_radius(prefix: &str, ranking: &Ranking, before: Option<&Ranking>) -> Vec<Scored> {
    let (radii, mut earlier) =
        (&ranking.scoring().population.radii, before.into_iter().flat_map(Ranking::by_radius));
    let scored =
        |(radius, ranking)| Scored { name: format!("{prefix}{radius}"), ranking, before: earlier.next() };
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
