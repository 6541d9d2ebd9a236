//! Undoes what other programs do to a table of edges, once all of it has been read.

use hashbrown::{HashMap, HashSet};
use unicode_normalization::UnicodeNormalization;

use super::respellings;
use crate::graph::ValueType;
use crate::input::builder::names::Names;
use crate::input::builder::{Builder, DROPPED};
use crate::input::fault::quoted;
use crate::input::layout::guess::top::Top;
use crate::input::layout::two_mode::roles;
use crate::input::table::header_words::words;
use crate::input::text::placeholders::{PLACEHOLDERS, POSSIBLE_PLACEHOLDERS};
use crate::messages::text::counted;
use crate::{Advice, Diagnostic, Setting};

/// Drops placeholders such as `NA`, and joins the spellings of one name. `size` is that of the table as text.
pub fn of_names(
    mut names: Names,
    size: usize,
    is_quoted: &dyn Fn(&str) -> bool,
    builder: &mut Builder,
) -> Names {
    let missing = placeholders(&names, is_quoted, builder);
    let originals = respellings::originals(&names, &missing, builder);
    if !originals.is_empty() || !missing.is_empty() {
        let mut repaired = Names::new(size);
        let renamed = |v: u32| match missing.contains(&v) {
            true => DROPPED,
            false => repaired.find_or_add(originals.get(&v).map_or(names.get(v), String::as_str)),
        };
        let new_ids: Vec<u32> = (0..names.len() as u32).map(renamed).collect();
        builder.ends.as_flattened_mut().iter_mut().for_each(|end| *end = new_ids[*end as usize]);
        names = repaired;
        builder.has_dropped_links = true;
    }
    list_in_a_cell(&names).inspect(|warning| builder.warn(warning));
    look_alikes(&names).inspect(|note| builder.note(note));
    names
}

/// pandas makes reals of a column of ids with a gap in it, and a real has 53 bits, or only 24.
pub fn warn_of_rounded_ids(top: &Top, ends: [usize; 2], names: &Names, builder: &mut Builder) {
    let Some(column) = ends.into_iter().find(|&end| top.table.value_type(end) == Some(ValueType::Real))
    else {
        return;
    };
    let all = || (0..names.len() as u32).map(|v| names.get(v));
    let fits_single = |name: &str| name.parse().is_ok_and(|number: f64| f64::from(number as f32) == number);
    let exact = 2f64.powi(if all().all(fits_single) { 24 } else { 53 });
    let is_no_id =
        |name: &&str| name.parse().is_ok_and(|number: f64| number.abs() >= exact || number.fract() != 0.0);
    if let Some(name) = all().find(is_no_id) {
        let (column, name) = (top.name(column), quoted(name));
        builder.warn(format!(
            "{column} holds real numbers such as {name}, which may be rounded ids or no ids at all"
        ));
    }
}

/// The vertices that only stand for an empty cell.
fn placeholders(names: &Names, is_quoted: &dyn Fn(&str) -> bool, builder: &mut Builder) -> Vec<u32> {
    let found = |list: &[&'static str]| -> Vec<_> {
        list.iter().filter_map(|&name| Some((name, names.find(name)?))).collect()
    };
    let (sure, possible) = (found(&PLACEHOLDERS), found(&POSSIBLE_PLACEHOLDERS));
    let others = || {
        let all = (0..names.len() as u32).filter(|v| !sure.iter().chain(&possible).any(|(_, own)| own == v));
        all.map(|v| names.get(v)).filter(|name| !name.is_empty())
    };
    let mut missing = Vec::from_iter(names.find(""));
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
        if others().all(|other| other.parse::<f64>().is_ok())
            || PLACEHOLDERS.contains(&name) && (name.starts_with('#') || !is_quoted(name))
        {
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

/// A cell such as `Ann; Bo`, whose parts are vertices too, is more likely a list than a name.
fn list_in_a_cell(names: &Names) -> Option<String> {
    const SAMPLED_NAMES: usize = 10_000;
    let is_list = |name: &&str| {
        let mut parts = name.split([';', ',', '|']).map(|part| part.trim_matches([' ', '[', ']', '\'', '"']));
        parts.clone().count() > 1 && parts.all(|part| !part.is_empty() && names.find(part).is_some())
    };
    let list = (0..names.len().min(SAMPLED_NAMES) as u32).map(|v| names.get(v)).find(is_list)?;
    Some(format!("{} is read as one vertex; if it lists several, give each a row of its own", quoted(list)))
}

/// Tables are typed by hand, and a name spelled two ways makes two vertices.
fn look_alikes(ids: &Names) -> Option<String> {
    const TYPED_BY_HAND: usize = 100_000;
    let mut spellings = HashMap::new();
    let names = (0..ids.len() as u32).take_while(|_| ids.len() <= TYPED_BY_HAND).map(|v| ids.get(v));
    names.filter(|name| name.contains(char::is_alphabetic)).find_map(|name| {
        let plain: String = name
            .trim_end_matches('.')
            .nfkc()
            .filter(|c| !c.is_whitespace())
            .flat_map(char::to_lowercase)
            .collect();
        let other = spellings.insert(plain, name)?;
        Some(format!(
            "{} and {} are spelled differently, and so are two vertices",
            quoted(other),
            quoted(name)
        ))
    })
}

/// A melted matrix has a row for every cell, and a zero there is no edge. Elsewhere it is a weight.
pub fn of_zero_weights(vertex_count: usize, heading: &str, builder: &mut Builder) {
    if builder.weights.written == 0
        || builder.weights.are_all_positive()
        || builder.options.drops_weak_edges()
    {
        return;
    }
    let weights = &builder.weights;
    let all = || (0..builder.link_count()).filter(|&link| !builder.ends[link].contains(&DROPPED));
    let links = all().count();
    let is_empty = |link: usize| weights.get(link) == 0.0 || weights.get(link).is_nan();
    let is_loop = |link: usize| builder.ends[link][0] == builder.ends[link][1];
    let (empty_loops, empty): (Vec<usize>, Vec<usize>) =
        all().filter(|&link| is_empty(link)).partition(|&link| is_loop(link));
    // A column of words is no column of weights, and a length may well be zero.
    let is_length = words(heading).any(|word| ["length", "distance", "cost", "time"].contains(&&*word));
    if empty.is_empty() || all().all(is_empty) || is_length {
        return;
    }
    let roles = roles(vertex_count, builder);
    let sides = [0, 1].map(|end| roles.iter().filter(|own| own[end]).count());
    let pairs = vertex_count * vertex_count.saturating_sub(1) / 2;
    let is_grid = sides[0].min(sides[1]) >= 2 && links == sides[0] * sides[1] && links > 4;
    let has_all_pairs =
        is_grid || vertex_count > 2 && [pairs, 2 * pairs, pairs + vertex_count].contains(&links);
    let has_all_pairs =
        has_all_pairs && all().map(|link| builder.ends[link]).collect::<HashSet<_>>().len() == links;
    let is_binary = all().all(|link| is_empty(link) || weights.get(link) == 1.0);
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
            Setting::MinWeight,
            0,
        )));
    } else if has_all_pairs || 2 * zeros >= links {
        let least = all().map(|link| weights.get(link)).filter(|&weight| weight > 0.0).reduce(f64::min);
        let message = format!("a zero or empty weight is read as an edge, in {rows}");
        builder.tell(Diagnostic::warning(message).advising(Advice::set(
            "if a zero means no edge",
            Setting::MinWeight,
            least.unwrap_or(1.0),
        )));
    }
}
