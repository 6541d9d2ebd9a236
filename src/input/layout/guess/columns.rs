//! Decides what the columns beside a table's two ends hold.

use super::header::is_numeric;
use super::profile;
use super::top::Top;
use crate::input::builder::{Builder, advising_on_weights};
use crate::input::fault::{Fault, Parsed};
use crate::input::table::header_words::{Headings, names_a_quantity, names_a_time, names_an_id};
use crate::input::text::scan::whole_number;
use crate::{Advice, Repeats, Setting};

/// Where a row has the two ends of its edge.
#[derive(Clone, Copy)]
pub enum Ends {
    Columns([usize; 2]),
    /// In one column, as `source (relation) target`: Cytoscape's name for an edge.
    Joined(usize),
}

pub struct Columns {
    pub ends: [usize; 2],
    pub weight: Option<usize>,
}

impl Columns {
    pub fn choose(top: &Top, ends: Ends, builder: &mut Builder) -> Parsed<Self> {
        let named_weight = top.header.as_ref().and_then(|header| Headings::of(header).weight_column());
        let named_weight = named_weight.map(|column| column + top.unnamed_columns);
        let (ends, place) = match ends {
            Ends::Columns([a, b]) => ([a, b], format!("columns {} and {}", top.name(a), top.name(b))),
            Ends::Joined(column) => ([column; 2], format!("the names in column {}", top.name(column))),
        };
        if let Some(header) = &top.header
            && builder.options.columns.is_none()
            && named_weight.is_some_and(|column| ends.contains(&column) && is_numeric(column, &top.rows))
        {
            let fault = Fault::at(header.place, "the header names no source and target beside the weight");
            return Err(
                fault.advising(Advice::choose("if two of the columns are the ends", Setting::Columns))
            );
        }
        let splitting = builder.options.by.as_ref().and_then(|by| top.asked_for(&by.column).ok());
        if let Some(column) = splitting.filter(|column| ends.contains(column)) {
            let fault = Fault::whole(format!(
                "column {} has the edges' ends, so it would make a star of each vertex",
                top.name(column)
            ));
            return Err(fault.advising(Advice::choose("if the ends are in others", Setting::Columns)));
        }
        // The column that tells several graphs apart has one value in each, and so holds no weights.
        let weight = weight_column(top, (ends, splitting), named_weight, builder)?;
        let numeric_weight = weight.filter(|&column| is_numeric(column, &top.rows));
        let weights =
            numeric_weight.map_or(String::new(), |column| format!(", weights in {}", top.name(column)));
        builder.note(format!("edges are in {place}{weights}"));
        builder.weight_name = weight.map(|column| top.heading(column).into()).or(builder.weight_name.take());
        let is_summed_unasked = builder.options.repeats == Repeats::Sum && builder.options.weight.is_none();
        if let Some(column) =
            weight.filter(|&column| top.header.is_none() && profile::rises(&top.rows, column))
            && is_summed_unasked
        {
            let doubt = format!(
                "column {} is added up as weights, but rises as times do; if it holds times, head it `time`",
                top.name(column)
            );
            builder.warn(doubt);
        }
        Ok(Self { ends, weight })
    }
}

fn weight_column(
    top: &Top,
    (ends, splitting): ([usize; 2], Option<usize>),
    named: Option<usize>,
    builder: &mut Builder,
) -> Parsed<Option<usize>> {
    let is_free = |column: &usize| !ends.contains(column) && splitting != Some(*column);
    let numeric: Vec<usize> =
        (0..top.width()).filter(|column| is_free(column) && is_numeric(*column, &top.rows)).collect();
    let may_be_weight = |&&column: &&usize| {
        let heading = top.heading(column);
        let is_index = heading.is_empty() || profile::counts_rows(&top.rows, column);
        let has_fractions = top.rows.iter().any(|row| row.get(column).contains(['.', ',']));
        !names_a_time(heading)
            && (names_a_quantity(heading) || !profile::holds_times(&top.rows, column))
            && (has_fractions || !names_an_id(heading))
            && (column > ends[0].min(ends[1]) || !is_index && names_a_quantity(heading))
    };
    let candidates: Vec<usize> = numeric.iter().filter(may_be_weight).copied().collect();
    let only = candidates.first().copied().filter(|_| candidates.len() == 1);
    let column = match (&builder.options.weight, &top.header) {
        (Some(key), None) if top.has_dictionaries() && whole_number(key).is_none() => None,
        (Some(name), _) => Some(top.asked_for(name)?),
        (None, Some(_)) => named.or(only),
        (None, None) if ends == [0, 1] && !profile::holds_times(&top.rows, 2) => {
            (!top.has_dictionaries()).then_some(2)
        }
        (None, None) => only.filter(|&column| column > ends[0].max(ends[1])),
    };
    let column = column.filter(is_free);
    if column.is_none() && !numeric.is_empty() {
        let names: Vec<_> = numeric.iter().take(20).map(|&column| top.name(column)).collect();
        let fault = Fault::whole(format!(
            "no column is known to hold weights; there are numbers in {}",
            names.join(", ")
        ));
        let likeliest =
            numeric.iter().map(|&column| top.heading(column)).rfind(|name| names_a_quantity(name));
        let fault = advising_on_weights(
            fault,
            "to make one the lengths",
            likeliest.unwrap_or("COLUMN"),
            builder.options,
        );
        builder.explain_no_weights(fault);
    }
    Ok(column)
}
