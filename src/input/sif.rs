//! Cytoscape's SIF: a vertex, a relation, and any number of vertices that it relates to.

use super::builder::{Builder, Weight};
use super::fault::{Fault, Parsed};
use super::names::Names;
use super::scan::{has_content, lines};
use crate::graph::{Labels, Way};

pub fn read(text: &str, builder: &mut Builder) -> Parsed<Labels> {
    // As in Cytoscape, one tab anywhere lets all names hold spaces.
    let separator =
        if lines(text).any(|line| line.trim().contains('\t')) { &['\t'][..] } else { &[' ', '\t'] };
    let mut names = Names::new(text.len());
    for line in lines(text).filter(|line| has_content(line, b"#")) {
        let mut words = line.split(separator).map(str::trim).filter(|word| !word.is_empty()).peekable();
        let Some(source) = words.next().map(|name| names.find_or_add(name)) else { continue };
        if words.next().is_some() && words.peek().is_none() {
            return Err(Fault::at(
                line,
                "expected a vertex after the relation; if this is an edge list, give --format edgelist",
            ));
        }
        for target in words {
            builder.link([source, names.find_or_add(target)], Way::Forward, Weight::Missing, line)?;
        }
    }
    builder.notice("read as SIF, with all relations alike");
    Ok(names.into_ids().into())
}
