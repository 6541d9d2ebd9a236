//! Rows of cells, written as a table, CSV, TSV or JSON.

use std::borrow::Cow;
use std::io::{self, Write};

use serde_json::{Map, Value};
use unicode_width::UnicodeWidthStr;

use super::format::OutputFormat;
use crate::messages::text;

#[derive(Clone)]
pub enum Cell<'a> {
    Count(usize),
    /// Exact in every format but the table, which has the words.
    Real(f64, Cow<'a, str>),
    Text(Cow<'a, str>),
    /// The table shows only what is true.
    Truth(bool),
    /// Null in JSON.
    Empty,
}

impl Cell<'_> {
    pub fn real(value: f64, format: OutputFormat, in_words: impl FnOnce(f64) -> String) -> Self {
        Self::Real(value, if format == OutputFormat::Table { in_words(value).into() } else { "".into() })
    }

    pub fn into_owned(self) -> Cell<'static> {
        match self {
            Self::Count(count) => Cell::Count(count),
            Self::Real(value, words) => Cell::Real(value, words.into_owned().into()),
            Self::Text(text) => Cell::Text(text.into_owned().into()),
            Self::Truth(truth) => Cell::Truth(truth),
            Self::Empty => Cell::Empty,
        }
    }
}

pub struct Sheet<'a> {
    /// What JSON says before the rows.
    pub summary: Map<String, Value>,
    /// The JSON key for the rows.
    pub name: &'a str,
    pub columns: Vec<&'a str>,
    pub rows: usize,
    pub row: &'a dyn Fn(usize) -> Vec<Cell<'a>>,
}

impl Sheet<'_> {
    /// With a last column `without`, if something was removed. JSON says that in its summary.
    pub fn write_saying(
        self,
        without: Option<String>,
        format: OutputFormat,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        /// A longer list stands only in the first row, or it would be most of the file.
        const LONGEST_REPEATED: usize = 200;
        let Some(without) = without.filter(|_| format != OutputFormat::Json) else {
            return self.write(format, out);
        };
        let row = |row: usize| {
            let mut cells = (self.row)(row);
            cells.push(Cell::Text(
                if row == 0 || without.len() <= LONGEST_REPEATED { &without } else { "" }.into(),
            ));
            cells
        };
        let columns = [&self.columns[..], &["without"]].concat();
        Sheet { summary: Map::new(), name: self.name, columns, rows: self.rows, row: &row }.write(format, out)
    }

    pub fn write(&self, format: OutputFormat, out: &mut dyn Write) -> io::Result<()> {
        let mut out = io::BufWriter::with_capacity(1 << 16, out);
        match format {
            OutputFormat::Table => self.write_table(&mut out),
            OutputFormat::Csv => self.write_separated(",", &mut out),
            OutputFormat::Tsv => self.write_separated("\t", &mut out),
            OutputFormat::Json => self.write_json(&mut out),
            _ => Err(io::Error::other("this format holds no rows")),
        }?;
        out.flush()
    }

    fn write_table(&self, out: &mut impl Write) -> io::Result<()> {
        /// One very long label should not push every row's score out of sight.
        const WIDEST: usize = 60;
        let shown = |cell: &Cell| match cell {
            Cell::Count(count) => count.to_string(),
            Cell::Real(_, words) => words.to_string(),
            Cell::Text(label) => text::printable(label).into_owned(),
            Cell::Truth(true) => "yes".into(),
            Cell::Truth(false) | Cell::Empty => String::new(),
        };
        let mut layout: Vec<(usize, bool)> =
            self.columns.iter().map(|title| (title.width(), false)).collect();
        for row in (0..self.rows).map(self.row) {
            for ((width, is_text), cell) in layout.iter_mut().zip(&row) {
                *width = shown(cell).width().min(WIDEST).max(*width);
                *is_text |= matches!(cell, Cell::Text(_));
            }
        }
        let titles = self.columns.iter().map(|title| title.replace('_', " ")).collect();
        let body = (0..self.rows).map(|row| (self.row)(row).iter().map(shown).collect::<Vec<_>>());
        for cells in std::iter::once(titles).chain(body) {
            let padded = cells.iter().zip(&layout).map(|(cell, &(width, is_text))| {
                let padding = " ".repeat(width.saturating_sub(cell.width()));
                if is_text { format!("{cell}{padding}") } else { padding + cell }
            });
            writeln!(out, "{}", padded.collect::<Vec<_>>().join("  ").trim_end())?;
        }
        Ok(())
    }

    fn write_separated(&self, separator: &str, out: &mut impl Write) -> io::Result<()> {
        write_record(
            &Vec::from_iter(self.columns.iter().map(|&title| Cell::Text(title.into()))),
            separator,
            out,
        )?;
        (0..self.rows).try_for_each(|row| write_record(&(self.row)(row), separator, out))
    }

    fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "{{")?;
        for (key, value) in &self.summary {
            writeln!(out, " \"{key}\": {},", escape_for_terminal(value.to_string()))?;
        }
        write!(out, " \"{}\": [", self.name)?;
        for row in 0..self.rows {
            out.write_all(if row == 0 { b"\n  {" } else { b",\n  {" })?;
            for (i, (column, cell)) in self.columns.iter().zip((self.row)(row)).enumerate() {
                write!(out, "{}\"{column}\": ", if i == 0 { "" } else { ", " })?;
                match cell {
                    Cell::Count(count) => serde_json::to_writer(&mut *out, &count)?,
                    Cell::Real(value, _) => serde_json::to_writer(&mut *out, &value)?,
                    Cell::Truth(truth) => write!(out, "{truth}")?,
                    Cell::Empty => out.write_all(b"null")?,
                    Cell::Text(label) => {
                        out.write_all(escape_for_terminal(serde_json::to_string(&label)?).as_bytes())?
                    }
                }
            }
            out.write_all(b"}")?;
        }
        writeln!(out, "\n ]\n}}")
    }
}

fn write_record(cells: &[Cell], separator: &str, out: &mut impl Write) -> io::Result<()> {
    for (i, cell) in cells.iter().enumerate() {
        out.write_all(if i == 0 { b"" } else { separator.as_bytes() })?;
        match cell {
            Cell::Count(count) => serde_json::to_writer(&mut *out, count)?,
            Cell::Real(value, _) => serde_json::to_writer(&mut *out, value)?,
            Cell::Text(label) => out.write_all(inert_field(label, separator).as_bytes())?,
            Cell::Truth(truth) => write!(out, "{truth}")?,
            Cell::Empty => {}
        }
    }
    writeln!(out)
}

/// A field that neither a spreadsheet nor a terminal acts on.
fn inert_field(label: &str, separator: &str) -> String {
    let is_number = label.parse::<f64>().is_ok_and(f64::is_finite);
    let is_formula =
        label.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) && !is_number;
    let field = format!("{}{}", if is_formula { "'" } else { "" }, text::printable(label));
    // Some spreadsheets split a CSV at semicolons, which would start a new cell in mid-label.
    if field.contains(separator) || field.contains(['"', ';']) {
        format!("\"{}\"", field.replace('"', "\"\""))
    } else {
        field
    }
}

/// JSON allows some characters raw that a terminal acts on. Escaped, they read back the same.
pub fn escape_for_terminal(json: String) -> String {
    if !json.contains(text::acts_on_terminal) {
        return json;
    }
    json.chars()
        .map(|c| if text::acts_on_terminal(c) { format!("\\u{:04x}", c as u32) } else { c.into() })
        .collect()
}
