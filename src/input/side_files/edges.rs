//! A set of edges, with the names of two ends in each row.

use std::path::Path;

use super::file::{self, Told};
use super::side_table::SideTable;
use crate::input::fault::{Fault, Parsed};
use crate::input::file::contents::Contents;
use crate::input::table::header_words::{Headings, loose_ends, names_a_vertex};
use crate::{Control, Diagnostic, Error, Graph};

const EXPECTED: &str = "expected the two ends of an edge";

pub fn read(path: &Path, graph: &Graph, control: &Control) -> Result<Told<Vec<(usize, usize)>>, Error> {
    file::read(Contents::of_side_file(path, control)?, |file, diagnostics| {
        let table = file::table(file, graph)?;
        let (columns, mut edges) = (end_columns(&table, diagnostics)?, Vec::new());
        table.each_row(&columns, diagnostics, control, |row| {
            if row.get(columns[1]).is_empty() {
                return Err(Fault::at(row.place, EXPECTED));
            }
            let [first, second] = columns.map(|column| file::vertex(graph, row.get(column), row.place));
            let (first, second) = (first?, second?);
            graph.edge_between(first, second).map_err(|error| Fault::at(row.place, error.to_string()))?;
            edges.push((first, second));
            Ok(())
        })?;
        if edges.is_empty() {
            Err(Fault::at(file.text(), "the file names no edge of the graph"))
        } else {
            Ok(edges)
        }
    })
}

/// By the header's words, or else the first two.
fn end_columns(
    table: &SideTable<impl Fn(&str) -> bool>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Parsed<[usize; 2]> {
    let Some(header) = &table.header else { return Ok([0, 1]) };
    let headings = Vec::from_iter((0..table.width()).map(|column| table.heading(column)));
    let names = Headings::from_iter(headings.iter().copied());
    if let Some(ends) =
        names.sure_ends().into_iter().chain(names.paired_ends()).chain(loose_ends(&headings)).next()
    {
        return Ok(ends);
    }
    let [first, second, ..] = table.columns()[..] else { return Err(Fault::at(header.place, EXPECTED)) };
    // A header of unknown words may as well be an edge between misspelled names.
    if !names_a_vertex(table.heading(first)) {
        let [first, second] = [first, second].map(|column| table.name(column));
        diagnostics.push(Diagnostic::warning(format!(
            "{first} and {second} are no vertices, and are taken for headings; to be sure, head the columns source and target"
        )));
    }
    Ok([first, second])
}
