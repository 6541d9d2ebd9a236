//! The attributes of a vertex of lines that make scores independent of how finely the streets were cut.

use super::attributes::{Attributes, ValueType};
use super::geometry::Geometry;

/// 0 where a vertex only joins two lines, and otherwise 1; and half the length of its lines.
pub const JUNCTION_ATTRIBUTES: [&str; 2] = ["junction", "length"];

/// A street that is drawn once each way counts once.
pub fn describe(geometry: &Geometry, ends: &[[u32; 2]]) -> Attributes {
    let (mut attributes, mut sums) = (Attributes::default(), vec![(0, 0.0); geometry.places.len()]);
    if geometry.courses.is_empty() {
        return attributes;
    }
    for (&original, link) in geometry.originals(ends).iter().zip(0..) {
        for v in ends[link as usize].into_iter().filter(|_| original == link) {
            let (lines, length) = &mut sums[v as usize];
            (*lines, *length) = (*lines + 1, *length + geometry.courses[link as usize].length.max(0.0) / 2.0);
        }
    }
    let (_, junction) = attributes.named(JUNCTION_ATTRIBUTES[0]);
    junction.declared = Some(ValueType::Whole);
    sums.iter().zip(0..).for_each(|(&(lines, _), v)| junction.push(v, if lines == 2 { "0" } else { "1" }));
    let (_, length) = attributes.named(JUNCTION_ATTRIBUTES[1]);
    length.declared = Some(ValueType::Real);
    sums.iter().zip(0..).for_each(|((_, metres), v)| length.push(v, &format!("{metres:?}")));
    attributes
}
