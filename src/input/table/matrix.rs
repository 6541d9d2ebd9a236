//! A table that is a square adjacency matrix, with names on top, on both sides, or none.

use std::borrow::Cow;

use super::header::{named_ends, simplified};
use super::rows::{Row, Rows, Separator};
use crate::graph::{Ids, Labels, Way};
use crate::input::builder::{Builder, Weight};
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::scan::real_number;

pub struct Matrix<'a> {
    names: Option<Vec<String>>,
    /// Whether each row starts with its name.
    has_row_names: bool,
    size: usize,
    body: &'a str,
}

fn is_value(cell: &str) -> bool {
    value(cell).is_some()
}

fn value(cell: &str) -> Option<f64> {
    if ["", "NA", "-"].contains(&cell) { Some(0.0) } else { real_number(cell) }
}

/// R puts an X before a column's name if that is a number, and dots for spaces.
fn same_name(column: &str, row: &str) -> bool {
    let (column, row) = (simplified(column), simplified(row));
    column == row || column.strip_prefix('x') == Some(&row)
}

impl<'a> Matrix<'a> {
    /// `sample` is the table's first rows; `is_whole` says that they are all.
    pub fn recognize(sample: &[Row<'a>], is_whole: bool) -> Parsed<Option<Self>> {
        let sample = &sample[sample.iter().take_while(|row| row.filled() < 2).count()..];
        let [top, rows @ ..] = sample else { return Ok(None) };
        if rows.len() < 2 || named_ends(top).is_some() {
            return Ok(None);
        }
        let fits = |size: usize, rows: &[Row]| if is_whole { rows.len() == size } else { rows.len() <= size };
        let has_values =
            |rows: &[Row], skipped| rows.iter().all(|row| row.cells().skip(skipped).all(is_value));
        for corner in [1, 0].into_iter().filter(|_| has_values(rows, 1)) {
            let names: Vec<String> = top.cells().skip(corner).map(String::from).collect();
            let in_order = names.iter().zip(rows).all(|(name, row)| same_name(name, row.get(0)));
            let in_any_order = || {
                fits(names.len(), rows) && rows.iter().all(|row| names.iter().any(|name| name == row.get(0)))
            };
            // `x 1 2` above `1 …` and `2 …` could be three weighted edges.
            let is_marked =
                corner == 0 || top.get(0).is_empty() || names.len() > 3 || !top.cells().skip(1).any(is_value);
            let is_wide_enough =
                rows.iter().any(|row| row.len() == names.len() + 1) || (corner == 1 && top.get(0).is_empty());
            let is_named =
                names.len() >= 2 && rows.iter().all(|row| row.width() <= names.len() + 1) && is_wide_enough;
            if is_named
                && is_marked
                && (in_order || in_any_order())
                && (corner == 1 || rows.iter().all(|row| row.len() > top.len()))
            {
                return Ok(Some(Self {
                    size: names.len(),
                    names: Some(names),
                    has_row_names: true,
                    body: rows[0].place,
                }));
            }
        }
        let size = top.len();
        let is_square = |rows: &[Row]| {
            let zero_diagonal = rows.iter().enumerate().all(|(i, row)| value(row.get(i)) == Some(0.0));
            let binary =
                rows.iter().all(|row| row.cells().all(|cell| matches!(value(cell), Some(0.0 | 1.0))));
            fits(size, rows)
                && has_values(rows, 0)
                && rows.iter().all(|row| row.len() == size)
                && size >= 3
                && ((zero_diagonal && size > 3) || (binary && (zero_diagonal || size > 3)))
        };
        if is_square(sample) {
            return Ok(Some(Self { names: None, has_row_names: false, size, body: top.place }));
        } else if is_square(rows) {
            return Ok(Some(Self {
                names: Some(top.cells().map(String::from).collect()),
                has_row_names: false,
                size,
                body: rows[0].place,
            }));
        } else if top.get(0).is_empty() && has_values(rows, 1) && rows.iter().all(|row| !is_value(row.get(0)))
        {
            return Err(Fault::at(
                top.place,
                "this looks like a matrix, but its rows and columns have different names; if it is a list of edges, give --columns",
            ));
        }
        Ok(None)
    }

    pub fn read(mut self, separator: Separator, builder: &mut Builder) -> Parsed<Labels> {
        builder.notice(format!("the table is a {0}×{0} adjacency matrix, where a zero is no edge; if it lists edges, give --columns", self.size));
        let (mut rows, first) = (Rows::new(self.body, separator), usize::from(self.has_row_names));
        let mut is_filled = vec![false; self.size];
        let mut count = 0;
        while let Some(row) = rows.next()? {
            let u = self.vertex_of(row, count).filter(|&u| !is_filled[u]);
            let u = u.ok_or_else(|| {
                Fault::at(row.place, format!("the row {} has no column of its own", quoted(row.get(0))))
            })?;
            // A workbook leaves out empty cells, but a line cut short is at the very end.
            if row.width() > first + self.size
                || (row.len() < first + self.size && !row.place.contains(['\n', '\r']))
            {
                return Err(Fault::at(
                    row.place,
                    format!("expected {} values in each row of the matrix", self.size),
                ));
            }
            for (v, cell) in row.cells().skip(first).enumerate() {
                if value(cell).ok_or_else(|| {
                    Fault::at(row.place, format!("expected a number, found {}", quoted(cell)))
                })? != 0.0
                {
                    builder.link([u as u32, v as u32], Way::Forward, Weight::Written(cell), row.place)?;
                }
            }
            (is_filled[u], count) = (true, count + 1);
        }
        if count < self.size {
            return Err(Fault::whole(format!(
                "the matrix has {} columns, but ends after {count} rows",
                self.size
            )));
        }
        Ok(Labels::new(Ids::Numbered(self.size), |v| Some(Cow::from(&self.names.as_ref()?[v]))))
    }

    /// A row's own spelling of its name replaces the column's.
    fn vertex_of(&mut self, row: &Row, position: usize) -> Option<usize> {
        let Some(names) = self.names.as_mut().filter(|_| self.has_row_names) else {
            return (position < self.size).then_some(position);
        };
        let in_place = names.get(position).filter(|name| same_name(name, row.get(0))).map(|_| position);
        let v = in_place.or_else(|| names.iter().position(|name| name == row.get(0)))?;
        names[v] = row.get(0).into();
        Some(v)
    }
}
