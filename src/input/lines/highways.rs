//! An extract of OpenStreetMap has rails, rivers and fences among its lines, and those share points with the streets.

use super::known_attributes::HIGHWAY;
use super::layer::Layer;
use crate::input::builder::Builder;
use crate::input::table::header_words::is_among;
use crate::messages::text::{counted, grouped};

/// Some of these tell OpenStreetMap's attribute from a column of road numbers.
const USUAL_VALUES: &str = "residential service footway track path unclassified tertiary secondary primary trunk motorway \
    living_street pedestrian cycleway steps";
/// A condition on one of these asks for lines that are no highways.
const OTHER_KEYS: &str = "railway waterway aerialway aeroway barrier man_made power route natural boundary";

/// Drops the other lines, if there are any highways.
pub fn keep(layer: &mut Layer, builder: &mut Builder) {
    let mut compared = builder.options.filters.iter().flat_map(|filter| filter.columns());
    let Some(kinds) =
        layer.attributes.find(HIGHWAY).filter(|_| !compared.any(|name| is_among(OTHER_KEYS, name)))
    else {
        return;
    };
    let lines = &mut layer.shapes.lines;
    if lines.iter().any(|line| kinds.get(line.feature).is_some_and(|kind| is_among(USUAL_VALUES, kind))) {
        let before = lines.len();
        lines.retain(|line| kinds.get(line.feature).is_some());
        if lines.len() < before {
            builder.note(format!(
                "kept the {} with a `{HIGHWAY}`, and left out the other {}, such as rails and rivers; a condition on `railway` or the like keeps those",
                counted(lines.len(), "line", "lines"),
                grouped(before - lines.len())
            ));
        }
    }
}
