//! Flyovers whose lines share a point with the street below. Levels keep them apart. Heights are too noisy to decide.

use super::junctions::Sites;
use super::known_attributes::{is_level, level_stem};
use super::layer::Layer;
use super::shapes::Shapes;
use crate::graph::Attribute;
use crate::input::builder::Builder;
use crate::input::fault::quoted;
use crate::messages::text::{amount, counted};

/// Greater numbers are heights, such as a pipe's.
const HIGHEST: f64 = 9.0;
/// Lines that share a point at heights so many metres apart may not meet.
const HEADROOM: f64 = 2.0;

/// A small whole number, or a letter with M for the ground.
fn level(value: &str) -> Option<i8> {
    match value.trim().as_bytes() {
        &[letter @ b'A'..=b'Z'] => Some(letter as i8 - b'M' as i8),
        b"*" | b"$" => Some(0),
        _ => value
            .trim()
            .parse()
            .ok()
            .filter(|own: &f64| own.fract() == 0.0 && own.abs() <= HIGHEST)
            .map(|own| own as i8),
    }
}

/// Gives the lines the levels of their ends, if two attributes have those.
pub fn assign(layer: &mut Layer, builder: &mut Builder) {
    let all = || {
        layer
            .attributes
            .list()
            .iter()
            .filter(|own| is_level(&own.name) && own.values().all(|value| level(value).is_some()))
    };
    let with_last = |first: &'_ Attribute| {
        all().position(|last| {
            level_stem(&first.name, 0).is_some_and(|own| Some(own) == level_stem(&last.name, 1))
        })
    };
    let Some(pair) = all().find_map(|first| Some([first, all().nth(with_last(first)?)?])) else { return };
    for lines in layer.shapes.lines.chunk_by_mut(|a, b| a.feature == b.feature) {
        let [first, last] = pair.map(|own| own.get(lines[0].feature).and_then(level).unwrap_or(0));
        lines.iter_mut().for_each(|line| line.levels = [first.min(last); 2]);
        lines[0].levels[0] = first;
        lines[lines.len() - 1].levels[1] = last;
    }
    let [first, last] = pair.map(|own| quoted(&own.name));
    builder.note(format!("lines join only on the same level, by {first} and {last}"));
}

/// A height is in the same `unit` as the other coordinates, unless those are angles.
pub fn tell_of_heights(shapes: &Shapes, sites: &Sites, unit: f64, builder: &mut Builder) {
    let mut ranges = vec![([f32::NAN; 2], 0); if shapes.heights.is_empty() { 0 } else { sites.count() }];
    for at in
        shapes.lines.iter().flat_map(|line| line.points.clone()).take_while(|&at| at < shapes.heights.len())
    {
        let ([low, high], point) = &mut ranges[sites.at(at)];
        (*low, *high, *point) = (low.min(shapes.heights[at]), high.max(shapes.heights[at]), at);
    }
    let drops = ranges.into_iter().map(|([low, high], at)| (f64::from(high - low) * unit, at));
    let drops = Vec::from_iter(drops.filter(|&(metres, _)| metres > HEADROOM));
    let Some(&(most, at)) = drops.iter().max_by(|a, b| a.0.total_cmp(&b.0)) else { return };
    let [x, y] = shapes.points[at];
    builder.warn(format!(
        "at {}, lines are joined though their heights differ by over {HEADROOM} m, and by {} m at ({x}, {y}); \
         to keep a flyover apart, give its ends levels in the attributes F_ZLEV and T_ZLEV",
        counted(drops.len(), "point", "points"),
        amount(most)
    ));
}
