//! The formats that results are written in.

use std::path::Path;

use clap::ValueEnum;

use crate::Graph;
use crate::app::map::Coordinates;
use crate::app::map::geography::courses;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum OutputFormat {
    Table,
    Csv,
    Tsv,
    Json,
    Graphml,
    Gexf,
    Geojson,
    Gpkg,
    Svg,
}

impl OutputFormat {
    pub const EXTENSIONS: [&str; 8] = ["csv", "tsv", "json", "graphml", "gexf", "geojson", "gpkg", "svg"];

    pub fn of_extension(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "tab" => Some(Self::Tsv),
            "txt" => Some(Self::Table),
            "table" => None,
            name => Self::from_str(name, false).ok(),
        }
    }

    /// Whether it holds the whole network, and not rows of a ranking.
    pub fn is_of_network(self) -> bool {
        matches!(self, Self::Graphml | Self::Gexf | Self::Svg) || self.is_for_a_gis()
    }

    pub fn is_for_a_gis(self) -> bool {
        matches!(self, Self::Geojson | Self::Gpkg)
    }

    /// The error says why the graph cannot be written so, and a string what may be wrong if it is.
    pub fn check(self, graph: &Graph) -> Result<Option<&'static str>, &'static str> {
        if !self.is_for_a_gis() {
            return Ok(None);
        } else if self == Self::Gpkg && !cfg!(feature = "geopackage") {
            return Err("this build lacks the cargo feature `geopackage`, which writes such files");
        }
        let coordinates = Coordinates::of_graph(graph).ok_or(
            "a layer for a GIS needs coordinates, and the graph has none or too few; give --coordinates FILE",
        )?;
        let is_known = coordinates.are_degrees || coordinates.system.is_some();
        Ok(if !is_known {
            Some(
                "the coordinates do not look like longitude and latitude, so set the layer's reference system in your GIS",
            )
        } else if courses::are_some_lost(graph, &coordinates) {
            Some(
                "some edges' `geometry` is in another reference system than the vertices, so those are drawn straight",
            )
        } else {
            None
        })
    }
}
