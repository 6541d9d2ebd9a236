//! The lines of a layer's features, collected as a reader finds them.

use std::ops::Range;

use super::centroid;
pub use crate::geo::Point;
use crate::input::fault::{Fault, Parsed};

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
    /// Of its first point and its last. Lines meet only on one level.
    pub levels: [i8; 2],
}

impl Line {
    /// That of the points between its ends.
    pub fn level(&self) -> i8 {
        self.levels[0].min(self.levels[1])
    }

    #[inline]
    pub fn level_at(&self, point: usize) -> i8 {
        match point {
            _ if point == self.points.start => self.levels[0],
            _ if point + 1 == self.points.end => self.levels[1],
            _ => self.level(),
        }
    }
}

#[derive(Default)]
pub struct Shapes {
    /// No point of a line repeats the one before, except in a line of no length.
    pub points: Vec<Point>,
    /// By point, up to the last that has one. The others have NaN.
    pub heights: Vec<f32>,
    pub lines: Vec<Line>,
    /// The features without a line.
    pub others: Vec<(u32, Other)>,
    /// By feature, each point, and the middle of its areas.
    pub places: Vec<(u32, Point)>,
    pub feature_count: u32,
    /// Where the line that is being read starts, and how many points it has been given.
    start: usize,
    given: usize,
    other: Other,
    /// The points of the feature that is being read, if they are of no line.
    outline: Vec<Point>,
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

    /// That of the point that was added last.
    pub fn add_height(&mut self, height: Option<f64>) {
        if let Some(height) = height {
            self.heights.resize(self.points.len() - 1, f32::NAN);
            self.heights.push(height as f32);
        }
    }

    /// A lone point is no line.
    pub fn end_line(&mut self) {
        if self.given < 2 {
            self.points.truncate(self.start);
            self.heights.truncate(self.start);
        } else {
            if self.points.len() == self.start + 1 {
                self.points.push(self.points[self.start]);
            }
            self.lines.push(Line {
                feature: self.feature_count,
                points: self.start..self.points.len(),
                levels: [0; 2],
            });
        }
        self.start = self.points.len();
        self.given = 0;
    }

    pub fn add_other(&mut self, other: Other) {
        self.other = other;
    }

    /// Adds to the point or the area that [`add_other`](Self::add_other) has begun. What is no place is left out.
    pub fn add_place(&mut self, points: impl IntoIterator<Item = Point>) {
        self.outline.extend(points.into_iter().filter(|point| point.iter().all(|own| own.abs() < 1e100)));
    }

    /// Adds a feature, whose geometry `read` gives.
    pub fn add_feature(&mut self, read: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        self.other = Other::Empty;
        read(self).map_err(|fault| fault.because(&format!("feature {}", self.feature_count + 1)))?;
        if self.lines.last().is_none_or(|line| line.feature != self.feature_count) {
            self.others.push((self.feature_count, self.other));
        }
        if self.other == Other::Area {
            self.outline = centroid::of_area(&self.outline).into_iter().collect();
        }
        self.places.extend(self.outline.drain(..).map(|point| (self.feature_count, point)));
        if self.points.len() >= u32::MAX as usize / 2 || self.feature_count == u32::MAX - 1 {
            return Err(Fault::whole("the layer has too many points"));
        }
        self.feature_count += 1;
        Ok(())
    }

    /// The lines alone, with some points `moved_to` other places. Those that are `inserted` come in order, each with the
    /// position of the point that it follows.
    pub fn redrawn(
        &self,
        moved_to: impl Fn(usize) -> Option<Point>,
        mut inserted: &[(usize, f64, Point)],
    ) -> Self {
        let mut shapes = Self { feature_count: self.feature_count, ..Self::default() };
        for line in &self.lines {
            let start = shapes.points.len();
            for at in line.points.clone() {
                let own = inserted.split_off(..inserted.iter().take_while(|own| own.0 == at).count());
                for point in [moved_to(at).unwrap_or(self.points[at])]
                    .into_iter()
                    .chain(own.into_iter().flatten().map(|own| own.2))
                {
                    shapes.points.extend((shapes.points[start..].last() != Some(&point)).then_some(point));
                }
            }
            shapes.points.resize(shapes.points.len().max(start + 2), shapes.points[start]);
            shapes.lines.push(Line { points: start..shapes.points.len(), ..line.clone() });
        }
        shapes
    }

    /// The points of lines with the least x and y, and those with the greatest.
    pub fn outermost(&self) -> Option<[Point; 4]> {
        let mut outermost = [self.points_in_use().next()?; 4];
        for point in self.points_in_use() {
            for axis in 0..2 {
                outermost[axis] = if point[axis] < outermost[axis][axis] { point } else { outermost[axis] };
                outermost[2 + axis] =
                    if point[axis] > outermost[2 + axis][axis] { point } else { outermost[2 + axis] };
            }
        }
        Some(outermost)
    }

    /// The points of all lines.
    pub fn points_in_use(&self) -> impl Iterator<Item = Point> {
        self.lines.iter().flat_map(|line| &self.points[line.points.clone()]).copied()
    }
}
