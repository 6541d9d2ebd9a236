//! Circular arcs, which become many short segments.

use std::f64::consts::TAU;

use crate::input::fault::Parsed;
use crate::input::lines::shapes::{Point, Shapes};

/// Segments that turn by this angle fall short of their arc's length by 1 in 5,000.
const STEP: f64 = TAU / 90.0;

/// Each arc goes from a point through the next to the third, where the following arc starts.
pub fn add_arcs(points: &[Point], shapes: &mut Shapes) -> Parsed {
    for (at, &point) in points.iter().enumerate() {
        shapes.add_point(point)?;
        if let Some(&[start, middle, end]) = points.get(at / 2 * 2..at / 2 * 2 + 3)
            && let Some((centre, is_clockwise)) = circle_through(start, middle, end)
        {
            add_between(point, points[at + 1], centre, is_clockwise, shapes)?;
        }
    }
    Ok(())
}

/// The centre, and whether the points go round it clockwise. `None` if they lie on a line.
fn circle_through(start: Point, middle: Point, end: Point) -> Option<(Point, bool)> {
    if start == end {
        return Some(([0, 1].map(|axis| start[axis].midpoint(middle[axis])), false));
    }
    let [[ax, ay], [bx, by]] = [middle, end].map(|point| [point[0] - start[0], point[1] - start[1]]);
    let (cross, a, b) = (ax * by - ay * bx, ax * ax + ay * ay, bx * bx + by * by);
    let centre = [start[0] + (by * a - ay * b) / (2.0 * cross), start[1] + (ax * b - bx * a) / (2.0 * cross)];
    (cross.abs() > 1e-9 * (a + b)).then_some((centre, cross < 0.0))
}

/// Whichever way an arc is drawn, it gets the same points.
fn add_between(from: Point, to: Point, centre: Point, is_clockwise: bool, shapes: &mut Shapes) -> Parsed {
    let angle = |point: Point| (point[1] - centre[1]).atan2(point[0] - centre[0]);
    let (first, last) = if is_clockwise { (to, from) } else { (from, to) };
    let turn = (angle(last) - angle(first)).rem_euclid(TAU);
    let radius = (first[0] - centre[0]).hypot(first[1] - centre[1]);
    let steps = (turn / STEP).ceil() as u32;
    (1..steps).try_for_each(|step| {
        let step = if is_clockwise { steps - step } else { step };
        let (sine, cosine) = (angle(first) + turn * f64::from(step) / f64::from(steps)).sin_cos();
        shapes.add_point([centre[0] + radius * cosine, centre[1] + radius * sine])
    })
}
