//! Demand between places: rows of an origin, a destination and an amount, or a TNTP file of trips.

use std::path::Path;

use super::file::{self, Amounts, Told};
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::table::rows::Row;
use crate::input::table::simplified;
use crate::input::text::numbers::real_number;
use crate::input::text::scan::{has_content, lines, number};
use crate::messages::text::amount;
use crate::{Control, Diagnostic, Error, Graph};

type Demand = Vec<(usize, usize, f64)>;

/// How the heading of each column may start.
const HEADINGS: [&[&str]; 3] = [
    &["orig", "source", "src", "from", "start", "home"],
    &["dest", "target", "dst", "to", "end", "work"],
    &["amount", "demand", "trips", "flow", "volume", "count", "total", "weight", "value"],
];

pub fn read(path: &Path, graph: &Graph, control: &Control) -> Result<Told<Demand>, Error> {
    file::read(path, control, |text, diagnostics| {
        let first = lines(text).find(|line| has_content(line, b"<~")).unwrap_or_default();
        let demand = match origin_of_block(first) {
            Some(_) => read_tntp(text, graph, diagnostics, control),
            None => read_table(text, graph, diagnostics, control),
        }?;
        match demand.iter().any(|&(origin, destination, amount)| origin != destination && amount > 0.0) {
            true => Ok(demand),
            false => Err(Fault::at(text, "there is no demand between two different vertices")),
        }
    })
}

fn read_table(
    text: &str,
    graph: &Graph,
    diagnostics: &mut Vec<Diagnostic>,
    control: &Control,
) -> Parsed<Demand> {
    let (mut rows, separator) = file::rows(text)?;
    let (mut pairs, mut amounts, mut layout) = (Vec::new(), Amounts::new("an amount", separator), None);
    while let Some(row) = rows.next()? {
        control.check()?;
        let (columns, width) = match &layout {
            Some(known) => known,
            None if is_header(row, graph) => {
                layout = Some((columns_of(row, diagnostics)?, row.len()));
                continue;
            }
            None => layout.insert(((0..row.width().clamp(2, 3)).collect(), row.width().clamp(2, 3))),
        };
        if row.width() > *width || row.get(columns[1]).is_empty() {
            return Err(Fault::at(row.place, "expected an origin, a destination and an amount"));
        }
        let [origin, destination] = [0, 1].map(|end| file::vertex(graph, row.get(columns[end]), row.place));
        pairs.push((origin?, destination?));
        amounts.push(columns.get(2).map_or("1", |&column| row.get(column)), row.place)?;
    }
    if layout.is_some_and(|(columns, _)| columns.len() == 2) {
        diagnostics.push(Diagnostic::note("the rows have no amounts, so each counts 1"));
    }
    let amounts = amounts.finish(diagnostics);
    Ok(pairs
        .into_iter()
        .zip(amounts)
        .map(|((origin, destination), amount)| (origin, destination, amount))
        .collect())
}

fn is_header(row: &Row, graph: &Graph) -> bool {
    let has_a_heading = row.cells().any(|cell| role_of(cell).is_some());
    row.cells().all(|cell| real_number(cell).is_none())
        && row.cells().take(2).any(|cell| graph.find(cell).is_err())
        && (row.width() > 2 || has_a_heading)
}

fn role_of(heading: &str) -> Option<usize> {
    let heading = simplified(heading);
    // `total` starts like `to`, so the longest start decides.
    let longest = |starts: &[&str]| {
        starts.iter().filter(|start| heading.starts_with(**start)).map(|start| start.len()).max()
    };
    (0..HEADINGS.len()).filter_map(|role| Some((longest(HEADINGS[role])?, role))).max().map(|(_, role)| role)
}

/// The columns of the origin, the destination and, if there is one, the amount.
fn columns_of(header: &Row, diagnostics: &mut Vec<Diagnostic>) -> Parsed<Vec<usize>> {
    let mut others = file::named_columns(header);
    let mut take = |role| {
        others
            .iter()
            .position(|&column| role_of(header.get(column)) == Some(role))
            .map(|at| others.remove(at))
    };
    let named = [take(0), take(1), take(2)];
    if named.contains(&None) && others.len() > named.iter().filter(|column| column.is_none()).count() {
        let cause = "the header does not say which columns to take; call them origin, destination and amount";
        return Err(Fault::at(header.place, cause));
    }
    let mut others = others.into_iter();
    let columns: Vec<usize> =
        named.into_iter().map_while(|column| column.or_else(|| others.next())).collect();
    let [origin, destination, rest @ ..] = &columns[..] else {
        return Err(Fault::at(header.place, "expected an origin, a destination and an amount"));
    };
    let heading = |&column: &usize| quoted(header.get(column));
    let amounts: String =
        rest.iter().map(|column| format!(", with amounts in {}", heading(column))).collect();
    diagnostics.push(Diagnostic::note(format!(
        "trips go from {} to {}{amounts}",
        heading(origin),
        heading(destination)
    )));
    Ok(columns)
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
