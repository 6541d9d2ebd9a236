//! The formats, and their names and extensions.

use std::str::FromStr;

use crate::Error;

/// A file format; docs/formats.md describes each. It parses from a name such as `mtx` or `csv`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Matrix Market.
    MatrixMarket,
    /// METIS.
    Metis,
    /// DIMACS `.gr` and `p edge`.
    Dimacs,
    /// One edge a line, with the separator detected.
    EdgeList,
    /// Comma- or semicolon-separated values.
    Csv,
    /// Tab-separated values.
    Tsv,
    /// An Excel workbook.
    Xlsx,
    /// GML.
    Gml,
    /// GraphML.
    GraphMl,
    /// GEXF.
    Gexf,
    /// Pajek.
    Pajek,
    /// Cytoscape's SIF.
    Sif,
    /// A table that is an adjacency matrix or a two-mode matrix.
    Matrix,
    /// A vertex and its neighbours on each line.
    AdjacencyList,
    /// Node-link JSON, and Cytoscape's .cyjs.
    Json,
    /// Graphviz's DOT.
    Dot,
    /// UCINET's DL.
    Dl,
    /// A TNTP road network.
    Tntp,
    /// XGMML.
    Xgmml,
    /// LGL.
    Lgl,
    /// Apache Parquet: a table of edges, or GeoParquet's lines.
    Parquet,
    /// Lines in GeoJSON.
    GeoJson,
    /// A layer of lines in a GeoPackage.
    GeoPackage,
    /// Lines in a Shapefile.
    Shapefile,
    /// A table with lines as well-known text.
    Wkt,
}

/// Each format's name, and then its other names, which are also its extensions.
const NAMES: [(Format, &[&str]); 25] = [
    (Format::MatrixMarket, &["mtx", "mm", "matrix-market", "matrixmarket"]),
    (Format::Metis, &["metis", "graph"]),
    (Format::Dimacs, &["dimacs", "gr", "col", "clq"]),
    (Format::EdgeList, &["edgelist", "edge-list", "edges", "el", "ncol", "snap", "konect"]),
    (Format::Csv, &["csv"]),
    (Format::Tsv, &["tsv", "tab"]),
    (Format::Xlsx, &["xlsx", "xlsm"]),
    (Format::Gml, &["gml"]),
    (Format::GraphMl, &["graphml"]),
    (Format::Gexf, &["gexf"]),
    (Format::Pajek, &["pajek", "net", "paj"]),
    (Format::Sif, &["sif"]),
    (Format::Matrix, &["matrix"]),
    (Format::AdjacencyList, &["adjlist"]),
    (Format::Json, &["json", "cyjs"]),
    (Format::Dot, &["dot", "gv"]),
    (Format::Dl, &["dl"]),
    (Format::Tntp, &["tntp"]),
    (Format::Xgmml, &["xgmml"]),
    (Format::Lgl, &["lgl"]),
    (Format::Parquet, &["parquet", "geoparquet", "pq", "parq"]),
    (Format::GeoJson, &["geojson", "geojsonl", "geojsons"]),
    (Format::GeoPackage, &["gpkg", "geopackage"]),
    (Format::Shapefile, &["shp", "shapefile"]),
    (Format::Wkt, &["wkt"]),
];

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found =
            NAMES.iter().find(|(_, names)| names.iter().any(|known| known.eq_ignore_ascii_case(name)));
        let unknown =
            || Error::options(format!("expected one of {}", NAMES.map(|(_, names)| names[0]).join(", ")));
        found.map(|&(format, _)| format).ok_or_else(unknown)
    }
}

impl Format {
    pub(crate) fn all() -> [Self; NAMES.len()] {
        NAMES.map(|(format, _)| format)
    }

    pub(crate) fn name(self) -> &'static str {
        NAMES.iter().find(|(format, _)| *format == self).map_or("", |(_, names)| names[0])
    }

    pub(in crate::input) fn of_extension(name: &str) -> Option<Self> {
        name.rsplit_once('.')?.1.parse().ok()
    }

    pub(in crate::input) fn is_binary(self) -> bool {
        matches!(self, Self::Parquet | Self::GeoPackage | Self::Shapefile)
    }

    pub(in crate::input) fn is_table(self) -> bool {
        matches!(
            self,
            Self::EdgeList
                | Self::Csv
                | Self::Tsv
                | Self::Xlsx
                | Self::Matrix
                | Self::AdjacencyList
                | Self::Parquet
                | Self::Wkt
        )
    }
}
