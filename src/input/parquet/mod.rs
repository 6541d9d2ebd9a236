//! Apache Parquet, as <https://parquet.apache.org/docs/file-format> defines it.
//!
//! A file is a series of *row groups*. Each has a *chunk* for every column, and a chunk is a series of compressed
//! *pages*. A footer says where the chunks are, so only those of the columns in use are decoded.

mod chunk;
mod codecs;
mod column;
mod edges;
mod encodings;
mod ends;
mod geometries;
mod spelling;
mod table;
mod thrift;
mod vertices;

use super::builder::Builder;
use super::fault::Parsed;
use super::lines::network;
use crate::graph::Labels;
pub use table::Table;

pub fn read(table: &Table, builder: &mut Builder) -> Parsed<Labels> {
    match geometries::read(table, builder)? {
        Some(layer) => network::read(layer, builder),
        None => edges::read(table, builder),
    }
}
