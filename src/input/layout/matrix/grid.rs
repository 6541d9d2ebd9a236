//! The sampled cells of a table that may be a matrix, inside one frame of names: on top, at the left,
//! both or neither.

use hashbrown::HashSet;

use crate::input::table::header_words::simplified;
use crate::input::table::row::Row;
use crate::input::text::numbers::{real_number, truth_value};
use crate::input::text::placeholders::is_missing;
use crate::input::text::scan::whole_number;

/// How a matrix's rows and columns become vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Matching {
    /// Row i and column i are one vertex.
    ByPosition,
    /// A row is the vertex of the column with its name, and every column has a row.
    ByName,
    /// The same, but some names are only on one side.
    ByNameWhereShared,
    /// Rows and columns are different things, such as people and clubs.
    TwoMode,
}

/// A cell's number, with zero for any way of saying "no edge". Marks such as `x` need `allows_marks`.
pub fn cell_value(cell: &str, allows_marks: bool) -> Option<f64> {
    let is = |words: &[&str]| allows_marks && words.iter().any(|word| cell.eq_ignore_ascii_case(word));
    match real_number(cell).or_else(|| truth_value(cell)) {
        Some(value) => Some(if value.is_finite() { value } else { 0.0 }),
        None if is_missing(cell) || cell == "." || is(&["no", "n", "f"]) => Some(0.0),
        None => is(&["x", "yes", "y", "t", "*", "+", "✓", "✔", "•"]).then_some(1.0),
    }
}

/// R puts an X before a column's name if that is a number, and dots for spaces.
pub fn same_name(column: &str, row: &str) -> bool {
    let (simple, simple_row) = (simplified(column), simplified(row));
    column == row
        || !simple.is_empty() && (simple == simple_row || simple.strip_prefix('x') == Some(&simple_row))
}

/// Whether names only count from 0 or 1, bare or as R's `V1` and `[,1]` and Excel's `Column1` do.
pub fn are_counters(names: &[String]) -> bool {
    let number = |name: &String| {
        let name = simplified(name);
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        whole_number(&name[stem.len()..])
            .filter(|_| ["", "v", "x", "var", "col", "column", "row"].contains(&stem))
    };
    [0, 1]
        .into_iter()
        .any(|start| names.iter().zip(start..).all(|(name, expected)| number(name) == Some(expected)))
}

pub struct Grid<'r, 'a> {
    pub rows: &'r [Row<'a>],
    /// The rows of values in the whole table; `None` if they are more than its columns.
    height: Option<usize>,
    pub margin: usize,
    /// The cell above the row names, if there is one.
    pub corner: Option<&'r str>,
    pub top: Option<Vec<String>>,
    pub left: Option<Vec<String>>,
    pub is_triangle: bool,
    pub cells: Vec<Vec<f64>>,
}

impl<'r, 'a> Grid<'r, 'a> {
    pub fn new(
        all: &'r [Row<'a>],
        height: Option<usize>,
        margin: usize,
        has_top: bool,
        has_left: bool,
    ) -> Option<Self> {
        let (rows, skipped) = (&all[usize::from(has_top)..], margin + usize::from(has_left));
        let height = height.map(|height| height - usize::from(has_top));
        let is_triangle =
            rows.len() >= 3 && rows.iter().zip(1..).all(|(row, count)| row.len() == skipped + count);
        let (len, width) = (rows.iter().map(Row::len).max()?, rows.iter().map(Row::width).max()?);
        // R leaves out the cell above the row names, and so does a separator of spaces.
        let has_corner = has_top && has_left && (all[0].len() != len - 1 || all[0].get(margin).is_empty());
        let top = has_top
            .then(|| Vec::from_iter(all[0].cells().skip(margin + usize::from(has_corner)).map(String::from)));
        let columns = match (&top, height) {
            (Some(names), _) => names.len(),
            (_, Some(height)) if is_triangle || height + skipped == len => height,
            _ => width.checked_sub(skipped)?,
        };
        let left = has_left.then(|| Vec::from_iter(rows.iter().map(|row| row.get(margin).to_owned())));
        let is_even = rows[..rows.len() - 1].iter().all(|row| row.len() >= skipped + columns) || is_triangle;
        let are_names = |names: &Vec<String>| names.iter().all(|name| !name.is_empty());
        let has_words = |names: &Vec<String>| names.iter().any(|name| cell_value(name, false).is_none());
        let allows_marks = top.as_ref().is_some_and(has_words) && has_left;
        let value = |row: &Row, column| cell_value(row.get(skipped + column), allows_marks);
        if columns < 2 || width > skipped + columns || !is_even || !top.iter().chain(&left).all(are_names) {
            return None;
        }
        let cells = rows
            .iter()
            .map(|row| (0..columns).map(|column| value(row, column)).collect())
            .collect::<Option<_>>()?;
        let corner = has_corner.then(|| all[0].get(margin));
        Some(Self { rows, height, margin, corner, top, left, is_triangle, cells })
    }

    pub fn columns(&self) -> usize {
        self.cells[0].len()
    }

    pub fn is_binary(&self) -> bool {
        self.cells.iter().flatten().all(|&cell| cell == 0.0 || cell == 1.0)
            && self.cells.iter().flatten().any(|&cell| cell == 0.0)
    }

    pub fn has_fractions(&self) -> bool {
        self.cells.iter().any(|row| row[0].fract() != 0.0 || row[1].fract() != 0.0)
    }

    pub fn is_symmetric(&self) -> bool {
        let size = self.cells.len().min(self.columns());
        let agree = |a: f64, b: f64| (a - b).abs() <= 1e-6 * a.abs();
        self.is_triangle || (0..size).all(|i| (0..i).all(|j| agree(self.cells[i][j], self.cells[j][i])))
    }

    pub fn has_one_diagonal_value(&self) -> bool {
        let mut rows = self.cells.iter().take(self.columns()).enumerate();
        rows.all(|(i, row)| (row[i] - self.cells[0][0]).abs() < 1e-9)
    }

    /// The share of the cells that are zero, or none unless nearly every column has one.
    pub fn spread_zeros(&self) -> f64 {
        let has_zero = |&column: &usize| self.cells.iter().any(|row| row[column] == 0.0);
        let zeros = self.cells.iter().flatten().filter(|&&cell| cell == 0.0).count();
        let is_spread = 10 * (0..self.columns()).filter(has_zero).count() >= 9 * self.columns();
        if is_spread { zeros as f64 / (self.cells.len() * self.columns()) as f64 } else { 0.0 }
    }

    pub fn matching(&self) -> Matching {
        let is_square = self.height == Some(self.columns());
        let (Some(top), Some(left)) = (&self.top, &self.left) else {
            return if is_square { Matching::ByPosition } else { Matching::TwoMode };
        };
        let columns: HashSet<&String> = top.iter().collect();
        let shared = left.iter().filter(|name| columns.contains(name)).count();
        let in_place = top.iter().zip(left).filter(|(column, row)| same_name(column, row)).count();
        let only_count = are_counters(top) || are_counters(left);
        match () {
            _ if only_count && !is_square => Matching::TwoMode,
            _ if in_place == left.len() || is_square && shared == left.len() => Matching::ByName,
            // A few names are spelled otherwise on the two sides.
            _ if is_square && 2 * in_place > left.len() && shared <= in_place => Matching::ByPosition,
            _ if !only_count && 2 * shared >= left.len().min(top.len()) && shared >= 2 => {
                Matching::ByNameWhereShared
            }
            _ if is_square && (only_count || self.is_symmetric() && self.has_one_diagonal_value()) => {
                Matching::ByPosition
            }
            _ => Matching::TwoMode,
        }
    }
}
