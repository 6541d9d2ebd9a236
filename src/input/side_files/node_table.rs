//! A table of vertices, as Gephi and igraph keep beside a table of edges: an id, a name, and more.

use std::borrow::Cow;

use hashbrown::{HashMap, HashSet};

use super::side_table::SideTable;
use crate::input::fault::quoted;
use crate::input::table::dialect::Preamble;
use crate::input::table::header_words::simplified;
use crate::input::table::row::Row;
use crate::input::table::rows::{Rows, Separator};
use crate::input::table::view::Table;
use crate::input::text::numbers::real_number;
use crate::input::text::scan::whole_number;

pub struct NodeTable<'a> {
    pub table: Table<'a>,
    pub rows: Vec<Row<'a>>,
    pub header: Option<Row<'a>>,
    pub id_column: usize,
}

impl<'a> NodeTable<'a> {
    /// `None` unless the rows have the same fields, and one column holds some of the graph's `ids`.
    pub fn find(file: Table<'a>, ids: &HashMap<Cow<str>, usize>) -> Option<Self> {
        let preamble = Preamble::of(file.text());
        let mut table = if file.typed.is_some() { file } else { file.at(preamble.body.into()) };
        // Only above a header are lines of one cell sure to be titles, and no names.
        let header = SideTable::find(file, |cell| ids.contains_key(cell)).ok().and_then(|side| side.header);
        let is_in_body =
            |header: &Row| file.typed.is_some() || header.place.text().as_ptr() > preamble.body.as_ptr();
        if let Some(header) = header.filter(|header| header.cells().any(is_heading) && is_in_body(header)) {
            table = table.starting_at(&header);
        }
        let separators = [b'\t', b';', b','].map(Separator::Byte).into_iter().chain([Separator::Spaces]);
        let mut separators = preamble.separator.into_iter().chain(separators);
        separators.find_map(|separator| Self::with(table.with_separator(separator), &preamble, ids))
    }

    fn with(table: Table<'a>, preamble: &Preamble<'a>, ids: &HashMap<Cow<str>, usize>) -> Option<Self> {
        let (separator, width) = (table.separator, table.rows().take(1).ok()?.first()?.len());
        let mut rows = table.rows().take(if width > 1 { usize::MAX } else { 0 }).ok()?;
        // Some writers end a row at its last filled cell.
        if rows.is_empty() || rows.iter().any(|row| row.width() > width) {
            return None;
        }
        let known = |column: usize| {
            rows.iter()
                .map(|row| row.get(column))
                .filter(|&id| ids.contains_key(id))
                .collect::<HashSet<_>>()
                .len()
        };
        let commented =
            preamble.comments.last().and_then(|line| Rows::new(line, separator).take(1).ok()?.pop());
        let commented = commented.filter(|row| row.len() == width && row.cells().any(is_heading));
        let is_called_id = |column| simplified(commented.as_ref().unwrap_or(&rows[0]).get(column)) == "id";
        let id_column =
            (0..width.min(64)).rev().max_by_key(|&column| (known(column), is_called_id(column)))?;
        let (first, known) = (rows[0].get(id_column), known(id_column));
        let is_numbered = rows[1..].iter().all(|row| whole_number(row.get(id_column)).is_some());
        let is_header = table.has_headings()
            || !ids.contains_key(first)
                && (rows[0].cells().any(is_heading) || is_numbered && whole_number(first).is_none());
        let is_even = rows.iter().all(|row| row.len() == width);
        // In `1,Smith, John` and `1 New York`, all that follows the id is one name.
        let is_one_name = |row: &Row| {
            width > 2
                && !row.place.text().starts_with(&format!("{}, ", row.get(0)))
                && row.place.text().starts_with(&format!("{},{}, ", row.get(0), row.get(1)))
        };
        let has_columns = is_header
            || commented.is_some()
            || is_even && id_column == 0 && separator != Separator::Spaces && !rows.iter().all(is_one_name);
        let header = if is_header { Some(rows.remove(0)) } else { commented };
        (known > 0
            && has_columns
            && (is_numbered || header.is_some() || 2 * known >= ids.len().min(rows.len())))
        .then_some(Self { table, rows, header, id_column })
    }

    /// The column that the header calls the name. If `may_guess`, the first column of distinct words will do,
    /// but never the one with the heading `not_this`.
    pub fn name_column(&self, may_guess: bool, not_these: &[String]) -> Option<usize> {
        let width = self.header.iter().chain(&self.rows).map(Row::width).max()?;
        let heading = |column: usize| {
            self.header.as_ref().map_or(String::new(), |header| simplified(header.get(column)))
        };
        let filled = || (0..width).filter(|&column| self.rows.iter().any(|row| !row.get(column).is_empty()));
        let is_distinct = |&column: &usize| {
            5 * self.rows.iter().map(|row| row.get(column)).collect::<HashSet<_>>().len()
                >= 4 * self.rows.len()
        };
        let is_words = |&column: &usize| self.rows.iter().any(|row| real_number(row.get(column)).is_none());
        let called =
            ["label", "name"].iter().find_map(|word| filled().find(|&column| heading(column) == *word));
        let others = || {
            filled().filter(|&column| {
                column != self.id_column
                    && may_guess
                    && not_these.iter().all(|name| simplified(name) != heading(column))
            })
        };
        // Numbers under a heading are a measurement, and so are any fractions.
        let are_other_ids = |&column: &usize| {
            self.header.is_none() && self.rows.iter().all(|row| whole_number(row.get(column)).is_some())
        };
        let is_like_name = |&column: &usize| {
            ["label", "name", "title", "symbol"].iter().any(|word| heading(column).contains(word))
        };
        called
            .filter(|&column| column != self.id_column || width > 2)
            .or_else(|| others().filter(is_like_name).find(is_distinct))
            .or_else(|| others().filter(is_words).find(is_distinct))
            .or_else(|| {
                others().next().filter(|column| {
                    is_words(column) && (width == 2 || self.header.is_none())
                        || are_other_ids(column) && is_distinct(column)
                })
            })
    }

    pub fn describe(&self, column: usize) -> String {
        self.header.as_ref().map_or_else(|| (column + 1).to_string(), |header| quoted(header.get(column)))
    }
}

fn is_heading(cell: &str) -> bool {
    ["id", "index", "node", "nodeid", "vertex", "key", "label", "name"].contains(&&*simplified(cell))
}
