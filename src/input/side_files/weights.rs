//! A weight for each vertex: from rows of a name and a weight, or from an attribute.

use super::file::{self, Amounts, Told};
use super::side_table::SideTable;
use crate::graph::JUNCTION_ATTRIBUTES;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::file::contents::Contents;
use crate::input::table::header_words::{names_a_vertex, names_an_amount, names_an_id};
use crate::input::table::rows::Separator;
use crate::input::table::typed::Cell;
use crate::messages::error::Flaw;
use crate::messages::text::counted;
use crate::{Control, Diagnostic, Error, Graph};

const NOUN: &str = "a weight";

pub fn read(file: Contents, graph: &Graph, control: &Control) -> Result<Told<Vec<f64>>, Error> {
    file::read(file, |file, diagnostics| {
        let table = file::table(file, graph)?;
        let [of_name, of_weight] = columns_of(&table, diagnostics)?;
        // Between spaces, all that stands before the weight is one name.
        let has_loose_names = table.separator() == Separator::Spaces
            && table.header.as_ref().is_none_or(|header| header.width() == 2)
            && of_name == 0;
        let width = table.header.as_ref().map_or(2, |header| table.width().max(header.len()));
        let mut owners = Vec::new();
        let mut amounts = Amounts::new(NOUN, table.separator());
        let mut is_weighed = vec![false; graph.vertex_count()];
        table.each_row(&[of_name], diagnostics, control, |row| {
            let (name, weight) = match &Vec::from_iter(row.cells())[..] {
                [words @ .., weight] if has_loose_names && words.len() > 1 => {
                    (words.join(" "), Cell::of_text(weight))
                }
                cells if cells.len() > width => {
                    return Err(Fault::at(row.place, "expected a name and a weight"));
                }
                _ => (row.get(of_name).into(), row.cell(of_weight)),
            };
            let v = file::vertex(graph, &name, row.place)?;
            if std::mem::replace(&mut is_weighed[v], true) {
                return Err(Fault::at(row.place, format!("{} has a second weight", quoted(&name))));
            }
            owners.push(v);
            amounts.push(weight, row.place)
        })?;
        by_vertex(graph, &owners, amounts, diagnostics)
    })
}

/// The columns of the name and the weight.
fn columns_of(
    table: &SideTable<impl Fn(&str) -> bool>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Parsed<[usize; 2]> {
    let Some(header) = table.header.as_ref().filter(|_| !table.rows.is_empty()) else { return Ok([0, 1]) };
    let all = table.columns();
    let merit = |&column: &usize| {
        let heading = table.heading(column);
        let is_headed = names_a_vertex(heading) || names_an_id(heading);
        (table.holds_vertices(column), is_headed, !table.holds_numbers(column), !names_an_amount(heading))
    };
    let name = all.iter().copied().rev().max_by_key(merit).unwrap_or(0);
    let mut others = Vec::from_iter(all.into_iter().filter(|&column| column != name));
    if others.len() > 1 {
        others.retain(|&column| table.holds_numbers(column) && !names_an_id(table.heading(column)));
    }
    let called_weight = others.iter().find(|&&column| table.heading(column).eq_ignore_ascii_case("weight"));
    let Some(&weight) = called_weight.or(others.first().filter(|_| others.len() == 1)) else {
        let cause = "expected a name and one column of numbers; for a table with more, make it the file of labels and \
                     name the column";
        return Err(Fault::at(header.place, cause));
    };
    diagnostics.push(Diagnostic::note(format!("weights are in {}", table.name(weight))));
    Ok([name, weight])
}

pub fn of_attribute(name: &str, graph: &Graph) -> Result<Told<Vec<f64>>, Error> {
    let Some(attribute) = graph.vertex_attribute(name) else {
        let given = graph.vertex_attributes.list().iter().map(|own| &own.name[..]);
        let of_lines = JUNCTION_ATTRIBUTES.into_iter().filter(|_| graph.drawn_lines().is_ok());
        let known: Vec<_> = of_lines.chain(given).take(12).map(quoted).collect();
        let known = if known.is_empty() { "none".into() } else { known.join(", ") };
        return Err(Error::options(format!(
            "no vertex has an attribute {}; they have {known}. For a file of weights, put @ before its name",
            quoted(name)
        )));
    };
    if let Some(flaw) = &attribute.first_non_weight {
        return Err(flaw.clone().into());
    }
    let (mut owners, mut amounts, mut diagnostics) =
        (Vec::new(), Amounts::new(NOUN, Separator::Spaces), Vec::new());
    let about = format!("the attribute {}", quoted(&attribute.name));
    let refused = |fault: Fault| {
        fault.into_flaw(&about, "").map_or(Error::Cancelled, |flaw| Flaw { line: None, ..flaw }.into())
    };
    for (v, value) in (0..graph.vertex_count()).filter_map(|v| Some((v, attribute.get(v as u32)?))) {
        amounts.push(Cell::of_text(value), "".into()).map_err(refused)?;
        owners.push(v);
    }
    let weights = by_vertex(graph, &owners, amounts, &mut diagnostics).map_err(refused)?;
    diagnostics.iter_mut().for_each(|told| told.message = format!("{about}: {}", told.message));
    Ok((weights, diagnostics))
}

fn by_vertex(
    graph: &Graph,
    owners: &[usize],
    amounts: Amounts,
    diagnostics: &mut Vec<Diagnostic>,
) -> Parsed<Vec<f64>> {
    let mut weights = vec![0.0; graph.vertex_count()];
    owners.iter().zip(amounts.finish(diagnostics)).for_each(|(&v, weight)| weights[v] = weight);
    if weights.iter().all(|&weight| weight == 0.0) {
        return Err(Fault::whole("no vertex has a weight above zero"));
    } else if owners.len() < weights.len() {
        let missing = counted(weights.len() - owners.len(), "vertex has", "vertices have");
        diagnostics.push(Diagnostic::warning(format!("{missing} no weight, which counts as zero")));
    }
    Ok(weights)
}
