//! A table that goes with a graph, such as its demand or its vertices' weights. Its rows name the
//! graph's vertices, and that tells them from titles, a header, units and totals.

use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::table::TOP_ROWS;
use crate::input::table::dialect::{self, Preamble, usual_len};
use crate::input::table::header_words::{Headings, names_a_total, names_a_vertex};
use crate::input::table::row::Row;
use crate::input::table::rows::{Rows, Separator};
use crate::input::table::view::Table;
use crate::input::text::numbers::real_number;
use crate::input::text::scan::lines;
use crate::messages::text::counted;
use crate::{Control, Diagnostic, Format};

const MOST_ROWS_ABOVE: usize = 12;

pub struct SideTable<'a, F> {
    table: Table<'a>,
    pub header: Option<Row<'a>>,
    /// The first rows of data.
    pub rows: Vec<Row<'a>>,
    /// Titles and units.
    skipped: Vec<Row<'a>>,
    /// R leaves the column of row names out of the header.
    unnamed_columns: usize,
    is_vertex: F,
}

fn has_number(row: &Row) -> bool {
    row.cells().any(|cell| real_number(cell).is_some())
}

impl<'a, F: Fn(&str) -> bool> SideTable<'a, F> {
    /// The separator of a `file` of text is yet to be found.
    pub fn find(file: Table<'a>, is_vertex: F) -> Parsed<Self> {
        let preamble = Preamble::of(file.text());
        let separator =
            preamble.separator.unwrap_or_else(|| match dialect::separator(preamble.body, Format::Csv) {
                // TNTP ends each row with a semicolon, which separates nothing.
                Separator::Byte(b';') if lines(preamble.body).skip(1).take(3).all(ends_in_its_semicolon) => {
                    Separator::Spaces
                }
                separator => separator,
            });
        let table = if file.typed.is_some() { file } else { Table::of_text(preamble.body, separator) };
        let (separator, mut rows) = (table.separator, table.rows().take(TOP_ROWS)?);
        if rows.is_empty() {
            return Err(Fault::whole("the file has no rows"));
        } else if table.has_headings() {
            let header = Some(rows.remove(0));
            return Ok(Self { table, header, rows, skipped: Vec::new(), unnamed_columns: 0, is_vertex });
        }
        let width = usual_len(&rows);
        let is_full = |row: &Row| match separator {
            Separator::Spaces => row.len() == width,
            _ => row.filled() >= 2 || is_vertex(row.get(0)),
        };
        let has_headings = |row: &Row| {
            row.cells().any(|cell| names_a_vertex(cell) && !is_vertex(cell))
                || Headings::of(row).sure_ends().is_some() && !has_number(row)
        };
        let may_be_data = |row: &Row| is_full(row) && !has_headings(row);
        let named = rows.iter().position(|row| may_be_data(row) && row.cells().any(&is_vertex));
        // The rows just above it may be data too, with names that the graph lacks.
        let is_above = |row: &Row| {
            let ends_in_number = real_number(row.get(row.width() - 1)).is_some();
            let has_name_of_words = separator == Separator::Spaces && ends_in_number;
            has_headings(row) || !(is_full(row) && has_number(row) || has_name_of_words)
        };
        let above = rows[..named.unwrap_or(rows.len()).min(MOST_ROWS_ABOVE)].iter().rposition(is_above);
        let mut skipped = Vec::from_iter(rows.drain(..above.map_or(0, |last| last + 1)));
        let fitting = (0..skipped.len()).filter(|&at| (2..=width).contains(&skipped[at].width()));
        let header = fitting.rev().max_by_key(|&at| (has_headings(&skipped[at]), skipped[at].filled()));
        let commented =
            preamble.comments.last().and_then(|line| Rows::new(line, separator).take(1).ok()?.pop());
        let commented = commented.filter(|row| row.len() == width && has_headings(row));
        let header = header.map(|at| skipped.remove(at)).or(commented);
        let has_row_names = |header: &Row| {
            rows.iter().all(|row| row.width() == header.len() + 1 && row.place.text().starts_with('"'))
        };
        let unnamed_columns = usize::from(!rows.is_empty() && header.as_ref().is_some_and(has_row_names));
        Ok(Self { table, header, rows, skipped, unnamed_columns, is_vertex })
    }

    pub fn separator(&self) -> Separator {
        self.table.separator
    }

    pub fn width(&self) -> usize {
        let of_first_row = || self.rows.first().map_or(0, Row::width);
        self.header.as_ref().map_or_else(of_first_row, |header| header.width() + self.unnamed_columns)
    }

    /// Empty if the header has no name for the column.
    pub fn heading(&self, column: usize) -> &str {
        let header = self.header.as_ref().zip(column.checked_sub(self.unnamed_columns));
        header.map_or("", |(header, column)| header.get(column))
    }

    /// A column as a message calls it.
    pub fn name(&self, column: usize) -> String {
        match self.heading(column) {
            "" => format!("column {}", column + 1),
            heading => quoted(heading),
        }
    }

    /// The columns, less the unnamed one in which pandas and R number the rows.
    pub fn columns(&self) -> Vec<usize> {
        let has_index = self.header.is_some() && self.heading(0).is_empty() && self.width() > 2;
        (usize::from(has_index)..self.width()).collect()
    }

    pub fn holds_mostly(&self, column: usize, is_so: impl Fn(&str) -> bool) -> bool {
        2 * self.rows.iter().filter(|row| is_so(row.get(column))).count() > self.rows.len()
    }

    pub fn holds_vertices(&self, column: usize) -> bool {
        self.holds_mostly(column, &self.is_vertex)
    }

    pub fn holds_numbers(&self, column: usize) -> bool {
        self.holds_mostly(column, |cell| real_number(cell).is_some())
    }

    /// Gives `read` each row, but for totals and for remarks at the end. `names` are the columns of vertices.
    pub fn each_row(
        &self,
        names: &[usize],
        diagnostics: &mut Vec<Diagnostic>,
        control: &Control,
        mut read: impl FnMut(&Row<'a>) -> Parsed,
    ) -> Parsed {
        let Some(first) = self.rows.first() else { return Ok(()) };
        let mut rows = self.table.starting_at(first).rows();
        rows.keeps_blank_rows = false;
        rows.data_width = self.header.as_ref().map(Row::len);
        let mut skipped = self.skipped.clone();
        let mut remarks = Vec::new();
        while let Some(row) = rows.next()? {
            control.check()?;
            let mut cells = names.iter().map(|&column| row.get(column));
            let is_sentence = row.width() == 1 && row.get(0).contains(' ') && !(self.is_vertex)(row.get(0));
            if cells.clone().chain([row.get(0)]).any(|cell| names_a_total(cell) && !(self.is_vertex)(cell)) {
                skipped.push(row.clone());
            } else if is_sentence || cells.all(str::is_empty) {
                remarks.push(row.clone());
            } else {
                // Only at the end can such a row be a remark.
                remarks.drain(..).try_for_each(|row| read(&row))?;
                read(row)?;
            }
        }
        skipped.append(&mut remarks);
        if let Some(example) = skipped.first().map(Row::line) {
            let rows = counted(skipped.len(), "row", "rows");
            diagnostics.push(Diagnostic::note(format!(
                "skipped {rows} of titles, units or totals, such as {}",
                quoted(&example)
            )));
        }
        Ok(())
    }
}

fn ends_in_its_semicolon(line: &str) -> bool {
    line.trim_end().strip_suffix(';').is_some_and(|row| !row.contains(';'))
}
