//! Tells a header from a row of data.

use super::edge_names;
use super::profile::is_date;
use crate::input::table::header_words::{Headings, is_column_word, simplified, words};
use crate::input::table::row::Row;
use crate::input::text::numbers::{real_number, truth_value};
use crate::input::text::placeholders::is_missing;
use crate::input::text::scan::whole_number;

/// Whether a row names the two ends of an edge, in words that the rows below do not use alike.
pub fn names_ends(row: &Row, below: &[Row]) -> bool {
    let names = Headings::of(row);
    let is_unlike_data = |&column: &usize| {
        let name = simplified(row.get(column));
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let stem =
            if stem.len() == name.len() { &name[..name.floor_char_boundary(name.len() - 1)] } else { stem };
        // Over `a b`, the row `u v` is one more edge; over `n3 n4`, so is `n1 n2`.
        !below.iter().flat_map(|row| [row.get(0), row.get(column)]).any(|cell| match stem {
            "" => cell.len() == 1 && real_number(cell).is_none(),
            _ => simplified(cell).starts_with(stem),
        })
    };
    let may_be_header = (!below.is_empty() || row.cells().all(|cell| cell.len() > 3))
        && row.cells().all(|cell| real_number(cell).is_none());
    names.sure_ends().is_some()
        || may_be_header
            && names.paired_ends().any(|ends| {
                ends.iter().all(is_unlike_data)
                    && (below.is_empty() || below.iter().any(|row| !row.get(ends[0].max(ends[1])).is_empty()))
                    && !recurs(row, below, ends)
            })
}

/// Whether one of a row's two ends turns up again below.
fn recurs(first: &Row, below: &[Row], ends: [usize; 2]) -> bool {
    let is_used =
        |name: &str| !name.is_empty() && below.iter().any(|row| ends.iter().any(|&end| row.get(end) == name));
    ends.iter().any(|&end| is_used(first.get(end)))
}

pub fn is_numeric(column: usize, rows: &[Row]) -> bool {
    let mut cells = rows.iter().map(|row| row.get(column)).filter(|cell| !is_missing(cell)).peekable();
    cells.peek().is_some() && cells.all(|cell| real_number(cell).is_some())
}

/// Whether a row is 0, 1, 2, …, which pandas writes for columns without names.
pub fn counts_columns(row: &Row) -> bool {
    row.cells().enumerate().all(|(column, cell)| whole_number(cell) == Some(column))
}

/// Whether a word stands over a column of numbers, dates or truth values.
pub fn heads_values(first: &Row, below: &[Row], column: usize) -> bool {
    let cell = first.get(column);
    let all = |is_so: &dyn Fn(&str) -> bool| {
        !below.is_empty() && !is_so(cell) && below.iter().all(|row| is_so(row.get(column)))
    };
    cell.contains(char::is_alphabetic)
        && real_number(cell).is_none()
        && !is_missing(cell)
        && (is_numeric(column, below) || all(&is_date) || all(&|cell| truth_value(cell).is_some()))
}

/// The kinds of character in a name, which the names in one column tend to share.
fn spelling(name: &str) -> [bool; 3] {
    [
        name.contains(|c: char| c.is_ascii_digit()),
        name.starts_with(char::is_uppercase),
        name.contains(char::is_lowercase),
    ]
}

/// Whether all the rows below are spelled in one way, in `column`, and the first row in another.
fn is_spelled_apart(first: &Row, below: &[Row], column: usize) -> bool {
    let own = spelling(first.get(column));
    let all_differ = |kind: usize| below.iter().all(|row| spelling(row.get(column))[kind] != own[kind]);
    below.len() >= 3 && !own[0] && (all_differ(0) || below.len() >= 5 && (all_differ(1) || all_differ(2)))
}

pub fn is_header(first: &Row, below: &[Row]) -> bool {
    let names = Headings::of(first);
    if let Some(ends) = names.sure_ends() {
        // A flow network has vertices called source and target, and a number beside them.
        return !(recurs(first, below, ends) && first.cells().any(|cell| real_number(cell).is_some()));
    }
    let heads_values = |column| heads_values(first, below, column);
    let has_index =
        first.get(0).is_empty() && first.width() >= 3 && below.iter().all(|row| !row.get(0).is_empty());
    let is_text = |column| {
        below.iter().all(|row| !is_missing(row.get(column)) && real_number(row.get(column)).is_none())
    };
    if has_index
        || counts_columns(first) && !below.is_empty() && (0..first.width()).any(is_text)
        || names.weight_column().is_some_and(|column| column >= 2 && heads_values(column))
        || names_ends(first, below)
        || (0..first.width()).any(|column| edge_names::fill(column, first.get(column), below))
    {
        return true;
    }
    let is_about_columns = |cell: &str| {
        words(cell).any(|word| {
            is_column_word(&word)
                && !below.iter().any(|row| row.cells().any(|cell| cell.to_lowercase().starts_with(&word)))
        })
    };
    let has_number = first.cells().any(|cell| real_number(cell).is_some());
    let heads_ends = heads_values(1) && (heads_values(0) || names.weight_column() == Some(1));
    !recurs(first, below, [0, 1])
        && (heads_ends
            || (2..first.width()).any(heads_values)
            || !has_number
                && (below.len() >= 3 && (heads_values(0) || heads_values(1))
                    || first.cells().take(2).all(is_about_columns)
                    || (0..2).all(|column| is_spelled_apart(first, below, column))))
}

/// Whether a first row that is read as an edge could be a header, unless its ends turn up again.
pub fn may_be_header(first: &Row, below: &[Row], ends: [usize; 2]) -> bool {
    let is_like_the_rest = |&end: &usize| {
        let cell = first.get(end);
        let stem = cell.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_alike = |other: &str| match cell.chars().count() {
            1 => other.chars().count() == 1,
            _ => stem.len() < cell.len() && other.trim_end_matches(|c: char| c.is_ascii_digit()) == stem,
        };
        below.iter().any(|row| ends.iter().any(|&end| is_alike(row.get(end))))
            || spelling(cell)[0] && !cell.ends_with(['0', '1', '2'])
    };
    !below.is_empty()
        && first.cells().all(|cell| real_number(cell).is_none())
        && !ends.iter().all(is_like_the_rest)
}
