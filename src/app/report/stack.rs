//! The rankings of several graphs as one table, whose first column says which graph a row is of.

use std::io::{self, Write};

use serde_json::{Map, Value};

use super::format::OutputFormat;
use super::scores::Scores;
use super::sheet::{Cell, Sheet};

/// One graph's rows. They outlive the graph.
pub struct Layer {
    headings: Vec<String>,
    /// Row by row.
    cells: Vec<Cell<'static>>,
    summary: Map<String, Value>,
}

impl Layer {
    /// With the first so many rows.
    pub fn new(scores: Scores, top: usize, format: OutputFormat) -> Self {
        let (columns, rows) = (super::columns::of_scores(scores, format), scores.first_rows(top));
        let mut cells = Vec::with_capacity(rows.len() * columns.len());
        rows.into_iter()
            .for_each(|row| cells.extend(columns.iter().map(|column| (column.cell)(row).into_owned())));
        let summary = if format == OutputFormat::Json { scores.summary() } else { Map::new() };
        Self { headings: columns.into_iter().map(|column| column.heading).collect(), cells, summary }
    }
}

#[derive(Default)]
pub struct Stack {
    /// Each with its graph's name.
    pub layers: Vec<(String, Layer)>,
    /// The names of the graphs that have no scores, and why.
    pub failures: Vec<(String, String)>,
    pub has_stopped_early: bool,
}

impl Stack {
    /// A column that only some graphs have is empty for the others.
    pub fn write(&self, format: OutputFormat, out: &mut dyn Write) -> io::Result<()> {
        let (mut columns, mut ends) = (vec!["graph"], Vec::new());
        for (_, Layer { headings, cells, .. }) in &self.layers {
            let new =
                Vec::from_iter(headings.iter().map(String::as_str).filter(|own| !columns.contains(own)));
            columns.extend(new);
            ends.push(ends.last().unwrap_or(&0) + cells.len() / headings.len());
        }
        let row = |row: usize| {
            let at = ends.partition_point(|&end| end <= row);
            let (name, Layer { headings, cells, .. }) = &self.layers[at];
            let cells = &cells[cells.len() - (ends[at] - row) * headings.len()..];
            let cell = |heading: &&str| {
                headings.iter().position(|own| own == heading).map_or(Cell::Empty, |at| cells[at].clone())
            };
            [Cell::Text(name.into())].into_iter().chain(columns[1..].iter().map(cell)).collect()
        };
        let rows = ends.last().copied().unwrap_or(0);
        Sheet { summary: self.summary(), name: "ranking", columns: columns.clone(), rows, row: &row }
            .write(format, out)
    }

    fn summary(&self) -> Map<String, Value> {
        let of_graph = |(name, layer): &(String, Layer)| {
            Value::from_iter([("name".into(), name.clone().into())].into_iter().chain(layer.summary.clone()))
        };
        let failure = |(name, cause): &(String, String)| serde_json::json!({"name": name, "error": cause});
        super::object([
            ("graphs", self.layers.iter().map(of_graph).collect()),
            ("failed", self.failures.iter().map(failure).collect()),
            ("stopped_early", self.has_stopped_early.into()),
        ])
    }
}
