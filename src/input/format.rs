//! The formats, and how a file's content and name give its own away.

use std::str::FromStr;

use super::fault::{Fault, Parsed};
use super::scan::{has_content, header_count, lines};
use crate::Error;

/// A file format; docs/formats.md describes each. It parses from the names that `--format` takes.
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
}

/// Each format's name, and then its other names, which are also its extensions.
const NAMES: [(Format, &[&str]); 12] = [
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
];

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found =
            NAMES.iter().find(|(_, names)| names.iter().any(|known| known.eq_ignore_ascii_case(name)));
        let unknown =
            || Error::Options(format!("expected one of {}", NAMES.map(|(_, names)| names[0]).join(", ")));
        found.map(|&(format, _)| format).ok_or_else(unknown)
    }
}

impl Format {
    pub(super) fn of_extension(name: &str) -> Option<Self> {
        name.rsplit_once('.')?.1.parse().ok()
    }

    /// The format whose signature the text has, if it has one.
    pub(super) fn of_content(text: &str) -> Parsed<Option<Self>> {
        let text = text.trim_start();
        let start = text[..text.floor_char_boundary(1 << 16)].to_ascii_lowercase();
        let content = || lines(&start).filter(|line| has_content(line, b"%#")).map(str::trim);
        let unread = |what: &str| Err(Fault::at(text, format!("this is {what}")));
        if start.trim_start_matches(['%', ' ']).starts_with("matrixmarket") {
            return Ok(Some(Self::MatrixMarket));
        }
        if ["<?xml", "<!--", "<!doctype", "<html", "<graphml", "<gexf"]
            .iter()
            .any(|opening| start.starts_with(opening))
        {
            let elements = start
                .split('<')
                .map(|tag| tag.split([' ', '>', '\n', '\r', '\t']).next().unwrap_or_default());
            return match elements
                .filter_map(|name| name.rsplit(':').next())
                .find(|name| ["graphml", "gexf", "html"].contains(name))
            {
                Some("graphml") => Ok(Some(Self::GraphMl)),
                Some("gexf") => Ok(Some(Self::Gexf)),
                Some(_) => unread("a web page, not a graph: download the raw file"),
                None => unread("XML, but neither GraphML nor GEXF; --format graphml or gexf reads it as one"),
            };
        }
        if start.starts_with("version https://git-lfs") {
            return unread("a Git LFS pointer, not the graph: fetch it with git lfs pull");
        }
        let mut symbols = start.chars().filter(|c| !c.is_whitespace());
        if matches!(
            (symbols.next(), symbols.next()),
            (Some('{'), Some('"' | '}')) | (Some('['), Some('{' | '[' | '"'))
        ) {
            return unread("JSON, which is not read: export the graph as GraphML or CSV");
        }
        let code = content().filter(|line| !line.starts_with(['/', '*']));
        let opening = code.take(2).collect::<Vec<_>>().join(" ");
        let keyword = opening.trim_start_matches("strict ").split([' ', '{']).next();
        if matches!(keyword, Some("graph" | "digraph"))
            && opening.split(['[', '"']).step_by(2).take(2).any(|part| part.contains('{'))
            && !opening.contains("graph [")
        {
            return unread("Graphviz DOT, which is not read: convert it with gv2gml");
        }
        Ok(if content().take(20).any(|line| line.strip_prefix("*vertices").is_some_and(is_count_next)) {
            Some(Self::Pajek)
        } else if is_gml(content()) {
            Some(Self::Gml)
        } else {
            content()
                .find(|line| line.split_ascii_whitespace().next() != Some("c"))
                .filter(|line| is_problem_line(line))
                .map(|_| Self::Dimacs)
        })
    }
}

fn is_count_next(text: &str) -> bool {
    text.split_ascii_whitespace().next().and_then(header_count).is_some()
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

fn is_problem_line(line: &str) -> bool {
    let words: Vec<_> = line.split_ascii_whitespace().collect();
    matches!(words[..], ["p", "sp" | "edge" | "edges" | "col" | "tw" | "td" | "ds" | "max", n, m] if is_count_next(n) && is_count_next(m))
}
