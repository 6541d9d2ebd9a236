//! The course of a bent street, from its attribute `geometry`.

use super::coordinates::Coordinates;
use crate::Graph;
use crate::geo::Point;
use crate::graph::COURSE;
use crate::input::{real_number, wkt};

/// A layer's reader has left points. A format for graphs can only hold well-known text.
fn drawn(graph: &Graph, link: u32) -> Option<Vec<Point>> {
    match &graph.geometry {
        Some(geometry) => geometry.bent_line(link, graph.links.ends[link as usize]).map(Vec::from),
        None => wkt::line(graph.links.attributes.find(COURSE)?.get(link)?),
    }
}

/// The points of a link that is travelled from `u` to `v`, in the reference system of the `coordinates`. `None` if
/// it has no line, or that cannot be brought into that system.
pub fn course(link: u32, [u, v]: [u32; 2], graph: &Graph, coordinates: &Coordinates) -> Option<Vec<Point>> {
    let course = drawn(graph, link)?;
    let point = |v: u32| coordinates.points[v as usize];
    if point(u).zip(point(v)).is_none_or(|ends| joins(&course, ends.into())) {
        return Some(course);
    }
    // A projected graph has its courses in metres, like its x and y, and degrees in other attributes.
    let projected = |v: u32| {
        let [x, y] = ["x", "y"].map(|axis| real_number(graph.vertex_attributes.find(axis)?.get(v)?.trim()));
        Some([x?, y?])
    };
    let mut others = [v].into_iter().chain(graph.adjacency.neighbours(u).iter().copied());
    let other = others.find(|&other| projected(other) != projected(u))?;
    let from = [projected(u)?, projected(other)?];
    let to = [point(u)?, point(other)?];
    joins(&course, from)
        .then(|| course.iter().map(|&at| carried(at, from, to, coordinates.are_degrees)).collect())
}

/// Whether some link has a line that [`course`] cannot give.
pub fn are_some_lost(graph: &Graph, coordinates: &Coordinates) -> bool {
    let is_lost =
        |link, ends| course(link, ends, graph, coordinates).is_none() && drawn(graph, link).is_some();
    graph.links.ends.iter().zip(0..).any(|(&ends, link)| is_lost(link, ends))
}

/// Whether a course starts near one of its edge's ends. It does not if the two are in different reference systems.
fn joins(course: &[Point], ends: [Point; 2]) -> bool {
    let apart = |a: Point, b: Point| (a[0] - b[0]).hypot(a[1] - b[1]);
    let length: f64 = course.windows(2).map(|pair| apart(pair[0], pair[1])).sum();
    ends.iter().any(|&end| apart(end, course[0]) <= length + apart(ends[0], ends[1]))
}

/// Turns, scales and shifts a `point` in the way that takes two places `from` one system `to` another. Over
/// the length of a street, that is all that a map's projection does.
fn carried(point: Point, from: [Point; 2], to: [Point; 2], to_degrees: bool) -> Point {
    let shrinking = if to_degrees { to[0][1].to_radians().cos().max(0.01) } else { 1.0 };
    let offset = |a: Point, b: Point| [b[0] - a[0], b[1] - a[1]];
    let ([x, y], [base_x, base_y]) = (offset(from[0], point), offset(from[0], from[1]));
    let square = base_x * base_x + base_y * base_y;
    let along = (x * base_x + y * base_y) / square;
    let across = (y * base_x - x * base_y) / square;
    let [east, north] = offset(to[0], to[1]);
    [
        to[0][0] + along * east - across * north / shrinking,
        to[0][1] + along * north + across * east * shrinking,
    ]
}
