//! Finds where a table starts, and what separates its fields.

use std::cmp::Reverse;

use super::rows::{Row, Rows, Separator};
use crate::input::format::Format;
use crate::input::scan::{has_content, lines, real_number};

/// Rows that decide the dialect and the header.
pub const SAMPLE_ROWS: usize = 200;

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
                _ if has_content(line, b"#%") => break,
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
    if format != Format::Tsv && only_spaces_separate(sample) {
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
    let candidates = strong.chain([(Separator::Spaces, false), (Separator::Byte(b'|'), false)]);
    candidates
        .min_by_key(merit)
        .filter(|best| merit(best).0.1 > 0)
        .map_or(Separator::Spaces, |(separator, _)| separator)
}

/// The first rows, up to any fault.
fn leniently(sample: &str, separator: Separator) -> Vec<Row<'_>> {
    let mut rows = Rows::new(sample, separator);
    std::iter::from_fn(|| rows.next().ok()?.cloned()).take(SAMPLE_ROWS).collect()
}

/// `a b 0,5` and `a b {'x': 1, 'y': 2}` have commas that separate nothing, and `1 2⇥0.5` has a tab
/// that is only one more space.
fn only_spaces_separate(sample: &str) -> bool {
    let has_tabs = sample.contains('\t');
    let is_number =
        |cell: &str| real_number(cell).is_some() && !cell.starts_with(',') && !cell.ends_with(',');
    let is_id = |cell: &str| !cell.contains([',', ';']) && cell != "|" && (!has_tabs || is_number(cell));
    let fits = |row: &Row| {
        row.len() >= 2
            && row.cells().take(2).all(is_id)
            && (row.get(2).starts_with('{') || row.cells().skip(2).all(is_number))
    };
    let may_be_header = |row: &Row| !has_tabs && row.cells().all(is_id);
    let has_empty_fields = sample.contains("\t\t");
    matches!(&leniently(sample, Separator::Spaces)[..], [first, rest @ ..] if (fits(first) || may_be_header(first)) && !rest.is_empty() && rest.iter().all(fits))
        && !has_empty_fields
}
