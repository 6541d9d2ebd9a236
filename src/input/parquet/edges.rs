//! Reads a table's rows as edges.

use super::chunk::Chunk;
use super::column::{Meaning, Storage};
use super::ends;
use super::table::Table;
use super::vertices::{BATCH, Vertices};
use crate::graph::{Labels, Way};
use crate::input::builder::Builder;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::filter;
use crate::input::names::Names;
use crate::input::table::directions::Directions;
use crate::input::table::{repairs, two_mode};
use crate::input::weights::{Weight, WeightColumn};
use crate::messages::text::counted;

/// What a row would take as text, which bounds the memory for numbered vertices.
const BYTES_PER_ROW: usize = 16;

pub fn read(table: &Table, builder: &mut Builder) -> Parsed<Labels> {
    let heading = |at: usize| &table.columns[at].name[..];
    let ends = ends::choose(table, builder)?;
    let weight = ends::weight_column(table, ends, builder)?;
    let weights = weight.map_or(String::new(), |at| format!(", weights in {}", quoted(heading(at))));
    builder.weight_name = weight.map(|at| heading(at).into());
    builder.note("read as Parquet");
    builder.note(format!(
        "edges are in columns {} and {}{weights}",
        quoted(heading(ends[0])),
        quoted(heading(ends[1]))
    ));
    let passes = passes(table, builder)?;

    let is_kept = |&at: &usize| builder.options.extras.has_edge_attribute(heading(at));
    let is_needed = |at: &usize| is_kept(at) || Directions::may_tell(heading(*at)) || weight == Some(*at);
    let others = table.flat().filter(|at| !ends.contains(at));
    let columns: Vec<usize> = ends.into_iter().chain(others.filter(is_needed)).collect();
    let kept: Vec<usize> = (2..columns.len()).filter(|&at| is_kept(&columns[at])).collect();
    let weight = columns.iter().position(|&at| weight == Some(at));
    let mut directions = Directions::of(
        columns.iter().enumerate().map(|(at, &column)| if at < 2 { "" } else { heading(column) }),
    );
    for column in kept.iter().map(|&at| &table.columns[columns[at]]) {
        builder.edge_attributes.declare(&column.name, column.value_type());
    }

    let has_more_columns =
        !kept.is_empty() || columns[2..].iter().any(|&at| Directions::may_tell(heading(at)));
    let size = table.row_count().saturating_mul(BYTES_PER_ROW);
    let (mut names, mut first_row, mut rows) = (Names::new(size), 0, Vec::new());
    for chunks in table.groups(&columns) {
        let chunks = chunks?;
        let text = |at: usize, row: usize| chunks[at].text(chunks[at].positions[row]);
        let (count, mut vertices) =
            (chunks[0].positions.len(), Vertices::new([&chunks[0], &chunks[1]], &names));
        for start in (0..count).step_by(BATCH) {
            rows.clear();
            rows.extend(
                (start..count.min(start + BATCH)).filter(|row| passes.get(first_row + row) != Some(&false)),
            );
            let first_link = builder.link_count();
            builder.link_all(&vertices.of_rows(&rows, &mut names))?;
            match weight {
                Some(at) => rows.iter().for_each(|&row| add_weight(&chunks[at], row, &mut builder.weights)),
                None => builder.weights.skip(rows.len()),
            }
            for (&row, link) in rows.iter().zip(first_link..).take_while(|_| has_more_columns) {
                kept.iter().for_each(|&at| {
                    builder.edge_attributes.add(link as u32, heading(columns[at]), &text(at, row), "")
                });
                if directions.goes_both_ways(|at| text(at, row), builder) {
                    builder.ways[link] = Way::Both;
                }
            }
        }
        first_row += count;
    }

    let incomplete =
        names.find("").map_or(0, |null| builder.ends.iter().filter(|ends| ends.contains(&null)).count());
    if incomplete == builder.link_count() {
        return Err(Fault::whole("no row has both a source and a target"));
    } else if incomplete > 0 {
        builder.warn(format!(
            "{} no source or no target, and no edge",
            counted(incomplete, "row has", "rows have")
        ));
    }
    warn_of_rounding(table, ends, &names, builder);
    // A null is no text here, so what looks like one is a name.
    let names = repairs::of_names(names, size, &|_| true, builder);
    let names = two_mode::settle(names, ends.map(heading), builder);
    repairs::of_zero_weights(names.len(), weight.map_or("", |at| heading(columns[at])), builder);
    Ok(names.into_ids().into())
}

#[inline]
fn add_weight(chunk: &Chunk, row: usize, weights: &mut WeightColumn) {
    match chunk.number(chunk.positions[row]) {
        Some(number) => weights.push(Weight::Number(number), ""),
        None => weights.push(Weight::or_missing(Some(chunk.text(chunk.positions[row]).trim())), ""),
    }
}

/// Whether each row meets the user's filters; empty without any.
fn passes(table: &Table, builder: &mut Builder) -> Parsed<Vec<bool>> {
    filter::select(builder, "row", &|name, sieve, _| {
        for chunk in table.groups(&[table.asked_for(name)?]) {
            let chunk = &chunk?[0];
            chunk.positions.iter().try_for_each(|&position| sieve.push(chunk.text(position).trim(), ""))?;
        }
        Ok(())
    })
}

fn warn_of_rounding(table: &Table, ends: [usize; 2], names: &Names, builder: &mut Builder) {
    let reals = ends.iter().map(|&at| &table.columns[at]).filter(|column| column.meaning == Meaning::Real);
    let Some(column) = reals.min_by_key(|column| column.storage == Storage::Word(8)) else { return };
    let exact = 2f64.powi(if column.storage == Storage::Word(8) { 53 } else { 24 });
    let is_no_id =
        |name: &&str| name.parse().is_ok_and(|number: f64| number.abs() >= exact || number.fract() != 0.0);
    if let Some(name) = (0..names.len() as u32).map(|v| names.get(v)).find(is_no_id) {
        builder.warn(format!(
            "{} holds real numbers such as {}, which may be rounded ids or no ids at all",
            quoted(&column.name),
            quoted(name)
        ));
    }
}
