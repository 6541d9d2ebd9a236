//! GeoParquet, and any other table with a column of lines.

use serde_json::Value;

use super::chunk::{Chunk, NULL};
use super::column::{Meaning, Storage};
use super::ends;
use super::table::Table;
use crate::input::binary::damaged;
use crate::input::builder::Builder;
use crate::input::fault::{Fault, Parsed};
use crate::input::lines::{Layer, ReferenceSystem, wkb, wkt};
use crate::{Format, LoadOptions};

/// Where a table has its geometries.
struct Geometries {
    /// One with well-known binary or text, or else GeoArrow's lists of x and of y.
    columns: Vec<usize>,
    system: Option<ReferenceSystem>,
}

/// `None` for a table of edges.
pub fn read(table: &Table, builder: &mut Builder) -> Parsed<Option<Layer>> {
    let found =
        declared(table)?.map_or_else(|| undeclared(table, builder.options), |found| Ok(Some(found)))?;
    let Some(Geometries { columns, system }) = found else { return Ok(None) };
    let mut layer = Layer { system, ..Layer::default() };
    for chunks in table.groups(&columns) {
        match &chunks?[..] {
            [x, y] => add_lists(x, y, &mut layer)?,
            chunks => add_well_known(&chunks[0], &mut layer)?,
        }
    }
    if layer.shapes.lines.is_empty() && (ends::are_named(table) || builder.options.columns.is_some()) {
        return Ok(None);
    } else if layer.shapes.feature_count as usize != table.row_count() {
        return Err(damaged());
    }
    // A box around each geometry only speeds up a search.
    let is_attribute = |at: &usize| {
        let column = &table.columns[*at];
        !columns.contains(at)
            && !matches!(column.meaning, Meaning::Geometry | Meaning::Binary)
            && !column.name.contains("bbox.")
    };
    for at in table.flat().filter(is_attribute) {
        let column = &table.columns[at];
        let Some(position) = layer.declare(&column.name, Some(column.value_type()), builder.options) else {
            continue;
        };
        let mut features = 0..;
        for chunks in table.groups(&[at]) {
            let chunk = &chunks?[0];
            chunk
                .positions
                .iter()
                .zip(&mut features)
                .for_each(|(&own, feature)| layer.describe(feature, position, &chunk.text(own)));
        }
    }
    builder.note("read as lines in Parquet");
    Ok(Some(layer))
}

/// By GeoParquet's note `geo`, or else by Parquet's own type for geometry.
fn declared(table: &Table) -> Parsed<Option<Geometries>> {
    let note: Value =
        table.noted("geo").and_then(|note| serde_json::from_str(&note).ok()).unwrap_or_default();
    let Some(name) = note["primary_column"].as_str() else {
        return Ok(table.flat().find(|&at| table.columns[at].meaning == Meaning::Geometry).map(|at| {
            let system = table.columns[at].reference_system.as_deref().map_or(
                Some(ReferenceSystem::wgs84()),
                |name| {
                    let note = name.strip_prefix("projjson:").and_then(|key| table.noted(key));
                    ReferenceSystem::of(note.as_deref().unwrap_or(name))
                },
            );
            Geometries { columns: vec![at], system }
        }));
    };
    let about = &note["columns"][name];
    // A system that is left out is WGS 84, and one that is null is not known.
    let system = about.get("crs").map_or(Some(ReferenceSystem::wgs84()), ReferenceSystem::of_json);
    let axis = |axis: &str| {
        let is_axis = |own: &str| own.starts_with(&format!("{name}.")) && own.ends_with(axis);
        table
            .columns
            .iter()
            .position(|own| is_axis(&own.name) && own.meaning == Meaning::Real && own.lists > 0)
    };
    let is_binary =
        |&at: &usize| table.columns[at].name == name && table.columns[at].storage == Storage::Bytes;
    let columns = match about["encoding"].as_str().unwrap_or("WKB") {
        "WKB" => table.flat().find(is_binary).map(|at| vec![at]),
        "linestring" | "multilinestring" => axis(".x").zip(axis(".y")).map(|(x, y)| vec![x, y]),
        _ if ends::are_named(table) => return Ok(None),
        _ => return Err(Fault::whole("there are no lines, only points or areas")),
    };
    Ok(Some(Geometries { columns: columns.ok_or_else(damaged)?, system }))
}

/// In a table that names no ends, the first column that starts with a line.
fn undeclared(table: &Table, options: &LoadOptions) -> Parsed<Option<Geometries>> {
    let is_of_edges = ends::are_named(table) || options.columns.is_some();
    if is_of_edges && options.format != Some(Format::Wkt) {
        return Ok(None);
    }
    for at in table.flat().filter(|&at| table.columns[at].storage == Storage::Bytes) {
        let Some(chunks) = table.groups(&[at]).next().transpose()? else { break };
        let mut first = (0..chunks[0].values.len().min(8)).map(|at| chunks[0].values.string(at));
        if first.any(|cell| wkb::starts_as_line(cell) || wkt::starts_as_line(&String::from_utf8_lossy(cell)))
        {
            return Ok(Some(Geometries { columns: vec![at], system: None }));
        }
    }
    Ok(None)
}

fn add_well_known(chunk: &Chunk, layer: &mut Layer) -> Parsed {
    chunk.positions.iter().try_for_each(|&position| match position {
        NULL => layer.add_well_known(&[]),
        _ => layer.add_well_known(chunk.values.string(position as usize)),
    })
}

/// A row is a list of points, or a list of such lists.
fn add_lists(x: &Chunk, y: &Chunk, layer: &mut Layer) -> Parsed {
    if x.repetitions != y.repetitions {
        return Err(damaged());
    }
    let mut entries = x.positions.iter().zip(&y.positions);
    for row in x.repetitions.chunk_by(|_, &next| next > 0) {
        layer.shapes.add_feature(|shapes| {
            for line in row.chunk_by(|_, &next| next == x.column.lists) {
                for (&east, &north) in entries.by_ref().take(line.len()).filter(|(east, _)| **east != NULL) {
                    shapes.add_point([x.number(east), y.number(north)].map(|own| own.unwrap_or(f64::NAN)))?;
                }
                shapes.end_line();
            }
            Ok(())
        })?;
    }
    Ok(())
}
