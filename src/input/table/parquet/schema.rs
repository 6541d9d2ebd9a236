//! Which columns a Parquet file has, by its schema and by what pandas and GeoParquet note beside that.

use arrow_schema::DataType;
use jiff::fmt::temporal::DateTimeParser;
use jiff::tz::TimeZone;
use parquet::arrow::parquet_to_arrow_schema;
use parquet::basic::{LogicalType, Type};
use parquet::file::metadata::FileMetaData;
use serde_json::Value;

use crate::input::fault::{Fault, Parsed};
use crate::input::file::guarded::guarded;

const WGS84: &str = "EPSG:4326";

/// Where a column's cells come from.
#[derive(Clone)]
pub enum Origin {
    /// These leaves of the schema. Only GeoArrow has more than one to a column.
    Leaves(Vec<usize>),
    /// pandas stores an index that counts as its start and its step.
    Count(i64, i64),
    /// The name of a folder, `heading=value`, gives all rows one value.
    Partition(String),
}

#[derive(Default)]
pub struct Schema {
    /// A field of a struct is headed `outer.inner`.
    pub columns: Vec<(String, Origin)>,
    pub lists: Vec<String>,
    /// The heading of the geometries, and their reference system.
    pub geometry: Option<(String, String)>,
    /// The schema of the program that wrote the file. Only that has the zones of times.
    of_writer: Option<arrow_schema::Schema>,
}

impl Schema {
    pub fn read(file: &FileMetaData) -> Parsed<Self> {
        let noted = |key: &str| file.key_value_metadata()?.iter().find(|note| note.key == key)?.value.clone();
        let json = |key: &str| {
            noted(key).and_then(|note| serde_json::from_str::<Value>(&note).ok()).unwrap_or_default()
        };
        let (geo, leaves) = (json("geo"), file.schema_descr().columns());
        let of_writer =
            guarded(|| Ok(parquet_to_arrow_schema(file.schema_descr(), file.key_value_metadata()).ok()))?;
        let mut schema = Self { of_writer, ..Self::default() };
        if let Some(name) = geo["primary_column"].as_str() {
            // A system that is left out is WGS 84, and one that is null is not known.
            let system = geo["columns"][name].get("crs").map_or(WGS84.into(), |crs| match crs {
                Value::Null => String::new(),
                crs => crs.as_str().map_or_else(|| crs.to_string(), String::from),
            });
            let encoding = geo["columns"][name]["encoding"].as_str().unwrap_or("WKB");
            schema.geometry =
                ["WKB", "linestring", "multilinestring"].contains(&encoding).then(|| (name.into(), system));
        }
        for (at, leaf) in leaves.iter().enumerate() {
            let (heading, root) = (leaf.path().string(), &leaf.path().parts()[0]);
            let crs = match leaf.logical_type_ref() {
                Some(LogicalType::Geometry(own)) => Some(own.crs.as_deref()),
                Some(LogicalType::Geography(own)) => Some(own.crs.as_deref()),
                _ => None,
            };
            if let Some(crs) = crs.filter(|_| schema.geometry.is_none()) {
                let defined = crs.and_then(|name| noted(name.strip_prefix("projjson:")?));
                schema.geometry = Some((heading.clone(), defined.unwrap_or(crs.unwrap_or(WGS84).into())));
            }
            let is_geometry = schema.geometry.as_ref().is_some_and(|(name, _)| name == root);
            match schema.columns.last_mut() {
                Some((last, Origin::Leaves(others))) if is_geometry && last == root => others.push(at),
                _ if is_geometry => schema.columns.push((root.clone(), Origin::Leaves(vec![at]))),
                _ if leaf.max_rep_level() > 0 => schema.lists.push(root.clone()),
                // pandas' unnamed index only numbers the rows, unless it is text.
                _ if heading.starts_with("__index_level_") && leaf.physical_type() != Type::BYTE_ARRAY => {}
                _ => schema.columns.push((heading, Origin::Leaves(vec![at]))),
            }
        }
        // pandas stores its index last, where a CSV has it first.
        let levels = json("pandas")["index_columns"].take();
        schema.columns.sort_by_key(|(heading, _)| {
            !levels.as_array().is_some_and(|all| all.iter().any(|own| own == heading))
        });
        schema
            .columns
            .iter_mut()
            .filter(|(heading, _)| heading == "__index_level_0__")
            .for_each(|(heading, _)| heading.clear());
        let index = &levels[0];
        if let (Some(name), Some(start), Some(step)) =
            (index["name"].as_str(), index["start"].as_i64(), index["step"].as_i64())
        {
            schema.columns.insert(0, (name.into(), Origin::Count(start, step)));
        }
        if schema.columns.is_empty() {
            return Err(Fault::whole("the table has no columns but of lists"));
        }
        Ok(schema)
    }

    /// A zone is a name such as `Asia/Tokyo`, or an offset such as `+09:00`.
    pub fn zone(&self, heading: &str) -> Option<TimeZone> {
        let DataType::Timestamp(_, Some(zone)) =
            self.of_writer.as_ref()?.field_with_name(heading).ok()?.data_type()
        else {
            return None;
        };
        DateTimeParser::new().parse_time_zone(&**zone).ok()
    }
}
