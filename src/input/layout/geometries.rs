//! A table with a line of geometry in each row.

use super::guess::end_pairs;
use super::guess::sample::Sample;
use super::guess::top::Top;
use crate::geo::ReferenceSystem;
use crate::input::builder::Builder;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::lines::{Layer, known_attributes, wkb, wkt};
use crate::input::table::header_words::{Headings, axis_of};
use crate::input::table::row::Row;
use crate::input::table::typed::Cell;
use crate::input::text::numbers::real_number;
use crate::input::text::placeholders::is_missing;
use crate::input::text::scan::lines;
use crate::{Advice, Diagnostic, Format, Setting};

/// Where a row has its line.
#[derive(Clone, Copy)]
pub enum Lines {
    /// As well-known text or binary.
    InColumn(usize),
    /// As the columns of x and y, for each of its two ends.
    BetweenPoints([[usize; 2]; 2]),
}

fn is_line(cell: Cell) -> bool {
    match cell {
        Cell::Binary(bytes) if wkb::starts_as_line(bytes) => true,
        Cell::Text(_) | Cell::Binary(_) => wkt::starts_as_line(&cell.into_text()),
        _ => false,
    }
}

/// `None` if the table has no lines, or is read by the columns that name its ends.
pub fn find(sample: &Sample, comments: &[&str], builder: &mut Builder) -> Parsed<Option<Lines>> {
    let options = builder.options;
    let found = sample.first.iter().find_map(|row| (0..row.len()).find(|&column| is_line(row.cell(column))));
    let declared = sample.table.typed.and_then(|typed| typed.geometry.as_ref()).map(|own| own.column);
    if options.format == Some(Format::Wkt) || declared.is_some() && found.is_some() {
        let column = declared
            .or(found)
            .ok_or_else(|| Fault::whole("no column holds lines such as LINESTRING (0 0, 1 1)"))?;
        return Ok(Some(Lines::InColumn(column)));
    }
    let is_geojson = |cell: &str| cell.starts_with('{') && cell.contains("LineString\"");
    let in_geojson = sample.first.iter().find_map(|row| row.cells().position(is_geojson));
    let points = sample.first.first().and_then(between_points);
    if options.columns.is_some() || declared.or(found).or(in_geojson).is_none() && points.is_none() {
        return Ok(None);
    }
    let top = Top::find(sample, comments, options).ok().filter(|top| !top.rows.is_empty());
    let named = top.as_ref().map(|top| end_pairs::weigh(top, sample).best).filter(|best| best.is_named);
    let named =
        named.filter(|best| points.is_none_or(|points| !points.as_flattened().contains(&best.ends[0])));
    let named = named.filter(|best| {
        top.as_ref().is_some_and(|top| !known_attributes::is_level(top.heading(best.ends[0])))
    });
    match (declared.or(found), top.filter(|_| named.is_some())) {
        (Some(column), None) => Ok(Some(Lines::InColumn(column))),
        (None, None) if points.is_some() => Ok(points.map(Lines::BetweenPoints)),
        (None, None) => Err(Fault::whole(
            "a column has each line's geometry as GeoJSON: save it as well-known text, or the table as a GeoJSON file",
        )),
        (_, Some(top)) if found.is_some() => {
            let is_sure = top.header.is_some_and(|header| Headings::of(&header).outright_ends().is_some());
            let message =
                "the table holds lines, but its edges are read from the columns that name their ends";
            let told = if is_sure { Diagnostic::note(message) } else { Diagnostic::warning(message) };
            builder.tell(told.advising(Advice::set(
                "to join the lines where they meet",
                Setting::Format,
                "wkt",
            )));
            Ok(None)
        }
        (_, Some(_)) => Ok(None),
    }
}

/// Headings such as `x0,y0,x1,y1`, or `start_lon` and `end_lon` with their latitudes.
fn between_points(header: &Row) -> Option<[[usize; 2]; 2]> {
    let names = Headings::of(header);
    let along = |axis: usize| {
        names.paired_ends().find(|ends| ends.iter().all(|&end| axis_of(header.get(end)) == Some(axis)))
    };
    along(0).zip(along(1)).map(|(x, y)| [[x[0], y[0]], [x[1], y[1]]])
}

/// Whether each line of the text is a geometry and nothing else, so that its commas separate no cells.
pub fn is_bare(text: &str) -> bool {
    let is_whole =
        |line: &str| line.contains(',') && wkt::read(line.trim(), &mut Layer::default().shapes).is_ok();
    lines(text).take(2).any(|line| wkt::starts_as_line(line) && is_whole(line))
}

pub fn read_bare(text: &str, builder: &mut Builder) -> Parsed<Layer> {
    let mut layer = Layer::default();
    let filled = lines(text).map(str::trim).filter(|line| !line.is_empty());
    for (at, line) in filled.enumerate() {
        builder.control.check()?;
        if at > 0 || line.contains('(') {
            layer.add_cell(line, line)?;
        }
    }
    Ok(layer)
}

/// The header is the last row above the geometries that has a word in their column. Any above it are titles.
fn header_of<'s, 'a>(sample: &'s Sample<'a>, lines: Lines, is_given: Option<bool>) -> Option<&'s Row<'a>> {
    let Lines::InColumn(column) = lines else { return sample.first.first() };
    let above = sample.first.iter().take_while(|row| !wkt::starts_as_geometry(row.get(column)));
    match is_given {
        _ if sample.table.has_headings() => sample.first.first(),
        Some(false) => None,
        _ => above
            .filter(|row| !is_missing(row.get(column)))
            .last()
            .or(sample.first.first().filter(|_| is_given.is_some())),
    }
}

pub fn read(sample: &Sample, lines: Lines, builder: &mut Builder) -> Parsed<Layer> {
    let header = header_of(sample, lines, builder.options.header);
    let first = header.unwrap_or(&sample.first[0]);
    let table = sample.table.starting_at(first);
    let declared = table.typed.and_then(|typed| typed.geometry.as_ref());
    let mut layer =
        Layer { system: declared.and_then(|own| ReferenceSystem::of(&own.system)), ..Layer::default() };
    let mut columns = match lines {
        Lines::InColumn(column) => vec![column],
        Lines::BetweenPoints(points) => points.concat(),
    };
    let mut attributes = Vec::new();
    // A box around each geometry only speeds up a search.
    let is_binary =
        |at: usize| sample.first.iter().any(|row| matches!(row.cell(at), Cell::Binary([0 | 1, ..])));
    for at in (0..first.len())
        .filter(|&at| !columns.contains(&at) && !is_binary(at) && !first.get(at).contains("bbox."))
    {
        let heading = header.map(|header| header.get(at)).filter(|heading| !heading.is_empty());
        let name = heading.map_or_else(|| format!("column_{}", at + 1), String::from);
        attributes.extend(
            layer.declare(&name, table.value_type(at), builder.options).map(|position| (at, position)),
        );
    }
    for list in table.typed.iter().flat_map(|typed| &typed.lists) {
        layer.declare(list, None, builder.options);
    }
    if let Some(header) = header {
        let headings = Vec::from_iter(columns.iter().map(|&column| quoted(header.get(column))));
        builder.note(format!(
            "the lines are in column{} {}",
            if columns.len() > 1 { "s" } else { "" },
            headings.join(", ")
        ));
    }
    let last = columns.iter().copied().max().unwrap_or(0);
    columns.extend(attributes.iter().map(|&(at, _)| at));
    let mut rows = table.rows_in(&columns);
    rows.data_width = Some(first.len());
    if header.is_some() {
        rows.next()?;
    }
    while let Some(row) = rows.next()? {
        builder.control.check()?;
        if row.width() > first.len() || row.len() <= last {
            return Err(Fault::at(
                row.place,
                format!("the row has {} fields, not {}", row.len(), first.len()),
            ));
        }
        let feature = layer.shapes.feature_count;
        for &(at, position) in &attributes {
            table.value(row.cell(at)).inspect(|value| layer.describe(feature, position, value));
        }
        add_line(row, lines, &mut layer).map_err(|fault| fault.placed(row.place))?;
    }
    Ok(layer)
}

fn add_line(row: &Row, lines: Lines, layer: &mut Layer) -> Parsed {
    let coordinate = |column: usize| match row.cell(column) {
        Cell::Real(number) => Some(number),
        cell => real_number(&cell.into_text()),
    };
    match lines {
        Lines::InColumn(column) => match row.cell(column) {
            Cell::Binary(bytes) => layer.add_well_known(bytes),
            cell => layer.add_cell(&cell.into_text(), ""),
        },
        Lines::BetweenPoints(points) => layer.shapes.add_feature(|shapes| {
            let given = points.into_iter().filter_map(|[x, y]| Some([coordinate(x)?, coordinate(y)?]));
            { given }.try_for_each(|point| shapes.add_point(point)).map(|()| shapes.end_line())
        }),
    }
}
