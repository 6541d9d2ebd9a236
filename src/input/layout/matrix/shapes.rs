//! Weighs the ways in which a table could be a matrix. The points are on the scale of `end_pairs.rs`.

use hashbrown::HashSet;

use super::grid::{Grid, Matching, are_counters, cell_value};
use crate::input::fault::Parsed;
use crate::input::layout::guess::end_pairs::CLOSE;
use crate::input::layout::guess::profile;
use crate::input::layout::guess::sample::Sample;
use crate::input::table::header_words::Headings;
use crate::input::table::row::Row;
use crate::input::table::view::Table;
use crate::input::text::scan::whole_number;
use crate::{Advice, Diagnostic, Setting};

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
    /// From the first row of values on.
    pub body: Table<'a>,
    pub points: f64,
    pub is_undecidable: bool,
    pub doubt: Option<Diagnostic>,
}

impl Shape<'_> {
    pub fn described(&self) -> &'static str {
        if self.matching == Matching::TwoMode { "a two-mode matrix" } else { "an adjacency matrix" }
    }
}

/// The likeliest shape, if the table can be a matrix at all. `header` is the user's word on the first row.
pub fn best<'a>(sample: &Sample<'a>, header: Option<bool>) -> Parsed<Option<Shape<'a>>> {
    // A title has one cell. So may the first row of a sparse matrix, but that cell is a value.
    let is_title = |row: &&Row| {
        row.filled() < 2
            && row.cells().any(|cell| cell_value(cell, false).is_none())
            && !sample.first.get(1).is_some_and(|next| row.len() == 1 && next.len() == 2)
    };
    let has_top = sample.table.has_headings().then_some(true).or(header);
    let titles = sample.first.iter().take_while(|row| !sample.table.has_headings() && is_title(row)).count();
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
    let allowed = frames.into_iter().filter(|frame| has_top.is_none_or(|has_top| has_top == frame.0));
    // Fractions are no names, and parsing a frame's cells to find that out would take long.
    let is_fraction = |cell: &str| cell_value(cell, false).is_some_and(|value| value.fract() != 0.0);
    let are_values = [
        rows[0].cells().skip(margin + 1).all(is_fraction),
        rows[1..].iter().all(|row| is_fraction(row.get(margin))),
    ];
    let allowed = allowed.filter(|&(top, left)| {
        header.is_some() || !(top && are_values[0] && rows[0].len() > margin + 1 || left && are_values[1])
    });
    let mut shapes: Vec<Shape> = allowed
        .filter_map(|(has_top, has_left)| {
            let names_ends = has_top && heads_edges(&rows[0]);
            shape(
                sample.table,
                &Grid::new(rows, height, margin, has_top, has_left)?,
                names_ends,
                header.is_some(),
            )
        })
        .collect();
    shapes.sort_by(|a, b| b.points.total_cmp(&a.points));
    let mut shapes = shapes.into_iter();
    let Some(mut best) = shapes.next() else { return Ok(None) };
    let has_top = best.column_names.is_some();
    if shapes.any(|other| other.points > best.points - CLOSE && other.column_names.is_some() != has_top) {
        let (taken, other) = if has_top { ("names", "values") } else { ("values", "names") };
        let warning = Diagnostic::warning(format!("the first row of the matrix is read as {taken}"));
        best.doubt =
            Some(warning.advising(Advice::set(format!("if it holds {other}"), Setting::Header, !has_top)));
    }
    Ok(Some(best))
}

/// As `source,target` and `id,start,end,length` do. `u,v,w` may as well be three vertices.
fn heads_edges(first: &Row) -> bool {
    let headings = Headings::of(first);
    let has_weights = headings.weight_column().is_some_and(|column| first.get(column).len() > 1);
    headings.sure_ends().is_some() || has_weights && headings.paired_ends().next().is_some()
}

fn shape<'a>(
    table: Table<'a>,
    grid: &Grid<'_, 'a>,
    names_ends: bool,
    is_frame_given: bool,
) -> Option<Shape<'a>> {
    let (matching, size) = (grid.matching(), grid.columns());
    let [top, left] = [&grid.top, &grid.left].map(|names| Side::of(names.as_deref()));
    let is_square = matches!(matching, Matching::ByName | Matching::ByPosition);
    let has_namesakes = matching == Matching::ByName;
    let has_diagonal = is_square && grid.has_one_diagonal_value();
    let is_symmetric = is_square && grid.is_symmetric();
    let is_binary = grid.is_binary();
    let is_structured = has_diagonal || is_binary;
    let zeros = if is_square || is_binary { 0.0 } else { grid.spread_zeros() };
    let has_named_margins = matching == Matching::TwoMode && top != Side::Absent && left == Side::Words;
    let has_blank_corner = grid.corner.is_none_or(str::is_empty);
    // pandas leaves a diagonal of NaN blank, and so the corner too.
    let has_blank_diagonal = (0..).zip(grid.rows).all(|(i, row)| row.get(grid.margin + 1 + i).is_empty());
    let is_corner_a_value = match grid.corner {
        Some("") => has_blank_diagonal && top != Side::Counters,
        corner => corner.is_some_and(|corner| cell_value(corner, false).is_some()),
    };
    // pandas writes `,0,1,2` over three weighted edges too.
    let may_head_edges = size <= 3 && grid.top.as_ref().is_some_and(|top| top[0] == "0" && are_counters(top));
    let are_numbers_framed = has_namesakes && top.is_numbers() && grid.corner.is_some() && !is_corner_a_value;
    let has_ids = [top, left].contains(&Side::Ids);
    let numbers_are_names =
        !is_frame_given && top.is_numbers() != left.is_numbers() || is_corner_a_value && top.is_numbers();

    let is_frame_sensible = match (top, left) {
        (Side::Values, _) | (_, Side::Values) => false,
        _ if !has_namesakes && grid.left.as_deref().is_some_and(has_repeats) => false,
        // The first row and column of a symmetric matrix agree, just as its names would.
        _ if top.is_numbers() && left.is_numbers() && is_corner_a_value => {
            size > 2 && has_namesakes && (top == Side::Counters || is_binary)
        }
        (Side::Ids, Side::Absent) => has_diagonal && (is_symmetric || is_binary),
        (Side::Absent, Side::Ids | Side::Counters) => {
            profile::counts_rows(grid.rows, grid.margin) && is_structured
        }
        (Side::Absent, Side::Absent) => !has_pandas_frame(grid),
        _ => true,
    };
    let is_tiny = left == Side::Absent && grid.cells.len() < 3
        || size < 3 && (top == Side::Absent || left == Side::Absent);
    let is_ruled_out = names_ends && !has_namesakes || matching == Matching::TwoMode && is_tiny;

    let evidence = [
        ("the sides have the same words", has_namesakes && top == Side::Words, 30.0),
        ("the sides share most words", matching == Matching::ByNameWhereShared && top == Side::Words, 20.0),
        ("the sides have the same numbers", are_numbers_framed && !may_head_edges, 16.0),
        ("names frame a blank corner", has_named_margins && has_blank_corner, 8.0),
        ("names frame several columns", has_named_margins && !has_blank_corner && size > 2, 3.0),
        ("it is a square of five or more", is_square && size >= 5, 14.0),
        ("it is a square of four", is_square && size == 4, 6.5),
        ("it is a square of three", is_square && size == 3, 2.0),
        ("it is a square of two", is_square && size == 2, -6.0),
        ("all values are 0 or 1", is_binary, 11.0),
        ("the diagonal has one value", has_diagonal, 6.5),
        ("it is symmetric", is_symmetric, 3.0),
        ("it is symmetric around such a diagonal", is_symmetric && has_diagonal, 5.0),
        ("every column has zeros", zeros >= 0.2, 5.0),
        ("most cells are zero", zeros >= 0.5, 4.0),
        ("numbers that could be values are taken for names", numbers_are_names, -1.0),
        ("ids frame values that could be ids", !is_square && !is_binary && has_ids, -8.0),
        ("it is too small, or the header names an edge's ends", is_ruled_out, -60.0),
    ];
    let points = evidence.iter().filter(|(_, holds, _)| *holds).map(|(.., points)| points).sum();

    // So few rows of numbers, with no structure, are as likely edges with weights and times or ids.
    let is_plain_square = matching == Matching::ByPosition && !is_structured && !grid.has_fractions();
    let may_have_row_ids = is_square && size == 3 && top == Side::Absent && left != Side::Absent;
    let is_undecidable = is_plain_square && (4..=5).contains(&size) && !names_ends
        || may_have_row_ids && !is_binary && !(has_diagonal && is_symmetric);
    (is_frame_given || is_frame_sensible).then(|| Shape {
        column_names: grid.top.clone(),
        has_row_names: grid.left.is_some(),
        margin: grid.margin,
        columns: size,
        matching,
        is_triangle: grid.is_triangle,
        body: table.starting_at(&grid.rows[0]),
        points,
        is_undecidable,
        doubt: doubt(grid, matching, is_binary || zeros >= 0.2),
    })
}

/// What stands along one side of a matrix, as its names.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Absent,
    Words,
    /// 0, 1, 2, … or 1, 2, 3, ….
    Counters,
    /// Other whole numbers, all different.
    Ids,
    /// Numbers that can be no names.
    Values,
}

impl Side {
    fn of(names: Option<&[String]>) -> Self {
        let Some(names) = names else { return Self::Absent };
        match () {
            _ if names.iter().any(|name| cell_value(name, false).is_none()) => Self::Words,
            _ if has_repeats(names) || names.iter().any(|name| whole_number(name).is_none()) => Self::Values,
            _ if are_counters(names) => Self::Counters,
            _ => Self::Ids,
        }
    }

    fn is_numbers(self) -> bool {
        matches!(self, Self::Counters | Self::Ids)
    }
}

fn has_repeats(names: &[String]) -> bool {
    names.iter().collect::<HashSet<_>>().len() < names.len()
}

/// Whether the first row is `,0,1,2` though the rest of the diagonal is not blank.
fn has_pandas_frame(grid: &Grid) -> bool {
    let (first, second) = (&grid.rows[0], &grid.rows[1]);
    first.get(0).is_empty()
        && !second.get(1).is_empty()
        && are_counters(&Vec::from_iter(first.cells().skip(1).map(String::from)))
}

/// What is assumed in matching rows to columns, where the names do not settle it.
fn doubt(grid: &Grid, matching: Matching, is_sparse: bool) -> Option<Diagnostic> {
    let counters = [&grid.top, &grid.left].into_iter().flatten().filter(|names| are_counters(names)).count();
    let has_both_sides = grid.top.is_some() && grid.left.is_some();
    let only_count = counters == 2 || counters == 1 && grid.has_one_diagonal_value();
    let assumed = match matching {
        Matching::ByNameWhereShared => {
            "some rows or columns of the matrix have no namesake on the other side; those that have are one vertex"
        }
        Matching::ByPosition if has_both_sides && !only_count => {
            "the rows and columns of the matrix differ in their names, but row i is read as the vertex of column i"
        }
        Matching::TwoMode if !has_both_sides => {
            "the matrix is not square, so its rows and its columns are read as two sets of vertices"
        }
        Matching::TwoMode if !is_sparse => "the table is read as a two-mode matrix, though it has few zeros",
        _ => return None,
    };
    Some(Diagnostic::warning(assumed).advising(match matching {
        Matching::TwoMode => Advice::choose("if it lists edges", Setting::Columns),
        _ => Advice::set("if the rows and the columns are different things", Setting::TwoMode, true),
    }))
}
