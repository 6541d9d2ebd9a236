//! Finds the column or the attribute that the user names.

use std::borrow::Cow;

use super::header_words::simplified;
use crate::graph::{Attribute, Attributes};
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::text::scan::whole_number;
use crate::messages::text::listed;

/// As it is spelled, or else by its letters and digits alone, so that `travel_time` finds `Travel Time`.
pub fn by_name<'a>(mut headings: impl Iterator<Item = &'a str> + Clone, name: &str) -> Option<usize> {
    let plain = simplified(name);
    let exact = headings.clone().position(|heading| heading == name.trim());
    exact.or_else(|| headings.position(|heading| !plain.is_empty() && simplified(heading) == plain))
}

/// As [`find`], or else as a [`tag`].
pub fn attribute<'a>(attributes: &'a Attributes, name: &str) -> Parsed<Cow<'a, Attribute>> {
    let all = attributes.list();
    let found = find(&Vec::from_iter(all.iter().map(|own| &own.name[..])), name, "attribute");
    found
        .map(|at| Cow::Borrowed(&all[at]))
        .or_else(|fault| tag(attributes, name).map(Cow::Owned).ok_or(fault))
}

/// One of OpenStreetMap's rarer tags, which GDAL puts together in `other_tags` as `"foot"=>"no","lit"=>"yes"`.
pub fn tag(attributes: &Attributes, key: &str) -> Option<Attribute> {
    let tags = &attributes.list()[by_name(attributes.list().iter().map(|own| &own.name[..]), "other_tags")?];
    let (start, mut found) = (format!("\"{}\"=>\"", key.trim()), Attribute::named(key));
    for (owner, all) in tags.entries() {
        all.split_once(&start)
            .and_then(|(_, rest)| rest.split('"').next())
            .inspect(|value| found.push(owner, value));
    }
    let is_any = found.values().next().is_some();
    is_any.then_some(found)
}

/// By its number from 1, or else by name. A heading may be empty. `noun` says what they head.
pub fn find(headings: &[&str], name: &str, noun: &str) -> Parsed<usize> {
    let by_number = whole_number(name).filter(|number| (1..=headings.len()).contains(number));
    by_number.map(|number| number - 1).or_else(|| by_name(headings.iter().copied(), name)).ok_or_else(|| {
        let called = |(heading, number): (&&str, usize)| {
            if heading.is_empty() { number.to_string() } else { quoted(heading) }
        };
        let known = match headings {
            [] => "nor any other".into(),
            _ => format!(
                "the {noun}s are {}",
                listed(&Vec::from_iter(headings.iter().zip(1..).map(called)), 20)
            ),
        };
        Fault::whole(format!("there is no {noun} {}; {known}", quoted(name)))
    })
}
