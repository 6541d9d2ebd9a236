//! Weighs the ways in which a table could be a matrix: with names on top, at the left, both or neither.

use hashbrown::HashSet;

use super::end_pairs::CLOSE;
use super::header_words::{Names, simplified};
use super::profile;
use super::rows::Row;
use super::sample::Sample;
use crate::input::fault::Parsed;
use crate::input::text::numbers::{real_number, truth_value};
use crate::input::text::placeholders::is_missing;
use crate::input::text::scan::whole_number;
use crate::{Advice, Diagnostic};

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

#[derive(Clone)]
pub struct Shape<'a> {
    pub column_names: Option<Vec<String>>,
    pub has_row_names: bool,
    /// Empty columns at the left.
    pub margin: usize,
    pub columns: usize,
    pub matching: Matching,
    /// Whether each row stops at the diagonal.
    pub is_triangle: bool,
    /// The text from the first row of values on.
    pub body: &'a str,
    pub points: f64,
    pub is_undecidable: bool,
    pub doubt: Option<Diagnostic>,
}

impl Shape<'_> {
    pub fn described(&self) -> &'static str {
        if self.matching == Matching::TwoMode { "a two-mode matrix" } else { "an adjacency matrix" }
    }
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

/// The likeliest shape, if the table can be a matrix at all. `header` is the user's word on the first row.
pub fn best<'a>(sample: &Sample<'a>, header: Option<bool>) -> Parsed<Option<Shape<'a>>> {
    // A title has one cell. So may the first row of a sparse matrix, but that cell is a value.
    let is_title = |row: &&Row| {
        row.filled() < 2
            && row.cells().any(|cell| cell_value(cell, false).is_none())
            && !sample.first.get(1).is_some_and(|next| row.len() == 1 && next.len() == 2)
    };
    let titles = sample.first.iter().take_while(is_title).count();
    let rows = &sample.first[titles..];
    let widest = rows.iter().map(Row::len).max().unwrap_or(0);
    let has_values = |row: &Row| {
        row.cells().skip_while(|cell| cell.is_empty()).skip(1).all(|cell| cell_value(cell, true).is_some())
    };
    if rows.len() < 2 || widest < 3 || !rows[1..].iter().all(has_values) {
        return Ok(None);
    }
    let height = sample.count_rows(titles + widest + 1)?.map(|count| count - titles);
    let empty = (0..widest).take_while(|&column| rows.iter().all(|row| row.get(column).is_empty())).count();
    let margin = if height == Some(widest) { 0 } else { empty };

    let frames = [(false, false), (true, true), (true, false), (false, true)];
    let allowed = frames.into_iter().filter(|&(has_top, _)| header.is_none_or(|header| header == has_top));
    let mut shapes: Vec<Shape> = allowed
        .filter_map(|(has_top, has_left)| {
            Some(Grid::new(rows, height, margin, has_top, has_left)?.shape(header.is_some()))
        })
        .collect();
    shapes.sort_by(|a, b| b.points.total_cmp(&a.points));
    let mut shapes = shapes.into_iter();
    let Some(mut best) = shapes.next() else { return Ok(None) };
    let has_top = best.column_names.is_some();
    if shapes.any(|other| other.points > best.points - CLOSE && other.column_names.is_some() != has_top) {
        let (taken, other) = if has_top { ("names", "values") } else { ("values", "names") };
        let warning = Diagnostic::warning(format!("the first row of the matrix is read as {taken}"));
        best.doubt = Some(warning.advising(Advice::set(format!("if it holds {other}"), "header", !has_top)));
    }
    Ok(Some(best))
}

/// The sampled cells of a table, inside one frame of names.
struct Grid<'r, 'a> {
    rows: &'r [Row<'a>],
    /// The rows of values in the whole table; `None` if they are more than its columns.
    height: Option<usize>,
    margin: usize,
    /// The cell above the row names, if there is one.
    corner: Option<&'r str>,
    top: Option<Vec<String>>,
    left: Option<Vec<String>>,
    names_ends: bool,
    is_triangle: bool,
    cells: Vec<Vec<f64>>,
}

impl<'r, 'a> Grid<'r, 'a> {
    fn new(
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
        let (corner, names_ends) =
            (has_corner.then(|| all[0].get(margin)), has_top && Names::of(&all[0]).sure_ends().is_some());
        Some(Self { rows, height, margin, corner, top, left, names_ends, is_triangle, cells })
    }

    fn columns(&self) -> usize {
        self.cells[0].len()
    }

    fn is_binary(&self) -> bool {
        self.cells.iter().flatten().all(|&cell| cell == 0.0 || cell == 1.0)
            && self.cells.iter().flatten().any(|&cell| cell == 0.0)
    }

    fn has_fractions(&self) -> bool {
        self.cells.iter().any(|row| row[0].fract() != 0.0 || row[1].fract() != 0.0)
    }

    fn is_symmetric(&self) -> bool {
        let size = self.cells.len().min(self.columns());
        let agree = |a: f64, b: f64| (a - b).abs() <= 1e-6 * a.abs();
        self.is_triangle || (0..size).all(|i| (0..i).all(|j| agree(self.cells[i][j], self.cells[j][i])))
    }

    /// The one value on the diagonal.
    fn diagonal(&self) -> Option<f64> {
        let first = self.cells[0][0];
        self.cells
            .iter()
            .take(self.columns())
            .enumerate()
            .all(|(i, row)| (row[i] - first).abs() < 1e-9)
            .then_some(first)
    }

    /// How much the values look like those of a square matrix, and unlike so many edges.
    fn structure(&self) -> f64 {
        let diagonal = self.diagonal().map_or(0.0, |value| if value == 0.0 { 7.0 } else { 6.5 });
        let symmetry = if !self.is_symmetric() {
            0.0
        } else if diagonal > 0.0 {
            8.0
        } else {
            3.0
        };
        diagonal + symmetry + if self.is_binary() { 10.0 } else { 0.0 }
    }

    fn shape(self, is_header_given: bool) -> Shape<'a> {
        let mut shape = Shape {
            column_names: self.top.clone(),
            has_row_names: self.left.is_some(),
            margin: self.margin,
            columns: self.columns(),
            matching: self.matching(),
            is_triangle: self.is_triangle,
            body: self.rows[0].place,
            points: 0.0,
            is_undecidable: false,
            doubt: None,
        };
        match shape.matching {
            Matching::TwoMode => self.weigh_two_mode(&mut shape),
            _ => self.weigh_one_mode(&mut shape),
        }
        if !is_header_given {
            shape.points -= self.against_frame(&shape);
        }
        shape
    }

    fn matching(&self) -> Matching {
        let is_square = self.height == Some(self.columns());
        let (Some(top), Some(left)) = (&self.top, &self.left) else {
            return if is_square { Matching::ByPosition } else { Matching::TwoMode };
        };
        let columns: HashSet<&String> = top.iter().collect();
        let shared = left.iter().filter(|name| columns.contains(name)).count();
        let in_order =
            left.len() <= top.len() && top.iter().zip(left).all(|(column, row)| same_name(column, row));
        let only_count = are_counters(top) || are_counters(left);
        match () {
            _ if only_count && !is_square => Matching::TwoMode,
            _ if in_order || is_square && shared == left.len() => Matching::ByName,
            _ if !only_count && 2 * shared >= left.len().min(top.len()) && shared >= 2 => {
                Matching::ByNameWhereShared
            }
            _ if is_square && (only_count || self.is_symmetric() && self.diagonal().is_some()) => {
                Matching::ByPosition
            }
            _ => Matching::TwoMode,
        }
    }

    fn weigh_one_mode(&self, shape: &mut Shape) {
        let (size, structure) = (self.columns(), self.structure());
        // The more columns, the less likely that a list of edges has just as many rows.
        shape.points = structure + [-6.0, 2.0, 6.5, 14.0][size.min(5) - 2];
        let has_words = |names: &Vec<String>| names.iter().any(|name| real_number(name).is_none());
        match (shape.matching, &self.top, &self.left) {
            (Matching::ByName, Some(top), _) if has_words(top) => shape.points += 30.0,
            (Matching::ByName, Some(top), _)
                if self.corner.is_some_and(|corner| real_number(corner).is_none()) =>
            {
                // pandas writes `,0,1,2` over three weighted edges too.
                shape.points += if size > 3 || !are_counters(top) || top[0] != "0" { 16.0 } else { 1.0 };
            }
            (Matching::ByNameWhereShared, Some(top), _) => {
                shape.points = if has_words(top) { 20.0 } else { self.sparseness() };
                shape.doubt = Some(Diagnostic::warning(
                    "some rows or columns of the matrix have no namesake on the other side; those that have are one vertex",
                ));
            }
            (Matching::ByPosition, Some(top), Some(left)) => {
                shape.points +=
                    if self.corner.is_none_or(str::is_empty) && has_words(top) { 2.0 } else { 0.0 };
                let is_plain = are_counters(top) && are_counters(left)
                    || (are_counters(top) || are_counters(left)) && self.diagonal().is_some();
                shape.doubt = (!is_plain).then(|| Diagnostic::warning("the rows and columns of the matrix have different names, but row i is read as the vertex of column i"));
            }
            _ => {}
        }
        let is_bare_of_evidence =
            shape.matching == Matching::ByPosition && structure <= 3.0 && !self.has_fractions();
        shape.is_undecidable = is_bare_of_evidence && (4..=5).contains(&size) && !self.names_ends;
        // An id, two ends and a weight on each of three rows look just the same.
        shape.is_undecidable |= size == 3 && self.top.is_none() && self.left.is_some() && structure < 10.0;
        if self.names_ends && shape.matching != Matching::ByName {
            shape.points = -20.0;
        }
    }

    /// Points for values that say who belongs to what: zeros and ones, or zeros in every column.
    fn sparseness(&self) -> f64 {
        let has_zero = |&column: &usize| self.cells.iter().any(|row| row[column] == 0.0);
        let zeros = self.cells.iter().flatten().filter(|&&cell| cell == 0.0).count();
        let share = zeros as f64 / (self.cells.len() * self.columns()) as f64;
        match () {
            _ if self.is_binary() => 12.0,
            _ if share >= 0.2 && 10 * (0..self.columns()).filter(has_zero).count() >= 9 * self.columns() => {
                3.0 + 10.0 * share
            }
            _ => 0.0,
        }
    }

    fn weigh_two_mode(&self, shape: &mut Shape) {
        let has_words = self.left.iter().flatten().any(|name| real_number(name).is_none());
        let naming = match self.corner {
            _ if self.top.is_none() || !has_words => 0.0,
            None | Some("") => 8.0,
            Some(_) => {
                if self.columns() > 2 {
                    3.0
                } else {
                    0.0
                }
            }
        };
        let is_tiny = self.left.is_none() && (self.cells.len() < 3 || self.columns() < 3)
            || self.columns() < 3 && self.top.is_none();
        shape.points = match self.names_ends || is_tiny {
            true => -20.0,
            false => {
                self.sparseness()
                    + naming
                    + if self.has_fractions() && self.columns() > 2 { 1.0 } else { -1.0 }
            }
        };
        let doubt = match () {
            _ if self.top.is_none() || self.left.is_none() => {
                "the matrix is not square, so its rows and its columns are read as two sets of vertices"
            }
            _ if self.sparseness() == 0.0 => {
                "the table is read as a two-mode matrix, but has few zeros, so it may be no graph at all"
            }
            _ => return,
        };
        shape.doubt = Some(Diagnostic::warning(doubt));
    }

    /// Points against taking numbers for names.
    fn against_frame(&self, shape: &Shape) -> f64 {
        let are_values = |names: &&Vec<String>| names.iter().all(|name| cell_value(name, false).is_some());
        let are_ids = |names: &Vec<String>| {
            names.iter().all(|name| whole_number(name).is_some())
                && names.iter().collect::<HashSet<_>>().len() == names.len()
        };
        let is_repeated = |names: &Vec<String>| names.iter().collect::<HashSet<_>>().len() < names.len();
        let (top, left) = (self.top.as_ref().filter(are_values), self.left.as_ref().filter(are_values));
        if top.iter().chain(&left).any(|names| !are_ids(names))
            || shape.matching != Matching::ByName && self.left.as_ref().is_some_and(is_repeated)
        {
            return 100.0;
        }
        let is_corner_a_value = |corner: &str| match corner {
            // pandas leaves a diagonal of NaN blank.
            "" => {
                self.rows.iter().enumerate().all(|(i, row)| row.get(self.margin + 1 + i).is_empty())
                    && !top.is_some_and(|top| are_counters(top))
            }
            _ => cell_value(corner, false).is_some(),
        };
        match (top, left) {
            // The first row and column of a symmetric matrix agree, just as its names would.
            (Some(top), Some(_)) if self.corner.is_some_and(is_corner_a_value) => {
                let may_be_names = self.columns() > 2
                    && shape.matching == Matching::ByName
                    && (are_counters(top) || self.is_binary());
                let bonus = if self.corner == Some("") { 16.0 } else { 0.0 };
                if may_be_names { bonus + 1.0 } else { 100.0 }
            }
            (Some(top), None) if self.left.is_none() => {
                if are_counters(top) {
                    1.0
                } else if self.structure() >= 15.0 {
                    3.0
                } else {
                    100.0
                }
            }
            (None, Some(_)) if self.top.is_none() => {
                if profile::counts_rows(self.rows, self.margin)
                    && (self.structure() >= 7.0 || self.is_binary())
                {
                    1.0
                } else {
                    100.0
                }
            }
            (None, None) if self.top.is_none() && self.left.is_none() && self.has_pandas_frame() => 100.0,
            _ if shape.matching == Matching::TwoMode
                && top.iter().chain(&left).any(|names| !are_counters(names))
                && !self.is_binary() =>
            {
                8.0
            }
            _ => 0.0,
        }
    }

    /// Whether the first row is `,0,1,2` though the rest of the diagonal is not blank.
    fn has_pandas_frame(&self) -> bool {
        let (first, second) = (&self.rows[0], &self.rows[1]);
        first.get(0).is_empty()
            && !second.get(1).is_empty()
            && are_counters(&Vec::from_iter(first.cells().skip(1).map(String::from)))
    }
}
