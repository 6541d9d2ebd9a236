//! `--preview`: how the file was read, and its first edges.

use std::io::{self, BufWriter, Write};

use anyhow::Result;

use super::signals::Signals;
use super::status;
use crate::app::graphs::Several;
use crate::app::report::first_links;
use crate::app::wording;
use crate::input::Source;
use crate::messages::text::{counted, printable};
use crate::{Control, Error, Graph, LoadOptions, Severity};

const EDGES_SHOWN: usize = 10;

pub struct Preview {
    pub source: Source,
    pub several: Option<Several>,
    pub load: LoadOptions,
    /// How many edges to show, if the user said.
    pub edges: Option<usize>,
    pub directed: bool,
    pub weighted: bool,
}

impl Preview {
    pub fn run(self) -> Result<()> {
        let control = Control::default();
        let _signals = Signals::catch(&control)?;
        let several = self.several.clone().unwrap_or(Several::Files(vec![self.source.clone()]));
        let graphs = several.open(&self.source, &self.load, &control, &|_| {})?;
        graphs.diagnostics().iter().for_each(status::tell);
        (0..graphs.count()).try_for_each(|at| {
            io::stdout().write_all(if at > 0 { b"\n" } else { b"" })?;
            self.show(&graphs.name(at), &graphs.load(at, &self.load, &control, &|_| {})?)
        })
    }

    fn show(&self, name: &str, graph: &Graph) -> Result<()> {
        let (warnings, notes): (Vec<_>, Vec<_>) = (graph.diagnostics().iter())
            .chain(&graph.links.about_weights)
            .chain(
                graph
                    .links
                    .about_directions
                    .iter()
                    .filter(|told| self.directed || told.severity != Severity::Warning),
            )
            .partition(|diagnostic| diagnostic.severity == Severity::Warning);

        let mut out = BufWriter::new(io::stdout().lock());
        writeln!(
            out,
            "{}: {} and {}",
            printable(name),
            counted(graph.vertex_count(), "vertex", "vertices"),
            counted(graph.edge_count(), "edge", "edges")
        )?;
        for note in notes {
            writeln!(out, "  {}", printable(&note.spelled(&wording::FLAGS)))?;
        }
        if let Err(flaw) = &graph.links.weights
            && (self.weighted || graph.links.has_weights)
        {
            let cause = Error::from(flaw.clone()).spelled(&wording::FLAGS);
            writeln!(out, "  the weights cannot be lengths: {}", printable(&cause))?;
        }
        writeln!(out)?;
        let (lines, more) = first_links(graph, self.directed, self.edges.unwrap_or(EDGES_SHOWN));
        lines.iter().try_for_each(|line| writeln!(out, "{line}"))?;
        if more > 0 {
            writeln!(out, "and {} more", counted(more, "link", "links"))?;
        }
        out.flush()?;
        warnings.into_iter().for_each(status::tell);
        Ok(())
    }
}
