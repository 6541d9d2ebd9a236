//! A table from some row on, whatever holds it. All that reads a table goes through this.

use std::borrow::Cow;

use super::row::Row;
use super::rows::{Rows, Separator};
use super::typed::{Cell, TypedTable};
use super::typed_rows::TypedRows;
use crate::graph::ValueType;
use crate::input::fault::{Parsed, Place};
use crate::input::text::placeholders::is_missing;
use crate::input::text::scan::lines;

/// What a typed row would take as text, which bounds the memory for numbered vertices.
const BYTES_PER_ROW: usize = 16;

#[derive(Clone, Copy)]
pub struct Table<'a> {
    /// Cells that were never text cannot run together, and so behave as if commas separated them.
    pub separator: Separator,
    pub typed: Option<&'a TypedTable>,
    start: Place<'a>,
}

impl<'a> Table<'a> {
    pub fn of_text(text: &'a str, separator: Separator) -> Self {
        Self { separator, typed: None, start: Place::Text(text) }
    }

    pub fn of_typed(typed: &'a TypedTable) -> Self {
        Self {
            separator: Separator::Byte(b','),
            typed: Some(typed),
            start: Place::Row { index: 0, line: None },
        }
    }

    /// The table from one of its rows on.
    pub fn starting_at(self, row: &Row<'a>) -> Self {
        self.at(row.place)
    }

    pub fn with_separator(self, separator: Separator) -> Self {
        if self.typed.is_some() { self } else { Self { separator, ..self } }
    }

    pub fn at(self, start: Place<'a>) -> Self {
        Self { start, ..self }
    }

    pub fn rows(self) -> Rows<'a> {
        self.rows_in(&Vec::from_iter(0..self.typed.map_or(0, |typed| typed.width)))
    }

    /// The rows may lack all cells but those of these `columns`.
    pub fn rows_in(self, columns: &[usize]) -> Rows<'a> {
        match (self.typed, self.start) {
            (Some(typed), Place::Row { index, .. }) => {
                Rows::of_typed(TypedRows::new(typed, columns, index), self.has_headings())
            }
            _ => Rows::new(self.text(), self.separator),
        }
    }

    /// For a list with one entry in each row, which may hold any separator. Headings are left out.
    pub fn lines(self) -> Parsed<Vec<(Cow<'a, str>, Place<'a>)>> {
        if self.typed.is_none() {
            return Ok(lines(self.text().trim_end()).map(|line| (line.trim().into(), line.into())).collect());
        }
        let rows = self.rows().take(usize::MAX)?;
        Ok(rows.iter().skip(self.has_headings().into()).map(|row| (row.line(), row.place)).collect())
    }

    /// Empty unless the table is text.
    pub fn text(self) -> &'a str {
        self.start.text()
    }

    /// In bytes, as text.
    pub fn size(self) -> usize {
        self.typed.map_or(self.text().len(), |typed| typed.row_count.saturating_mul(BYTES_PER_ROW))
    }

    /// Whether its format has a place for headings, which are then its first row. It has nulls too.
    pub fn has_headings(self) -> bool {
        self.typed.is_some_and(|typed| typed.headings.is_some())
    }

    /// A cell's text, unless it is null or stands for that. Where there are nulls, `NA` is a word like any other.
    pub fn value(self, cell: Cell<'_>) -> Option<Cow<'_, str>> {
        Some(cell.into_text())
            .filter(|text| if self.has_headings() { !text.is_empty() } else { !is_missing(text) })
    }

    pub fn value_type(self, column: usize) -> Option<ValueType> {
        self.typed?.value_type(column)
    }
}
