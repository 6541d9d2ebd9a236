//! Chooses the columns of a table's ends and weights, by their headings and types.

use super::column::Meaning;
use super::table::Table;
use crate::graph::ValueType;
use crate::input::builder::{Builder, advising_on_weights};
use crate::input::delimited::header_words::{
    Names, is_among, names_a_quantity, names_a_time, names_an_id, simplified,
};
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::text::times::is_likely_unix_time;
use crate::messages::text::listed;
use crate::{Advice, Diagnostic, Setting};

/// pandas, Polars and Dask add such a column to number the rows.
fn is_index(heading: &str) -> bool {
    heading.starts_with("__") || is_among("index unnamed0 rownr", &simplified(heading))
}

/// The headings, with a blank for each column of lists.
fn names_of(table: &Table) -> Names {
    Names::from_iter(table.columns.iter().map(|column| if column.lists == 0 { &column.name[..] } else { "" }))
}

pub fn are_named(table: &Table) -> bool {
    let names = names_of(table);
    names.sure_ends().or(names.paired_ends().next()).is_some()
}

pub fn choose(table: &Table, builder: &mut Builder) -> Parsed<[usize; 2]> {
    if let Some([source, target]) = &builder.options.columns {
        let ends = [table.asked_for(source)?, table.asked_for(target)?];
        return if ends[0] == ends[1] {
            Err(Fault::whole("the two ends are in one column"))
        } else {
            Ok(ends)
        };
    }
    let (names, column) = (names_of(table), |at: usize| &table.columns[at]);
    let may_be_end = |&at: &usize| {
        let (meaning, heading) = (column(at).meaning, &column(at).name);
        let is_time =
            matches!(meaning, Meaning::Day | Meaning::Time(_) | Meaning::JulianTime) || names_a_time(heading);
        !matches!(meaning, Meaning::Truth | Meaning::Geometry)
            && !is_time
            && !is_index(heading)
            && !names_a_quantity(heading)
    };
    let is_likely = |ends: &[usize; 2]| ends.iter().all(may_be_end);
    if let Some(ends) = names.outright_ends() {
        return Ok(ends);
    }
    let mut pairs: Vec<[usize; 2]> =
        names.sure_ends().into_iter().chain(names.paired_ends()).filter(is_likely).collect();
    pairs.dedup();
    // Ids are text or whole numbers, unless pandas has made reals of them.
    let candidates: Vec<usize> = table.flat().filter(may_be_end).collect();
    let kind = |at: usize| column(at).value_type();
    let of_kind =
        |wanted: ValueType| Vec::from_iter(candidates.iter().copied().filter(|&at| kind(at) == wanted));
    let (ends, is_guess) = match (&pairs[..], &candidates[..]) {
        ([named, others @ ..], _) => (*named, others.iter().any(|other| other != named)),
        (_, &[first, second]) => ([first, second], false),
        (_, &[first, second, ..]) => {
            let alike = [kind(first), kind(second)].map(of_kind).into_iter().find(|alike| alike.len() > 1);
            let ends = alike.as_ref().map_or([first, second], |alike| [alike[0], alike[1]]);
            (ends, ends != [first, second] || alike.is_none_or(|alike| alike.len() > 2))
        }
        _ => {
            let fault = Fault::whole("the table has no two columns that could be the ends of its edges");
            return Err(fault.advising(Advice::choose("if it has", Setting::Columns)));
        }
    };
    if is_guess {
        let [source, target] = ends.map(|at| quoted(&column(at).name));
        let warning = Diagnostic::warning(format!(
            "the edges are read from columns {source} and {target}, which is a guess"
        ));
        builder.tell(warning.advising(Advice::choose("for others", Setting::Columns)));
    }
    Ok(ends)
}

pub fn weight_column(table: &Table, ends: [usize; 2], builder: &mut Builder) -> Parsed<Option<usize>> {
    if let Some(name) = &builder.options.weight {
        return table.asked_for(name).map(Some);
    }
    let heading = |at: usize| &table.columns[at].name[..];
    let numeric: Vec<usize> =
        table.flat().filter(|at| !ends.contains(at) && table.columns[*at].is_numeric()).collect();
    let holds_times = |at: usize| {
        let first = table.groups(&[at]).next().and_then(Result::ok).and_then(|mut chunks| chunks.pop());
        first.is_some_and(|chunk| {
            chunk.positions.iter().filter_map(|&own| chunk.number(own)).all(is_likely_unix_time)
        })
    };
    let may_be_weight = |&&at: &&usize| {
        let name = heading(at);
        !names_a_time(name)
            && !names_an_id(name)
            && !is_index(name)
            && (names_a_quantity(name) || !holds_times(at))
    };
    let only = <[&usize; 1]>::try_from(Vec::from_iter(numeric.iter().filter(may_be_weight))).ok();
    let column = names_of(table).weight_column().filter(|at| !ends.contains(at)).or(only.map(|[only]| *only));
    if column.is_none() && !numeric.is_empty() {
        let names = listed(&Vec::from_iter(numeric.iter().map(|&at| quoted(heading(at)))), 20);
        let fault = Fault::whole(format!("no column is known to hold weights; there are numbers in {names}"));
        builder.explain_no_weights(advising_on_weights(
            fault,
            "to make one the lengths",
            "COLUMN",
            builder.options,
        ));
    }
    Ok(column)
}
