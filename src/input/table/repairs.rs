//! Undoes what other programs do to a table of edges, once all of it has been read.

use hashbrown::{HashMap, HashSet};
use unicode_normalization::UnicodeNormalization;

use super::header_words::words;
use crate::graph::Ids;
use crate::input::builder::{Builder, DROPPED};
use crate::input::fault::quoted;
use crate::input::names::Names;
use crate::input::text::placeholders::{PLACEHOLDERS, POSSIBLE_PLACEHOLDERS};
use crate::messages::text::counted;
use crate::{Advice, Diagnostic};

/// Drops placeholders such as `NA`, and joins the spellings of one number. `body` is the table's text.
pub fn of_names(mut names: Names, body: &str, builder: &mut Builder) -> Ids {
    let missing = placeholders(&names, body, builder);
    let respells = has_respelled_numbers(&names, &missing, builder);
    if respells || !missing.is_empty() {
        let mut repaired = Names::new(body.len());
        let renamed = |v: u32| match (names.get(v), respells) {
            _ if missing.contains(&v) => DROPPED,
            (name, true) => repaired.find_or_add(&plain_spelling(name).unwrap_or_else(|| name.into())),
            (name, false) => repaired.find_or_add(name),
        };
        let new_ids: Vec<u32> = (0..names.len() as u32).map(renamed).collect();
        builder.ends.as_flattened_mut().iter_mut().for_each(|end| *end = new_ids[*end as usize]);
        (names, builder.has_dropped_links) = (repaired, true);
    }
    let ids = names.into_ids();
    look_alikes(&ids).inspect(|note| builder.note(note));
    ids
}

/// The vertices that only stand for an empty cell.
fn placeholders(names: &Names, body: &str, builder: &mut Builder) -> Vec<u32> {
    let found = |list: &[&'static str]| -> Vec<_> {
        list.iter().filter_map(|&name| Some((name, names.find(name)?))).collect()
    };
    let (sure, possible) = (found(&PLACEHOLDERS), found(&POSSIBLE_PLACEHOLDERS));
    let others = || {
        let all = (0..names.len() as u32).filter(|v| !sure.iter().chain(&possible).any(|(_, own)| own == v));
        all.map(|v| names.get(v))
    };
    let mut missing = Vec::new();
    for &(name, v) in sure.iter().chain(&possible) {
        // Namibia is NA among the codes of countries, and `-` is a character among characters.
        let is_like_others = match name {
            "NA" => {
                others().all(|other| other.len() == 2 && other.bytes().all(|byte| byte.is_ascii_uppercase()))
            }
            "-" | "?" => {
                others().all(|other| other.chars().count() == 1)
                    && others().any(|other| !other.starts_with(char::is_alphanumeric))
            }
            _ => false,
        };
        if is_like_others {
            builder.note(format!("{} is read as the name of a vertex", quoted(name)));
            continue;
        }
        let rows = counted(builder.ends.iter().filter(|ends| ends.contains(&v)).count(), "row", "rows");
        let is_quoted = !name.starts_with('#') && body.contains(&format!("\"{name}\""));
        if others().all(|other| other.parse::<f64>().is_ok()) || PLACEHOLDERS.contains(&name) && !is_quoted {
            missing.push(v);
            let remedy =
                if name.starts_with('#') { "" } else { "; if it is a name, put it in double quotes" };
            builder.warn(format!(
                "{} is read as a missing value, and gives no edge in {rows}{remedy}",
                quoted(name)
            ));
        } else {
            builder.warn(format!(
                "{} is read as a vertex, in {rows}; if it stands for a missing value, remove those",
                quoted(name)
            ));
        }
    }
    missing
}

/// `2` for pandas' `2.0`, and `100000` for R's `1e+05`. Leading zeros are left, since they are meant.
fn plain_spelling(name: &str) -> Option<String> {
    name.starts_with(|first: char| first.is_ascii_digit() || "+-.".contains(first)).then_some(())?;
    let is_respelled =
        name.ends_with(".0") || name.ends_with(".00") || name.contains("e+") || name.contains("E+");
    let number: f64 = is_respelled.then(|| name.parse().ok())??;
    (number.fract() == 0.0 && number.abs() < 2f64.powi(53)).then(|| format!("{number:.0}"))
}

/// Whether some whole number is spelled in two ways, in a table of nothing but whole numbers.
fn has_respelled_numbers(names: &Names, missing: &[u32], builder: &mut Builder) -> bool {
    if names.are_small_numbers() {
        return false;
    }
    let all = || (0..names.len() as u32).filter(|v| !missing.contains(v)).map(|v| names.get(v));
    let twice = all()
        .find_map(|name| Some((name, plain_spelling(name).filter(|plain| names.find(plain).is_some())?)));
    let Some((odd, plain)) = twice else { return false };
    let are_whole = all().all(|name| name.parse::<i64>().is_ok() || plain_spelling(name).is_some());
    let outcome = if are_whole {
        "one vertex, as are others like them"
    } else {
        "two vertices, since not all ids are whole numbers"
    };
    builder.warn(format!("{} and {} are read as {outcome}", quoted(odd), quoted(&plain)));
    are_whole
}

/// Tables are typed by hand, and a name spelled two ways makes two vertices.
fn look_alikes(ids: &Ids) -> Option<String> {
    const TYPED_BY_HAND: usize = 100_000;
    let mut spellings = HashMap::new();
    let names = (0..ids.len()).take_while(|_| ids.len() <= TYPED_BY_HAND).map(|v| ids.get(v));
    names.filter(|name| name.contains(char::is_alphabetic)).find_map(|name| {
        let plain: String = name
            .trim_end_matches('.')
            .nfkc()
            .filter(|c| !c.is_whitespace())
            .flat_map(char::to_lowercase)
            .collect();
        let other = spellings.insert(plain, name.clone())?;
        Some(format!(
            "{} and {} are spelled differently, and so are two vertices",
            quoted(&other),
            quoted(&name)
        ))
    })
}

/// A melted matrix has a row for every cell, and a zero there is no edge. Elsewhere it is a weight.
pub fn of_zero_weights(vertex_count: usize, heading: &str, builder: &mut Builder) {
    if builder.weights.written == 0
        || builder.weights.are_all_positive()
        || builder.options.min_weight.is_some()
    {
        return;
    }
    let (links, weights) = (builder.link_count(), &builder.weights);
    let is_empty = |link: usize| weights.get(link) == 0.0 || weights.get(link).is_nan();
    let is_loop = |link: usize| builder.ends[link][0] == builder.ends[link][1];
    let (empty_loops, empty): (Vec<usize>, Vec<usize>) =
        (0..links).filter(|&link| is_empty(link)).partition(|&link| is_loop(link));
    // A column of words is no column of weights, and a length may well be zero.
    let is_length = words(heading).any(|word| ["length", "distance", "cost", "time"].contains(&&*word));
    if empty.is_empty() || (0..links).all(is_empty) || is_length {
        return;
    }
    let side = |end: usize| {
        let mut is_there = vec![false; vertex_count];
        builder
            .ends
            .iter()
            .filter(|ends| ends[end] != DROPPED)
            .for_each(|ends| is_there[ends[end] as usize] = true);
        is_there.into_iter().filter(|&is_there| is_there).count()
    };
    let (sides, pairs) = ([side(0), side(1)], vertex_count * vertex_count.saturating_sub(1) / 2);
    let is_grid = sides[0].min(sides[1]) >= 2 && links == sides[0] * sides[1] && links > 4;
    let has_all_pairs =
        is_grid || vertex_count > 2 && [pairs, 2 * pairs, pairs + vertex_count].contains(&links);
    let has_all_pairs = has_all_pairs && builder.ends.iter().collect::<HashSet<_>>().len() == links;
    let is_binary = (0..links).all(|link| is_empty(link) || weights.get(link) == 1.0);
    let zeros = empty.iter().filter(|&&link| weights.get(link) == 0.0).count();

    let rows = counted(empty.len(), "row", "rows");
    if has_all_pairs && (is_grid || is_binary && vertex_count > 3) {
        empty.into_iter().chain(empty_loops).for_each(|link| builder.ends[link] = [DROPPED; 2]);
        builder.has_dropped_links = true;
        let message = format!(
            "the table lists every pair, as a melted matrix does, so a zero or empty weight is no edge, in {rows}"
        );
        builder.tell(Diagnostic::warning(message).advising(Advice::set(
            "to keep the zeros",
            "min_weight",
            0,
        )));
    } else if has_all_pairs || 2 * zeros >= links {
        let least = (0..links).map(|link| weights.get(link)).filter(|&weight| weight > 0.0).reduce(f64::min);
        let message = format!("a zero or empty weight is read as an edge, in {rows}");
        builder.tell(Diagnostic::warning(message).advising(Advice::set(
            "if a zero means no edge",
            "min_weight",
            least.unwrap_or(1.0),
        )));
    }
}
