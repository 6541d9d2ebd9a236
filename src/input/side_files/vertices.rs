//! A set of vertices, with a name on each line or in one column of a table.

use super::file::{self, Told};
use super::labels::unquoted;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::file::contents::Contents;
use crate::input::table::header_words::{names_a_vertex, simplified};
use crate::input::table::view::Table;
use crate::{Control, Diagnostic, Error, Graph};

const ROLES: [&str; 6] = ["source", "sources", "target", "targets", "origin", "destination"];
/// A heading may stand under so many lines of titles.
const MOST_TITLES: usize = 4;

pub fn read(file: Contents, graph: &Graph, control: &Control) -> Result<Told<Vec<usize>>, Error> {
    file::read(file, |file, diagnostics| {
        let vertices = of_lines(file, graph, diagnostics, control)
            .or_else(|fault| of_table(file, graph, diagnostics, control).unwrap_or(Err(fault)))?;
        if vertices.is_empty() {
            Err(Fault::at(file.text(), "the file names no vertex"))
        } else {
            Ok(vertices)
        }
    })
}

fn is_heading(name: &str) -> bool {
    names_a_vertex(name) || ROLES.contains(&&*simplified(name))
}

fn of_lines(
    file: Table,
    graph: &Graph,
    diagnostics: &mut Vec<Diagnostic>,
    control: &Control,
) -> Parsed<Vec<usize>> {
    // A spreadsheet may add separators for the empty cells beside a name.
    let name = |line: &str| unquoted(line.trim_end_matches([',', ';'])).into_owned();
    let vertex = |line: &str, place| {
        file::vertex(graph, line, place).or_else(|_| file::vertex(graph, &name(line), place))
    };
    let lines = file.lines()?;
    let mut above =
        lines.iter().take(MOST_TITLES + 1).take_while(|(line, place)| vertex(line, *place).is_err());
    let heading = above.position(|(line, _)| is_heading(&name(line)));
    // A misspelled name has no blank line under it.
    let has_title = matches!(&lines[..], [(title, place), (gap, _), ..] if gap.is_empty() && title.contains(' ') && vertex(title, *place).is_err());
    let last_skipped = heading.or(has_title.then_some(0));
    let mut vertices = Vec::new();
    for (line, place) in &lines[last_skipped.map_or(0, |last| last + 1)..] {
        control.check()?;
        match vertex(line, *place) {
            Err(_) if line.starts_with("# ") || line == "#" || name(line).is_empty() => {}
            found => vertices.push(found?),
        }
    }
    diagnostics.extend(
        last_skipped
            .map(|at| Diagnostic::note(format!("{} is read as a heading", quoted(&name(&lines[at].0))))),
    );
    Ok(vertices)
}

/// `None` unless the file is a table of several columns, of which one is clearly that of the vertices.
fn of_table(
    file: Table,
    graph: &Graph,
    diagnostics: &mut Vec<Diagnostic>,
    control: &Control,
) -> Option<Parsed<Vec<usize>>> {
    let table = file::table(file, graph).ok().filter(|table| table.width() > 1)?;
    let candidates =
        Vec::from_iter(table.columns().into_iter().filter(|&column| table.holds_vertices(column)));
    let headed =
        Vec::from_iter(candidates.iter().copied().filter(|&column| is_heading(table.heading(column))));
    let ((&[column], _) | ([], &[column])) = (&headed[..], &candidates[..]) else { return None };
    // A heading of unknown words may as well be a misspelled name.
    let heading = table.heading(column);
    diagnostics.push(match heading.is_empty() || is_heading(heading) || file.has_headings() {
        true => Diagnostic::note(format!("the vertices are in {}", table.name(column))),
        false => Diagnostic::warning(format!(
            "{} is no vertex, and is taken for a heading; to be sure, head the column name",
            quoted(heading)
        )),
    });
    let mut vertices = Vec::new();
    let read = table.each_row(&[column], diagnostics, control, |row| {
        file::vertex(graph, row.get(column), row.place).map(|v| vertices.push(v))
    });
    Some(read.map(|()| vertices))
}
