//! Splits one row into its fields.
//!
//! The `csv` crate would copy every field, and misses a quote that follows a space, as in `a, "b, c"`.

use std::borrow::Cow;

use crate::input::fault::{Fault, Parsed};
use crate::input::text::scan::trimmed;

/// Adds the fields of a line to `fields`. Returns `false`, having added only some, if it has a quote.
#[inline]
pub fn split_plain<'a>(line: &'a str, separator: u8, fields: &mut Vec<Cow<'a, str>>) -> bool {
    let mut start = 0;
    for (at, byte) in line.bytes().enumerate() {
        if byte == separator {
            fields.push(trimmed(&line[start..at]).into());
            start = at + 1;
        } else if byte == b'"' {
            return false;
        }
    }
    fields.push(trimmed(&line[start..]).into());
    true
}

/// Fills `numbers` with the fields of a line. Returns `false` unless all are numbers as programs write them.
pub fn split_numbers(line: &str, separator: u8, numbers: &mut Vec<f64>) -> bool {
    let mut rest = line.trim_end_matches(' ').as_bytes();
    numbers.clear();
    loop {
        while let [b' ', after @ ..] = rest {
            rest = after;
        }
        let Ok((number, length)) = fast_float2::parse_partial(rest) else { return false };
        numbers.push(number);
        match &rest[length..] {
            [next, after @ ..] if *next == separator => rest = after,
            after => return after.is_empty(),
        }
    }
}

/// Adds the fields of the row that starts `text`, and returns the text from that row's line end on.
/// A quoted field may hold separators, line ends and doubled quotes.
pub fn split_quoted<'a>(text: &'a str, separator: u8, fields: &mut Vec<Cow<'a, str>>) -> Parsed<&'a str> {
    let until_end = |text: &'a str| {
        text.split_at(memchr::memchr3(separator, b'\n', b'\r', text.as_bytes()).unwrap_or(text.len()))
    };
    let unclosed = || Fault::at(text, "a quote is not closed; is the file truncated?");
    let mut rest = text;
    loop {
        let field;
        if let Some(opened) = rest.trim_start_matches(' ').strip_prefix('"') {
            let end = closing_quote(opened).ok_or_else(unclosed)?;
            let (inside, tail);
            inside = &opened[..end];
            (tail, rest) = until_end(&opened[end + 1..]);
            // A stray quote would otherwise hide all the rows up to the next one in a single field.
            if !tail.trim().is_empty() && inside.contains(['\n', '\r']) {
                return Err(unclosed());
            }
            fields.push(match inside.contains('"') || !tail.trim().is_empty() {
                true => (inside.replace("\"\"", "\"") + tail).trim().to_owned().into(),
                false => trimmed(inside).into(),
            });
        } else {
            (field, rest) = until_end(rest);
            fields.push(trimmed(field).into());
        }
        match rest.strip_prefix(char::from(separator)) {
            Some(more) => rest = more,
            None => return Ok(rest),
        }
    }
}

fn closing_quote(text: &str) -> Option<usize> {
    let mut at = 0;
    loop {
        at += memchr::memchr(b'"', &text.as_bytes()[at..])?;
        if !text[at + 1..].starts_with('"') {
            return Some(at);
        }
        at += 2;
    }
}

/// The items of a line, split at the commas and spaces that no bracket or quote encloses. If the
/// line is one tuple, they are that tuple's items.
pub fn tuple_fields(line: &str) -> Option<Vec<&str>> {
    fn split(text: &str) -> Option<Vec<&str>> {
        let (mut items, mut start, mut depth, mut quote) = (Vec::new(), 0, 0usize, None);
        for (at, byte) in text.bytes().chain([b' ']).enumerate() {
            match (quote, byte) {
                (Some(open), _) => quote = quote.filter(|_| byte != open),
                (_, b'\'' | b'"') => quote = Some(byte),
                (_, b'(' | b'[' | b'{') => depth += 1,
                (_, b')' | b']' | b'}') => depth = depth.checked_sub(1)?,
                (_, b' ' | b'\t' | b',' | b';') if depth == 0 => {
                    items.extend(Some(&text[start..at]).filter(|item| !item.is_empty()));
                    start = at + 1;
                }
                _ => {}
            }
        }
        (depth == 0 && quote.is_none()).then_some(items)
    }
    let items = match split(line)?[..] {
        [only] => split(only.strip_prefix(['(', '['])?.strip_suffix([')', ']'])?)?,
        ref several => several.to_vec(),
    };
    let quotes = ['\'', '"'];
    Some(
        items
            .into_iter()
            .map(|item| item.strip_prefix(quotes).and_then(|rest| rest.strip_suffix(quotes)).unwrap_or(item))
            .collect(),
    )
}
