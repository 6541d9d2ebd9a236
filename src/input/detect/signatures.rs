//! How the start of a text gives its format away.

use crate::Format;
use crate::input::fault::{Fault, Parsed};
use crate::input::formats::{dimacs, lgl};
use crate::input::text::scan::{has_content, header_count, lines};

/// The format whose signature the text has, if it has one.
pub fn format_of(text: &str) -> Parsed<Option<Format>> {
    let text = text.trim_start();
    let cut = text.floor_char_boundary(1 << 16);
    let start = text[..cut].to_ascii_lowercase();
    let content = || lines(&start).filter(|line| has_content(line, b"%#")).map(str::trim);
    let opens_with = |openings: &[&str]| openings.iter().any(|opening| start.starts_with(opening));
    let mut symbols = start.chars().filter(|c| !c.is_whitespace());
    let is_json = matches!(
        (symbols.next(), symbols.next()),
        (Some('{'), Some('"' | '}')) | (Some('['), Some('{' | '['))
    );
    Ok(Some(match () {
        _ if start.trim_start_matches(['%', ' ']).starts_with("matrixmarket") => Format::MatrixMarket,
        _ if opens_with(&[
            "<?xml",
            "<!--",
            "<!doctype",
            "<html",
            "<graphml",
            "<gexf",
            "<graph ",
            "<graph>",
        ]) =>
        {
            kind_of_xml(&start).map_err(|what| Fault::at(text, format!("this is {what}")))?
        }
        _ if opens_with(&["<number of ", "<first thru node>", "<total od flow>"]) => Format::Tntp,
        _ if opens_with(&["version https://git-lfs"]) => {
            return Err(Fault::at(
                text,
                "this is a Git LFS pointer, not the graph: fetch it with git lfs pull",
            ));
        }
        _ if is_geojson(text) => Format::GeoJson,
        _ if is_json => Format::Json,
        _ if is_dot(&start) => Format::Dot,
        _ if is_dl(&start) => Format::Dl,
        _ if content().take(20).any(|line| line.strip_prefix("*vertices").is_some_and(is_count_next)) => {
            Format::Pajek
        }
        _ if is_gml(content()) => Format::Gml,
        _ if dimacs::has_signature(content()) => Format::Dimacs,
        _ if lgl::has_signature(&text[..cut]) => Format::Lgl,
        _ => return Ok(None),
    }))
}

/// Whether the text is JSON with the `type` of a feature or a line, before any list of a graph's nodes.
pub fn is_geojson(text: &str) -> bool {
    let start = text[..text.floor_char_boundary(1 << 16)].trim_start();
    if !start.starts_with(['{', '[', '\u{1e}']) {
        return false;
    }
    let before_nodes = ["\"nodes\"", "\"links\"", "\"edges\"", "\"elements\""]
        .iter()
        .filter_map(|key| start.find(key))
        .min();
    let mut types = start[..before_nodes.unwrap_or(start.len())].match_indices("\"type\"");
    let is_geographic = |(at, key): (usize, &str)| {
        let kind =
            start[at + key.len()..].trim_start().strip_prefix(':').and_then(|rest| rest.split('"').nth(1));
        // Other JSON may have a line inside it, but then it is not the outermost object.
        let is_outermost = || start[..at].matches(['{']).count() == 1 && start.starts_with('{');
        match kind {
            Some("FeatureCollection") => true,
            Some("Feature") => start.contains("\"geometry\""),
            Some("LineString" | "MultiLineString" | "GeometryCollection") => is_outermost(),
            _ => false,
        }
    };
    types.any(is_geographic)
}

fn kind_of_xml(start: &str) -> Result<Format, &'static str> {
    let elements =
        start.split('<').map(|tag| tag.split([' ', '>', '\n', '\r', '\t']).next().unwrap_or_default());
    let mut names = elements.filter_map(|name| name.rsplit(':').next());
    match names.find(|name| ["graphml", "gexf", "gxl", "graph", "html"].contains(name)) {
        Some("graphml") => Ok(Format::GraphMl),
        Some("gexf") => Ok(Format::Gexf),
        Some("graph") => Ok(Format::Xgmml),
        Some("html") => Err("a web page, not a graph: download the raw file"),
        _ => Err("XML, but not GraphML, GEXF or XGMML"),
    }
}

fn is_count_next(text: &str) -> bool {
    text.split_ascii_whitespace().next().and_then(header_count).is_some()
}

/// `graph` or `digraph`, perhaps a name, and a brace.
fn is_dot(mut start: &str) -> bool {
    loop {
        start = start.trim_start();
        let end = if start.starts_with("/*") {
            "*/"
        } else if start.starts_with("//") || start.starts_with('#') {
            "\n"
        } else {
            break;
        };
        start = start.split_once(end).map_or("", |(_, rest)| rest);
    }
    let Some((opening, _)) = start.strip_prefix("strict").unwrap_or(start).split_once('{') else {
        return false;
    };
    let name = opening.trim_start().strip_prefix("digraph").or(opening.trim_start().strip_prefix("graph"));
    name.is_some_and(|name| {
        name.trim().starts_with('"') && name.trim().ends_with('"')
            || name.trim().chars().all(|c| c.is_alphanumeric() || c == '_')
                && !name.starts_with(char::is_alphanumeric)
    })
}

fn is_dl(start: &str) -> bool {
    let mut words =
        start.split(|c: char| c.is_whitespace() || c == ',' || c == '=').filter(|word| !word.is_empty());
    words.next() == Some("dl")
        && matches!((words.next(), words.next()), (Some("n" | "nr" | "nc" | "nm" | "format"), Some(_)))
        && start.contains(['=', ':'])
}

fn is_gml<'a>(content: impl Iterator<Item = &'a str>) -> bool {
    let lines: Vec<_> = content.take(20).collect();
    (0..lines.len()).any(|at| {
        let after =
            lines[at].rsplit('"').next().filter(|_| lines[at].starts_with("creator")).unwrap_or(lines[at]);
        match after.trim_start().strip_prefix("graph").map(str::trim_start) {
            Some("") => lines.get(at + 1).is_some_and(|next| next.starts_with('[')),
            rest => rest.is_some_and(|rest| rest.starts_with('[')),
        }
    })
}
