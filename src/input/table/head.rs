//! Finds a table's titles, its header and its first rows of data.

use super::dialect::{Preamble, SAMPLE_ROWS, usual_len};
use super::header::{self, simplified};
use super::rows::{Row, Rows, Separator};
use crate::input::builder::Builder;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::scan::{lines, whole_number};

/// Titles are at most this many rows.
const MOST_TITLES: usize = 10;

/// The top of a table.
pub struct Head<'a> {
    pub header: Option<Row<'a>>,
    /// The first rows of data.
    pub sample: Vec<Row<'a>>,
    /// R leaves the column of row names out of the header.
    pub unnamed_columns: usize,
}

impl<'a> Head<'a> {
    pub fn find(preamble: &Preamble<'a>, separator: Separator, builder: &mut Builder) -> Parsed<Self> {
        let options = builder.options;
        let mut sample = Rows::new(preamble.body, separator).take(SAMPLE_ROWS)?;
        let asked: Vec<&String> = options
            .columns
            .iter()
            .flatten()
            .chain(&options.weight)
            .filter(|name| whole_number(name).is_none())
            .collect();
        let has_asked = |row: &Row| asked.iter().any(|name| find_by_name(row, name).is_some());
        let titles = if options.header == Some(false) {
            0
        } else {
            count_titles(&sample, |row| has_asked(row) || header::named_ends(row).is_some())
        };
        if titles > 0 {
            builder.notice(format!(
                "skipped the title {}",
                quoted(sample[0].cells().find(|cell| !cell.is_empty()).unwrap_or_default())
            ));
            sample.drain(..titles);
        }
        let found_rows = sample.len();
        let Some((first, below)) = sample.split_first() else {
            return Err(Fault::whole("the file has no edges"));
        };

        // STRING and SNAP put the header in a comment.
        let commented =
            preamble.comments.last().and_then(|line| Rows::new(line, separator).take(1).ok()?.pop());
        let commented = commented.filter(|row| {
            row.width() == first.len()
                && (has_asked(row) || header::named_ends(row).or(header::paired_ends(row, &sample)).is_some())
        });
        let header = match options.header {
            Some(false) => None,
            _ if commented.is_some() && header::named_ends(first).is_none() => commented,
            Some(true) => Some(sample.remove(0)),
            None if has_asked(first) || header::is_header(first, below) => Some(sample.remove(0)),
            None => None,
        };
        if let Some(header) = header.as_ref().filter(|_| sample.len() < found_rows) {
            let mut rows = Rows::new(header.place, separator);
            rows.data_width = Some(header.len());
            sample = rows.take(SAMPLE_ROWS)?.into_iter().skip(1).collect();
        }
        let is_longer =
            |header: &Row| !sample.is_empty() && sample.iter().all(|row| row.width() == header.len() + 1);
        let counts_rows =
            sample.iter().zip(1..).all(|(row, number)| whole_number(row.get(0)) == Some(number));
        let unnamed_columns = usize::from(header.as_ref().is_some_and(is_longer) && counts_rows);
        Ok(Self { header, sample, unnamed_columns })
    }

    pub fn name(&self, column: usize) -> String {
        let name = self
            .header
            .as_ref()
            .zip(column.checked_sub(self.unnamed_columns))
            .map(|(header, column)| header.get(column));
        name.filter(|name| !name.is_empty()).map_or_else(|| (column + 1).to_string(), quoted)
    }

    /// A column given by the user: by name, or else by number.
    pub fn asked_for(&self, name: &str) -> Parsed<usize> {
        let width = self.header.iter().chain(&self.sample).map(Row::len).max().unwrap_or(0);
        let by_number =
            || whole_number(name).filter(|number| (1..=width).contains(number)).map(|number| number - 1);
        let by_name = || Some(find_by_name(self.header.as_ref()?, name)? + self.unnamed_columns);
        by_number().or_else(by_name).ok_or_else(|| {
            let known: Vec<_> = (0..width.min(20)).map(|column| self.name(column)).collect();
            let place = self.header.iter().chain(&self.sample).next().map_or("", |row| row.place);
            Fault::at(
                place,
                format!("there is no column {}; the columns are {}", quoted(name), known.join(", ")),
            )
        })
    }
}

fn find_by_name(header: &Row, name: &str) -> Option<usize> {
    let loosely = || {
        header.cells().position(|cell| {
            !cell.is_empty() && simplified(cell) == simplified(name) && !simplified(name).is_empty()
        })
    };
    header.cells().position(|cell| cell == name.trim()).or_else(loosely)
}

/// Titles are rows of one field; above a sure header, also rows of another width or before a gap.
fn count_titles(sample: &[Row], is_sure_header: impl Fn(&Row) -> bool) -> usize {
    let lone = sample.iter().take(MOST_TITLES).take_while(|row| row.filled() < 2).count();
    let header = sample.iter().take(MOST_TITLES).position(is_sure_header).filter(|&at| {
        let ends_in_gap = at > 0
            && lines(sample[at - 1].place).nth(1).is_some_and(|line| !line.contains(char::is_alphanumeric));
        ends_in_gap || sample[..at].iter().all(|row| row.filled() != sample[at].filled())
    });
    let is_number = |row: &Row| row.cells().all(|cell| whole_number(cell).is_some());
    header.unwrap_or(
        if lone < sample.len() && usual_len(&sample[lone..]) > 1 && (lone <= 2 || !is_number(&sample[0])) {
            lone
        } else {
            0
        },
    )
}
