//! Names that pandas, R or a spreadsheet spelled anew on their way into a table.

use hashbrown::HashMap;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::input::builder::Builder;
use crate::input::builder::names::Names;
use crate::input::fault::quoted;
use crate::input::layout::two_mode::roles;

/// Spreadsheets round a number from this size on.
const LEAST_ROUNDED: f64 = 1e11;

/// The name that each respelled vertex had before. The `missing` ones are left aside.
pub fn originals(names: &Names, missing: &[u32], builder: &mut Builder) -> HashMap<u32, String> {
    if names.are_small_numbers() {
        return HashMap::new();
    }
    let all = (0..names.len() as u32).filter(|v| !missing.contains(v)).map(|v| (v, names.get(v)));
    if let Some((_, name)) = all.clone().find(|(_, name)| has_lost_digits(name)) {
        builder.warn(format!(
            "ids such as {} have been rounded, so different vertices may be read as one; save the ids as text",
            quoted(name)
        ));
    }
    let numbers = of_numbers(all.clone(), names, builder);
    let mut originals = if numbers.is_empty() { of_r_headings(all.clone(), names, builder) } else { numbers };
    originals.extend(of_unseen_differences(all, names, builder));
    originals
}

/// macOS writes an accent apart from its letter, and text from the web has spaces that do not break.
fn of_unseen_differences<'a>(
    all: impl Iterator<Item = (u32, &'a str)>,
    names: &Names,
    builder: &mut Builder,
) -> Vec<(u32, String)> {
    let may_differ = |name: &str| !name.is_ascii() && (name.contains('\u{a0}') || !is_nfc(name));
    let usual = |name: &str| String::from_iter(name.replace('\u{a0}', " ").nfc());
    let others = all.filter(|(_, name)| may_differ(name)).map(|(v, name)| (v, usual(name)));
    let found = Vec::from_iter(others.filter(|(_, usual)| names.find(usual).is_some()));
    if let Some((_, name)) = found.first() {
        builder.warn(format!(
            "{} is written in two ways that look the same, and is read as one vertex",
            quoted(name)
        ));
    }
    found
}

/// The value of a whole number that is spelled as a float, like pandas' `2.0` and R's `1e+05`.
fn float_value(name: &str) -> Option<f64> {
    name.starts_with(|first: char| first.is_ascii_digit() || "+-.".contains(first)).then_some(())?;
    let is_float =
        name.ends_with(".0") || name.ends_with(".00") || name.contains("e+") || name.contains("E+");
    is_float.then(|| name.replace(',', ".").parse().ok())?.filter(|number: &f64| number.fract() == 0.0)
}

fn has_lost_digits(name: &str) -> bool {
    let Some(number) = float_value(name).filter(|&number| number >= LEAST_ROUNDED) else { return false };
    let digits = name.split(['e', 'E']).next().unwrap_or(name).bytes().filter(u8::is_ascii_digit).count();
    digits <= number.log10() as usize || number > 2f64.powi(53)
}

/// Floats become whole numbers, if one is spelled both ways in a table of nothing but whole numbers.
fn of_numbers<'a>(
    all: impl Iterator<Item = (u32, &'a str)> + Clone,
    names: &Names,
    builder: &mut Builder,
) -> HashMap<u32, String> {
    let floats: Vec<(u32, f64)> = all.clone().filter_map(|(v, name)| Some((v, float_value(name)?))).collect();
    // A long id shares its float with its neighbours, so the one that the table has is taken.
    let as_float = |name: &'a str| Some(((name.parse::<i128>().ok()? as f64).to_bits(), name));
    let long_ids = all.clone().take_while(|_| !floats.is_empty()).filter(|(_, name)| name.len() > 15);
    let long_ids: HashMap<u64, &str> = long_ids.filter_map(|(_, name)| as_float(name)).collect();
    let whole =
        |number: f64| long_ids.get(&number.to_bits()).map_or_else(|| format!("{number:.0}"), |&id| id.into());
    let Some(&(v, number)) = floats.iter().find(|&&(_, number)| names.find(&whole(number)).is_some()) else {
        return HashMap::new();
    };
    let are_whole = all.filter(|(_, name)| name.parse::<i128>().is_err()).count() == floats.len();
    let outcome = match are_whole {
        true => "one vertex, as are others like them",
        false => "two vertices, since not all ids are whole numbers",
    };
    builder.warn(format!("{} and {} are read as {outcome}", quoted(names.get(v)), quoted(&whole(number))));
    floats.into_iter().filter(|_| are_whole).map(|(v, number)| (v, whole(number))).collect()
}

/// R turns `New York` into `New.York`, and `7` into `X7`, in the headings of a matrix. Once that is melted,
/// one end has only the first spelling and the other only the second.
fn of_r_headings<'a>(
    all: impl Iterator<Item = (u32, &'a str)> + Clone,
    names: &Names,
    builder: &mut Builder,
) -> HashMap<u32, String> {
    if !all.clone().any(|(_, name)| name.starts_with('X') || name.contains('.')) {
        return HashMap::new();
    }
    let roles = roles(names.len(), builder);
    let heading = |(v, name): (u32, &'a str)| {
        let [is_source, is_target] = roles[v as usize];
        let dotted = (is_source != is_target)
            .then(|| name.replace(|c: char| !c.is_alphanumeric() && c != '_', "."))?;
        let heading =
            names.find(&if name.starts_with(char::is_alphabetic) { dotted } else { format!("X{dotted}") })?;
        (roles[heading as usize] == [is_target, is_source]).then(|| (heading, name.to_owned()))
    };
    let found: Vec<(u32, String)> = all.filter_map(heading).collect();
    // In a melted matrix, every name that is on one side only is among these.
    let one_sided = roles.iter().filter(|[is_source, is_target]| is_source != is_target).count();
    let Some((heading, name)) = found.first() else { return HashMap::new() };
    let is_melted = 4 * found.len() > one_sided;
    let outcome = if is_melted { "one vertex, as are others like them" } else { "two vertices" };
    builder.warn(format!(
        "{} is how R spells {} in a heading, and they are read as {outcome}",
        quoted(names.get(*heading)),
        quoted(name)
    ));
    found.into_iter().filter(|_| is_melted).collect()
}
