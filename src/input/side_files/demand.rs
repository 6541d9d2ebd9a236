//! Demand between places: rows of an origin, a destination and an amount, or a TNTP file of trips.

use std::path::Path;

use super::file::{self, Amounts, Told};
use super::side_table::SideTable;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::file::contents::Contents;
use crate::input::layout::guess::profile::counts_rows;
use crate::input::table::header_words::{Headings, loose_ends, names_a_time, names_an_amount, names_an_id};
use crate::input::table::typed::Cell;
use crate::input::table::view::Table;
use crate::input::text::numbers::real_number;
use crate::input::text::scan::{has_content, lines, number};
use crate::messages::text::amount;
use crate::{Control, Diagnostic, Error, Graph};

type Demand = Vec<(usize, usize, f64)>;

const EXPECTED: &str = "expected an origin, a destination and an amount";
const REMEDY: &str = "to be sure, head the columns origin, destination and amount";

pub fn read(path: &Path, graph: &Graph, control: &Control) -> Result<Told<Demand>, Error> {
    file::read(Contents::of_side_file(path, control)?, |file, diagnostics| {
        let text = file.text();
        let first = lines(text).find(|line| has_content(line, b"<~")).unwrap_or_default();
        let demand = match origin_of_block(first) {
            Some(_) => read_tntp(text, graph, diagnostics, control),
            None => read_table(file, graph, diagnostics, control),
        }?;
        match demand.iter().any(|&(origin, destination, amount)| origin != destination && amount > 0.0) {
            true => Ok(demand),
            false => Err(Fault::at(text, "there is no demand between two different vertices")),
        }
    })
}

fn read_table(
    file: Table,
    graph: &Graph,
    diagnostics: &mut Vec<Diagnostic>,
    control: &Control,
) -> Parsed<Demand> {
    let table = file::table(file, graph)?;
    if table.rows.is_empty() {
        return Ok(Vec::new());
    }
    let ends = end_columns(&table, diagnostics)?;
    let amount_column = amount_column(&table, ends, diagnostics)?;
    let [origins, destinations] = ends.map(|end| table.name(end));
    diagnostics.push(Diagnostic::note(match amount_column {
        Some(column) => {
            format!("trips go from {origins} to {destinations}, with amounts in {}", table.name(column))
        }
        None => format!("trips go from {origins} to {destinations}, and each row counts 1"),
    }));
    let width = table.header.as_ref().map_or(table.width().min(3), |header| table.width().max(header.len()));
    let mut pairs = Vec::new();
    let mut amounts = Amounts::new("an amount", table.separator());
    table.each_row(&ends, diagnostics, control, |row| {
        if row.width() > width || row.get(ends[1]).is_empty() {
            return Err(Fault::at(row.place, EXPECTED));
        }
        let [origin, destination] = ends.map(|end| file::vertex(graph, row.get(end), row.place));
        pairs.push((origin?, destination?));
        amounts.push(amount_column.map_or(Cell::Whole(1), |column| row.cell(column)), row.place)
    })?;
    let rows = pairs.into_iter().zip(amounts.finish(diagnostics));
    Ok(rows.map(|((origin, destination), amount)| (origin, destination, amount)).collect())
}

/// Those of the origins and the destinations, and that of any amounts.
pub fn columns(
    file: Table,
    graph: &Graph,
    diagnostics: &mut Vec<Diagnostic>,
) -> Parsed<([usize; 2], Option<usize>)> {
    let table = file::table(file, graph)?;
    let ends = end_columns(&table, diagnostics)?;
    Ok((ends, amount_column(&table, ends, diagnostics)?))
}

/// By the header's words, or else the first two columns that hold vertices.
fn end_columns(
    table: &SideTable<impl Fn(&str) -> bool>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Parsed<[usize; 2]> {
    let Some(header) = &table.header else {
        if table.width() == 3
            && counts_rows(&table.rows, 0)
            && table.holds_vertices(2)
            && table.rows.len() > 5
        {
            diagnostics.push(Diagnostic::warning(format!(
                "the first column is read as the origins, but may number the rows; {REMEDY}"
            )));
        }
        return Ok([0, 1]);
    };
    let headings = Vec::from_iter((0..table.width()).map(|column| table.heading(column)));
    let names = Headings::from_iter(headings.iter().copied());
    let named =
        Vec::from_iter(names.sure_ends().into_iter().chain(names.paired_ends()).chain(loose_ends(&headings)));
    let hold_vertices = |ends: &&[usize; 2]| ends.iter().all(|&end| table.holds_vertices(end));
    if let Some(&ends) = named.iter().find(hold_vertices).or(names.sure_ends().as_ref()) {
        return Ok(ends);
    }
    let may_be_end =
        |&column: &usize| table.holds_vertices(column) && !names_an_amount(table.heading(column));
    let candidates = Vec::from_iter(table.columns().into_iter().filter(may_be_end));
    let [origin, destination, others @ ..] = &candidates[..] else {
        return Err(Fault::at(header.place, "no two columns hold the names of vertices"));
    };
    // Over two columns of names, a header of unknown words may as well be a trip between unknown places.
    if !others.is_empty() || table.width() == 2 {
        let [origins, destinations] = [origin, destination].map(|&end| table.name(end));
        diagnostics.push(Diagnostic::warning(format!(
            "{origins} and {destinations} are taken for the headings of the origins and the destinations; {REMEDY}"
        )));
    }
    Ok([*origin, *destination])
}

fn amount_column(
    table: &SideTable<impl Fn(&str) -> bool>,
    ends: [usize; 2],
    diagnostics: &mut Vec<Diagnostic>,
) -> Parsed<Option<usize>> {
    let Some(header) = &table.header else { return Ok((table.width() > 2).then_some(2)) };
    let others = Vec::from_iter(table.columns().into_iter().filter(|column| !ends.contains(column)));
    let mut candidates =
        Vec::from_iter(others.iter().copied().filter(|&column| names_an_amount(table.heading(column))));
    let is_named = !candidates.is_empty();
    if !is_named {
        let may_be_amount = |heading| !names_an_id(heading) && !names_a_time(heading);
        candidates.extend(
            others
                .into_iter()
                .filter(|&column| table.holds_numbers(column) && may_be_amount(table.heading(column))),
        );
    }
    if candidates.len() > 1 && !is_named {
        return Err(Fault::at(
            header.place,
            format!("the header does not say which columns to take; {REMEDY}"),
        ));
    } else if let Some(&column) = candidates.first().filter(|_| candidates.len() > 1 || !is_named) {
        diagnostics.push(Diagnostic::warning(format!(
            "the amounts are read from {}, which is a guess; if they are not there, remove that column",
            table.name(column)
        )));
    }
    Ok(candidates.first().copied())
}

/// A block of TNTP trips starts with a line such as `Origin 12`.
fn origin_of_block(line: &str) -> Option<&str> {
    let (word, origin) = line.trim().split_once(char::is_whitespace)?;
    Some(origin.trim()).filter(|origin| {
        word.eq_ignore_ascii_case("origin") && origin.bytes().all(|byte| byte.is_ascii_digit())
    })
}

/// Each block has entries such as `5 : 1.41;`, several to a line.
fn read_tntp(
    text: &str,
    graph: &Graph,
    diagnostics: &mut Vec<Diagnostic>,
    control: &Control,
) -> Parsed<Demand> {
    let (mut demand, mut origin) = (Vec::new(), "");
    for line in lines(text).filter(|line| has_content(line, b"<~")) {
        control.check()?;
        if let Some(next) = origin_of_block(line) {
            origin = next;
            continue;
        }
        for entry in line.split(';').filter(|entry| !entry.trim().is_empty()) {
            let (destination, written) = entry
                .split_once(':')
                .ok_or_else(|| Fault::at(entry, "expected a destination, `:` and an amount"))?;
            match number(written.trim())? {
                0.0 => {}
                amount if amount > 0.0 && amount.is_finite() => demand.push((
                    file::vertex(graph, origin, origin)?,
                    file::vertex(graph, destination.trim(), entry)?,
                    amount,
                )),
                _ => {
                    return Err(Fault::at(
                        entry,
                        format!(
                            "an amount is a number of zero or more, but this one is {}",
                            quoted(written.trim())
                        ),
                    ));
                }
            }
        }
    }
    let total: f64 = demand.iter().map(|row| row.2).sum();
    let promised =
        lines(text).find_map(|line| real_number(line.trim().strip_prefix("<TOTAL OD FLOW>")?.trim()));
    if let Some(promised) = promised.filter(|promised| (promised - total).abs() > 1e-3 * promised) {
        let [promised, total] = [promised, total].map(amount);
        diagnostics.push(Diagnostic::warning(format!(
            "the metadata promises a flow of {promised}, but the trips add up to {total}; is the file truncated?"
        )));
    }
    Ok(demand)
}
