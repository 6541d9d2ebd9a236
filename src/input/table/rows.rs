//! Splits text into rows of trimmed fields.

use csv::StringRecord;

use crate::input::fault::{Fault, Parsed};
use crate::input::scan::{Lines, has_content, lines, quoted_words};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    /// Any run of spaces and tabs.
    Spaces,
    Byte(u8),
}

impl Separator {
    pub fn name(self) -> String {
        match self {
            Self::Spaces => "spaces".into(),
            Self::Byte(b'\t') => "tabs".into(),
            Self::Byte(b',') => "commas".into(),
            Self::Byte(b';') => "semicolons".into(),
            Self::Byte(other) => format!("`{}`", char::from(other)),
        }
    }
}

#[derive(Clone, Default)]
pub struct Row<'a> {
    /// The text from the row's start to the end of the file.
    pub place: &'a str,
    fields: StringRecord,
}

impl Row<'_> {
    /// Empty past the row's end.
    #[inline]
    pub fn get(&self, column: usize) -> &str {
        let raw = self.fields.get(column).unwrap_or_default();
        if raw.bytes().next().is_some_and(|byte| byte.is_ascii_graphic())
            && raw.bytes().next_back().is_some_and(|byte| byte.is_ascii_graphic())
        {
            return raw;
        }
        // The CSV rules miss a quote that comes after a space.
        let field = raw.trim();
        field
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'))
            .filter(|_| raw.starts_with(' '))
            .unwrap_or(field)
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.width()).map(|column| self.get(column))
    }

    /// With any empty fields at the end.
    pub fn len(&self) -> usize {
        self.fields.len()
    }

    /// Without them.
    #[inline]
    pub fn width(&self) -> usize {
        (0..self.len()).rfind(|&column| !self.get(column).is_empty()).map_or(0, |last| last + 1)
    }

    pub fn filled(&self) -> usize {
        self.cells().filter(|cell| !cell.is_empty()).count()
    }
}

enum Source<'a> {
    Words { lines: Lines<'a>, has_quotes: bool },
    Csv(Box<csv::Reader<&'a [u8]>>, u8),
}

/// The rows that have something in them, comments aside.
pub struct Rows<'a> {
    text: &'a str,
    source: Source<'a>,
    row: Row<'a>,
    /// Under a header, a `#tag` row this wide is data and no comment.
    pub data_width: Option<usize>,
    pub comments: usize,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, separator: Separator) -> Self {
        let source = match separator {
            Separator::Spaces => Source::Words { lines: lines(text), has_quotes: text.contains('"') },
            Separator::Byte(byte) => {
                let reader = csv::ReaderBuilder::new()
                    .has_headers(false)
                    .flexible(true)
                    .delimiter(byte)
                    .from_reader(text.as_bytes());
                Source::Csv(Box::new(reader), byte)
            }
        };
        Self { text, source, row: Row::default(), data_width: None, comments: 0 }
    }

    #[inline]
    pub fn next(&mut self) -> Parsed<Option<&Row<'a>>> {
        let Row { place, fields } = &mut self.row;
        match &mut self.source {
            Source::Words { lines, has_quotes } => loop {
                *place = lines.rest;
                let Some(line) = lines.next() else { return Ok(None) };
                fields.clear();
                if !has_content(line, b"#%") {
                    self.comments += usize::from(has_content(line, b""));
                    continue;
                } else if *has_quotes || !line.is_ascii() {
                    quoted_words(line).try_for_each(|word| word.map(|word| fields.push_field(word)))?;
                } else {
                    line.split_ascii_whitespace().for_each(|word| fields.push_field(word));
                }
                if !fields.is_empty() {
                    return Ok(Some(&self.row));
                }
            },
            Source::Csv(reader, separator) => loop {
                let start = reader.position().byte() as usize;
                self.row.place = self.text.get(start..).unwrap_or_default().trim_start_matches(['\r', '\n']);
                let (place, fields) = (self.row.place, &mut self.row.fields);
                if !reader.read_record(fields).map_err(|error| Fault::at(place, error.to_string()))? {
                    return Ok(None);
                }
                let raw = self
                    .text
                    .get(start..reader.position().byte() as usize)
                    .unwrap_or_default()
                    .trim_matches(['\r', '\n']);
                if let [b'#' | b'%', next, ..] | [next @ (b'#' | b'%')] = raw.trim_ascii_start().as_bytes()
                    && !raw.contains(['\n', '\r'])
                    && (self.data_width != Some(fields.len()) || next.is_ascii_whitespace())
                {
                    self.comments += 1;
                    continue;
                }
                if raw.contains('"') && (raw.len() + 2 >= place.len() || raw.contains(['\n', '\r'])) {
                    check_quotes(raw, *separator)?;
                }
                // A hand-edited line of a tab-separated file.
                if *separator == b'\t'
                    && fields.len() == 1
                    && !raw.contains('"')
                    && raw.split_ascii_whitespace().count() == 2
                {
                    *fields = raw.split_ascii_whitespace().collect();
                }
                if self.row.width() > 0 {
                    return Ok(Some(&self.row));
                }
            },
        }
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

/// The csv crate reads on to the next quote, or to the end, and would hide rows in one field.
fn check_quotes(record: &str, separator: u8) -> Parsed {
    let mut rest = record.as_bytes();
    while !rest.is_empty() {
        if rest[0] == b'"' {
            let mut inside = &rest[1..];
            rest = loop {
                match memchr::memchr(b'"', inside).map(|at| &inside[at + 1..]) {
                    Some([b'"', more @ ..]) => inside = more,
                    Some(after)
                        if after.iter().find(|&&byte| byte != b' ').is_none_or(|&byte| byte == separator) =>
                    {
                        break after;
                    }
                    _ => return Err(Fault::at(record, "a quote is not closed; is the file truncated?")),
                }
            };
        }
        rest = memchr::memchr(separator, rest).map_or(&[], |at| &rest[at + 1..]);
    }
    Ok(())
}
