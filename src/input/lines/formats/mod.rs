//! A reader for each format that holds a layer. GeoParquet is with Parquet, and well-known text with the tables.

mod dbase;
pub mod geojson;
pub mod geopackage;
mod json_object;
mod own_geojson;
pub mod shapefile;
mod sqlite;
