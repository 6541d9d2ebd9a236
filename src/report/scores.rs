//! A ranking as a report.

use std::io::{self, Write};
use std::time::Duration;

use serde_json::{Map, Value, json};

use super::sheet::{Cell, OutputFormat, Sheet};
use crate::options::Technique;
use crate::reduce::Remaining;
use crate::run::Prepared;
use crate::{Graph, Ranking, text};

pub struct Scores<'a> {
    pub graph: &'a Graph,
    pub prepared: &'a Prepared,
    pub ranking: &'a Ranking,
    pub load_time: Duration,
    pub kernel_time: Duration,
}

impl Scores<'_> {
    /// Writes the entries at the given places of the ranking.
    pub fn write(&self, places: &[u32], format: OutputFormat, out: &mut dyn Write) -> io::Result<()> {
        let largest = self.ranking.highest();
        let in_words = |score| text::score(score, largest);
        let row = |row: usize| {
            let entry = self.ranking.entry(places[row] as usize);
            let labels = &self.graph.labels;
            let id = labels.has_namesakes().then(|| Cell::Text(labels.ids.get(entry.vertex)));
            [
                Cell::Count(entry.rank),
                Cell::Text(labels.exact(entry.vertex)),
                Cell::Real(entry.score, &in_words),
            ]
            .into_iter()
            .chain(id)
            .collect()
        };
        let columns = ["rank", "vertex", "score"]
            .into_iter()
            .chain(self.graph.labels.has_namesakes().then_some("id"))
            .collect();
        Sheet { summary: self.summary(), name: "ranking", columns, rows: places.len(), row: &row }
            .write(format, out)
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
        let seconds = json!({
            "load": self.load_time.as_secs_f64(),
            "reduce": self.prepared.elapsed.as_secs_f64(),
            "kernel": self.kernel_time.as_secs_f64(),
        });
        super::object([
            ("graph", super::size(self.graph)),
            ("scale", self.ranking.scale.name().into()),
            ("rounds", rounds.collect()),
            ("remaining", sizes(self.prepared.remaining()).into()),
            ("seconds", seconds),
        ])
    }
}

fn sizes(left: &Remaining) -> Map<String, Value> {
    super::object([
        ("vertices", left.vertices.into()),
        ("edges", left.edges.into()),
        ("components", left.components.into()),
    ])
}
