//! A reader for each format that holds a layer. GeoParquet is with Parquet, and well-known text with the tables.

#[cfg(feature = "geopackage")]
mod database;
mod dbase;
pub mod geojson;
#[cfg(feature = "geopackage")]
pub mod geopackage;
mod json_object;
mod own_geojson;
pub mod shapefile;
