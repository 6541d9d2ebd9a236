//! Applies the user's conditions to links that have been read, by their attributes or their weights.

use super::condition::Filter;
use super::selection::{rows_meeting, select};
use super::sieve::Sink;
use crate::graph::Attributes;
use crate::input::builder::{Builder, DROPPED};
use crate::input::fault::{Fault, Parsed, Place};
use crate::input::table::lookup;
use crate::input::table::typed::Cell;
use crate::{Control, Diagnostic, Graph, LoadOptions};

/// The links of a `graph` that meet a condition on their attributes, and any doubts.
pub fn links_meeting(
    filter: &Filter,
    graph: &Graph,
    control: &Control,
) -> Result<(Vec<u32>, Vec<Diagnostic>), crate::Error> {
    let (options, links) = (LoadOptions::default(), 0..graph.links.ends.len() as u32);
    let mut builder = Builder::new(&options, control);
    let meets = rows_meeting(filter, &mut builder, &|name, sieve, _| {
        let attribute = lookup::attribute(&graph.links.attributes, name)?;
        links.clone().try_for_each(|link| {
            sieve.push(attribute.get(link).map_or(Cell::Null, Cell::of_text), Place::default())
        })
    });
    let meets = meets.map_err(|fault| match fault {
        Fault::Content { cause, .. } => crate::Error::options(cause),
        Fault::Cancelled => crate::Error::Cancelled,
    })?;
    Ok((links.filter(|&link| meets[link as usize]).collect(), builder.diagnostics))
}

/// Drops the links that fail a condition. Their vertices stay, since such a file lists its vertices.
pub fn apply(builder: &mut Builder) -> Parsed {
    if !builder.options.sorts_rows() || builder.has_applied_filters {
        return Ok(());
    }
    let mut table = std::mem::take(&mut builder.edge_attributes);
    let attributes = table.so_far();
    let passes = select(builder, "link", &|name, sieve, builder| feed(name, attributes, sieve, builder))?;
    builder.edge_attributes = table;
    for (ends, _) in builder.ends.iter_mut().zip(&passes).filter(|(_, passes)| !**passes) {
        *ends = [DROPPED; 2];
    }
    builder.has_dropped_links = true;
    Ok(())
}

fn feed(name: &str, attributes: &Attributes, sieve: &mut dyn Sink, builder: &Builder) -> Parsed {
    let (all, weights) = (attributes.list(), &builder.weights);
    // Some formats give the weight no name, and some leave out a weight of 1.
    let falls_back_on_weights = name.eq_ignore_ascii_case("weight")
        && (weights.has_implied_ones || attributes.list().is_empty() && weights.written > 0);
    let mut names = Vec::from_iter(all.iter().map(|own| &own.name[..]));
    names.extend((falls_back_on_weights || all.is_empty() && weights.written > 0).then_some("weight"));
    let attribute = all.get(lookup::find(&names, name, "attribute")?);
    (0..builder.ends.len()).try_for_each(|link| {
        let cell = match attribute.and_then(|own| own.get(link as u32)) {
            Some(value) => Cell::of_text(value),
            None if falls_back_on_weights => Cell::of_real(weights.get(link)),
            None => Cell::Null,
        };
        sieve.push(cell, Place::default())
    })
}
