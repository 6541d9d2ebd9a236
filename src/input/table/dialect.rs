//! Finds where a table starts, and what separates its fields.

use std::cmp::Reverse;

use super::fields::tuple_fields;
use super::row::Row;
use super::rows::{Rows, Separator};
use super::{TOP_ROWS, TOP_ROWS_IF_WIDE, WIDE};
use crate::Format;
use crate::input::text::numbers::real_number;
use crate::input::text::placeholders::is_missing;
use crate::input::text::scan::{has_content, lines};

/// What comes before the first row.
pub struct Preamble<'a> {
    /// Without their marks.
    pub comments: Vec<&'a str>,
    /// From Excel's `sep=` line.
    pub separator: Option<Separator>,
    pub body: &'a str,
}

impl<'a> Preamble<'a> {
    pub fn of(text: &'a str) -> Self {
        let (mut rest, mut preamble) =
            (lines(text), Self { comments: Vec::new(), separator: None, body: text });
        while let Some(line) = rest.next() {
            let hint = line
                .trim_matches([' ', '"'])
                .split_at_checked(4)
                .filter(|(start, _)| start.eq_ignore_ascii_case("sep="));
            match hint.map(|(_, after)| after.as_bytes()) {
                Some(&[byte, ..]) if byte.is_ascii_punctuation() || byte == b'\t' => {
                    preamble.separator = Some(Separator::Byte(byte))
                }
                _ if has_content(line, b"#%")
                    || is_missing(line.split([',', ';', '\t']).next().unwrap_or_default())
                        && line.starts_with('#') =>
                {
                    break;
                }
                _ => preamble.comments.extend(
                    line.trim_start()
                        .strip_prefix(['#', '%'])
                        .map(|text| text.trim_start_matches(['#', '%', ' '])),
                ),
            }
            preamble.body = rest.rest;
        }
        preamble
    }
}

/// The commonest number of fields.
pub fn usual_len(rows: &[Row]) -> usize {
    let count = |len| rows.iter().filter(|row| row.len() == len).count();
    rows.iter().map(Row::len).max_by_key(|&len| (count(len), len)).unwrap_or(0)
}

/// The separator that splits the most rows alike.
pub fn separator(body: &str, format: Format) -> Separator {
    let sample = &body[..body.floor_char_boundary(1 << 20)];
    let is_tuples = |line: &str| {
        let is_end = |field: &&str| field.starts_with(['(', '[']) && field.ends_with([')', ']']);
        let is_one_tuple = line.trim_end().trim_end_matches(',').ends_with([')', ']']);
        line.trim_start().starts_with(['(', '['])
            && tuple_fields(line).is_some_and(|fields| {
                fields.len() > 1 && (is_one_tuple && !is_end(&fields[0]) || fields[..2].iter().all(is_end))
            })
    };
    let has_tabs = memchr::memchr(b'\t', sample.as_bytes()).is_some();
    if !has_tabs && lines(sample).filter(|line| has_content(line, b"#%")).take(20).all(is_tuples) {
        return Separator::Tuples;
    }
    if format != Format::Tsv && only_spaces_separate(sample, has_tabs) {
        return Separator::Spaces;
    }
    // Names hold spaces and bars far more often than they hold the others.
    let strong = [b'\t', b';', b','].into_iter().chain(sample.contains(" | ").then_some(b'|'));
    let strong =
        strong.filter(|byte| sample.as_bytes().contains(byte)).map(|byte| (Separator::Byte(byte), true));
    let merit = |&(separator, is_strong): &(Separator, bool)| {
        let rows = leniently(sample, separator);
        let usual = usual_len(&rows);
        let alike = rows.iter().filter(|row| usual > 1 && row.len() == usual).count();
        let splits_all = rows.iter().skip_while(|row| row.len() == 1).all(|row| row.len() > 1);
        Reverse((is_strong && splits_all && alike > 0, 1000 * alike / rows.len().max(1)))
    };
    // In `a, b` the space only pads the comma.
    let is_padding =
        |line: &str| line.split_ascii_whitespace().rev().skip(1).all(|word| word.ends_with([',', ';']));
    let spaces = (!lines(sample).take(TOP_ROWS).all(is_padding)).then_some((Separator::Spaces, false));
    // Where most rows have one field, as in a list of neighbours, no separator splits many alike.
    let fallback = strong.clone().next().map_or(Separator::Spaces, |(separator, _)| separator);
    let candidates = strong.chain(spaces).chain([(Separator::Byte(b'|'), false)]);
    candidates
        .min_by_key(merit)
        .filter(|best| merit(best).0.1 > 0)
        .map_or(fallback, |(separator, _)| separator)
}

/// The first rows, up to any fault.
fn leniently(sample: &str, separator: Separator) -> Vec<Row<'_>> {
    let mut rest = Rows::new(sample, separator);
    let mut rest = std::iter::from_fn(|| rest.next().ok()?.cloned()).fuse();
    let mut rows = Vec::from_iter(rest.by_ref().take(TOP_ROWS_IF_WIDE));
    let is_wide = rows.iter().all(|row| row.len() >= WIDE);
    rows.extend(rest.take(if is_wide { 0 } else { TOP_ROWS - TOP_ROWS_IF_WIDE }));
    rows
}

/// `a b 0,5` and `a b {'x': 1, 'y': 2}` have commas that separate nothing, and `1 2⇥0.5` has a tab
/// that is only one more space.
fn only_spaces_separate(sample: &str, has_tabs: bool) -> bool {
    let is_number =
        |cell: &str| real_number(cell).is_some() && !cell.starts_with(',') && !cell.ends_with(',');
    let is_id = |cell: &str| !cell.contains([',', ';']) && cell != "|" && (!has_tabs || is_number(cell));
    let fits = |row: &Row| {
        row.len() >= 2
            && row.cells().take(2).all(is_id)
            && (row.get(2).starts_with('{') || row.cells().skip(2).all(is_number))
    };
    let may_be_header = |row: &Row| !has_tabs && row.cells().all(is_id);
    // In `1⇥2⇥1 200,5` the tabs are enough, and the space is inside a number.
    let has_enough_tabs = lines(sample).take(TOP_ROWS).all(|line| line.trim().matches('\t').count() >= 2);
    let has_empty_fields = has_tabs && (sample.contains("\t\t") || has_enough_tabs);
    matches!(&leniently(sample, Separator::Spaces)[..], [first, rest @ ..] if (fits(first) || may_be_header(first)) && !rest.is_empty() && rest.iter().all(fits))
        && !has_empty_fields
}
