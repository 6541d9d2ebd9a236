//! The rows on which a table's reading is decided.

use crate::input::fault::{Parsed, Place};
use crate::input::table::row::Row;
use crate::input::table::rows::Rows;
use crate::input::table::typed::TypedTable;
use crate::input::table::view::Table;
use crate::input::table::{TOP_ROWS, TOP_ROWS_IF_WIDE, WIDE};
use crate::input::text::scan::{has_content, lines};

/// A sorted file's first rows may all be about one vertex, so runs of rows from further on are added.
const RUNS: usize = 24;
const ROWS_IN_A_RUN: usize = 32;
const BYTES_IN_A_RUN: usize = 1 << 15;

pub struct Sample<'a> {
    pub table: Table<'a>,
    pub first: Vec<Row<'a>>,
    /// From the rest of the table, evenly spread.
    pub later: Vec<Row<'a>>,
    /// Whether `first` is the whole table.
    pub is_short: bool,
    /// Whether `first` and `later` together are.
    pub is_complete: bool,
    /// The number of rows, if the table is a wide square.
    height: Option<usize>,
}

impl<'a> Sample<'a> {
    pub fn take(table: Table<'a>) -> Parsed<Self> {
        if let Some(square) = Self::of_wide_square(table) {
            return Ok(square);
        }
        let mut first = table.rows().take(TOP_ROWS + 1)?;
        let rest = first.get(TOP_ROWS).map(|row| row.place);
        first.truncate(TOP_ROWS);
        let is_short = rest.is_none();
        let mut sample =
            Self { table, first, later: Vec::new(), is_short, is_complete: is_short, height: None };
        match (rest, table.typed) {
            (Some(Place::Row { index, .. }), Some(typed)) => sample.add_typed_runs(typed, index)?,
            (Some(rest), _) => sample.add_runs(rest.text()),
            (None, _) => {}
        }
        Ok(sample)
    }

    /// For a text with as many lines of numbers as columns, names aside.
    fn of_wide_square(table: Table<'a>) -> Option<Self> {
        let first = table.rows().take(TOP_ROWS_IF_WIDE).ok()?;
        let width = first.get(1).map(Row::len).filter(|&width| width >= WIDE)?;
        let has_digits =
            |line: &&str| has_content(line, b"#%") && line.contains(|c: char| c.is_ascii_digit());
        let height = 1 + lines(first[1].place.text()).filter(has_digits).take(2 * width).count();
        let is_square = height.abs_diff(width) <= 1 && first[1..].iter().all(|row| row.len() == width);
        let has_all =
            || lines(first[1].place.text()).filter(|line| has_content(line, b"#%")).count() == height - 1;
        (is_square && has_all()).then_some(Self {
            table,
            first,
            later: Vec::new(),
            is_short: false,
            is_complete: false,
            height: Some(height),
        })
    }

    pub fn is_wide_square(&self) -> bool {
        self.height.is_some()
    }

    /// Only from the rows that are decoded already.
    fn add_typed_runs(&mut self, typed: &TypedTable, start: usize) -> Parsed {
        let end = typed.head_len() + usize::from(self.table.has_headings());
        let step = (end.saturating_sub(start) / RUNS).max(ROWS_IN_A_RUN);
        for index in (start..end).step_by(step) {
            let run = self.table.at(Place::Row { index, line: None }).rows();
            self.later.extend(run.take(ROWS_IN_A_RUN.min(end - index))?);
        }
        self.is_complete = step == ROWS_IN_A_RUN && typed.head_len() == typed.row_count;
        Ok(())
    }

    fn add_runs(&mut self, rest: &'a str) {
        let mut start = 0;
        self.is_complete = true;
        for run in 0..RUNS {
            let wanted = rest.floor_char_boundary(rest.len() / RUNS * run);
            if wanted > start {
                let mut after = lines(&rest[wanted..]);
                after.next();
                start = rest.len() - after.rest.len();
                self.is_complete = false;
            }
            let mut after = lines(&rest[start..]);
            for _ in 0..ROWS_IN_A_RUN {
                if rest.len() - after.rest.len() < start + BYTES_IN_A_RUN {
                    after.next();
                }
            }
            let end = rest.len() - after.rest.len();
            // A run may start inside a quoted field. Its faults are found when the table is read.
            self.later.extend(
                Rows::new(&rest[start..end], self.table.separator).take(ROWS_IN_A_RUN).unwrap_or_default(),
            );
            start = end;
        }
        self.is_complete &= start == rest.len();
    }

    /// The number of rows in the table, or `None` if it is over `most`.
    pub fn count_rows(&self, most: usize) -> Parsed<Option<usize>> {
        if let Some(height) = self.height {
            return Ok((height <= most).then_some(height));
        } else if self.is_short || most < TOP_ROWS {
            return Ok(Some(self.first.len()).filter(|&count| self.is_short && count <= most));
        }
        let (mut rows, mut count) = (self.table.rows_in(&[]), 0);
        while count <= most && rows.next()?.is_some() {
            count += 1;
        }
        Ok((count <= most).then_some(count))
    }
}
