//! Cytoscape's SIF: a vertex, a relation, and any number of vertices that it relates to.

use hashbrown::HashSet;

use crate::graph::{Labels, Way};
use crate::input::builder::Builder;
use crate::input::builder::names::Names;
use crate::input::builder::weights::Weight;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::text::scan::{has_content, lines};

pub fn read(text: &str, builder: &mut Builder) -> Parsed<Labels> {
    // As in Cytoscape, one tab anywhere lets all names hold spaces.
    let separator =
        if lines(text).any(|line| line.trim().contains('\t')) { &['\t'][..] } else { &[' ', '\t'] };
    let words = |line| str::split(line, separator).map(str::trim).filter(|word| !word.is_empty());

    // SIF has no comments, but people write them. A line is an edge from a hashtag if its relation,
    // or its hashtag, turns up on other lines too.
    let is_hashtag =
        |word: &str| word.strip_prefix('#').is_some_and(|rest| rest.starts_with(char::is_alphanumeric));
    let (mut seen, mut recurring) = (HashSet::new(), HashSet::new());
    if lines(text).any(is_hashtag) {
        recurring.extend(lines(text).flat_map(words).filter(|&word| !seen.insert(word)));
    }

    let mut names = Names::new(text.len());
    for line in lines(text).filter(|line| has_content(line, b"")) {
        let is_edge = has_content(line, b"#")
            || is_hashtag(line) && words(line).take(2).any(|word| recurring.contains(word));
        if !is_edge {
            if is_hashtag(line) && words(line).count() == 3 && builder.link_count() > 0 {
                builder.warn(format!("{} is skipped as a comment, but could be an edge", quoted(line)));
            }
            continue;
        }
        let mut words = words(line).peekable();
        let Some(source) = words.next().map(|name| names.find_or_add(name)) else { continue };
        if words.next().is_some() && words.peek().is_none() {
            return Err(Fault::at(line, "expected a vertex after the relation"));
        }
        for target in words {
            builder.link([source, names.find_or_add(target)], Way::Forward, Weight::Missing, line)?;
        }
    }
    builder.note("read as SIF, with all relations alike");
    Ok(names.into_ids().into())
}
