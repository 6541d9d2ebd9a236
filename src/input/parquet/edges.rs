//! Reads a table's rows as edges.

use super::chunk::{Chunk, NULL};
use super::column::{Meaning, Storage};
use super::ends;
use super::table::Table;
use crate::graph::{Labels, Strings, Way};
use crate::input::builder::Builder;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::filter::Sieve;
use crate::input::names::Names;
use crate::input::table::directions::Directions;
use crate::input::table::{repairs, two_mode};
use crate::input::weights::Weight;
use crate::messages::text::counted;

/// Ids are looked up for so many rows at once, which lets the waits for memory overlap.
const ROWS_IN_A_BATCH: usize = 128;
/// What a row would take as text, which bounds the memory for numbered vertices.
const BYTES_PER_ROW: usize = 16;

pub fn read(table: &Table, builder: &mut Builder) -> Parsed<Labels> {
    let heading = |at: usize| &table.columns[at].name[..];
    let ends = ends::choose(table, builder)?;
    let weight = ends::weight_column(table, ends, builder)?;
    let weights = weight.map_or(String::new(), |at| format!(", weights in {}", quoted(heading(at))));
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

    let size = table.row_count().saturating_mul(BYTES_PER_ROW);
    let (mut names, mut first_row) = (Names::new(size), 0);
    for chunks in table.groups(&columns) {
        let chunks = chunks?;
        let text = |at: usize, row: usize| chunks[at].text(chunks[at].positions[row]);
        let rows: Vec<usize> = (0..chunks[0].positions.len())
            .filter(|row| passes.get(first_row + row) != Some(&false))
            .collect();
        first_row += chunks[0].positions.len();
        for (&row, ends) in rows.iter().zip(vertices([&chunks[0], &chunks[1]], &rows, &mut names)) {
            kept.iter().for_each(|&at| builder.describe_link(heading(columns[at]), &text(at, row)));
            let way =
                if directions.goes_both_ways(|at| text(at, row), builder) { Way::Both } else { Way::Forward };
            match weight.map(|at| (at, chunks[at].number(chunks[at].positions[row]))) {
                Some((_, Some(number))) => builder.link(ends, way, Weight::Number(number), "")?,
                Some((at, None)) => {
                    builder.link(ends, way, Weight::or_missing(Some(text(at, row).trim())), "")?
                }
                None => builder.link(ends, way, Weight::Missing, "")?,
            }
        }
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

/// Whether each row meets the user's filters; empty without any.
fn passes(table: &Table, builder: &mut Builder) -> Parsed<Vec<bool>> {
    let mut passes = Vec::new();
    for filter in &builder.options.filters {
        let column = table.asked_for(&filter.column).map_err(|fault| filter.blame(fault))?;
        let mut sieve = Sieve::new(filter, false);
        for chunk in table.groups(&[column]) {
            let chunk = &chunk?[0];
            chunk.positions.iter().try_for_each(|&position| sieve.push(chunk.text(position).trim(), ""))?;
        }
        sieve.finish(&mut passes)?.into_iter().for_each(|warning| builder.tell(warning));
    }
    builder.note_filtered(&passes, "row", "rows");
    Ok(passes)
}

/// The two ends of each of the `rows`. A null is the vertex with the empty name.
fn vertices(ends: [&Chunk; 2], rows: &[usize], names: &mut Names) -> Vec<[u32; 2]> {
    let are_small_numbers = ends.iter().all(|chunk| {
        matches!(chunk.column.meaning, Meaning::Signed | Meaning::Unsigned)
            && chunk.values.words.iter().max().is_some_and(|&largest| names.is_small_number(largest))
            && !chunk.positions.contains(&NULL)
    });
    if are_small_numbers {
        let number = |chunk: &Chunk, row: usize| chunk.values.words[chunk.positions[row] as usize] as usize;
        return rows
            .iter()
            .map(|&row| ends.map(|chunk| names.find_or_add_number(number(chunk, row))))
            .collect();
    }
    // A value in a dictionary is looked up only where it first comes. A null has the last place.
    let mut known = ends.map(|chunk| vec![None; chunk.values.len() + 1]);
    let place = |end: usize, row: usize| (ends[end].positions[row] as usize).min(ends[end].values.len());
    let (mut ids, mut places, mut found) = (Strings::default(), Vec::new(), Vec::new());
    let mut links = Vec::with_capacity(rows.len());
    for batch in rows.chunks(ROWS_IN_A_BATCH) {
        for (row, end) in batch.iter().flat_map(|&row| [(row, 0), (row, 1)]) {
            if known[end][place(end, row)].is_none() {
                ids.push(&ends[end].text(ends[end].positions[row]));
                places.push((end, place(end, row)));
            }
        }
        names.find_or_add_all(&ids, &mut found);
        ids.clear();
        places.drain(..).zip(found.drain(..)).for_each(|((end, place), v)| known[end][place] = Some(v));
        links.extend(
            batch.iter().map(|&row| [0, 1].map(|end| known[end][place(end, row)].unwrap_or_default())),
        );
    }
    links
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
