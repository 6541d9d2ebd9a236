//! A scored network as OGC's GeoPackage, version 1.3, with the layers `edges` and `vertices`.

use std::io::{self, Write};

use hashbrown::HashSet;
use rusqlite::types::Value;
use rusqlite::{Connection, MAIN_DB, params, params_from_iter};

use super::features::{self, Feature, Layer};
use super::network::ScoredNetwork;
use crate::app::map::Coordinates;
use crate::app::map::geography::coordinates::bounds;
use crate::geo::{Point, ReferenceSystem};
use crate::graph::ValueType;

const WGS84: i32 = 4326;
const UNDEFINED: i32 = -1;
/// The id for a system that EPSG has no code for.
const OWN_SYSTEM: i32 = 100_000;
const SCHEMA: &str = "
    PRAGMA application_id = 0x47504B47;
    PRAGMA user_version = 10300;
    BEGIN;
    CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
        organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
    INSERT INTO gpkg_spatial_ref_sys VALUES ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
        ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL);
    CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
        description TEXT DEFAULT '', last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
        min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
    CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
        column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
        z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));";
/// A fixed time of the last change keeps the output the same bytes from run to run.
const CONTENTS: &str = "INSERT INTO gpkg_contents VALUES (?1, 'features', ?1, ?2, '1970-01-01T00:00:00.000Z', ?3, ?4, ?5, ?6, ?7)";

pub fn write(network: &ScoredNetwork, coordinates: &Coordinates, out: &mut impl Write) -> io::Result<()> {
    let mut database = filled(network, coordinates).map_err(io::Error::other)?;
    out.write_all(&database.serialize(MAIN_DB).map_err(io::Error::other)?)
}

fn filled(network: &ScoredNetwork, coordinates: &Coordinates) -> rusqlite::Result<Connection> {
    let database = Connection::open_in_memory()?;
    database.execute_batch(SCHEMA)?;
    add_system(&database, &ReferenceSystem::wgs84())?;
    let system = match &coordinates.system {
        Some(system) => add_system(&database, system)?,
        None if coordinates.are_degrees => WGS84,
        None => UNDEFINED,
    };
    let description = network.removed.as_ref().map_or(String::new(), |names| format!("without {names}"));
    // A program that reads only one layer takes the first.
    for layer in Vec::from_iter(features::layers(network, coordinates)).into_iter().rev() {
        add_layer(&database, layer, system, &description)?;
    }
    database.execute_batch("COMMIT")?;
    Ok(database)
}

/// Returns its id.
fn add_system(database: &Connection, system: &ReferenceSystem) -> rusqlite::Result<i32> {
    let (authority, code) = match (system.code, system.name.split_once(':')) {
        (Some(code), _) => ("EPSG", code.try_into().ok()),
        (None, Some((authority, code))) if system.wkt.is_none() => (authority, code.parse().ok()),
        _ => ("NONE", None),
    };
    let (id, definition) = (code.unwrap_or(OWN_SYSTEM), system.wkt.as_deref().unwrap_or("undefined"));
    let name = definition.split('"').nth(1).unwrap_or(&system.name);
    let insert = "INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?1, ?2, ?3, ?2, ?4, NULL)";
    database.execute(insert, params![name, id, authority, definition]).map(|_| id)
}

fn add_layer(database: &Connection, layer: Layer, system: i32, description: &str) -> rusqlite::Result<()> {
    let (table, kind) = if layer.is_of_points { ("vertices", "POINT") } else { ("edges", "LINESTRING") };
    // SQLite ignores the case of letters in names.
    let mut taken = HashSet::<String>::from_iter(["fid".into(), "geom".into()]);
    let declared = |(name, value_type): &(String, ValueType)| {
        let name =
            features::free_name(name.replace('\0', " "), |name| taken.insert(name.to_ascii_lowercase()));
        let type_name = match value_type {
            ValueType::Whole => "INTEGER",
            ValueType::Real => "REAL",
            ValueType::Truth => "BOOLEAN",
            ValueType::Text => "TEXT",
        };
        format!(", \"{}\" {type_name}", name.replace('"', "\"\""))
    };
    let columns: String = layer.columns.iter().map(declared).collect();
    database.execute(
        &format!(
            "CREATE TABLE {table} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom {kind}{columns})"
        ),
        (),
    )?;
    let mut insert = database
        .prepare(&format!("INSERT INTO {table} VALUES (NULL, ?{})", ", ?".repeat(layer.columns.len())))?;
    let mut extent: Option<[Point; 2]> = None;
    for Feature { points, values } in layer.features {
        extent = bounds(points.iter().copied().chain(extent.into_iter().flatten()));
        let values = values
            .iter()
            .zip(&layer.columns)
            .map(|(text, column)| text.as_ref().map_or(Value::Null, |text| value(text, column.1)));
        insert.execute(params_from_iter(
            [shape(&points, layer.is_of_points, system)].into_iter().chain(values),
        ))?;
    }
    let [west, south, east, north] = [0, 1, 2, 3].map(|at| extent.map(|corners| corners[at / 2][at % 2]));
    database.execute(CONTENTS, params![table, description, west, south, east, north, system])?;
    database
        .execute(
            "INSERT INTO gpkg_geometry_columns VALUES (?1, 'geom', ?2, ?3, 0, 0)",
            params![table, kind, system],
        )
        .map(drop)
}

fn value(text: &str, value_type: ValueType) -> Value {
    match value_type {
        ValueType::Whole => text.parse().map_or(Value::Null, Value::Integer),
        ValueType::Real => text.parse().map_or(Value::Null, Value::Real),
        ValueType::Truth => Value::Integer((text == "true").into()),
        ValueType::Text => Value::Text(text.into()),
    }
}

/// A header without a box, and then well-known binary; all with the lowest byte first.
fn shape(points: &[Point], is_point: bool, system: i32) -> Value {
    let mut bytes =
        [&b"GP\0\x01"[..], &system.to_le_bytes(), &[1, if is_point { 1 } else { 2 }, 0, 0, 0]].concat();
    bytes.extend((points.len() as u32).to_le_bytes().into_iter().filter(|_| !is_point));
    bytes.extend(points.as_flattened().iter().flat_map(|own| own.to_le_bytes()));
    if points.is_empty() { Value::Null } else { Value::Blob(bytes) }
}
