//! Reads a table as a matrix of a known shape.

pub mod grid;
pub mod shapes;

use std::borrow::Cow;

use hashbrown::HashMap;

use crate::graph::{Ids, Labels, Way};
use crate::input::builder::Builder;
use crate::input::builder::weights::Weight;
use crate::input::fault::{Fault, Parsed, Place, quoted};
use crate::input::table::header_words::names_a_total;
use crate::input::text::numbers::real_number;
use crate::{Advice, Diagnostic, Setting};
use grid::{Matching, are_counters, cell_value, same_name};
use shapes::Shape;

pub fn read(mut shape: Shape, builder: &mut Builder) -> Parsed<Labels> {
    if builder.options.two_mode {
        shape.matching = Matching::TwoMode;
    }
    let (columns, skipped) = (shape.columns, shape.margin + usize::from(shape.has_row_names));
    let way = if shape.is_triangle { Way::Both } else { Way::Forward };
    let (mut vertices, mut rows) = (Vertices::of(&shape), shape.body.rows());
    rows.data_width = Some(skipped + columns);
    rows.keeps_blank_rows = !shape.has_row_names;
    let mut numbers = Vec::new();
    loop {
        if builder.weights.has_decimal_points()
            && shape.margin == 0
            && let Some((name, place)) = rows.next_numbers(shape.has_row_names, columns, &mut numbers)
        {
            builder.link_row(vertices.add_row(name, place.into())?, way, &mut numbers, place.into())?;
            continue;
        }
        let Some(row) = rows.next()? else { break };
        if row.width() == 0 && vertices.row_names.len() >= columns {
            continue;
        }
        if row.width() > skipped + columns || row.len() < skipped + columns && !shape.is_triangle {
            return Err(Fault::at(row.place, format!("expected {columns} values in each row of the matrix")));
        }
        let u = vertices.add_row(
            &if shape.has_row_names { row.cell(shape.margin).into_text() } else { "".into() },
            row.place,
        )?;
        for (column, v) in (skipped..row.width()).zip(0..) {
            let cell = row.cell(column);
            if let Some(weight) = edge_weight(cell.to_weight()).map_err(|fault| fault.placed(row.place))? {
                builder.link([u, v], way, weight, row.place)?;
            }
        }
    }

    let height = vertices.row_names.len();
    if height < columns && matches!(shape.matching, Matching::ByName | Matching::ByPosition) {
        return Err(Fault::whole(format!("the matrix has {columns} columns, but ends after {height} rows")));
    }
    builder.note(format!("the table is {}, {height}×{columns}, where a zero is no edge", shape.described()));
    let joined = builder.ends.iter().filter(|[u, v]| u != v).count();
    if columns > 3
        && shape.matching != Matching::TwoMode
        && joined == columns * (columns - 1)
        && !builder.options.drops_weak_edges()
    {
        let note = Diagnostic::note("the matrix joins every pair of vertices");
        let note = note.advising(Advice::choose("to keep only the strong ties", Setting::MinWeight));
        builder.tell(note.advising(Advice::choose("for a share of them", Setting::Density)));
    }
    let sides = shape.column_names.iter().chain([&vertices.row_names]);
    if let Some(name) = sides.filter_map(|names| names.last()).find(|name| names_a_total(name)) {
        builder.warn(format!("{} is read as a vertex; if it holds totals, remove it", quoted(name)));
    }
    Ok(vertices.into_labels(builder))
}

/// `None` for any way of saying "no edge". A mark such as `x` weighs 1.
#[inline]
fn edge_weight(cell: Weight) -> Parsed<Option<Weight>> {
    Ok(match cell {
        Weight::Written("0") => None,
        Weight::Written(text) => {
            let value = cell_value(text, true)
                .ok_or_else(|| Fault::whole(format!("expected a number, found {}", quoted(text))))?;
            let is_mark = || !text.starts_with(|c: char| c.is_ascii_digit()) && real_number(text).is_none();
            (value != 0.0).then(|| if is_mark() { Weight::Number(1.0) } else { cell })
        }
        Weight::Number(number) if number != 0.0 && number.is_finite() => Some(cell),
        _ => None,
    })
}

/// While the matrix is read, the columns are the first vertices, and other rows follow them.
struct Vertices<'s> {
    shape: &'s Shape<'s>,
    column_by_name: HashMap<&'s str, usize>,
    /// Empty strings if the rows have no names.
    row_names: Vec<String>,
    /// For each vertex, its row.
    row_of: Vec<Option<usize>>,
}

impl<'s> Vertices<'s> {
    fn of(shape: &'s Shape) -> Self {
        let column_by_name = shape.column_names.iter().flatten().map(String::as_str).zip(0..).collect();
        Self { shape, column_by_name, row_names: Vec::new(), row_of: vec![None; shape.columns] }
    }

    fn add_row(&mut self, name: &str, place: Place) -> Parsed<u32> {
        let (shape, position) = (self.shape, self.row_names.len());
        let in_place = shape
            .column_names
            .as_ref()
            .and_then(|names| names.get(position))
            .is_some_and(|column| same_name(column, name));
        let by_name = in_place.then_some(position).or_else(|| self.column_by_name.get(name).copied());
        let v = match shape.matching {
            Matching::ByPosition => Some(position).filter(|_| position < shape.columns),
            Matching::ByName => by_name,
            Matching::ByNameWhereShared => by_name.or(Some(self.row_of.len())),
            Matching::TwoMode => Some(self.row_of.len()),
        };
        let v = v.filter(|&v| self.row_of.get(v).is_none_or(Option::is_none));
        let called = || if shape.has_row_names { quoted(name) } else { (position + 1).to_string() };
        let v =
            v.ok_or_else(|| Fault::at(place, format!("the row {} has no column of its own", called())))?;
        self.row_of.resize(self.row_of.len().max(v + 1), None);
        self.row_of[v] = Some(position);
        self.row_names.push(name.into());
        Ok(v as u32)
    }

    fn into_labels(self, builder: &mut Builder) -> Labels {
        let (columns, height) = (self.shape.columns, self.row_names.len());
        let column_name = |v: usize| Some(Cow::from(self.shape.column_names.as_ref()?.get(v)?));
        let row_name = |row: usize| Some(Cow::from(&self.row_names[row])).filter(|name| !name.is_empty());
        if self.shape.matching == Matching::TwoMode {
            // The rows come first, as in a rectangular Matrix Market file.
            builder.ends.iter_mut().for_each(|[u, v]| (*u, *v) = (*u - columns as u32, *v + height as u32));
            let name = |v: usize| if v < height { row_name(v) } else { column_name(v - height) };
            return Labels::new(Ids::RowsAndColumns(height, columns), name);
        }
        // A row's spelling of its name is the truer one, since R alters those of columns.
        let top_says_more = self.shape.column_names.as_ref().is_some_and(|names| !are_counters(names));
        let prefers_top =
            self.shape.matching == Matching::ByPosition && top_says_more && are_counters(&self.row_names);
        let name =
            |v: usize| self.row_of[v].and_then(row_name).filter(|_| !prefers_top).or_else(|| column_name(v));
        Labels::new(Ids::Numbered(self.row_of.len()), name)
    }
}
