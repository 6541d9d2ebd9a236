//! `--preview`: how the file was read, and its first edges.

use std::io::{self, BufWriter, Write};

use anyhow::Result;
use unicode_width::UnicodeWidthStr;

use super::signals::Signals;
use super::status;
use crate::app::wording;
use crate::graph::Way;
use crate::input::Source;
use crate::messages::text::{counted, printable};
use crate::{Control, Error, Graph, LoadOptions, Severity};

const EDGES_SHOWN: usize = 10;

pub struct Preview {
    pub source: Source,
    pub load: LoadOptions,
    /// How many edges to show, if the user said.
    pub edges: Option<usize>,
    pub directed: bool,
    pub weighted: bool,
}

impl Preview {
    pub fn run(self) -> Result<()> {
        let _signals = Signals::catch(&Control::default())?;
        let graph = self.source.load(&self.load, &Control::default())?;
        let (warnings, notes): (Vec<_>, Vec<_>) = (graph.diagnostics().iter())
            .chain(&graph.links.about_weights)
            .partition(|diagnostic| diagnostic.severity == Severity::Warning);

        let mut out = BufWriter::new(io::stdout().lock());
        writeln!(
            out,
            "{}: {} and {}",
            printable(&self.source.name()),
            counted(graph.vertex_count(), "vertex", "vertices"),
            counted(graph.edge_count(), "edge", "edges")
        )?;
        for note in notes {
            writeln!(out, "  {}", printable(&wording::diagnostic(note)))?;
        }
        if let Err(flaw) = &graph.links.weights
            && (self.weighted || graph.links.has_weights)
        {
            let cause = wording::error(&Error::from(flaw.clone()));
            writeln!(out, "  the weights cannot be lengths: {}", printable(&cause))?;
        }
        writeln!(out)?;
        self.write_edges(&graph, &mut out)?;
        out.flush()?;
        warnings.into_iter().for_each(status::tell);
        Ok(())
    }

    fn write_edges(&self, graph: &Graph, out: &mut impl Write) -> io::Result<()> {
        let links = &graph.links;
        let weights = links.weights.as_deref().unwrap_or_default();
        let hidden = if self.directed { Way::PairTotal } else { Way::ArcTotal };
        let all = (0..links.ends.len()).filter(|&link| links.ways[link] != hidden);
        let row = |link: usize| {
            let [source, target] = links.ends[link].map(|v| printable(&graph.labels.get(v as usize)).into());
            let arrow = if matches!(links.ways[link], Way::Both | Way::PairTotal) { "--" } else { "->" };
            [source, arrow.into(), target, weights.get(link).map_or(String::new(), f64::to_string)]
        };
        let heading =
            ["source", "", "target", if weights.is_empty() { "" } else { "weight" }].map(String::from);
        let shown = all.clone().take(self.edges.unwrap_or(EDGES_SHOWN));
        let rows: Vec<[String; 4]> = [heading].into_iter().chain(shown.map(row)).collect();
        let widths = [0, 1, 2, 3].map(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0));
        for row in &rows {
            let padded =
                row.iter().zip(widths).map(|(cell, width)| cell.clone() + &" ".repeat(width - cell.width()));
            writeln!(out, "{}", padded.collect::<Vec<_>>().join("  ").trim_end())?;
        }
        match all.count() - (rows.len() - 1) {
            0 => Ok(()),
            more => writeln!(out, "and {} more", counted(more, "link", "links")),
        }
    }
}
