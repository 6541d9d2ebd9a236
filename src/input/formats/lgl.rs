//! LGL: `# vertex`, and then a line for each of its neighbours, with or without a weight.

use hashbrown::HashSet;

use crate::graph::{Labels, Way};
use crate::input::builder::Builder;
use crate::input::builder::names::Names;
use crate::input::builder::weights::Weight;
use crate::input::fault::{Fault, Parsed};
use crate::input::text::numbers::real_number;
use crate::input::text::scan::{has_content, lines};

enum Line<'a> {
    Vertex(&'a str),
    Neighbour(&'a str, Option<&'a str>),
}

fn parse(line: &str) -> Option<Line<'_>> {
    let after_mark = line.trim_start().strip_prefix('#');
    let mut words = after_mark.unwrap_or(line).split_ascii_whitespace();
    match (words.next()?, words.next(), words.next()) {
        (name, None, _) if after_mark.is_some() => Some(Line::Vertex(name)),
        (name, weight, None)
            if after_mark.is_none() && weight.is_none_or(|weight| real_number(weight).is_some()) =>
        {
            Some(Line::Neighbour(name, weight))
        }
        _ => None,
    }
}

/// Whether the start of a text is LGL, and not a list of edges under comments of one word.
pub fn has_signature(start: &str) -> bool {
    let parsed: Option<Vec<Line>> =
        lines(start).filter(|line| has_content(line, b"")).take(500).map(parse).collect();
    let Some(parsed @ [Line::Vertex(_), ..]) = parsed.as_deref() else { return false };
    let heads: HashSet<&str> = parsed
        .iter()
        .filter_map(|line| if let Line::Vertex(name) = line { Some(*name) } else { None })
        .collect();
    let neighbours = || {
        parsed.iter().filter_map(|line| {
            if let Line::Neighbour(name, weight) = line { Some((*name, *weight)) } else { None }
        })
    };
    let has_later_head = parsed
        .iter()
        .skip_while(|line| matches!(line, Line::Vertex(_)))
        .any(|line| matches!(line, Line::Vertex(_)));
    neighbours().next().is_some()
        && neighbours().all(|(name, _)| !name.contains([',', ';', '|']))
        && (neighbours().all(|(_, weight)| weight.is_none())
            || has_later_head
                && neighbours().any(|(name, _)| heads.contains(name) || real_number(name).is_none()))
}

pub fn read(text: &str, builder: &mut Builder) -> Parsed<Labels> {
    builder.note("read as LGL");
    let (mut names, mut vertex) = (Names::new(text.len()), None);
    for line in lines(text).filter(|line| has_content(line, b"")) {
        match (parse(line), vertex) {
            (Some(Line::Vertex(name)), _) => vertex = Some(names.find_or_add(name)),
            (Some(Line::Neighbour(name, weight)), Some(vertex)) => builder.link(
                [vertex, names.find_or_add(name)],
                Way::Both,
                Weight::or_missing(weight),
                line,
            )?,
            (_, None) => return Err(Fault::at(line, "expected `#` and a vertex")),
            _ => {
                return Err(Fault::at(
                    line,
                    "expected `#` and a vertex, or a neighbour and perhaps a weight",
                ));
            }
        }
    }
    Ok(names.into_ids().into())
}
