//! OGC's GeoPackage: an SQLite database with a table for each layer, and some that describe those.

use rusqlite::Row;
use rusqlite::types::ValueRef;

use super::database::{Database, has_hot_journal, identifier, text};
use crate::Control;
use crate::geo::ReferenceSystem;
use crate::graph::ValueType;
use crate::input::builder::Builder;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::file::binary::damaged;
use crate::input::file::companions::Companions;
use crate::input::lines::geometry::wkb;
use crate::input::lines::layer::{Layer, Sought};
use crate::input::lines::shapes::Shapes;
use crate::input::table::header_words::is_among;

const LAYERS: &str = "SELECT table_name, column_name, srs_id, geometry_type_name FROM gpkg_geometry_columns";
const KINDS_OF_LINES: &str = "linestring multilinestring curve multicurve compoundcurve circularstring";
const KINDS_OF_PLACES: &str = "point multipoint polygon multipolygon curvepolygon multisurface";
const MIXED_KINDS: &str = "geometry geometrycollection geomcollection";
/// What the row's id is called as an attribute. A GIS would not take `fid` twice, and the parts of a line share it.
const FEATURE_ID: &str = "feature_id";

/// A row of the table of layers.
struct Entry {
    table: String,
    geometry_column: String,
    system_id: String,
}

impl Entry {
    /// For the geometry, and then the `columns`.
    fn query(&self, columns: &[&str]) -> String {
        let further: String = columns.iter().map(|name| format!(", {}", identifier(name))).collect();
        format!("SELECT {}{further} FROM {}", identifier(&self.geometry_column), identifier(&self.table))
    }
}

pub struct GeoPackage<'a> {
    database: Database<'a>,
    /// The layers that hold what is sought.
    entries: Vec<Entry>,
    is_rolled_back: bool,
}

impl<'a> GeoPackage<'a> {
    pub fn open(bytes: Vec<u8>, logs: &Companions, sought: &Sought, control: &'a Control) -> Parsed<Self> {
        let database = Database::open(bytes, logs, control)?;
        if database.select::<0>("PRAGMA table_info(gpkg_geometry_columns)")?.is_empty() {
            return Err(Fault::whole(
                "this is an SQLite database, but no GeoPackage with features: export the table of edges as CSV",
            ));
        }
        let (kinds, has_one): (_, fn(&Shapes) -> bool) = match sought {
            Sought::Lines => (KINDS_OF_LINES, |shapes| !shapes.lines.is_empty()),
            Sought::Places(_) => (KINDS_OF_PLACES, |shapes| !shapes.places.is_empty()),
        };
        let mut entries = Vec::new();
        for [table, geometry_column, system_id, kind] in database.select(LAYERS)? {
            let entry = Entry { table, geometry_column, system_id };
            if is_among(kinds, &kind) || is_among(MIXED_KINDS, &kind) && holds(&database, &entry, has_one)? {
                entries.push(entry);
            }
        }
        Ok(Self { database, entries, is_rolled_back: has_hot_journal(logs) })
    }

    pub fn layers(&self) -> Vec<String> {
        self.entries.iter().map(|entry| entry.table.clone()).collect()
    }

    pub fn read(self, sought: Sought, builder: &mut Builder) -> Parsed<Layer> {
        let name = match sought {
            Sought::Lines => Layer::choose(&self.layers(), builder.options.layer.as_deref()),
            Sought::Places(asked) => Layer::choose_places(&self.layers(), asked),
        }?;
        let entry = self.entries.iter().find(|entry| entry.table == name).ok_or_else(damaged)?;
        let mut layer = Layer { system: self.reference_system(&entry.system_id)?, ..Layer::default() };
        let columns = self.database.select::<6>(&format!("PRAGMA table_xinfo({})", identifier(&name)))?;
        let is_view = columns.iter().all(|[.., key]| key == "0");
        let (mut needed, mut positions) = (Vec::new(), Vec::new());
        for [_, column, type_name, _, _, key] in &columns {
            let name = if column == "fid" && (key != "0" || is_view) { FEATURE_ID } else { column };
            if !column.eq_ignore_ascii_case(&entry.geometry_column)
                && let Some(position) = layer.declare(name, value_type(type_name), builder.options)
            {
                needed.push(column.as_str());
                positions.push(position);
            }
        }
        self.database.each_row(&entry.query(&needed), &mut |row| {
            let feature = layer.shapes.feature_count;
            for (&position, column) in positions.iter().zip(1..) {
                layer.describe(feature, position, &text(row, column));
            }
            layer.shapes.add_feature(|shapes| read_geometry(row, shapes)).map(|()| true)
        })?;
        builder.note(format!("read the layer {} of a GeoPackage", quoted(&entry.table)));
        if self.is_rolled_back {
            builder.note("the -journal beside it shows an unfinished edit, which is left out");
        }
        Ok(layer)
    }

    /// The ids 0 and -1 stand for a system that is not known.
    fn reference_system(&self, id: &str) -> Parsed<Option<ReferenceSystem>> {
        let query = |last: &str| {
            format!(
                "SELECT srs_id, organization, organization_coordsys_id, definition, {last} FROM gpkg_spatial_ref_sys"
            )
        };
        let has_newer = self.database.can_run(&query("definition_12_063"));
        let rows = self.database.select::<5>(&query(if has_newer { "definition_12_063" } else { "NULL" }))?;
        let found = rows.into_iter().find(|[own, ..]| own == id && id != "0" && id != "-1");
        let Some([_, authority, code, definition, newer_definition]) = found else { return Ok(None) };
        let defined = ReferenceSystem::of(&definition).or_else(|| ReferenceSystem::of(&newer_definition));
        let code = code.parse().ok().filter(|_| authority.eq_ignore_ascii_case("EPSG"));
        Ok(code.map(|code| defined.clone().unwrap_or_default().with_code(code)).or(defined))
    }
}

fn holds(database: &Database, entry: &Entry, has_one: fn(&Shapes) -> bool) -> Parsed<bool> {
    let (query, mut shapes) = (entry.query(&[]), Shapes::default());
    // A view may call functions that only a GIS has, and is then no obstacle to the other layers.
    if database.can_run(&query) {
        database.each_row(&query, &mut |row| {
            shapes.add_feature(|shapes| read_geometry(row, shapes))?;
            Ok(!has_one(&shapes))
        })?;
    }
    Ok(has_one(&shapes))
}

fn value_type(type_name: &str) -> Option<ValueType> {
    match type_name.to_ascii_uppercase().split([' ', '(']).next()? {
        "" => None,
        "BOOLEAN" => Some(ValueType::Truth),
        "FLOAT" | "DOUBLE" | "REAL" | "NUMERIC" => Some(ValueType::Real),
        name if name.contains("INT") => Some(ValueType::Whole),
        _ => Some(ValueType::Text),
    }
}

/// A geometry's well-known binary follows a header, whose flags give the size of the box at its end.
fn read_geometry(row: &Row, shapes: &mut Shapes) -> Parsed {
    let (flags, rest) = match row.get_ref(0)? {
        ValueRef::Null => return Ok(()),
        ValueRef::Blob([b'G', b'P', _version, flags, _, _, _, _, rest @ ..]) => (flags, rest),
        _ => return Err(damaged()),
    };
    let box_size = [0, 32, 48, 48, 64].get(usize::from(flags >> 1 & 7));
    wkb::read(box_size.and_then(|&size| rest.get(size..)).ok_or_else(damaged)?, shapes).map(drop)
}
