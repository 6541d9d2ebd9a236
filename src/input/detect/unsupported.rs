//! Formats that are known and not read. Each is refused by name, and never parsed as a table.

use std::path::Path;

use hashbrown::HashSet;

use crate::input::fault::{Fault, Parsed};
use crate::input::text::scan::{has_content, lines};

const VIA_GEPHI: &str = "open it in Gephi and export GEXF or GraphML";
const VIA_NUMPY: &str = "save the matrix with numpy.savetxt, or a sparse one with scipy.io.mmwrite";

const VIA_GIS: &str = "save it as a GeoPackage, from QGIS or with ogr2ogr";

/// A format's name, and a way to convert it.
type Unread = (&'static str, &'static str);

const OPENSTREETMAP: Unread =
    ("OpenStreetMap data", "save its layer `lines` as a GeoPackage, from QGIS or with ogr2ogr");
const GTFS: Unread = (
    "a GTFS timetable",
    "in stop_times.txt, sort each trip by stop_sequence, and save each stop_id with the next as CSV",
);
const GEODATABASE: Unread = ("Esri's file geodatabase", VIA_GIS);
const TGF: Unread = ("TGF", "open it in yEd and save it as GraphML");
const CX: Unread = ("NDEx's CX", "open it in Cytoscape and export GraphML");
const EPANET: Unread = (
    "an EPANET or SWMM model",
    "save the rows of its pipes, pumps and valves as a table, or use WNTR's to_graph",
);
const MATPOWER: Unread = ("a MATPOWER case", "save the first two columns of mpc.branch with writematrix");
const PSSE: Unread =
    ("a PSS/E case", "load it with MATPOWER's psse2mpc, and save the first two columns of mpc.branch");

/// What such a file starts with, its name, and a way to convert it.
const BINARY: [(&[u8], &str, &str); 15] = [
    (b"fgb\x03fgb", "FlatGeobuf", VIA_GIS),
    (b"ARROW1\0", "Arrow or Feather", "convert it with pandas.read_feather(…).to_parquet(…)"),
    (b"X\n\0\0\0", "R's RDS", "in R, use readRDS and then write.csv or igraph's write_graph"),
    (b"RDX2\n", "R's RData", "in R, use load and then write.csv or igraph's write_graph"),
    (b"RDX3\n", "R's RData", "in R, use load and then write.csv or igraph's write_graph"),
    (b"MATLAB 5", "MATLAB's MAT", "save the matrix with writematrix, or with scipy.io.loadmat and mmwrite"),
    (b"MATLAB 7", "MATLAB's MAT", "save the matrix with writematrix"),
    (b"\x93NUMPY", "NumPy's NPY", VIA_NUMPY),
    (b"\x89HDF", "HDF5", "save the edges or the matrix as CSV"),
    (b"\x80\x04\x95", "a Python pickle", "load it and use networkx.write_graphml"),
    (b"\x80\x05\x95", "a Python pickle", "load it and use networkx.write_graphml"),
    (b"\xe2\x9b\xbe gt", "graph-tool's gt", "load it and save it as .graphml"),
    (b"\xfd7zXZ", "xz", "unpack the file first, or pipe it in"),
    (b"7z\xbc\xaf", "7z", "unpack the file first"),
    (b"Rar!\x1a", "rar", "unpack the file first"),
];

/// As [`BINARY`], in lower case.
const TEXT: [(&str, &str, &str); 8] = [
    ("!table", "MapInfo's TAB", VIA_GIS),
    ("nodedef>", "GDF", VIA_GEPHI),
    ("edgedef>", "GDF", VIA_GEPHI),
    ("*node data", "Netdraw's VNA", VIA_GEPHI),
    ("*node properties", "Netdraw's VNA", VIA_GEPHI),
    ("*tie data", "Netdraw's VNA", VIA_GEPHI),
    ("leda.graph", "LEDA", "convert it with networkx.read_leda and write_graphml"),
    ("(tlp ", "Tulip's TLP", VIA_GEPHI),
];

/// Formats that look like a table, by their extensions.
const NAMED: [(&str, Unread); 3] = [
    (".tgf", TGF),
    (
        ".gal",
        ("a GAL file of neighbours", "use libpysal.io.open(…).read().to_adjlist(), and save that as CSV"),
    ),
    (".mif", ("MapInfo's MIF", VIA_GIS)),
];

/// By the end of the path of a member of a zip archive.
const ZIPPED: [(&str, &str, &str); 6] = [
    (".npy", "NumPy's NPZ", VIA_NUMPY),
    ("xl/workbook.bin", "a binary Excel workbook", "save it as .xlsx or .csv"),
    ("META-INF/manifest.xml", "an OpenDocument file", "save it as .xlsx or .csv"),
    ("stop_times.txt", GTFS.0, GTFS.1),
    (".gdbtable", GEODATABASE.0, GEODATABASE.1),
    ("Project_xml", "a Gephi project", VIA_GEPHI),
];

fn refuse(found: Option<(&str, &str)>) -> Parsed {
    found.map_or(Ok(()), |(name, remedy)| {
        Err(Fault::whole(format!("this is {name}, which is not read: {remedy}")))
    })
}

pub fn check_bytes(bytes: &[u8], name: &str) -> Parsed {
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(Fault::whole("an old or encrypted Excel file: save it as .xlsx or .csv"));
    }
    if bytes.get(6..15) == Some(b"OSMHeader") {
        return refuse(Some(OPENSTREETMAP));
    } else if name.to_ascii_lowercase().ends_with(".dbf") && bytes.contains(&0) {
        return refuse(Some(("a dBASE table", "if it belongs to a Shapefile, name the .shp beside it")));
    }
    refuse(
        BINARY.iter().find(|(start, ..)| bytes.starts_with(start)).map(|&(_, name, remedy)| (name, remedy)),
    )
}

/// The first table of a geodatabase lists the others. A lakehouse's log says which of its files hold deleted rows.
pub fn check_folder(path: &Path) -> Parsed {
    let (has, remedy) = (|name: &str| path.join(name).exists(), "export it as plain Parquet");
    refuse(match () {
        () if has("a00000001.gdbtable") => Some(GEODATABASE),
        () if has("_delta_log") => Some(("a Delta table", remedy)),
        () if has(".hoodie") => Some(("a Hudi table", remedy)),
        () if has("metadata") && has("data") => Some(("an Iceberg table", remedy)),
        () => None,
    })
}

pub fn check_members(paths: &[String]) -> Parsed {
    let is_only_arrays = paths.iter().all(|path| path.ends_with(".npy"));
    let is_found = |(end, ..): &&(&str, &str, &str)| {
        paths.iter().any(|path| path.ends_with(end)) && (*end != ".npy" || is_only_arrays)
    };
    refuse(ZIPPED.iter().find(is_found).map(|&(_, name, remedy)| (name, remedy)))
}

/// For formats that are XML, JSON or text, and have marks near their start.
pub fn check_marks(text: &str, has_columns: bool) -> Parsed {
    let start = text[..text.floor_char_boundary(1 << 16)].trim_start();
    let has = |marks: &[&str]| marks.iter().any(|mark| start.contains(mark));
    let mut rows = lines(start).map(str::trim).filter(|line| has_content(line, b"%;"));
    let first = rows.clone().next().unwrap_or_default();
    let heads = |name: &str| first.split(',').any(|heading| heading.trim_matches([' ', '"']) == name);
    let root = start.split('<').skip(1).find(|tag| tag.starts_with(char::is_alphabetic)).unwrap_or_default();
    let has_key = |key: &str, value: &str| {
        let mut after_keys = start.split(key).skip(1).map(|rest| rest.trim_start().strip_prefix(':'));
        after_keys.any(|rest| rest.is_some_and(|rest| rest.trim_start().starts_with(value)))
    };
    refuse(match start.as_bytes().first() {
        Some(b'<') if root.starts_with("osm") => Some(OPENSTREETMAP),
        Some(b'<') if root.starts_with("kml") || root.starts_with("gpx") => Some(("KML or GPX", VIA_GIS)),
        Some(b'<') if root.contains("opengis.net/gml") => Some(("OGC's Geography Markup Language", VIA_GIS)),
        Some(b'<') => None,
        Some(b'{') if has_key("\"osm3s\"", "{") => Some(OPENSTREETMAP),
        Some(b'{') if has_key("\"type\"", "\"Topology\"") && !has(&["\"nodes\""]) => {
            Some(("TopoJSON", VIA_GIS))
        }
        Some(b'{') if has_key("\"geometryType\"", "\"esri") => Some(("Esri's JSON", VIA_GIS)),
        _ if ["[TITLE]", "[JUNCTIONS]", "[PIPES]"]
            .iter()
            .any(|section| first.to_uppercase().starts_with(section)) =>
        {
            Some(EPANET)
        }
        Some(b'[') if has(&["\"numberVerification\"", "\"CXVersion\""]) || has_key("\"metaData\"", "[") => {
            Some(CX)
        }
        _ if first.starts_with("function") && has(&["baseMVA"]) || first.starts_with("mpc.") => {
            Some(MATPOWER)
        }
        _ if !has_columns
            && (heads("trip_id") && heads("stop_sequence") || heads("stop_id") && heads("stop_lat")) =>
        {
            Some(GTFS)
        }
        _ if is_psse(first, &mut rows) => Some(PSSE),
        _ => None,
    })
}

/// A case starts with a change code and its base power, and soon lists buses as `1,'NAME',138.0`.
fn is_psse<'a>(first: &str, rows: impl Iterator<Item = &'a str>) -> bool {
    let mut fields = first.split([',', ' ']).filter(|field| !field.is_empty());
    let has_base =
        matches!(fields.next(), Some("0" | "1")) && fields.next().is_some_and(|base| base.contains('.'));
    let is_bus = |row: &str| {
        row.split_once(',').is_some_and(|(number, rest)| {
            number.trim().parse::<u32>().is_ok() && rest.trim().starts_with('\'')
        })
    };
    (has_base || first.starts_with("@!")) && rows.take(40).any(is_bus)
}

pub fn check_text(text: &str, name: &str) -> Parsed {
    let first = lines(text).find(|line| has_content(line, b"#%")).unwrap_or_default().trim_start();
    let first = first[..first.floor_char_boundary(40)].to_ascii_lowercase();
    let found =
        TEXT.iter().find(|(start, ..)| first.starts_with(start)).map(|&(_, name, remedy)| (name, remedy));
    let by_name =
        || NAMED.iter().find(|(end, _)| name.to_ascii_lowercase().ends_with(end)).map(|&(_, own)| own);
    refuse(found.or_else(by_name).or_else(|| is_tgf(text).then_some(TGF)))
}

/// TGF lists its nodes, then has a `#` on a line of its own, then lists edges between those nodes.
fn is_tgf(text: &str) -> bool {
    let (mut ids, mut rest) = (HashSet::new(), lines(text).filter(|line| has_content(line, b"")));
    // An edge list repeats a first word within a few lines, which ends the search early.
    let divider = rest
        .by_ref()
        .take(1 << 14)
        .find(|line| line.trim() == "#" || !ids.insert(line.split_whitespace().next()));
    let joins_nodes = |line: &str| {
        let mut words = line.split_whitespace();
        ids.contains(&words.next()) && ids.contains(&words.next())
    };
    let mut edges = rest.take(100).peekable();
    divider.is_some_and(|line| line.trim() == "#") && edges.peek().is_some() && edges.all(joins_nodes)
}
