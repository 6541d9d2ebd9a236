//! DIMACS: a problem line `p KIND n m`, then arcs `a u v length` or edges `e u v`.

use super::builder::{Builder, Weight};
use super::fault::{Fault, Parsed, quoted};
use super::scan::{has_content, header_count, lines, number, vertex_id};
use crate::graph::{Ids, Labels, Way};

pub fn read(text: &str, builder: &mut Builder) -> Parsed<Labels> {
    let mut content = lines(text).filter(|line| has_content(line, b"cC#%"));
    let problem = content.next().ok_or_else(|| Fault::whole("the file ends before its problem line"))?;
    let size = match problem.split_ascii_whitespace().collect::<Vec<_>>()[..] {
        ["p" | "P", _, vertices, edges] => header_count(vertices).zip(header_count(edges)),
        _ => None,
    };
    let (vertices, edges) = size
        .ok_or_else(|| Fault::at(problem, "expected a problem line, such as `p sp 4 5` or `p edge 4 5`"))?;
    builder.admit_vertices(vertices, problem)?;
    builder.notice("read as DIMACS");

    let mut has_lengths = None;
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
        builder.link(
            [vertex_id(u, vertices)?, vertex_id(v, vertices)?],
            way,
            Weight::or_missing(length),
            line,
        )?;
    }
    // Some colouring instances list each edge from both ends, and count it once.
    let found = builder.link_count();
    if found != edges && Some(found) != edges.checked_mul(2) {
        return Err(Fault::at(
            problem,
            format!("the problem line promises {edges} edges, but the file has {found}"),
        ));
    }
    Ok(Ids::Numbered(vertices).into())
}
