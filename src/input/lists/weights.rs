//! A weight for each vertex: from rows of a name and a weight, or from an attribute.

use std::path::Path;

use super::file::{self, Amounts, Told};
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::table::rows::{Row, Separator};
use crate::input::text::numbers::real_number;
use crate::messages::error::Flaw;
use crate::messages::text::counted;
use crate::{Control, Diagnostic, Error, Graph};

const NOUN: &str = "a weight";

pub fn read(path: &Path, graph: &Graph, control: &Control) -> Result<Told<Vec<f64>>, Error> {
    file::read(path, control, |text, diagnostics| {
        let (mut rows, separator) = file::rows(text)?;
        let (mut owners, mut amounts) = (Vec::new(), Amounts::new(NOUN, separator));
        let (mut is_weighed, mut header, mut columns) = (vec![false; graph.vertex_count()], None, None);
        while let Some(row) = rows.next()? {
            control.check()?;
            let (mut name, mut weight) = (row.get(0).to_owned(), row.get(1));
            if separator == Separator::Spaces
                && row.width() > 2
                && header.as_ref().is_none_or(|header: &Row| header.width() == 2)
            {
                let words: Vec<&str> = row.cells().collect();
                (name, weight) = (words[..words.len() - 1].join(" "), words[words.len() - 1]);
            } else if let Some(header) = &header {
                let [of_name, of_weight] =
                    columns.map_or_else(|| columns_of(header, row, graph, diagnostics), Ok)?;
                (columns, name, weight) =
                    (Some([of_name, of_weight]), row.get(of_name).into(), row.get(of_weight));
            }
            let is_first = header.is_none() && owners.is_empty();
            if is_first
                && file::vertex(graph, &name, "").is_err()
                && (real_number(weight).is_none() || name.is_empty())
            {
                header = Some(row.clone());
                continue;
            } else if separator != Separator::Spaces && row.width() > header.as_ref().map_or(2, Row::len) {
                return Err(Fault::at(row.place, "expected a name and a weight"));
            }
            let v = file::vertex(graph, &name, row.place)?;
            if std::mem::replace(&mut is_weighed[v], true) {
                return Err(Fault::at(row.place, format!("{} has a second weight", quoted(&name))));
            }
            amounts.push(weight, row.place)?;
            owners.push(v);
        }
        by_vertex(graph, &owners, amounts, diagnostics)
    })
}

/// The columns of the name and the weight, from the header and the row under it.
fn columns_of(
    header: &Row,
    first: &Row,
    graph: &Graph,
    diagnostics: &mut Vec<Diagnostic>,
) -> Parsed<[usize; 2]> {
    let all = file::named_columns(header);
    let is_known = |&column: &usize| file::vertex(graph, first.get(column), "").is_ok();
    let headed =
        all.iter().copied().filter(|&column| file::heads_vertices(header.get(column))).find(is_known);
    let name = headed.or_else(|| {
        all.iter().copied().find(is_known).filter(|&column| real_number(first.get(column)).is_none())
    });
    let name = name.or(all.first().copied()).unwrap_or(0);
    let mut others: Vec<usize> = all.iter().copied().filter(|&column| column != name).collect();
    if others.len() > 1 {
        others.retain(|&column| {
            first.get(column).starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c))
        });
    }
    let [weight] = others[..] else {
        let cause = "expected a name and one column of numbers; for a table with more, make it the file of labels and \
                     name the column";
        return Err(Fault::at(header.place, cause));
    };
    diagnostics.push(Diagnostic::note(format!("weights are in {}", quoted(header.get(weight)))));
    Ok([name, weight])
}

pub fn of_attribute(name: &str, graph: &Graph) -> Result<Told<Vec<f64>>, Error> {
    let Some(attribute) = graph.vertex_attributes.find(name) else {
        let known: Vec<_> =
            graph.vertex_attributes.list().iter().take(12).map(|own| quoted(&own.name)).collect();
        let known = if known.is_empty() { "none".into() } else { known.join(", ") };
        return Err(Error::Options(format!(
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
        amounts.push(value.trim(), "").map_err(refused)?;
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
