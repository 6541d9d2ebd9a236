//! TNTP, the format of the Transportation Networks for Research: metadata in angle brackets, a
//! header after `~`, and then a one-way link on each line.

use crate::graph::{Ids, Labels, Way};
use crate::input::builder::Builder;
use crate::input::builder::names::Names;
use crate::input::builder::weights::Weight;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::table::header_words::{self, is_among, simplified};
use crate::input::text::scan::{has_content, header_count, lines, vertex_id, whole_number};
use crate::{Advice, Diagnostic, Setting};

const USUAL_HEADER: &str = "init_node term_node capacity length free_flow_time b power speed toll link_type";

fn fields(line: &str) -> impl Iterator<Item = &str> {
    line.split(';').next().unwrap_or_default().split_ascii_whitespace()
}

pub fn read(text: &str, builder: &mut Builder) -> Parsed<Labels> {
    let is_link = |line: &&str| has_content(line, b"<~");
    let above: Vec<&str> = lines(text).take_while(|line| !is_link(line)).map(str::trim).collect();
    let declared = |key: &str| {
        let has_key =
            |line: &&&str| line.get(..key.len()).is_some_and(|start| start.eq_ignore_ascii_case(key));
        above.iter().find(has_key).and_then(|line| Some((*line, header_count(line[key.len()..].trim())?)))
    };
    let Some((size_line, vertex_count)) = declared("<NUMBER OF NODES>") else {
        return Err(Fault::whole(
            "there is no <NUMBER OF NODES>: a TNTP network is the file that ends in _net.tntp",
        ));
    };
    builder.admit_vertices(vertex_count, size_line)?;
    // Any line after `~` is a comment, and the header is the one that starts with the two nodes.
    let comments = above.iter().rev().filter_map(|line| line.strip_prefix('~'));
    let header = comments.clone().find(|line| names_the_nodes(&headings(line)));
    if header.is_none() && comments.clone().any(|line| line.to_lowercase().contains("capacity")) {
        let warning = Diagnostic::warning(
            "the header is not understood, so the columns are taken to be in TNTP's usual order",
        );
        builder.tell_if_weighted(
            warning.advising(Advice::choose("to name the weights' column by its number", Setting::Weight)),
        );
    }
    let header = header.unwrap_or(USUAL_HEADER);
    let headings = headings(header);
    let (column, name) = weight_column(header, &headings, builder)?;
    builder.note(format!("read as TNTP, with weights in {}", quoted(name)));

    // A few networks keep the ids of the map that they were cut from.
    let links = || lines(text).filter(is_link);
    let is_numbered = links().all(|line| fields(line).take(2).all(|id| vertex_id(id, vertex_count).is_ok()));
    let mut names = Names::new(text.len());
    for line in links() {
        let mut vertex = |id: Option<&str>| match id.filter(|id| whole_number(id).is_some()) {
            Some(id) if is_numbered => vertex_id(id, vertex_count),
            Some(id) => Ok(names.find_or_add(id)),
            None => Err(Fault::at(line, "expected the numbers of two nodes")),
        };
        let ends = [vertex(fields(line).next())?, vertex(fields(line).nth(1))?];
        for (heading, value) in headings.iter().zip(fields(line)).skip(2) {
            builder.describe_link(heading, value);
        }
        builder.link(ends, Way::Forward, Weight::or_missing(fields(line).nth(column)), line)?;
    }
    if builder.link_count() == 0 {
        return Err(Fault::whole("the file has no links; is it truncated?"));
    }
    if let Some((line, promised)) =
        declared("<NUMBER OF LINKS>").filter(|&(_, promised)| promised != builder.link_count())
    {
        return Err(Fault::at(
            line,
            format!("the metadata promises {promised} links, but the file has {}", builder.link_count()),
        ));
    }
    if let Some(last) = links()
        .last()
        .filter(|last| !last.contains(';') && links().next().is_some_and(|first| first.contains(';')))
    {
        return Err(Fault::at(last, "the last link lacks its `;`; is the file truncated?"));
    }
    let ids = if is_numbered { Ids::Numbered(vertex_count) } else { names.into_ids() };
    if let Some((_, first)) = declared("<FIRST THRU NODE>").filter(|&(_, first)| first > 1) {
        let is_zone = |&v: &u32| whole_number(&ids.get(v as usize)).is_some_and(|number| number < first);
        builder.zones = (0..ids.len() as u32).filter(is_zone).collect();
        builder.note(format!("the nodes below {first} are zones"));
    }
    Ok(ids.into())
}

/// Without tabs, a word such as `Node` or `(ft)` belongs to the heading before it.
fn headings(header: &str) -> Vec<String> {
    let header = header.split(';').next().unwrap_or_default().trim();
    if header.matches('\t').count() >= 3 {
        return header.split('\t').map(str::trim).filter(|name| !name.is_empty()).map(String::from).collect();
    }
    let mut headings: Vec<String> = Vec::new();
    for word in header.split_whitespace() {
        let goes_on = |before: &&mut String| {
            is_among("node flow time limit", word)
                || word.starts_with('(')
                || before.contains('(') && !before.ends_with(')')
                || word.eq_ignore_ascii_case("type") && before.eq_ignore_ascii_case("link")
        };
        match headings.last_mut().filter(goes_on) {
            Some(before) => before.extend([" ", word]),
            None => headings.push(word.into()),
        }
    }
    headings
}

fn names_the_nodes(headings: &[String]) -> bool {
    let [tail, head, _, ..] = headings else { return false };
    header_words::Headings::from_iter([&tail[..], head]).paired_ends().next().is_some()
}

/// Headers are spelled `length`, `Length` or `Length (ft)`.
fn weight_column<'a>(header: &str, names: &'a [String], builder: &Builder) -> Parsed<(usize, &'a str)> {
    let wanted = builder.options.weight.as_deref().unwrap_or("length");
    let is_wanted = |name: &String| {
        [name, name.split('(').next().unwrap_or(name)]
            .iter()
            .any(|name| simplified(name) == simplified(wanted))
    };
    let by_number = whole_number(wanted).and_then(|number| number.checked_sub(1));
    match by_number.or_else(|| names.iter().position(is_wanted)).filter(|&column| column < names.len()) {
        Some(column) => Ok((column, &names[column])),
        None if builder.options.weight.is_none() => Ok((3, names.get(3).map_or("length", |name| name))),
        None => Err(Fault::at(
            header,
            format!("there is no column {}; the columns are {}", quoted(wanted), names.join(", ")),
        )),
    }
}
