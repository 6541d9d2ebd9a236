//! Decides what each column of a table holds.

use super::dialect::usual_len;
use super::head::Head;
use super::header::{self, is_numeric, simplified};
use super::rows::Row;
use crate::input::builder::Builder;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::scan::whole_number;

pub struct Columns {
    pub ends: [usize; 2],
    pub weight: Option<usize>,
    pub direction: Option<usize>,
}

impl Columns {
    pub fn choose(head: &Head, builder: &mut Builder) -> Parsed<Self> {
        let (header, shift) = (head.header.as_ref(), head.unnamed_columns);
        let width = header.map_or(usual_len(&head.sample), |header| header.width() + shift);
        let named = header
            .and_then(|header| header::named_ends(header).or(header::paired_ends(header, &head.sample)));
        let (ends, is_guess) = match (&builder.options.columns, named) {
            (Some([source, target]), _) => ([head.asked_for(source)?, head.asked_for(target)?], false),
            (None, Some(ends)) => (ends.map(|end| end + shift), false),
            (None, None) => (first_two(head, width)?, true),
        };
        if ends[0] == ends[1] {
            return Err(Fault::whole("--columns names one column twice"));
        }
        if let ([first, below @ ..], None, None) = (&head.sample[..], header, builder.options.header)
            && header::is_doubtful(first, below, ends)
        {
            let [source, target] = ends.map(|end| quoted(first.get(end)));
            builder.notice(format!(
                "the first row ({source}, {target}) is read as an edge; if it is a header, give --header"
            ));
        }

        let weight = weight_column(head, ends, width, builder)?;
        let numeric_weight = weight.filter(|&column| is_numeric(column, &head.sample));
        let weights =
            numeric_weight.map_or(String::new(), |column| format!(", weights in {}", head.name(column)));
        let advice = if is_guess && width > 2 + usize::from(numeric_weight.is_some()) {
            "; --columns picks others"
        } else {
            ""
        };
        builder.notice(format!(
            "edges are in columns {} and {}{weights}{advice}",
            head.name(ends[0]),
            head.name(ends[1])
        ));
        Ok(Self {
            ends,
            weight,
            direction: header.and_then(header::direction_column).map(|column| column + shift),
        })
    }
}

/// Past empty columns, and past the row numbers that pandas and R write.
fn first_two(head: &Head, width: usize) -> Parsed<[usize; 2]> {
    let is_index =
        |header: &Row| head.unnamed_columns > 0 || ["", "index"].contains(&&*simplified(header.get(0)));
    let is_empty = |column| head.sample.iter().all(|row| row.get(column).is_empty());
    let is_skipped =
        |&column: &usize| is_empty(column) || (column == 0 && head.header.as_ref().is_some_and(is_index));
    let first = (0..width.saturating_sub(2)).take_while(is_skipped).count();
    match &head.header {
        Some(header)
            if header::weight_column(header)
                .is_some_and(|column| (first..first + 2).contains(&(column + head.unnamed_columns))) =>
        {
            Err(Fault::at(
                header.place,
                "the header names no source and target beside the weight; give --columns",
            ))
        }
        _ => Ok([first, first + 1]),
    }
}

fn weight_column(
    head: &Head,
    ends: [usize; 2],
    width: usize,
    builder: &mut Builder,
) -> Parsed<Option<usize>> {
    let others = (ends[0].min(ends[1])..width).filter(|column| !ends.contains(column));
    let numeric: Vec<usize> = others.filter(|&column| is_numeric(column, &head.sample)).collect();
    let has_dictionaries = head.sample.iter().any(|row| row.get(2).starts_with('{'));
    let column = match (&builder.options.weight, &head.header) {
        (Some(key), None) if has_dictionaries && whole_number(key).is_none() => None,
        (Some(name), _) => Some(head.asked_for(name)?),
        (None, Some(header)) => {
            let only_number = numeric.first().copied().filter(|_| numeric.len() == 1);
            header::weight_column(header).map(|column| column + head.unnamed_columns).or(only_number)
        }
        (None, None) => (ends == [0, 1] && !has_dictionaries).then_some(2),
    };
    let column = column.filter(|column| !ends.contains(column));
    if column.is_none() && !numeric.is_empty() {
        let names: Vec<_> = numeric.iter().take(20).map(|&column| head.name(column)).collect();
        builder.explain_no_weights(format!(
            "name the column of weights with --weight: one of {}",
            names.join(", ")
        ));
    }
    Ok(column)
}
