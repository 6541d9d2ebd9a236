//! DIMACS: a problem line `p KIND n m`, then arcs `a u v length` or edges `e u v`.

use crate::graph::{Ids, Labels, Way};
use crate::input::builder::Builder;
use crate::input::builder::names::Names;
use crate::input::builder::weights::Weight;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::text::scan::{has_content, header_count, lines, number, vertex_id, whole_number};

/// Whether lines, in lower case, start with a problem line or are nothing but arcs.
pub fn has_signature<'a>(lines: impl Iterator<Item = &'a str>) -> bool {
    let rows: Vec<Vec<&str>> = lines
        .filter(|line| !line.starts_with('c'))
        .take(100)
        .map(|line| line.split_ascii_whitespace().take(5).collect())
        .collect();
    let is_arc = |row: &Vec<&str>| matches!(row[..], ["a", u, v, length] if whole_number(u).and(whole_number(v)).is_some() && number(length).is_ok());
    match rows.first().map(Vec::as_slice) {
        Some(["p", "sp" | "edge" | "edges" | "col" | "tw" | "td" | "ds" | "max", n, m]) => {
            header_count(n).and(header_count(m)).is_some()
        }
        _ => rows.len() > 1 && rows.iter().all(is_arc),
    }
}

pub fn read(text: &str, builder: &mut Builder) -> Parsed<Labels> {
    let mut content = lines(text).filter(|line| has_content(line, b"cC#%")).peekable();
    let first = *content.peek().ok_or_else(|| Fault::whole("the file ends before its problem line"))?;
    let size = match first.split_ascii_whitespace().collect::<Vec<_>>()[..] {
        ["p" | "P", _, vertices, edges] => header_count(vertices).zip(header_count(edges)).map(Some),
        ["a" | "A" | "e" | "E", ..] => Some(None),
        _ => None,
    };
    let size =
        size.ok_or_else(|| Fault::at(first, "expected a problem line, such as `p sp 4 5` or `p edge 4 5`"))?;
    if let Some((vertices, _)) = size {
        builder.admit_vertices(vertices, first)?;
        content.next();
    }
    builder.note(if size.is_some() {
        "read as DIMACS"
    } else {
        "read as DIMACS, though it has no problem line"
    });

    // Without a problem line, ids may start anywhere and have gaps.
    let (mut names, mut has_lengths) = (Names::new(text.len()), None);
    let mut vertex = |id: &str| match size {
        Some((vertices, _)) => vertex_id(id, vertices),
        None => number(id).map(|_| names.find_or_add(id)),
    };
    for line in content {
        let mut words = line.split_ascii_whitespace().peekable();
        // The PACE challenges write an edge without a letter.
        let way = match words.next_if(|word| !word.starts_with(|c: char| c.is_ascii_digit())) {
            Some("a" | "A") => Way::Forward,
            Some("e" | "E") | None => Way::Both,
            Some("n" | "v" | "d" | "x" | "N" | "V") => continue,
            Some(other) => {
                return Err(Fault::at(
                    line,
                    format!("expected a line that starts with a, e or c, found {}", quoted(other)),
                ));
            }
        };
        let (Some(u), Some(v), length) = (words.next(), words.next(), words.next()) else {
            return Err(Fault::at(line, "expected two vertices; is the file truncated?"));
        };
        if *has_lengths.get_or_insert(length.is_some()) && length.map(number).transpose()?.is_none() {
            return Err(Fault::at(line, "the edge lacks its length; is the file truncated?"));
        }
        builder.link([vertex(u)?, vertex(v)?], way, Weight::or_missing(length), line)?;
    }
    let Some((vertices, edges)) = size else { return Ok(names.into_ids().into()) };
    // Some colouring instances list each edge from both ends, and count it once.
    let found = builder.link_count();
    if found != edges && Some(found) != edges.checked_mul(2) {
        return Err(Fault::at(
            first,
            format!("the problem line promises {edges} edges, but the file has {found}"),
        ));
    }
    Ok(Ids::Numbered(vertices).into())
}
