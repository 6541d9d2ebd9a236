//! Tables of any separator: edge lists, CSV and TSV.

mod columns;
mod dialect;
mod edges;
mod head;
mod header;
mod matrix;
mod rows;

use hashbrown::HashSet;

use super::builder::Builder;
use super::fault::Parsed;
use super::format::Format;
use crate::graph::Labels;
use dialect::{Preamble, SAMPLE_ROWS};
use head::Head;
use matrix::Matrix;
use rows::{Rows, Separator};

pub fn read(text: &str, format: Format, builder: &mut Builder) -> Parsed<Labels> {
    let preamble = Preamble::of(text);
    let separator = preamble.separator.unwrap_or_else(|| match format {
        Format::Xlsx => Separator::Byte(b','),
        _ => dialect::separator(preamble.body, format),
    });
    if format != Format::Xlsx {
        builder.notice(format!("read as a table separated by {}", separator.name()));
    }
    if builder.options.columns.is_none() {
        let sample = Rows::new(preamble.body, separator).take(SAMPLE_ROWS)?;
        if let Some(matrix) = Matrix::recognize(&sample, sample.len() < SAMPLE_ROWS)? {
            return matrix.read(separator, builder);
        }
    }
    edges::read(&Head::find(&preamble, separator, builder)?, &preamble.comments, separator, builder)
}

/// Whether a CSV has source and target columns near its top.
pub fn names_its_ends(text: &str) -> bool {
    Rows::new(text, Separator::Byte(b','))
        .take(10)
        .is_ok_and(|rows| rows.iter().any(|row| header::named_ends(row).is_some()))
}

/// Whether the second word of a line is a relation, which is never a vertex, and the third a vertex.
pub fn looks_like_sif(text: &str) -> bool {
    let separator = if text[..text.floor_char_boundary(1 << 16)].contains('\t') {
        Separator::Byte(b'\t')
    } else {
        Separator::Spaces
    };
    let rows = Rows::new(&text[..text.floor_char_boundary(1 << 16)], separator)
        .take(SAMPLE_ROWS)
        .unwrap_or_default();
    let column = |column| {
        rows.iter().map(|row| row.get(column)).filter(|cell| !cell.is_empty()).collect::<HashSet<_>>()
    };
    let (sources, relations, targets) = (column(0), column(1), column(2));
    let is_word = |cell: &&str| cell.chars().all(|c| c.is_alphabetic() || "-_>".contains(c));
    rows.first().is_some_and(|first| header::named_ends(first).is_none())
        && rows.iter().rev().skip(1).all(|row| row.width() != 2)
        && relations.iter().all(is_word)
        && 2 * relations.len() <= rows.len()
        && relations.is_disjoint(&sources)
        && !targets.is_disjoint(&sources)
}
