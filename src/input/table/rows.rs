//! Goes through a table's rows. Text is split into trimmed fields on the way.

use std::borrow::Cow;

use super::fields::{split_numbers, split_plain, split_quoted, tuple_fields};
use super::row::Row;
use super::typed_rows::TypedRows;
use crate::input::fault::{Fault, Parsed};
use crate::input::text::placeholders::PLACEHOLDERS;
use crate::input::text::scan::{Lines, has_content, lines, quoted_words};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    /// Any run of spaces and tabs.
    Spaces,
    Byte(u8),
    /// Python's tuples: `('a', 'b')` for an edge, or `(0, 0) (0, 1)` for its two ends.
    Tuples,
}

impl Separator {
    pub fn name(self) -> String {
        match self {
            Self::Spaces => "spaces".into(),
            Self::Tuples => "Python's brackets".into(),
            Self::Byte(b'\t') => "tabs".into(),
            Self::Byte(b',') => "commas".into(),
            Self::Byte(b';') => "semicolons".into(),
            Self::Byte(other) => format!("`{}`", char::from(other)),
        }
    }
}

/// The rows that have something in them, comments aside.
pub struct Rows<'a> {
    lines: Lines<'a>,
    separator: Separator,
    typed: Option<TypedRows<'a>>,
    row: Row<'a>,
    /// Under a header, or among other hashtags, a `#tag` row this wide is data and no comment.
    pub data_width: Option<usize>,
    /// In a matrix without names, a row of empty fields is a vertex without edges.
    pub keeps_blank_rows: bool,
    pub comments: usize,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, separator: Separator) -> Self {
        Self {
            lines: lines(text),
            separator,
            typed: None,
            row: Row::default(),
            data_width: None,
            keeps_blank_rows: false,
            comments: 0,
        }
    }

    pub(super) fn of_typed(typed: TypedRows<'a>, keeps_blank_rows: bool) -> Self {
        Self { typed: Some(typed), keeps_blank_rows, ..Self::new("", Separator::Spaces) }
    }

    #[inline]
    pub fn next(&mut self) -> Parsed<Option<&Row<'a>>> {
        while let Some(typed) = &mut self.typed {
            if !typed.advance(&mut self.row)? {
                return Ok(None);
            } else if self.keeps_blank_rows || self.row.width() > 0 {
                return Ok(Some(&self.row));
            }
        }
        loop {
            self.row.place = self.lines.rest.into();
            self.row.fields.clear();
            let Some(line) = self.lines.next() else { return Ok(None) };
            if matches!(line.trim_ascii_start().as_bytes(), [b'#' | b'%', ..]) && !self.is_data(line) {
                self.comments += 1;
                continue;
            }
            self.split(line)?;
            if self.row.width() > 0 || self.keeps_blank_rows && self.row.len() > 1 {
                return Ok(Some(&self.row));
            }
        }
    }

    /// Takes the next row only if it is text, with any plain name and then so many plain numbers. That is much
    /// faster than a split. Returns the name and the row's place.
    pub fn next_numbers(
        &mut self,
        is_named: bool,
        count: usize,
        numbers: &mut Vec<f64>,
    ) -> Option<(&'a str, &'a str)> {
        let separator = match self.separator {
            Separator::Spaces => b' ',
            Separator::Byte(separator) => separator,
            Separator::Tuples => return None,
        };
        let mut later = self.lines.clone();
        let line = later.next().filter(|line| has_content(line, b"#%"))?;
        let (name, rest) = if is_named {
            line.trim_start_matches(' ').split_once(char::from(separator))?
        } else {
            ("", line)
        };
        let name = name.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')).unwrap_or(name);
        let is_plain = !name.contains('"') && (separator != b' ' || !name.contains(char::is_whitespace));
        (is_plain && split_numbers(rest, separator, numbers) && numbers.len() == count)
            .then(|| (name.trim(), std::mem::replace(&mut self.lines, later).rest))
    }

    /// Whether a line that starts like a comment starts with a hashtag or with Excel's `#N/A`.
    #[cold]
    fn is_data(&self, line: &str) -> bool {
        let mut fields = Vec::new();
        let is_split = match self.separator {
            Separator::Byte(separator) => split_quoted(line, separator, &mut fields).is_ok(),
            Separator::Spaces if self.data_width.is_some() => {
                fields.extend(line.split_ascii_whitespace().map(Cow::from));
                true
            }
            _ => false,
        };
        is_split
            && (PLACEHOLDERS.contains(&&*fields[0])
                || self.data_width == Some(fields.len())
                    && !line.trim_ascii_start()[1..].starts_with(char::is_whitespace))
    }

    #[inline]
    fn split(&mut self, line: &'a str) -> Parsed {
        let Row { place, fields, .. } = &mut self.row;
        match self.separator {
            Separator::Spaces if line.bytes().all(|byte| byte.is_ascii() && byte != b'"') => {
                line.split_ascii_whitespace().for_each(|word| fields.push(word.into()))
            }
            Separator::Spaces => {
                quoted_words(line).try_for_each(|word| word.map(|word| fields.push(word.trim().into())))?
            }
            Separator::Tuples if line.trim().is_empty() => {}
            Separator::Tuples => {
                let items = tuple_fields(line)
                    .ok_or_else(|| Fault::at(line, "a bracket is not closed; is the file truncated?"))?;
                fields.extend(items.into_iter().map(Cow::from));
            }
            Separator::Byte(separator) if !split_plain(line, separator, fields) => {
                fields.clear();
                self.lines = lines(split_quoted(place.text(), separator, fields)?);
                self.lines.next();
            }
            // A hand-edited line of a tab-separated file.
            Separator::Byte(b'\t') if fields.len() == 1 && line.split_ascii_whitespace().count() == 2 => {
                *fields = line.split_ascii_whitespace().map(Cow::from).collect()
            }
            Separator::Byte(_) => {}
        }
        Ok(())
    }

    pub fn take(mut self, count: usize) -> Parsed<Vec<Row<'a>>> {
        let mut rows = Vec::new();
        while rows.len() < count
            && let Some(row) = self.next()?
        {
            rows.push(row.clone());
        }
        Ok(rows)
    }
}
