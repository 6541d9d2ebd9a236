//! Applies the user's conditions to links that have been read, by their attributes or their weights.

use super::selection::select;
use super::sieve::Sieve;
use crate::graph::Attributes;
use crate::input::builder::{Builder, DROPPED};
use crate::input::fault::{Fault, Parsed, quoted};

/// Drops the links that fail a condition. Their vertices stay, since such a file lists its vertices.
pub fn apply(builder: &mut Builder) -> Parsed {
    if builder.options.filters.is_empty() || builder.has_applied_filters {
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

fn feed(name: &str, attributes: &Attributes, sieve: &mut Sieve, builder: &Builder) -> Parsed {
    let (attribute, weights) = (attributes.find(name), &builder.weights);
    // Some formats give the weight no name, and some leave out a weight of 1.
    let falls_back_on_weights = name.eq_ignore_ascii_case("weight")
        && (weights.has_implied_ones || attributes.list().is_empty() && weights.written > 0);
    if attribute.is_none() && !falls_back_on_weights {
        let names: Vec<String> = attributes.list().iter().take(20).map(|own| quoted(&own.name)).collect();
        let known = match (names.is_empty(), weights.written > 0) {
            (false, _) => names.join(", "),
            (true, true) => "only `weight`".into(),
            (true, false) => "none".into(),
        };
        return Err(Fault::whole(format!("no edge has an attribute {}; they have {known}", quoted(name))));
    }
    (0..builder.ends.len()).try_for_each(|link| match attribute.and_then(|own| own.get(link as u32)) {
        Some(value) => sieve.push(value.trim(), ""),
        None if falls_back_on_weights => sieve.push(&format!("{:e}", weights.get(link)), ""),
        None => sieve.push("", ""),
    })
}
