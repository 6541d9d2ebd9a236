//! OGC's GeoPackage: an SQLite database with a table for each layer, and some that describe those.

use super::sqlite::{Column, Database, Value};
use crate::Control;
use crate::graph::ValueType;
use crate::input::binary::{Unread, damaged};
use crate::input::builder::Builder;
use crate::input::delimited::header_words::is_among;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::lines::geometry::wkb;
use crate::input::lines::layer::Layer;
use crate::input::lines::reference_system::ReferenceSystem;
use crate::input::lines::shapes::Shapes;
use crate::input::packing::companions::Companions;

const LAYERS: &str = "gpkg_geometry_columns";
/// What the row's id is called as an attribute. A GIS would not take `fid` twice, and the parts of a line share it.
const FEATURE_ID: &str = "feature_id";

/// A row of the table of layers.
struct Entry {
    table: String,
    geometry_column: String,
    system_id: String,
}

pub struct GeoPackage<'a> {
    database: Database<'a>,
    entries: Vec<Entry>,
    has_lines: Vec<bool>,
}

impl<'a> GeoPackage<'a> {
    pub fn open(bytes: &'a [u8], control: &'a Control) -> Parsed<Self> {
        let database = Database::open(bytes, control)?;
        if database.table(LAYERS).is_err() {
            return Err(Fault::whole(
                "this is an SQLite database, but no GeoPackage with features: export the table of edges as CSV",
            ));
        }
        let rows = database.select(LAYERS, ["table_name", "column_name", "srs_id", "geometry_type_name"])?;
        let mut package = Self { database, entries: Vec::new(), has_lines: Vec::new() };
        for [table, geometry_column, system_id, kind] in rows {
            let entry = Entry { table, geometry_column, system_id };
            let is_of_lines =
                is_among("linestring multilinestring curve multicurve compoundcurve circularstring", &kind);
            let is_mixed = is_among("geometry geometrycollection", &kind)
                && package.database.table(&entry.table).is_ok();
            package.has_lines.push(is_of_lines || is_mixed && package.has_a_line(&entry)?);
            package.entries.push(entry);
        }
        Ok(package)
    }

    fn has_a_line(&self, entry: &Entry) -> Parsed<bool> {
        let (table, mut shapes) = (self.database.table(&entry.table)?, Shapes::default());
        let geometry = table.position(&entry.geometry_column).ok_or_else(damaged)?;
        self.database.each_row(table, &mut |values| {
            shapes.add_feature(|shapes| read_geometry(values[geometry], shapes))?;
            Ok(shapes.lines.is_empty())
        })?;
        Ok(!shapes.lines.is_empty())
    }

    pub fn layers_of_lines(&self) -> Vec<String> {
        let entries = self.entries.iter().zip(&self.has_lines);
        entries.filter(|(_, has_lines)| **has_lines).map(|(entry, _)| entry.table.clone()).collect()
    }

    pub fn read(&self, companions: &Companions, builder: &mut Builder) -> Parsed<Layer> {
        let name = Layer::choose(&self.layers_of_lines(), builder.options.layer.as_deref())?;
        let entry = self.entries.iter().find(|entry| entry.table == name).ok_or_else(damaged)?;
        let table = self.database.table(&entry.table)?;
        let geometry = table.position(&entry.geometry_column).ok_or_else(damaged)?;
        let mut layer = Layer { system: self.reference_system(&entry.system_id)?, ..Layer::default() };
        let mut attributes = Vec::new();
        for (at, column) in table.columns.iter().enumerate().filter(|&(at, _)| at != geometry) {
            let name = if column.is_row_id && column.name == "fid" { FEATURE_ID } else { &column.name };
            attributes.extend(
                layer.declare(name, value_type(column), builder.options).map(|position| (at, position)),
            );
        }
        self.database.each_row(table, &mut |values| {
            let feature = layer.shapes.feature_count;
            attributes
                .iter()
                .for_each(|&(at, position)| layer.describe(feature, position, &values[at].text()));
            layer.shapes.add_feature(|shapes| read_geometry(values[geometry], shapes)).map(|()| true)
        })?;
        builder.note(format!("read the layer {} of a GeoPackage", quoted(&entry.table)));
        if companions.has_unsaved_log {
            builder.warn("the latest edits are still in the -wal file beside it, and are not read; close the file in your GIS first");
        }
        Ok(layer)
    }

    /// The ids 0 and -1 stand for a system that is not known.
    fn reference_system(&self, id: &str) -> Parsed<Option<ReferenceSystem>> {
        let columns =
            ["srs_id", "organization", "organization_coordsys_id", "definition", "definition_12_063"];
        let rows = self.database.select("gpkg_spatial_ref_sys", columns)?;
        let found = rows.into_iter().find(|[own, ..]| own == id && id != "0" && id != "-1");
        let Some([_, authority, code, definition, newer_definition]) = found else { return Ok(None) };
        let defined = ReferenceSystem::of(&definition).or_else(|| ReferenceSystem::of(&newer_definition));
        let by_code = code
            .parse()
            .ok()
            .filter(|_| authority.eq_ignore_ascii_case("EPSG"))
            .map(ReferenceSystem::of_code);
        Ok(match (defined, by_code) {
            (Some(defined), Some(ReferenceSystem { name, .. })) => Some(ReferenceSystem { name, ..defined }),
            (defined, by_code) => defined.or(by_code),
        })
    }
}

fn value_type(column: &Column) -> Option<ValueType> {
    match &*column.type_name {
        "" => None,
        "BOOLEAN" => Some(ValueType::Truth),
        "FLOAT" | "DOUBLE" | "REAL" | "NUMERIC" => Some(ValueType::Real),
        name if name.contains("INT") => Some(ValueType::Whole),
        _ => Some(ValueType::Text),
    }
}

/// A geometry's well-known binary follows a header, whose flags give the size of the box at its end.
fn read_geometry(value: Value, shapes: &mut Shapes) -> Parsed {
    let mut bytes = match value {
        Value::Null => return Ok(()),
        Value::Blob(bytes) => Unread(bytes),
        _ => return Err(damaged()),
    };
    let [b'G', b'P', _version, flags, ..] = bytes.array::<8>()? else { return Err(damaged()) };
    bytes.take(*[0, 32, 48, 48, 64].get(usize::from(flags >> 1 & 7)).ok_or_else(damaged)?)?;
    wkb::read(bytes.0, shapes).map(drop)
}
