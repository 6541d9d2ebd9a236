//! The vertices' places on a map: rows of a name, x and y; DIMACS `.co`; or a SuiteSparse array.

use std::path::Path;

use super::file;
use crate::graph::{AXIS_NAMES, Ids};
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::table::rows::{Row, Rows, Separator};
use crate::input::table::simplified;
use crate::input::text::numbers::real_number;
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
    let (points, diagnostics) = file::read(path, control, |text, diagnostics| {
        let first = lines(text).find(|line| has_content(line, b"c")).unwrap_or_default();
        let points = match () {
            () if text.starts_with("%%MatrixMarket") => read_array(text, graph),
            () if first.starts_with("p aux") => read_dimacs(text, graph, control),
            () => read_table(text, graph, path.extension().is_some_and(|own| own == "xyz"), control),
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

fn coordinate(word: &str, place: &str) -> Parsed<f64> {
    let number = real_number(word).filter(|number| number.is_finite());
    number.ok_or_else(|| Fault::at(place, format!("expected a coordinate, found {}", quoted(word))))
}

impl Points {
    /// `vertex` is `None` if the row is for a vertex that the graph lacks.
    fn add(&mut self, vertex: Option<usize>, [x, y]: [&str; 2], place: &str) -> Parsed {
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

/// The lines of a METIS `.xyz` file have no names, and come in the order of the vertices.
fn read_table(text: &str, graph: &Graph, is_nameless: bool, control: &Control) -> Parsed<Points> {
    let (mut rows, separator) = file::rows(text)?;
    // TNTP ends each row with a semicolon, which separates nothing.
    if separator == Separator::Byte(b';') && lines(text).take(3).all(|line| line.matches(';').count() <= 1) {
        rows = Rows::new(text, Separator::Spaces);
    }
    let (mut points, mut columns, mut count) = (Points::default(), [0, 1, 2], 0);
    while let Some(row) = rows.next()? {
        control.check()?;
        count += 1;
        let cell = |column: usize| row.get(column).trim_end_matches(';');
        if is_nameless {
            points.add(numbered(graph, count), [cell(0), cell(1)], row.place)?;
        } else if count == 1 && row.cells().all(|cell| real_number(cell).is_none()) {
            (columns, points.are_degrees) = columns_of(row);
        } else if !cell(columns[1]).is_empty() || !cell(columns[2]).is_empty() {
            let vertex = file::vertex(graph, cell(columns[0]), row.place).ok();
            points.add(vertex, [cell(columns[1]), cell(columns[2])], row.place)?;
        }
    }
    Ok(points)
}

/// The columns of the name, of x and of y, and whether the header calls those longitude and latitude.
fn columns_of(header: &Row) -> ([usize; 3], bool) {
    let all = file::named_columns(header);
    let find = |name: &str| all.iter().copied().find(|&column| simplified(header.get(column)) == name);
    let first = all.first().copied().unwrap_or(0);
    let axes = AXIS_NAMES.iter().find_map(|&[x, y]| Some((find(x)?, find(y)?, x != "x")));
    let (x, y, are_degrees) = axes.unwrap_or((first + 1, first + 2, false));
    let others = || all.iter().copied().filter(|&column| column != x && column != y);
    let name = others().find(|&column| file::heads_vertices(header.get(column))).or_else(|| others().next());
    ([name.unwrap_or(first), x, y], are_degrees)
}

/// Lines such as `v 1 -73530767 41085396`, in millionths of a degree where they fit that.
fn read_dimacs(text: &str, graph: &Graph, control: &Control) -> Parsed<Points> {
    let mut points = Points::default();
    for line in lines(text).filter(|line| has_content(line, b"cp")) {
        control.check()?;
        let ["v", id, x, y] = line.split_ascii_whitespace().collect::<Vec<_>>()[..] else {
            return Err(Fault::at(line, "expected `v`, a vertex, its x and its y"));
        };
        points.add(id.parse().ok().and_then(|id| numbered(graph, id)), [x, y], line)?;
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
    let values = words.map(|word| coordinate(word, word)).collect::<Parsed<Vec<f64>>>()?;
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
