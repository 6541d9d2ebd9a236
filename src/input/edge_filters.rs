//! Applies the user's filters to links that have been read, by their attributes or their weights.

use super::builder::{Builder, DROPPED};
use super::fault::{Fault, Parsed, quoted};
use super::filter::Sieve;

/// Drops the links that fail a filter. Their vertices stay, since such a file lists its vertices.
pub fn apply(builder: &mut Builder) -> Parsed {
    if builder.options.filters.is_empty() || builder.has_applied_filters {
        return Ok(());
    }
    let mut passes = Vec::new();
    for filter in &builder.options.filters {
        let attributes = builder.edge_attributes.so_far();
        let attribute = attributes.find(&filter.column);
        let weights = &builder.weights;
        // Some formats give the weight no name, and some leave out a weight of 1.
        let falls_back_on_weights = filter.column.eq_ignore_ascii_case("weight")
            && (weights.has_implied_ones || attributes.list().is_empty() && weights.written > 0);
        if attribute.is_none() && !falls_back_on_weights {
            let names: Vec<String> = attributes.list().iter().take(20).map(|own| quoted(&own.name)).collect();
            let known = match (names.is_empty(), weights.written > 0) {
                (false, _) => names.join(", "),
                (true, true) => "only `weight`".into(),
                (true, false) => "none".into(),
            };
            let cause = format!("no edge has an attribute {}; they have {known}", quoted(&filter.column));
            return Err(filter.blame(Fault::whole(cause)));
        }
        let mut sieve = Sieve::new(filter, false);
        for link in 0..builder.ends.len() {
            match attribute.and_then(|attribute| attribute.get(link as u32)) {
                Some(value) => sieve.push(value.trim(), "")?,
                None if falls_back_on_weights => sieve.push(&format!("{:e}", weights.get(link)), "")?,
                None => sieve.push("", "")?,
            }
        }
        sieve.finish(&mut passes)?.into_iter().for_each(|warning| builder.tell(warning));
    }
    for (ends, _) in builder.ends.iter_mut().zip(&passes).filter(|(_, passes)| !**passes) {
        *ends = [DROPPED; 2];
    }
    builder.has_dropped_links = true;
    builder.note_filtered(&passes, "link", "links");
    Ok(())
}
