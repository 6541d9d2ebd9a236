//! Finds the column or the attribute that the user names.

use super::header_words::simplified;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::text::scan::whole_number;
use crate::messages::text::listed;

/// As it is spelled, or else by its letters and digits alone, so that `travel_time` finds `Travel Time`.
pub fn by_name<'a>(mut headings: impl Iterator<Item = &'a str> + Clone, name: &str) -> Option<usize> {
    let plain = simplified(name);
    let exact = headings.clone().position(|heading| heading == name.trim());
    exact.or_else(|| headings.position(|heading| !plain.is_empty() && simplified(heading) == plain))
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
