//! The vertices' places on a map: rows of a name, x and y; DIMACS `.co`; or a SuiteSparse array.

use std::path::Path;

use hashbrown::HashSet;

use super::file;
use crate::graph::Ids;
use crate::input::fault::{Fault, Parsed, Place, quoted};
use crate::input::file::contents::Contents;
use crate::input::table::header_words::{AXIS_WORDS, heads_axis, names_a_vertex};
use crate::input::table::view::Table;
use crate::input::text::numbers::real_number;
use crate::input::text::placeholders::is_missing;
use crate::input::text::scan::{counts, has_content, lines};
use crate::messages::text::counted;
use crate::{Control, Diagnostic, Error, Graph};

#[derive(Default)]
struct Points {
    list: Vec<(usize, [f64; 2])>,
    are_degrees: bool,
    /// The rows for which the graph has no vertex.
    strangers: usize,
}

/// The places become two attributes of the vertices.
pub fn add(path: &Path, graph: &mut Graph, control: &Control) -> Result<(), Error> {
    let (points, diagnostics) = file::read(Contents::of_side_file(path, control)?, |file, diagnostics| {
        let text = file.text();
        let first = lines(text).find(|line| has_content(line, b"c")).unwrap_or_default();
        let points = match () {
            () if text.starts_with("%%MatrixMarket") => read_array(text, graph),
            () if first.starts_with("p aux") => read_dimacs(text, graph, control),
            () if path.extension().is_some_and(|own| own == "xyz") || has_no_names(text, graph) => {
                read_xyz(text, graph, control)
            }
            () => read_table(file, graph, diagnostics, control),
        }?;
        if points.list.is_empty() {
            return Err(Fault::at(text, "no row has the name of a vertex, its x and its y"));
        } else if points.strangers > 0 {
            let rows = counted(points.strangers, "row names", "rows name");
            diagnostics.push(Diagnostic::note(format!("{rows} no vertex of the graph")));
        }
        Ok(points)
    })?;
    let axes = if points.are_degrees { ["lon", "lat"] } else { ["x", "y"] };
    for (axis, name) in axes.into_iter().enumerate() {
        let attribute = graph.vertex_attributes.named(name).1;
        attribute.clear();
        points.list.iter().for_each(|&(v, point)| attribute.push(v as u32, &format!("{:?}", point[axis])));
    }
    graph.vertex_attributes.finish();
    graph.given_axes = Some(axes);
    graph.tell(diagnostics);
    Ok(())
}

fn coordinate(word: &str, place: Place) -> Parsed<f64> {
    let number = real_number(word).filter(|number| number.is_finite());
    number.ok_or_else(|| Fault::at(place, format!("expected a coordinate, found {}", quoted(word))))
}

impl Points {
    /// `vertex` is `None` if the row is for a vertex that the graph lacks.
    fn add(&mut self, vertex: Option<usize>, [x, y]: [&str; 2], place: Place) -> Parsed {
        let point = [coordinate(x, place)?, coordinate(y, place)?];
        self.strangers += usize::from(vertex.is_none());
        self.list.extend(vertex.map(|v| (v, point)));
        Ok(())
    }
}

/// Vertices that go by number are found by their ids, since labels may have given those numbers to others.
fn numbered(graph: &Graph, number: usize) -> Option<usize> {
    match graph.labels.ids {
        Ids::Named(_) => graph.find(&number.to_string()).ok(),
        _ => number.checked_sub(1).filter(|&v| v < graph.vertex_count()),
    }
}

/// Whether there is a line of numbers for each vertex, and the first numbers are not the vertices' own.
fn has_no_names(text: &str, graph: &Graph) -> bool {
    let rows = || lines(text).filter(|line| has_content(line, b"#%"));
    let firsts = || rows().filter_map(|line| line.split([' ', '\t', ',']).find(|word| !word.is_empty()));
    let named =
        || HashSet::<usize>::from_iter(firsts().filter_map(|word| file::vertex(graph, word, "").ok()));
    firsts().all(|word| real_number(word).is_some())
        && rows().count() == graph.vertex_count()
        && (1..=graph.vertex_count()).all(|number| numbered(graph, number).is_some())
        && 2 * named().len() <= graph.vertex_count()
}

/// The lines of a METIS `.xyz` file have no names, and come in the order of the vertices.
fn read_xyz(text: &str, graph: &Graph, control: &Control) -> Parsed<Points> {
    let mut points = Points::default();
    for (line, number) in lines(text).filter(|line| has_content(line, b"#%")).zip(1..) {
        control.check()?;
        let mut words = line.split([' ', '\t', ',']).filter(|word| !word.is_empty());
        points.add(
            numbered(graph, number),
            [(); 2].map(|()| words.next().unwrap_or_default()),
            line.into(),
        )?;
    }
    Ok(points)
}

fn read_table(
    file: Table,
    graph: &Graph,
    diagnostics: &mut Vec<Diagnostic>,
    control: &Control,
) -> Parsed<Points> {
    let table = file::table(file, graph)?;
    let all = table.columns();
    let headed = AXIS_WORDS.iter().find_map(|&(words, are_degrees)| {
        let [x, y] =
            words.map(|words| all.iter().copied().find(|&column| heads_axis(table.heading(column), words)));
        Some(([x?, y?], are_degrees)).filter(|([x, y], _)| x != y)
    });
    let first = all.first().copied().unwrap_or(0);
    let (axes, are_degrees) = headed.unwrap_or(([first + 1, first + 2], false));
    let merit = |&column: &usize| (table.holds_vertices(column), names_a_vertex(table.heading(column)));
    let name =
        all.iter().copied().filter(|column| !axes.contains(column)).rev().max_by_key(merit).unwrap_or(first);
    let mut points = Points { are_degrees, ..Points::default() };
    table.each_row(&[name], diagnostics, control, |row| {
        let cells = axes.map(|column| row.get(column).trim_end_matches(';'));
        match cells.into_iter().any(is_missing) {
            true => Ok(()),
            false => points.add(file::vertex(graph, row.get(name), row.place).ok(), cells, row.place),
        }
    })?;
    let numbers = || points.list.iter().flat_map(|(_, point)| *point);
    let may_be_degrees = numbers().all(|number| number.abs() <= 180.0)
        && numbers().any(|number| number.abs() > 5.0 && number.fract() != 0.0);
    if headed.is_none() && (table.header.is_some() || may_be_degrees) {
        let [x, y] = axes.map(|column| table.name(column));
        diagnostics.push(Diagnostic::warning(format!(
            "{x} is read as east and {y} as north; to be sure, head the columns x and y, or lon and lat"
        )));
    }
    Ok(points)
}

/// Lines such as `v 1 -73530767 41085396`, in millionths of a degree where they fit that.
fn read_dimacs(text: &str, graph: &Graph, control: &Control) -> Parsed<Points> {
    let mut points = Points::default();
    for line in lines(text).filter(|line| has_content(line, b"cp")) {
        control.check()?;
        let ["v", id, x, y] = line.split_ascii_whitespace().collect::<Vec<_>>()[..] else {
            return Err(Fault::at(line, "expected `v`, a vertex, its x and its y"));
        };
        points.add(id.parse().ok().and_then(|id| numbered(graph, id)), [x, y], line.into())?;
    }
    let reach = |axis: usize| points.list.iter().map(|(_, point)| point[axis].abs()).fold(0.0, f64::max);
    points.are_degrees = reach(0) <= 180e6 && reach(1) <= 90e6 && reach(0).max(reach(1)) >= 1e6;
    if points.are_degrees {
        points.list.iter_mut().for_each(|(_, point)| *point = point.map(|millionths| millionths / 1e6));
    }
    Ok(points)
}

/// A row for each vertex, written column by column. Of three columns, the two that vary most are taken.
fn read_array(text: &str, graph: &Graph) -> Parsed<Points> {
    let mut content = lines(text).filter(|line| has_content(line, b"%"));
    let (size, n) = (content.next().unwrap_or(text), graph.vertex_count());
    let width = counts(size).filter(|&[rows, width]| rows == n && n > 0 && (2..=3).contains(&width));
    let [_, width] =
        width.ok_or_else(|| Fault::at(size, format!("expected an array of {n} rows and 2 or 3 columns")))?;
    let words = content.flat_map(str::split_ascii_whitespace);
    let values = words.map(|word| coordinate(word, word.into())).collect::<Parsed<Vec<f64>>>()?;
    if values.len() != n * width {
        return Err(Fault::at(
            size,
            format!("the array should have {} values, but has {}", n * width, values.len()),
        ));
    }
    let mut columns: Vec<&[f64]> = values.chunks(n).collect();
    let span = |column: &[f64]| {
        column.iter().copied().fold(f64::MIN, f64::max) - column.iter().copied().fold(f64::MAX, f64::min)
    };
    if let Some(flattest) =
        (0..width).rev().min_by(|&a, &b| span(columns[a]).total_cmp(&span(columns[b]))).filter(|_| width == 3)
    {
        columns.remove(flattest);
    }
    Ok(Points { list: (0..n).map(|v| (v, [columns[0][v], columns[1][v]])).collect(), ..Points::default() })
}
