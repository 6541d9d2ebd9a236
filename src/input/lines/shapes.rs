//! The lines of a layer's features, collected as a reader finds them.

use std::ops::Range;

use crate::input::fault::{Fault, Parsed};

/// East and north.
pub type Point = [f64; 2];

/// What a feature is, if it has no line.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Other {
    #[default]
    Empty,
    Point,
    Area,
}

#[derive(Clone)]
pub struct Line {
    pub feature: u32,
    pub points: Range<usize>,
}

#[derive(Default)]
pub struct Shapes {
    /// No point of a line repeats the one before, except in a line of no length.
    pub points: Vec<Point>,
    pub lines: Vec<Line>,
    /// The features without a line.
    pub others: Vec<(u32, Other)>,
    pub feature_count: u32,
    /// Where the line that is being read starts, and how many points it has been given.
    start: usize,
    given: usize,
    other: Other,
}

impl Shapes {
    pub fn add_point(&mut self, point: Point) -> Parsed {
        // Larger numbers have no squares.
        if !point.iter().all(|coordinate| coordinate.abs() < 1e150) {
            return Err(Fault::whole(format!("({:?}, {:?}) is no place", point[0], point[1])));
        }
        // Adding zero makes -0 and 0 one number.
        let point = point.map(|coordinate| coordinate + 0.0);
        if self.points[self.start..].last() != Some(&point) {
            self.points.push(point);
        }
        self.given += 1;
        Ok(())
    }

    /// A lone point is no line.
    pub fn end_line(&mut self) {
        if self.given < 2 {
            self.points.truncate(self.start);
        } else {
            if self.points.len() == self.start + 1 {
                self.points.push(self.points[self.start]);
            }
            self.lines.push(Line { feature: self.feature_count, points: self.start..self.points.len() });
        }
        self.start = self.points.len();
        self.given = 0;
    }

    pub fn add_other(&mut self, other: Other) {
        self.other = other;
    }

    /// Adds a feature, whose geometry `read` gives.
    pub fn add_feature(&mut self, read: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        self.other = Other::Empty;
        read(self).map_err(|fault| fault.because(&format!("feature {}", self.feature_count + 1)))?;
        if self.lines.last().is_none_or(|line| line.feature != self.feature_count) {
            self.others.push((self.feature_count, self.other));
        }
        if self.points.len() >= u32::MAX as usize / 2 || self.feature_count == u32::MAX - 1 {
            return Err(Fault::whole("the layer has too many points"));
        }
        self.feature_count += 1;
        Ok(())
    }

    /// The points of all lines.
    pub fn points_in_use(&self) -> impl Iterator<Item = Point> {
        self.lines.iter().flat_map(|line| &self.points[line.points.clone()]).copied()
    }
}
