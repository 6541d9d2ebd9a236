//! A set of vertices, with a name on each line.

use std::path::Path;

use super::file::{self, Told};
use crate::input::delimited::header_words::{names_a_vertex, simplified};
use crate::input::fault::{Fault, quoted};
use crate::input::labels::label_file::unquoted;
use crate::input::text::scan::lines;
use crate::{Control, Diagnostic, Error, Graph};

const ROLES: [&str; 6] = ["source", "sources", "target", "targets", "origin", "destination"];

pub fn read(path: &Path, graph: &Graph, control: &Control) -> Result<Told<Vec<usize>>, Error> {
    file::read(path, control, |text, diagnostics| {
        let mut vertices = Vec::new();
        for (position, line) in lines(text).map(str::trim).filter(|line| !line.is_empty()).enumerate() {
            control.check()?;
            // A spreadsheet may add separators for the empty cells beside a name.
            let name = unquoted(line.trim_end_matches([',', ';']));
            match file::vertex(graph, line, line).or_else(|_| file::vertex(graph, &name, line)) {
                Ok(v) => vertices.push(v),
                Err(_) if line.starts_with("# ") || line == "#" || name.is_empty() => {}
                Err(_)
                    if position == 0 && (names_a_vertex(&name) || ROLES.contains(&&*simplified(&name))) =>
                {
                    diagnostics.push(Diagnostic::note(format!("{} is read as a heading", quoted(&name))));
                }
                Err(fault) => return Err(fault),
            }
        }
        if vertices.is_empty() { Err(Fault::at(text, "the file names no vertex")) } else { Ok(vertices) }
    })
}
