//! The columns of a ranking, in their order.

use std::rc::Rc;

use super::format::OutputFormat;
use super::network::Scored;
use super::scores::{Row, Scores, by_radius};
use super::sheet::Cell;
use crate::app::map::Coordinates;
use crate::engine::scores::{Comparison, Items, rise};
use crate::graph::AXIS_NAMES;
use crate::messages::text;
use crate::{Chance, Graph, Measure, Ranking, Street};

pub struct Column<'a> {
    pub heading: String,
    pub cell: Box<dyn Fn(Row) -> Cell<'a> + 'a>,
}

struct Columns<'a> {
    list: Vec<Column<'a>>,
    scores: Scores<'a>,
    format: OutputFormat,
}

pub fn of_scores(scores: Scores<'_>, format: OutputFormat) -> Vec<Column<'_>> {
    let (Scores { graph, ranking, .. }, scoring) = (scores, scores.ranking.scoring());
    let mut columns = Columns { list: Vec::new(), scores, format };
    columns.add("rank", move |item| Cell::Count(ranking.place_of(item) + 1));
    columns.add_ends(["vertex", "source", "target"], |graph, v| Cell::Text(graph.labels.exact(v)));
    columns.add_score("score", ranking.clone(), 0);
    if graph.labels.has_namesakes() && !matches!(scoring.items, Items::Group(_)) {
        columns.add_ends(["id", "source_id", "target_id"], |graph, v| Cell::Text(graph.labels.ids.get(v)));
    }
    if let Some(bound) = ranking.bound() {
        columns.add("estimate_within", move |_| Cell::real(bound, format, text::rounded_up));
    }
    columns.add_further_scores();
    if scoring.has_edge_names(graph) {
        columns.add_for_both("name", |graph, ranking, item| {
            Cell::Text(ranking.scoring().edge_name(graph, item).unwrap_or_default())
        });
    }
    if scoring.shows_intervals {
        columns.add_score("low", ranking.clone(), 1);
        columns.add_score("high", ranking.clone(), 2);
    }
    if let Some(details) = scores.details {
        columns.add("degree", move |v| Cell::Count(details.degrees[v as usize] as usize));
        columns.add("reduced_as", move |v| Cell::Text(details.fates[v as usize].outcome.name().into()));
    }
    let comparison = scores.baseline.map(|baseline| baseline.comparison);
    comparison.inspect(|&comparison| columns.add_change("", comparison.clone()));
    if let Some(other) = comparison.filter(|comparison| comparison.matching.is_some()) {
        columns.add_for_rows("rank_before", move |row| match row {
            Row::Ranked(item) => other.rank_before(item).map_or(Cell::Empty, Cell::Count),
            Row::Missing(item) => Cell::Count(other.before.place_of(item) + 1),
        });
    }
    if let Some(found) = scores.communities {
        columns.add("community", move |item| found.of_item(scoring, item).map_or(Cell::Empty, Cell::Count));
    }
    columns.add_places();
    let radii = by_radius("_", ranking, comparison);
    for Scored { name, comparison, .. } in &radii {
        comparison.iter().for_each(|comparison| columns.add_change(name, comparison.clone()));
    }
    columns.add_streets("", ranking);
    // People read a table, which the measures within every radius would make too wide.
    for Scored { name, ranking, .. } in radii.iter().filter(|_| format != OutputFormat::Table) {
        columns.add_streets(name, ranking);
    }
    columns.add_chance();
    // A plain ranking keeps its three columns. The mark goes with what explains it.
    let has_degrees =
        scores.details.is_some() || scores.others.iter().any(|own| own.scoring().measure == Measure::Degree);
    if let Some(marked) =
        (has_degrees || scores.significance.is_some()).then(|| scores.bottlenecks()).flatten()
    {
        columns.add("bottleneck", move |v| Cell::Truth(marked.contains(&(v as usize))));
    }
    columns.add_labels();
    columns.list
}

impl<'a> Columns<'a> {
    fn add_for_rows(&mut self, heading: impl Into<String>, cell: impl Fn(Row) -> Cell<'a> + 'a) {
        self.list.push(Column { heading: heading.into(), cell: Box::new(cell) });
    }

    /// The column is empty for what is missing.
    fn add(&mut self, heading: impl Into<String>, cell: impl Fn(u32) -> Cell<'a> + 'a) {
        self.add_for_rows(
            heading,
            move |row| if let Row::Ranked(item) = row { cell(item) } else { Cell::Empty },
        );
    }

    /// What is missing is as the other graph has it.
    fn add_for_both(&mut self, heading: &str, cell: impl Fn(&'a Graph, &'a Ranking, u32) -> Cell<'a> + 'a) {
        let Scores { graph, ranking, baseline, .. } = self.scores;
        self.add_for_rows(heading, move |row| match row {
            Row::Ranked(item) => cell(graph, ranking, item),
            Row::Missing(item) => {
                baseline.map_or(Cell::Empty, |own| cell(own.graph, &own.comparison.before, item))
            }
        });
    }

    /// The `headings` are those for a vertex and for the two ends of an edge.
    fn add_ends(&mut self, [vertex, ends @ ..]: [&str; 3], cell: fn(&'a Graph, usize) -> Cell<'a>) {
        match self.scores.ranking.scoring().items {
            Items::Vertices => self.add_for_both(vertex, move |graph, _, v| cell(graph, v as usize)),
            Items::Group(_) => {
                self.add_for_both(vertex, |graph, ranking, _| Cell::Text(ranking.scoring().name(graph, 0)))
            }
            Items::Edges(_) => (0..2).for_each(|end| {
                self.add_for_both(ends[end], move |graph, ranking, item| {
                    cell(graph, ranking.scoring().both_ends(item)[end] as usize)
                })
            }),
        }
    }

    /// A score, its low or its high, by `which`.
    fn add_score(&mut self, heading: impl Into<String>, ranking: Ranking, which: usize) {
        let format = self.format;
        self.add(heading, move |item| {
            let interval = ranking.interval_of(item);
            let value = [ranking.score_of(item), interval.low, interval.high][which];
            Cell::real(value, format, |_| std::mem::take(&mut ranking.interval_in_words(item)[which]))
        });
    }

    fn add_further_scores(&mut self) {
        let Scores { ranking, others, .. } = self.scores;
        let by_measure = self.scores.by_measure().into_iter().filter(|_| !others.is_empty());
        // People would take two columns of one estimate for two results.
        let by_measure = by_measure
            .skip(usize::from(self.format == OutputFormat::Table && ranking.scoring().shows_intervals));
        for Scored { name, ranking, .. } in by_radius("score_", ranking, None).into_iter().chain(by_measure) {
            self.add_score(name, ranking, 0);
        }
    }

    fn add_change(&mut self, suffix: &str, comparison: Comparison) {
        let (format, other) = (self.format, comparison.clone());
        self.add_for_rows(format!("before{suffix}"), move |row| {
            let before = match row {
                Row::Ranked(item) => other.score_before(item),
                Row::Missing(item) => Some(other.before.score_of(item)),
            };
            before.map_or(Cell::Empty, |before| Cell::real(before, format, |own| other.after.in_words(own)))
        });
        self.add_for_rows(format!("change{suffix}"), move |row| {
            let change = match row {
                Row::Ranked(item) => comparison.change(item),
                Row::Missing(item) => rise(comparison.before.score_of(item), 0.0),
            };
            Cell::real(change, format, |own| comparison.after.change_in_words(own))
        });
    }

    /// The vertices of lines have only numbers for names, so their places say which they are.
    fn add_places(&mut self) {
        let (Scores { graph, ranking, .. }, format) = (self.scores, self.format);
        let has_places = graph.is_of_lines() && ranking.scoring().is_of_vertices();
        let Some(own) = has_places.then(|| Coordinates::of_graph(graph)).flatten() else { return };
        let others = self.scores.baseline.and_then(|baseline| Coordinates::of_graph(baseline.graph));
        let (are_degrees, points) =
            (own.are_degrees, Rc::new([own.points, others.map_or(Vec::new(), |own| own.points)]));
        for (axis, heading) in AXIS_NAMES[usize::from(are_degrees)].into_iter().enumerate() {
            let points = points.clone();
            self.add_for_rows(heading, move |row| {
                let place = match row {
                    Row::Ranked(v) => points[0][v as usize],
                    Row::Missing(v) => points[1].get(v as usize).copied().flatten(),
                };
                let in_words = |at: f64| format!("{at:.*}", if are_degrees { 6 } else { 1 });
                place.map_or(Cell::Empty, |place| Cell::real(place[axis], format, in_words))
            });
        }
    }

    fn add_streets(&mut self, suffix: &str, ranking: &Ranking) {
        for (at, name) in
            Street::NAMES.into_iter().enumerate().filter(|_| ranking.scoring().streets.is_some())
        {
            let (ranking, format) = (ranking.clone(), self.format);
            self.add(format!("{name}{suffix}"), move |item| match (ranking.street_of(item), at) {
                (None, _) => Cell::Empty,
                (Some(street), 0) => Cell::Count(street.reach),
                (Some(street), 1) => Cell::real(street.depth, format, |depth| text::score(depth, 1e3)),
                (Some(street), _) => Cell::real(street.values()[at], format, |index| format!("{index:.3}")),
            });
        }
    }

    fn add_chance(&mut self) {
        let (Scores { ranking, significance, .. }, format) = (self.scores, self.format);
        let Some(found) = significance else { return };
        for (at, name) in Chance::NAMES.into_iter().enumerate() {
            self.add(name, move |v| {
                let value = found.on_scale_of(ranking, v as usize).and_then(|chance| chance.values()[at]);
                value.map_or(Cell::Empty, |value| {
                    Cell::real(value, format, |own| found.in_words(ranking, at, own))
                })
            });
        }
    }

    /// The further columns of a table of labels. That may be an earlier ranking, with a `score` of its own.
    fn add_labels(&mut self) {
        let Scores { graph, ranking, .. } = self.scores;
        let is_wanted = matches!(self.format, OutputFormat::Csv | OutputFormat::Tsv)
            && ranking.scoring().is_of_vertices();
        let names = graph.label_columns.iter().filter(|_| is_wanted);
        for attribute in names.filter_map(|name| graph.vertex_attributes.find(name)) {
            let taken = self.list.iter().map(|own| &own.heading[..]).chain(["without", "graph"]);
            let prefix = if { taken }.any(|heading| heading == attribute.name) { "labels_" } else { "" };
            self.add(format!("{prefix}{}", attribute.name), move |v| {
                Cell::Text(attribute.get(v).unwrap_or_default().into())
            });
        }
    }
}
