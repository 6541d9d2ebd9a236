//! The middle of a building or another area.

use crate::geo::Point;

/// `outline` has the rings one after another, each ending where it starts. A ring inside the one before it is a hole.
pub fn of_area(mut outline: &[Point]) -> Option<Point> {
    // Small differences keep their digits.
    let origin = *outline.first()?;
    let (mut area, mut moment, mut outer) = (0.0, [0.0; 2], &outline[..0]);
    while let [first, rest @ ..] = outline {
        let ring;
        (ring, outline) =
            outline.split_at(rest.iter().position(|point| point == first).map_or(outline.len(), |at| at + 2));
        let (mut own_area, mut own_moment) = (0.0, [0.0; 2]);
        for (from, to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let [[x, y], [to_x, to_y]] = [from, to].map(|point| [point[0] - origin[0], point[1] - origin[1]]);
            let cross = x * to_y - to_x * y;
            own_area += cross;
            own_moment = [own_moment[0] + cross * (x + to_x), own_moment[1] + cross * (y + to_y)];
        }
        let is_hole = contains(outer, *first);
        outer = if is_hole { outer } else { ring };
        let sign = if is_hole { -1.0 } else { 1.0 } * own_area.signum();
        area += sign * own_area;
        moment = [0, 1].map(|axis| moment[axis] + sign * own_moment[axis]);
    }
    Some(if area > 0.0 { [0, 1].map(|axis| origin[axis] + moment[axis] / (3.0 * area)) } else { origin })
}

fn contains(ring: &[Point], [x, y]: Point) -> bool {
    let crosses = |&&[[ax, ay], [bx, by]]: &&[Point; 2]| {
        (ay > y) != (by > y) && x < ax + (bx - ax) * (y - ay) / (by - ay)
    };
    ring.array_windows().filter(crosses).count() % 2 == 1
}
