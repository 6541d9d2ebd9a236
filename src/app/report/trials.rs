//! The `--compare` experiment as a report.

use std::io::{self, Write};

use super::format::OutputFormat;
use super::sheet::{Cell, Sheet};
use crate::engine::run::Trial;
use crate::{Graph, Kernel};

pub fn write_trials(
    graph: &Graph,
    kernel: Kernel,
    trials: &[Trial],
    format: OutputFormat,
    out: &mut dyn Write,
) -> io::Result<()> {
    let row = |row: usize| {
        let trial = &trials[row];
        vec![
            Cell::Text(trial.reductions.into()),
            Cell::Count(trial.edges_left),
            Cell::Count(trial.largest),
            Cell::real(trial.reduce_time.as_secs_f64(), format, |seconds| format!("{seconds:.4}")),
            Cell::real(trial.kernel_time.as_secs_f64(), format, |seconds| format!("{seconds:.4}")),
            Cell::real(trial.speedup, format, |ratio| format!("{ratio:.2}×")),
            Cell::real(trial.difference, format, |difference| {
                format!("{difference:.0e}").replace("0e0", "0")
            }),
        ]
    };
    let summary = super::object([
        ("graph", serde_json::json!({"vertices": graph.vertex_count(), "edges": graph.edge_count()})),
        ("kernel", kernel.name().into()),
    ]);
    let columns = vec!["reductions", "edges", "largest", "reduce_s", "kernel_s", "speedup", "max_difference"];
    Sheet { summary, name: "compare", columns, rows: trials.len(), row: &row }.write(format, out)
}
