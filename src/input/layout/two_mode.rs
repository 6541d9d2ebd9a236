//! Tables whose two ends are different kinds of thing, such as invoices and customers.

use crate::input::builder::names::Names;
use crate::input::builder::{Builder, DROPPED};
use crate::input::fault::quoted;
use crate::input::table::header_words::are_of_one_kind;
use crate::{Advice, Diagnostic, Setting};

/// What goes before the names of each end, where no heading can.
pub const SIDES: [&str; 2] = ["L", "R"];

/// For each vertex, whether it is a source and whether it is a target.
pub fn roles(vertex_count: usize, builder: &Builder) -> Vec<[bool; 2]> {
    let mut roles = vec![[false; 2]; vertex_count];
    for (at, &v) in builder.ends.as_flattened().iter().enumerate().filter(|&(_, &v)| v != DROPPED) {
        roles[v as usize][at % 2] = true;
    }
    roles
}

/// Keeps the ends apart if the user asked, and otherwise warns where that may be wanted.
pub fn settle(names: Names, headings: [&str; 2], builder: &mut Builder) -> Names {
    let has_headings = !headings.contains(&"") && headings[0] != headings[1];
    if builder.options.two_mode {
        let prefixes =
            if has_headings { headings.map(|name| format!("{name}:")) } else { SIDES.map(String::from) };
        return separate(&names, [&prefixes[0], &prefixes[1]], builder);
    } else if !has_headings || are_of_one_kind(headings) {
        return names;
    }
    let roles = roles(names.len(), builder);
    let shared: Vec<&str> =
        (0..).zip(&roles).filter(|(_, own)| own[0] && own[1]).map(|(v, _)| names.get(v)).collect();
    let Some(example) = shared.first() else { return names };
    // Two series of ids meet by chance, and so do a few words. Many words do not.
    let smaller_side = (0..2).map(|end| roles.iter().filter(|own| own[end]).count()).min().unwrap_or(0);
    if shared.iter().all(|name| name.parse::<f64>().is_ok()) || 20 * shared.len() < smaller_side {
        let [example, source, target] = [example, headings[0], headings[1]].map(quoted);
        let warning = Diagnostic::warning(format!(
            "{example} in {source} and {example} in {target} are read as one vertex"
        ));
        builder.tell(warning.advising(Advice::set(
            "if the columns name different kinds of thing",
            Setting::TwoMode,
            true,
        )));
    }
    names
}

/// Gives the sources and the targets vertices of their own, named with a prefix for each.
pub fn separate(names: &Names, prefixes: [&str; 2], builder: &mut Builder) -> Names {
    builder.is_two_mode = true;
    let mut separated = Names::default();
    let mut renumbered = vec![[None; 2]; names.len()];
    let mut add = |v: u32, end: usize| separated.find_or_add(&[prefixes[end], names.get(v)].concat());
    for (at, v) in builder.ends.as_flattened_mut().iter_mut().enumerate().filter(|(_, v)| **v != DROPPED) {
        *v = *renumbered[*v as usize][at % 2].get_or_insert_with(|| add(*v, at % 2));
    }
    // An adjacency list may have a line without neighbours.
    (0..).zip(renumbered).filter(|(_, new)| *new == [None; 2]).for_each(|(v, _)| _ = add(v, 0));
    let [source, target] = prefixes.map(quoted);
    builder.note(format!("the ends are two kinds of vertex, whose names start with {source} and {target}"));
    separated
}
