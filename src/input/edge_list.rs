//! Edge lists: two ids a line, separated by white space.

use super::builder::Builder;
use super::fault::{Fault, Parsed};
use super::names::Names;
use super::scan::{has_content, lines};
use crate::graph::Labels;

pub fn read(text: &str, builder: &mut Builder) -> Parsed<Labels> {
    let mut names = Names::new(text.len());
    for line in lines(text).filter(|line| has_content(line, b"#%")) {
        let mut words = line.split_ascii_whitespace();
        let (Some(source), Some(target)) = (words.next(), words.next()) else {
            return Err(Fault::at(line, "expected two vertices"));
        };
        builder.edge(names.find_or_add(source), names.find_or_add(target))?;
    }
    if names.strings.len() == 0 {
        return Err(Fault::whole("the file has no edges"));
    }
    Ok(Labels::Named(names.strings))
}
