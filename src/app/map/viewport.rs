//! The part of a picture that is on show.

use super::Point;
use super::places::Places;

const MOST_ZOOM: f32 = 16384.0;
/// The share of the page that the whole graph fills.
const FILL: f32 = 0.97;
/// Distances in the layout of a small world say little, so it may be stretched so far to fit the page.
const MOST_STRETCH: f32 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    pub centre: Point,
    /// At 1 the whole graph fits.
    pub zoom: f32,
}

impl Default for Viewport {
    fn default() -> Self {
        Self { centre: [0.0; 2], zoom: 1.0 }
    }
}

impl Viewport {
    /// `size` is the page's width and height.
    pub fn onto(self, places: &Places, size: Point) -> Projection {
        let fitting = [0, 1].map(|axis| size[axis] / places.reach[axis] / 2.0 * FILL * self.zoom);
        let stretch = if places.is_small_world && !places.is_from_file { MOST_STRETCH } else { 1.0 };
        let scale = fitting.map(|own| own.min(stretch * fitting[0].min(fitting[1])));
        Projection { centre: self.centre, scale, size }
    }

    /// The centre never leaves the graph's bounds.
    pub fn moved_to(self, centre: Point, reach: Point) -> Self {
        let is_a_place = !centre[0].is_nan() && !centre[1].is_nan();
        Self {
            centre: if is_a_place {
                [0, 1].map(|axis| centre[axis].clamp(-reach[axis], reach[axis]))
            } else {
                self.centre
            },
            ..self
        }
    }

    /// `fixed` stays where it is on the page.
    pub fn zoomed(self, factor: f32, fixed: Point, reach: Point) -> Self {
        let zoom = (self.zoom * factor).min(MOST_ZOOM);
        let centre = [0, 1].map(|axis| fixed[axis] + (self.centre[axis] - fixed[axis]) * self.zoom / zoom);
        if zoom <= 1.001 { Self::default() } else { Self { zoom, ..self }.moved_to(centre, reach) }
    }
}

/// From places to a page, on which y runs downwards from the top left corner.
#[derive(Clone, Copy)]
pub struct Projection {
    centre: Point,
    /// The page's units for one of the places'.
    pub scale: Point,
    pub size: Point,
}

impl Projection {
    #[inline]
    pub fn to_page(self, [x, y]: Point) -> Point {
        [
            self.size[0] / 2.0 + (x - self.centre[0]) * self.scale[0],
            self.size[1] / 2.0 - (y - self.centre[1]) * self.scale[1],
        ]
    }

    pub fn to_place(self, [x, y]: Point) -> Point {
        [
            self.centre[0] + (x - self.size[0] / 2.0) / self.scale[0],
            self.centre[1] - (y - self.size[1] / 2.0) / self.scale[1],
        ]
    }

    /// Where a place is on the page, if it is.
    #[inline]
    pub fn show(self, place: Point) -> Option<Point> {
        let [x, y] = self.to_page(place);
        ((x >= 0.0) & (x < self.size[0]) & (y >= 0.0) & (y < self.size[1])).then_some([x, y])
    }

    /// The part of a line that is on the page.
    #[inline]
    pub fn clip(self, ends: [Point; 2]) -> Option<[Point; 2]> {
        let [from, to] = [self.to_page(ends[0]), self.to_page(ends[1])];
        let meets = |axis: usize| {
            ((from[axis] >= 0.0) | (to[axis] >= 0.0))
                & ((from[axis] < self.size[axis]) | (to[axis] < self.size[axis]))
        };
        if !(meets(0) & meets(1)) {
            return None;
        }
        let (mut enters, mut leaves) = (0f32, 1f32);
        for axis in (0..2).filter(|&axis| from[axis] != to[axis]) {
            let [a, b] = [0.0, self.size[axis]].map(|side| (side - from[axis]) / (to[axis] - from[axis]));
            enters = enters.max(a.min(b));
            leaves = leaves.min(a.max(b));
        }
        let at = |share: f32| [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]));
        (enters <= leaves).then(|| [at(enters), at(leaves)])
    }
}
