//! Results as rows in a table, CSV, TSV or JSON; with the network, in GraphML, GEXF GeoJSON or GeoPackage; or as a figure in SVG.

mod columns;
mod features;
mod first_links;
mod format;
mod geojson;
#[cfg(feature = "geopackage")]
mod geopackage;
mod gexf;
mod graphml;
mod network;
mod removed;
mod scores;
mod sheet;
mod stack;
mod steps;
mod svg;
mod trials;
mod writing;
mod xml;

use serde_json::{Map, Value};

pub use first_links::first_links;
pub use format::OutputFormat;
pub use removed::Baseline;
pub use scores::{Details, Row, Scores};
pub use stack::{Layer, Stack};
pub use steps::Steps;
pub use svg::{Caption, write_curves, write_map, write_plot};
pub use trials::write_trials;

fn object<const N: usize>(fields: [(&str, Value); N]) -> Map<String, Value> {
    fields.into_iter().map(|(key, value)| (key.into(), value)).collect()
}
