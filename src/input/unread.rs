//! Formats that are known and not read. Each is refused by name, and never parsed as a table.

use hashbrown::HashSet;

use super::fault::{Fault, Parsed};
use super::text::scan::{has_content, lines};

const VIA_GEPHI: &str = "open it in Gephi and export GEXF or GraphML";
const VIA_NUMPY: &str = "save the matrix with numpy.savetxt, or a sparse one with scipy.io.mmwrite";

/// What such a file starts with, its name, and a way to convert it.
const BINARY: [(&[u8], &str, &str); 16] = [
    (b"PAR1\x15", "Parquet", "convert it with pandas.read_parquet(…).to_csv(…)"),
    (b"ARROW1\0", "Arrow or Feather", "convert it with pandas.read_feather(…).to_csv(…)"),
    (b"X\n\0\0\0", "R's RDS", "in R, use readRDS and then write.csv or igraph's write_graph"),
    (b"RDX2\n", "R's RData", "in R, use load and then write.csv or igraph's write_graph"),
    (b"RDX3\n", "R's RData", "in R, use load and then write.csv or igraph's write_graph"),
    (b"MATLAB 5", "MATLAB's MAT", "save the matrix with writematrix, or with scipy.io.loadmat and mmwrite"),
    (b"MATLAB 7", "MATLAB's MAT", "save the matrix with writematrix"),
    (b"\x93NUMPY", "NumPy's NPY", VIA_NUMPY),
    (b"\x89HDF", "HDF5", "save the edges or the matrix as CSV"),
    (b"\x80\x04\x95", "a Python pickle", "load it and use networkx.write_graphml"),
    (b"\x80\x05\x95", "a Python pickle", "load it and use networkx.write_graphml"),
    (b"SQLite format 3\0", "an SQLite database", "export the table of edges as CSV"),
    (b"\xe2\x9b\xbe gt", "graph-tool's gt", "load it and save it as .graphml"),
    (b"\xfd7zXZ", "xz", "unpack the file first, or pipe it in"),
    (b"7z\xbc\xaf", "7z", "unpack the file first"),
    (b"Rar!\x1a", "rar", "unpack the file first"),
];

/// As [`BINARY`], in lower case.
const TEXT: [(&str, &str, &str); 7] = [
    ("nodedef>", "GDF", VIA_GEPHI),
    ("edgedef>", "GDF", VIA_GEPHI),
    ("*node data", "Netdraw's VNA", VIA_GEPHI),
    ("*node properties", "Netdraw's VNA", VIA_GEPHI),
    ("*tie data", "Netdraw's VNA", VIA_GEPHI),
    ("leda.graph", "LEDA", "convert it with networkx.read_leda and write_graphml"),
    ("(tlp ", "Tulip's TLP", VIA_GEPHI),
];

/// By the end of the path of a member of a zip archive.
const ZIPPED: [(&str, &str, &str); 4] = [
    (".npy", "NumPy's NPZ", VIA_NUMPY),
    ("xl/workbook.bin", "a binary Excel workbook", "save it as .xlsx or .csv"),
    ("META-INF/manifest.xml", "an OpenDocument file", "save it as .xlsx or .csv"),
    ("Project_xml", "a Gephi project", VIA_GEPHI),
];

fn refuse(found: Option<(&str, &str)>) -> Parsed {
    found.map_or(Ok(()), |(name, remedy)| {
        Err(Fault::whole(format!("this is {name}, which is not read: {remedy}")))
    })
}

pub fn check_bytes(bytes: &[u8]) -> Parsed {
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(Fault::whole("an old or encrypted Excel file: save it as .xlsx or .csv"));
    }
    refuse(
        BINARY.iter().find(|(start, ..)| bytes.starts_with(start)).map(|&(_, name, remedy)| (name, remedy)),
    )
}

pub fn check_members(paths: &[String]) -> Parsed {
    let is_only_arrays = paths.iter().all(|path| path.ends_with(".npy"));
    let is_found = |(end, ..): &&(&str, &str, &str)| {
        paths.iter().any(|path| path.ends_with(end)) && (*end != ".npy" || is_only_arrays)
    };
    refuse(ZIPPED.iter().find(is_found).map(|&(_, name, remedy)| (name, remedy)))
}

pub fn check_text(text: &str, name: &str) -> Parsed {
    let first = lines(text).find(|line| has_content(line, b"#%")).unwrap_or_default().trim_start();
    let first = first[..first.floor_char_boundary(40)].to_ascii_lowercase();
    let found =
        TEXT.iter().find(|(start, ..)| first.starts_with(start)).map(|&(_, name, remedy)| (name, remedy));
    let is_tgf = name.to_ascii_lowercase().ends_with(".tgf") || is_tgf(text);
    refuse(found.or(is_tgf.then_some(("TGF", "open it in yEd and save it as GraphML"))))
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
