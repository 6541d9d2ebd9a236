//! Puts the drawings of a graph's components beside one another.

use super::coordinates::bounds;
use crate::graph::Components;
use crate::sys::cold_sort::ColdSort;

/// The width over the height of the page to fill.
pub const ASPECT: f32 = 1.9;
/// Around a component whose longer side is √n.
const MARGIN: f32 = 1.2;

/// Each component gets an area in proportion to its vertices. They fill columns, the largest first.
pub fn side_by_side(points: &mut [[f32; 2]], components: &Components) {
    let mut boxes: Vec<(&[u32], [f32; 2])> = Vec::new();
    for members in components.iter() {
        let [low, high] =
            bounds(members.iter().map(|&v| points[v as usize].map(f64::from))).unwrap_or_default();
        let size = [0, 1].map(|axis| high[axis] - low[axis]);
        let scale = (members.len() as f64 - 1.0).sqrt() / size[0].max(size[1]).max(1e-9);
        for &v in members {
            points[v as usize] =
                [0, 1].map(|axis| ((f64::from(points[v as usize][axis]) - low[axis]) * scale) as f32);
        }
        boxes.push((members, size.map(|side| (side * scale) as f32 + MARGIN)));
    }
    boxes.cold_sort_by_key(|(members, _)| std::cmp::Reverse(members.len()));
    let area: f32 = boxes.iter().map(|(_, [width, height])| width * height).sum();
    let page_height = boxes.iter().map(|(_, size)| size[1]).fold((area / ASPECT).sqrt(), f32::max);
    let (mut left, mut filled, mut column_width) = (0.0, 0.0, 0f32);
    for (members, [width, height]) in boxes {
        if filled > 0.0 && filled + height > page_height {
            left += column_width;
            filled = 0.0;
            column_width = 0.0;
        }
        filled += height;
        column_width = column_width.max(width);
        for &v in members {
            let [x, y] = points[v as usize];
            points[v as usize] = [left + x, y - filled];
        }
    }
}
