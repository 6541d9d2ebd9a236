//! A layer's lines, cut into the parts that become links.

use std::ops::Range;

use super::shapes::Point;

pub struct Stretch {
    /// The vertices at its first point and at its last.
    pub ends: [u32; 2],
    pub feature: u32,
    /// Among the layer's. It is empty for a feature that only names its ends.
    pub points: Range<usize>,
    /// NaN without any points.
    pub length: f64,
}

/// A feature's stretches follow each other.
#[derive(Default)]
pub struct Stretches {
    pub list: Vec<Stretch>,
    /// By vertex.
    pub places: Vec<Option<Point>>,
}
