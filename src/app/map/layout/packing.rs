//! Puts the drawings of a graph's components on one page: the largest by itself, and the others in a strip beside it.

use std::cmp::Reverse;

use crate::app::map::Point;
use crate::app::map::geography::coordinates::bounds;
use crate::graph::Components;

/// The width over the height of the page to fill.
pub const ASPECT: f32 = 1.9;
/// The least and the greatest share of the page that the strip takes.
const STRIP: (f32, f32) = (0.04, 0.25);
/// Around a component whose longer side is √n.
const MARGIN: f32 = 0.7;

/// A component whose drawing starts at the origin.
struct Tile<'a> {
    members: &'a [u32],
    size: Point,
}

impl<'a> Tile<'a> {
    fn new(members: &'a [u32], points: &mut [Point]) -> Self {
        let [low, high] =
            bounds(members.iter().map(|&v| points[v as usize].map(f64::from))).unwrap_or_default();
        let size = [0, 1].map(|axis| high[axis] - low[axis]);
        let scale = (members.len() as f64 - 1.0).sqrt() / size[0].max(size[1]).max(1e-9);
        for &v in members {
            let point = points[v as usize].map(f64::from);
            points[v as usize] = [0, 1].map(|axis| ((point[axis] - low[axis]) * scale) as f32 + MARGIN / 2.0);
        }
        Self { members, size: size.map(|side| (side * scale) as f32 + MARGIN) }
    }

    fn area(&self) -> f32 {
        self.size[0] * self.size[1]
    }
}

pub fn side_by_side(points: &mut [Point], components: &Components) {
    let mut tiles: Vec<Tile> = components.iter().map(|members| Tile::new(members, points)).collect();
    tiles.sort_by_key(|tile| Reverse(tile.members.len()));
    let [largest, others @ ..] = &tiles[..] else { return };
    let area: f32 = others.iter().map(Tile::area).sum();
    let share = (area / (area + largest.area())).clamp(STRIP.0, STRIP.1);
    let height = largest.size[1].max(largest.size[0] / ASPECT);
    let width = largest.size[0] * share / (1.0 - share);

    // No other component is drawn on a larger scale than the largest.
    let mut scale = (width * height / area).sqrt().min(1.0);
    let corners = loop {
        match shelved(others, [width / scale, height / scale]) {
            Some(corners) => break corners,
            None => scale *= 0.96,
        }
    };
    let origin = [largest.size[0] * 1.03, (largest.size[1] + height) / 2.0];
    for (tile, corner) in others.iter().zip(corners) {
        for &v in tile.members {
            let point = points[v as usize];
            points[v as usize] = [0, 1].map(|axis| origin[axis] + scale * (corner[axis] + point[axis]));
        }
    }
}

/// Each tile's lower left corner, in rows that run down from the origin. `None` if they need more `room`.
fn shelved(tiles: &[Tile], room: Point) -> Option<Vec<Point>> {
    let (mut left, mut top, mut bottom) = (0.0, 0.0, 0f32);
    let shelve = |&Tile { size: [width, height], .. }: &Tile| {
        if left + width > room[0] {
            left = 0.0;
            top = bottom;
        }
        left += width;
        bottom = bottom.max(top + height);
        (left <= room[0] && bottom <= room[1]).then_some([left - width, -top - height])
    };
    tiles.iter().map(shelve).collect()
}
