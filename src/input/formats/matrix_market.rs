//! Matrix Market: every field and symmetry, as coordinates or as an array.

use crate::graph::{Ids, Labels, Way};
use crate::input::builder::Builder;
use crate::input::builder::weights::Weight;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::text::scan::{Lines, counts, has_content, lines, number, vertex_id};
use crate::{Advice, Setting};

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

struct Banner {
    is_array: bool,
    /// Numbers after an entry's indices, if the banner tells.
    values: Option<usize>,
    symmetry: Symmetry,
}

struct Size<'a> {
    line: &'a str,
    rows: usize,
    columns: usize,
    entries: usize,
}

impl Size<'_> {
    /// The vertex of the first column. A rectangular matrix's columns come after its rows.
    fn first_column(&self) -> u32 {
        if self.rows == self.columns { 0 } else { self.rows as u32 }
    }
}

pub fn read(text: &str, builder: &mut Builder) -> Parsed<Labels> {
    let banner = Banner::parse(text, builder)?;
    let (size, body) = Size::find(text, banner.is_array)?;
    let ids = if size.rows == size.columns {
        Ids::Numbered(size.rows)
    } else {
        Ids::RowsAndColumns(size.rows, size.columns)
    };
    builder.admit_vertices(
        if size.rows == size.columns { size.rows } else { size.rows.saturating_add(size.columns) },
        size.line,
    )?;
    if size.rows != size.columns {
        if banner.symmetry != Symmetry::General {
            return Err(Fault::at(size.line, "a symmetric matrix must be square"));
        }
        builder.note(format!(
            "the matrix is rectangular, so it is a bipartite graph of rows r1–r{} and columns c1–c{}",
            size.rows, size.columns
        ));
    }
    let way = if banner.symmetry == Symmetry::General { Way::Forward } else { Way::Both };
    if banner.values == Some(2) {
        builder.explain_no_weights(Fault::whole("complex values are no lengths"));
    }
    if banner.is_array {
        read_array(body, &banner, &size, way, builder)
    } else {
        read_entries(body, &banner, &size, way, builder)
    }?;
    Ok(ids.into())
}

impl Banner {
    fn parse(text: &str, builder: &mut Builder) -> Parsed<Self> {
        let line = lines(text).find(|line| has_content(line, b"")).unwrap_or(text);
        let mut banner = Self { is_array: false, values: None, symmetry: Symmetry::General };
        let lowered = line.to_ascii_lowercase();
        let Some(words) = lowered.trim_start_matches(['%', ' ', '\t']).strip_prefix("matrixmarket") else {
            builder.note("read as Matrix Market coordinates, though it has no banner");
            return Ok(banner);
        };
        for word in words.split_ascii_whitespace() {
            match word {
                "matrix" | "graph" | "coordinate" | "general" | "unsymmetric" | "asymmetric" => {}
                "array" => banner.is_array = true,
                "pattern" => banner.values = Some(0),
                "real" | "double" | "integer" | "unsigned-integer" => banner.values = Some(1),
                "complex" => banner.values = Some(2),
                "symmetric" | "hermitian" => banner.symmetry = Symmetry::Symmetric,
                "skew-symmetric" => banner.symmetry = Symmetry::Skew,
                _ => {
                    return Err(Fault::at(
                        line,
                        format!("{} is not a word of a matrix's banner", quoted(word)),
                    ));
                }
            }
        }
        builder.note(format!(
            "read as Matrix Market: {}",
            words.split_ascii_whitespace().skip(1).collect::<Vec<_>>().join(" ")
        ));
        Ok(banner)
    }
}

impl<'a> Size<'a> {
    /// The size, and the lines after it. Network Repository sometimes leaves it in a comment.
    fn find(text: &'a str, is_array: bool) -> Parsed<(Self, Lines<'a>)> {
        let (mut rest, mut comment) = (lines(text), None);
        let (first, from_first) = loop {
            let before = rest.clone();
            match rest.next() {
                Some(line) if has_content(line, b"%") => break (Some(line), before),
                Some(line) => {
                    comment = counts(line.trim_start().trim_start_matches('%'))
                        .map(|numbers| (line, numbers))
                        .or(comment)
                }
                None => break (None, before),
            }
        };
        let declared = first.and_then(|line| {
            let [rows, columns, entries] =
                if is_array { counts(line).map(|[rows, columns]| [rows, columns, 0]) } else { counts(line) }?;
            Some(Self { line, rows, columns, entries })
        });
        if let Some((line, [a, b, c])) = comment.filter(|_| !is_array) {
            let found = from_first.clone().filter(|line| has_content(line, b"%")).count();
            // KONECT's comment has the entries first.
            let [rows, columns, entries] =
                if c != found && (a == found || (b == c && a != b)) { [b, c, a] } else { [a, b, c] };
            if declared
                .as_ref()
                .is_none_or(|size| size.entries.saturating_add(1) != found && entries == found)
            {
                return Ok((Self { line, rows, columns, entries }, from_first));
            }
        }
        let expected = if is_array { "rows and columns" } else { "rows, columns and entries" };
        let cause = format!("expected the size line, with {expected}");
        Ok((
            declared.ok_or_else(|| {
                first.map_or(Fault::whole("the file ends before its size line"), |line| {
                    let fault = Fault::at(line, cause);
                    // Some collections give plain edge lists this extension.
                    if is_array {
                        fault
                    } else {
                        fault.advising(Advice::set("if every line is an edge", Setting::Format, "edgelist"))
                    }
                })
            })?,
            rest,
        ))
    }
}

fn read_entries(body: Lines, banner: &Banner, size: &Size, way: Way, builder: &mut Builder) -> Parsed {
    // Some publishers' banners misname the field, so the first entry says how many values follow.
    let mut values = None;
    for line in body.filter(|line| has_content(line, b"%")) {
        if builder.link_count() == size.entries {
            return Err(Fault::at(
                line,
                format!("more entries than the {} that the header promises", size.entries),
            ));
        }
        let mut words = line.split_ascii_whitespace();
        let (Some(row), Some(column)) = (words.next(), words.next()) else {
            return Err(Fault::at(line, "expected a row and a column; is the file truncated?"));
        };
        let ends = [vertex_id(row, size.rows)?, size.first_column() + vertex_id(column, size.columns)?];
        let (value, found) =
            (words.clone().next(), words.try_fold(0, |count, word| number(word).map(|_| count + 1))?);
        if found < *values.get_or_insert(found.min(banner.values.unwrap_or(0))) {
            return Err(Fault::at(line, "the entry lacks its value; is the file truncated?"));
        }
        builder.link(ends, way, Weight::or_missing(value.filter(|_| banner.values != Some(2))), line)?;
    }
    match builder.link_count() {
        found if found == size.entries => Ok(()),
        found => Err(Fault::at(
            size.line,
            format!("the header promises {} entries, but the file ends after {found}", size.entries),
        )),
    }
}

/// Column by column; of a symmetric matrix, only the lower triangle.
fn read_array(body: Lines, banner: &Banner, size: &Size, way: Way, builder: &mut Builder) -> Parsed {
    let mut words = body.filter(|line| has_content(line, b"%")).flat_map(str::split_ascii_whitespace);
    let is_complex = banner.values == Some(2);
    for column in 0..size.columns as u32 {
        let first_row = match banner.symmetry {
            Symmetry::General => 0,
            Symmetry::Symmetric => column,
            Symmetry::Skew => column + 1,
        };
        for row in first_row..size.rows as u32 {
            let missing = || {
                Fault::at(size.line, format!("the file ends before row {} of column {}", row + 1, column + 1))
            };
            let real = words.next().ok_or_else(missing)?;
            let imaginary = if is_complex { number(words.next().ok_or_else(missing)?)? } else { 0.0 };
            if number(real)? != 0.0 || imaginary != 0.0 {
                builder.link(
                    [row, size.first_column() + column],
                    way,
                    Weight::or_missing((!is_complex).then_some(real)),
                    real,
                )?;
            }
        }
    }
    words.next().map_or(Ok(()), |word| {
        Err(Fault::at(word, format!("more values than a {}×{} matrix has", size.rows, size.columns)))
    })
}
