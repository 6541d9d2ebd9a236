//! Finds the titles, the header and the rows of data in a table of edges.

use hashbrown::HashSet;

use super::header;
use super::sample::Sample;
use crate::LoadOptions;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::table::TOP_ROWS;
use crate::input::table::dialect::usual_len;
use crate::input::table::header_words::Headings;
use crate::input::table::lookup;
use crate::input::table::row::Row;
use crate::input::table::rows::Rows;
use crate::input::table::view::Table;
use crate::input::text::placeholders::is_missing;
use crate::input::text::scan::whole_number;

/// Titles are at most this many rows.
const MOST_TITLES: usize = 10;

/// The top of a table, and a sample of the rest.
#[derive(Clone)]
pub struct Top<'a> {
    pub table: Table<'a>,
    /// The first line that was skipped above the header.
    pub title: Option<String>,
    pub header: Option<Row<'a>>,
    /// The first rows of data.
    pub rows: Vec<Row<'a>>,
    /// R leaves the column of row names out of the header.
    pub unnamed_columns: usize,
}

impl<'a> Top<'a> {
    pub fn find(sample: &Sample<'a>, comments: &[&'a str], options: &LoadOptions) -> Parsed<Self> {
        let table = sample.table;
        if let Some((header, rows)) = sample.first.split_first().filter(|_| table.has_headings()) {
            return Ok(Self {
                table,
                title: None,
                header: Some(header.clone()),
                rows: rows.into(),
                unnamed_columns: 0,
            });
        }
        let asked = options.columns.iter().flatten().chain(&options.weight);
        let asked: Vec<&String> = asked.filter(|name| whole_number(name).is_none()).collect();
        let has_asked = |row: &Row| asked.iter().any(|name| lookup::by_name(row.cells(), name).is_some());
        let is_sure = |row: &Row, below: &[Row]| has_asked(row) || header::names_ends(row, below);

        let titles = if options.header == Some(false) { 0 } else { count_titles(&sample.first, is_sure) };
        let title =
            sample.first[..titles].iter().flat_map(Row::cells).find(|cell| !cell.is_empty()).map(quoted);
        let all = &sample.first[titles..];
        let Some((first, below)) = all.split_first() else {
            return Err(Fault::whole("the file has no edges"));
        };

        // STRING and SNAP put the header in a comment.
        let commented = comments.last().and_then(|line| Rows::new(line, table.separator).take(1).ok()?.pop());
        let commented = commented.filter(|row| row.width() == first.len() && is_sure(row, all));
        let (header, rows) = match options.header {
            Some(false) => (None, all.to_vec()),
            _ if commented.is_some() && Headings::of(first).sure_ends().is_none() => {
                (commented, all.to_vec())
            }
            None if !has_asked(first) && !header::is_header(first, below) => (None, all.to_vec()),
            _ => {
                // Under a header, rows of hashtags are no comments, so the rows are taken again.
                let mut rows = table.starting_at(first).rows();
                rows.data_width = Some(first.len());
                (Some(first.clone()), rows.take(TOP_ROWS)?.into_iter().skip(1).collect())
            }
        };
        let unnamed_columns = usize::from(header.as_ref().is_some_and(|header| has_row_names(header, &rows)));
        Ok(Self { table, title, header, rows, unnamed_columns })
    }

    /// The table from its first row of data on.
    pub fn body(&self) -> Table<'a> {
        self.rows.first().map_or(Table::of_text("", self.table.separator), |row| self.table.starting_at(row))
    }

    /// Every row of data, to the end of the table. The rows may lack all but these `columns`.
    pub fn all_rows(&self, columns: &[usize]) -> Rows<'a> {
        let mut rows = self.body().rows_in(columns);
        let has_hashtags = self.rows.iter().any(|row| is_hashtag(row.get(1)));
        rows.data_width = self.header.as_ref().map(Row::len).or(has_hashtags.then(|| usual_len(&self.rows)));
        rows
    }

    /// Joined files of text repeat their header.
    #[inline]
    pub fn is_repeated_by(&self, row: &Row) -> bool {
        self.header.as_ref().is_some_and(|header| {
            !self.table.has_headings() && header.get(0) == row.get(0) && header.cells().eq(row.cells())
        })
    }

    /// How many columns the table has.
    pub fn width(&self) -> usize {
        // networkx writes a dictionary after the two ends, and separators inside it separate nothing.
        if self.has_dictionaries() {
            return 2;
        }
        self.header.as_ref().map_or(usual_len(&self.rows), |header| header.width() + self.unnamed_columns)
    }

    pub fn has_dictionaries(&self) -> bool {
        self.header.is_none() && self.rows.iter().any(|row| row.get(2).starts_with('{'))
    }

    /// Empty if the header has no name for the column.
    pub fn heading(&self, column: usize) -> &str {
        let header = self.header.as_ref().zip(column.checked_sub(self.unnamed_columns));
        header.map_or("", |(header, column)| header.get(column))
    }

    /// A column as a message calls it.
    pub fn name(&self, column: usize) -> String {
        Some(self.heading(column))
            .filter(|name| !name.is_empty())
            .map_or_else(|| (column + 1).to_string(), quoted)
    }

    /// A column given by the user: by number, or else by name.
    pub fn asked_for(&self, name: &str) -> Parsed<usize> {
        let width = self.header.iter().chain(&self.rows).map(Row::len).max().unwrap_or(0);
        let place = self.header.iter().chain(&self.rows).next().map(|row| row.place).unwrap_or_default();
        let headings = Vec::from_iter((0..width).map(|column| self.heading(column)));
        lookup::find(&headings, name, "column").map_err(|fault| fault.placed(place))
    }
}

pub fn is_hashtag(cell: &str) -> bool {
    cell.len() > 1 && cell.starts_with('#') && !is_missing(cell)
}

/// Whether each row is one field longer than the header because it starts with its own name.
fn has_row_names(header: &Row, rows: &[Row]) -> bool {
    let column = |column| rows.iter().map(|row| row.get(column)).collect::<HashSet<_>>();
    let counts_rows = || rows.iter().zip(1..).all(|(row, number)| whole_number(row.get(0)) == Some(number));
    // After a filter, R keeps the old row numbers, and it quotes them where it quotes no number.
    let are_quoted_numbers =
        || rows.iter().all(|row| row.place.text().starts_with('"') && whole_number(row.get(0)).is_some());
    let names_no_vertex = || column(0).is_disjoint(&column(1)) && !column(1).is_disjoint(&column(2));
    !rows.is_empty()
        && rows.iter().all(|row| row.width() == header.len() + 1)
        && column(0).len() == rows.len()
        && (counts_rows() || are_quoted_numbers() || names_no_vertex())
}

/// Titles are rows of one field; above a sure header, also rows of another width or before a gap.
fn count_titles(rows: &[Row], is_sure_header: impl Fn(&Row, &[Row]) -> bool) -> usize {
    let lone = rows.iter().take(MOST_TITLES).take_while(|row| row.filled() < 2).count();
    let follows_titles = |&at: &usize| {
        at > 0 && rows[at - 1].ends_in_gap(&rows[at])
            || rows[..at].iter().all(|row| row.filled() != rows[at].filled())
    };
    let header = (0..rows.len().min(MOST_TITLES))
        .filter(follows_titles)
        .find(|&at| is_sure_header(&rows[at], &rows[at + 1..]));
    let is_number = |row: &Row| row.cells().all(|cell| whole_number(cell).is_some());
    let are_titles = lone < rows.len() && usual_len(&rows[lone..]) > 1 && (lone <= 2 || !is_number(&rows[0]));
    header.unwrap_or(if are_titles { lone } else { 0 })
}
