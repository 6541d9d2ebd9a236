//! Lines, words and numbers.

use super::numbers::real_number;
use crate::input::fault::{Fault, Parsed, quoted};

/// Lines that end in LF, CRLF or a bare CR.
#[derive(Clone)]
pub struct Lines<'a> {
    pub rest: &'a str,
}

pub fn lines(text: &str) -> Lines<'_> {
    Lines { rest: text }
}

impl<'a> Iterator for Lines<'a> {
    type Item = &'a str;

    #[inline]
    fn next(&mut self) -> Option<&'a str> {
        if self.rest.is_empty() {
            return None;
        }
        let end = memchr::memchr2(b'\n', b'\r', self.rest.as_bytes()).unwrap_or(self.rest.len());
        let (line, rest) = self.rest.split_at(end);
        self.rest = &rest[if rest.starts_with("\r\n") { 2 } else { rest.len().min(1) }..];
        Some(line)
    }
}

/// Whether a line is neither blank nor starts with one of the comment `marks`.
#[inline]
pub fn has_content(line: &str, marks: &[u8]) -> bool {
    line.trim_ascii_start().bytes().next().is_some_and(|first| !marks.contains(&first))
}

#[inline]
pub fn whole_number(word: &str) -> Option<usize> {
    word.parse().ok()
}

#[inline]
pub fn number(word: &str) -> Parsed<f64> {
    real_number(word).ok_or_else(|| Fault::at(word, format!("expected a number, found {}", quoted(word))))
}

/// Words, where a quoted one may hold spaces.
pub fn quoted_words(mut line: &str) -> impl Iterator<Item = Parsed<&str>> {
    std::iter::from_fn(move || {
        line = line.trim_start();
        let Some(inside) = line.strip_prefix('"') else {
            let word;
            (word, line) = line.split_at(line.find(char::is_whitespace).unwrap_or(line.len()));
            return (!word.is_empty()).then_some(Ok(word));
        };
        // A quote in mid-word belongs to the word.
        let ends_word = |&at: &usize| {
            inside[at + 1..].chars().next().is_none_or(|next| next.is_whitespace() || next == ':')
        };
        let end = inside.match_indices('"').map(|(at, _)| at).find(ends_word);
        line = end.map_or("", |end| &inside[end + 1..]);
        Some(
            end.map(|end| &inside[..end])
                .ok_or_else(|| Fault::at(inside, "a quote is not closed; is the file truncated?")),
        )
    })
}

/// A line of exactly `N` counts.
pub fn counts<const N: usize>(line: &str) -> Option<[usize; N]> {
    line.split_ascii_whitespace().take(N + 1).map(header_count).collect::<Option<Vec<_>>>()?.try_into().ok()
}

/// The 0-based vertex for a 1-based id among `count`.
#[inline]
pub fn vertex_id(word: &str, count: usize) -> Parsed<u32> {
    match whole_number(word) {
        Some(id) if (1..=count).contains(&id) => Ok(id as u32 - 1),
        _ => Err(bad_id(word, count)),
    }
}

#[cold]
fn bad_id(word: &str, count: usize) -> Fault {
    match word.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-') {
        true => Fault::at(word, format!("id {} is out of range: ids run from 1 to {count}", quoted(word))),
        false => Fault::at(word, format!("expected an id from 1 to {count}, found {}", quoted(word))),
    }
}

/// A count from a header. One too large for any machine reads as `usize::MAX`.
pub fn header_count(word: &str) -> Option<usize> {
    whole_number(word)
        .or_else(|| (!word.is_empty() && word.bytes().all(|b| b.is_ascii_digit())).then_some(usize::MAX))
}

/// As [`str::trim`], and faster where there is nothing to trim.
#[inline]
pub fn trimmed(text: &str) -> &str {
    match text.as_bytes() {
        [first, .., last] if first.is_ascii_graphic() && last.is_ascii_graphic() => text,
        _ => text.trim(),
    }
}
