//! The rows on which a table's reading is decided.

use crate::input::delimited::TOP_ROWS;
use crate::input::delimited::rows::{Row, Rows, Separator};
use crate::input::fault::Parsed;
use crate::input::text::scan::lines;

/// A sorted file's first rows may all be about one vertex, so runs of rows from further on are added.
const RUNS: usize = 24;
const ROWS_IN_A_RUN: usize = 32;
const BYTES_IN_A_RUN: usize = 1 << 15;

pub struct Sample<'a> {
    pub body: &'a str,
    pub separator: Separator,
    pub first: Vec<Row<'a>>,
    /// From the rest of the table, evenly spread.
    pub later: Vec<Row<'a>>,
    /// Whether `first` is the whole table.
    pub is_short: bool,
    /// Whether `first` and `later` together are.
    pub is_complete: bool,
}

impl<'a> Sample<'a> {
    pub fn take(body: &'a str, separator: Separator) -> Parsed<Self> {
        let mut first = Rows::new(body, separator).take(TOP_ROWS + 1)?;
        let rest = first.get(TOP_ROWS).map(|row| row.place);
        first.truncate(TOP_ROWS);
        let is_short = rest.is_none();
        let mut sample = Self { body, separator, first, later: Vec::new(), is_short, is_complete: is_short };
        rest.inspect(|rest| sample.add_runs(rest));
        Ok(sample)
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
            self.later
                .extend(Rows::new(&rest[start..end], self.separator).take(ROWS_IN_A_RUN).unwrap_or_default());
            start = end;
        }
        self.is_complete &= start == rest.len();
    }

    /// The number of rows in the table, or `None` if it is over `most`.
    pub fn count_rows(&self, most: usize) -> Parsed<Option<usize>> {
        if self.is_short || most < TOP_ROWS {
            return Ok(Some(self.first.len()).filter(|&count| self.is_short && count <= most));
        }
        let (mut rows, mut count) = (Rows::new(self.body, self.separator), 0);
        while count <= most && rows.next()?.is_some() {
            count += 1;
        }
        Ok((count <= most).then_some(count))
    }
}
