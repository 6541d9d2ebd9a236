//! The steps of a knock-out or of a route, as a report.

use std::io::{self, Write};

use serde_json::{Map, Value};

use super::format::OutputFormat;
use super::removed;
use super::scores::{of_graph, of_pairs};
use super::sheet::{Cell, Sheet};
use crate::engine::what_if::OtherOrders;
use crate::messages::text;
use crate::{Graph, KnockOut, Route};

pub struct Steps<'a> {
    pub graph: &'a Graph,
    /// Any later steps are left out.
    pub most: usize,
    pub format: OutputFormat,
    /// Whether rows say what was removed before the first step.
    pub names_removal: bool,
}

impl Steps<'_> {
    pub fn of_knock_out(
        &self,
        knocked: &KnockOut,
        others: &OtherOrders,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (labels, scoring, steps) = (&self.graph.labels, &knocked.scoring, knocked.steps());
        let (names, ids): (&[&str], &[&str]) = match scoring.is_of_edges() {
            true => (&["source", "target"], &["source_id", "target_id"]),
            false => (&["vertex"], &["id"]),
        };
        let ids = if labels.has_namesakes() { ids } else { &[] };
        let has_edge_names = scoring.has_edge_names(self.graph);
        let highest = steps.iter().map(|step| step.score).fold(0.0, f64::max);
        let in_words = |score| text::score(score, highest);
        let row = |row: usize| {
            let step = steps[row];
            let ends = [step.vertex].into_iter().chain(step.target);
            let mut cells = vec![Cell::Count(row + 1)];
            cells.extend(ends.clone().map(|v| Cell::Text(labels.exact(v))));
            cells.extend([
                Cell::real(step.score, self.format, in_words),
                Cell::Count(step.components),
                Cell::Count(step.largest),
            ]);
            cells.extend(ends.take(ids.len()).map(|v| Cell::Text(labels.ids.get(v))));
            cells.extend(
                has_edge_names
                    .then(|| Cell::Text(scoring.edge_name(self.graph, step.item).unwrap_or_default())),
            );
            let at_random = |&size: &f64| Cell::real(size, self.format, |size| format!("{size:.1}"));
            cells.extend([
                others.by_degree.get(row).map_or(Cell::Empty, |&size| Cell::Count(size)),
                others.at_random.get(row).map_or(Cell::Empty, at_random),
                Cell::Count(row.checked_sub(1).map_or(knocked.largest, |earlier| steps[earlier].largest)),
            ]);
            cells
        };
        let mut columns = [&["step"], names, &["score", "components", "largest"], ids].concat();
        columns.extend(has_edge_names.then_some("name"));
        columns.extend(["largest_by_degree", "largest_at_random", "largest_before"]);
        let summary = super::object([
            ("graph", of_graph(scoring)),
            ("measure", scoring.measure_name().into()),
            ("pairs", of_pairs(&scoring.population)),
            ("scale", knocked.scale.name().into()),
            ("stopped_early", knocked.has_stopped_early().into()),
        ]);
        self.write(summary, "steps", columns, steps.len(), &row, out)
    }

    pub fn of_route(&self, route: &Route, out: &mut dyn Write) -> io::Result<()> {
        let Graph { labels, links, .. } = self.graph;
        let (has_ids, has_edge_names) = (labels.has_namesakes(), links.has_names());
        let row = |step: usize| {
            let vertex = route.vertices()[step];
            let arrived_by = step.checked_sub(1).and_then(|edge| links.name(route.links[edge]));
            let mut cells = vec![
                Cell::Count(step),
                Cell::Text(labels.exact(vertex)),
                Cell::real(route.distances()[step], self.format, text::amount),
            ];
            cells.extend(has_ids.then(|| Cell::Text(labels.ids.get(vertex))));
            cells.extend(has_edge_names.then(|| Cell::Text(arrived_by.unwrap_or_default())));
            cells
        };
        let mut columns = vec!["step", "vertex", "distance"];
        columns.extend(has_ids.then_some("id"));
        columns.extend(has_edge_names.then_some("name"));
        let summary = super::object([("shortest_paths", route.count().into())]);
        self.write(summary, "route", columns, route.vertices().len(), &row, out)
    }

    fn write<'a>(
        &self,
        mut summary: Map<String, Value>,
        name: &'a str,
        columns: Vec<&'a str>,
        rows: usize,
        row: &'a dyn Fn(usize) -> Vec<Cell<'a>>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        summary.extend(removed::as_json(self.graph, None));
        let without = removed::in_words(self.graph, None).filter(|_| self.names_removal);
        Sheet { summary, name, columns, rows: rows.min(self.most), row }.write_saying(
            without,
            self.format,
            out,
        )
    }
}
