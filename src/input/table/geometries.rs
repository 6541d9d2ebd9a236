//! A table with a line of geometry in each row.

use super::end_pairs;
use super::sample::Sample;
use super::top::Top;
use crate::graph::Labels;
use crate::input::builder::Builder;
use crate::input::delimited::dialect::Preamble;
use crate::input::delimited::header_words::Names;
use crate::input::delimited::rows::{Row, Rows};
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::lines::{Layer, network, wkt};
use crate::input::text::placeholders::is_missing;
use crate::input::text::scan::lines;
use crate::{Advice, Diagnostic, Format, Setting};

/// The column of lines, unless there is none or the table is read by the columns that name its ends.
pub fn column<'a>(
    preamble: &Preamble<'a>,
    sample: &Sample<'a>,
    format: Format,
    builder: &mut Builder,
) -> Parsed<Option<usize>> {
    let found = sample.first.iter().find_map(|row| row.cells().position(wkt::starts_as_line));
    if format == Format::Wkt {
        return found
            .map(Some)
            .ok_or_else(|| Fault::whole("no column holds lines such as LINESTRING (0 0, 1 1)"));
    }
    let Some(column) = found.filter(|_| builder.options.columns.is_none()) else { return Ok(None) };
    let top = Top::find(preamble, sample, builder.options).ok().filter(|top| !top.rows.is_empty());
    let Some(top) = top.filter(|top| end_pairs::weigh(top, sample).best.is_named) else {
        return Ok(Some(column));
    };
    let is_sure = top.header.is_some_and(|header| Names::of(&header).outright_ends().is_some());
    let message = "the table holds lines, but its edges are read from the columns that name their ends";
    let told = if is_sure { Diagnostic::note(message) } else { Diagnostic::warning(message) };
    builder.tell(told.advising(Advice::set("to join the lines where they meet", Setting::Format, "wkt")));
    Ok(None)
}

/// Whether each line of the text is a geometry and nothing else, so that its commas separate no cells.
pub fn is_bare(text: &str) -> bool {
    let is_whole =
        |line: &str| line.contains(',') && wkt::read(line.trim(), &mut Layer::default().shapes).is_ok();
    lines(text).take(2).any(|line| wkt::starts_as_line(line) && is_whole(line))
}

pub fn read_bare(text: &str, builder: &mut Builder) -> Parsed<Labels> {
    let mut layer = Layer::default();
    let filled = lines(text).map(str::trim).filter(|line| !line.is_empty());
    for (at, line) in filled.enumerate() {
        builder.control.check()?;
        if at > 0 || line.contains('(') {
            layer.add_cell(line, line)?;
        }
    }
    network::read(layer, builder)
}

pub fn read(sample: &Sample, column: usize, builder: &mut Builder) -> Parsed<Labels> {
    let first = &sample.first[0];
    let is_geometry = |row: &Row| is_missing(row.get(column)) || wkt::starts_as_geometry(row.get(column));
    let has_header = builder.options.header.unwrap_or(!is_geometry(first));
    let mut layer = Layer::default();
    let mut attributes = Vec::new();
    for at in (0..first.len()).filter(|&at| at != column) {
        let heading = Some(first.get(at)).filter(|heading| has_header && !heading.is_empty());
        let name = heading.map_or_else(|| format!("column_{}", at + 1), String::from);
        attributes.extend(layer.declare(&name, None, builder.options).map(|position| (at, position)));
    }
    let mut rows = Rows::new(first.place, sample.separator);
    rows.data_width = Some(first.len());
    if has_header {
        rows.next()?;
        builder.note(format!("the lines are in column {}", quoted(first.get(column))));
    }
    while let Some(row) = rows.next()? {
        builder.control.check()?;
        if row.width() > first.len() || row.len() <= column {
            return Err(Fault::at(
                row.place,
                format!("the row has {} fields, not {}", row.len(), first.len()),
            ));
        }
        let feature = layer.shapes.feature_count;
        for &(at, position) in attributes.iter().filter(|&&(at, _)| !is_missing(row.get(at))) {
            layer.describe(feature, position, row.get(at));
        }
        layer.add_cell(row.get(column), row.place)?;
    }
    network::read(layer, builder)
}
