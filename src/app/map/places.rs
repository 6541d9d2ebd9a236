//! Where each vertex is drawn.

use super::Point;
use super::geography::bends::Bends;
use super::geography::coordinates::{Coordinates, bounds};
use super::layout;
use crate::Cancelled;
use crate::graph::{Adjacency, SmallWorld};
use crate::{Control, Graph};

const NOWHERE: Point = [f32::NAN; 2];
/// A map that reaches farther from its middle, in metres, has no one scale.
const FARTHEST_TO_SCALE: f64 = 1e6;

#[derive(Clone)]
pub struct Places {
    /// Around the origin. A vertex without a place has NaN, which lies in no view.
    pub points: Vec<Point>,
    pub bends: Bends,
    /// How far the points reach from the origin along each axis; at most 1.
    pub reach: Point,
    pub is_from_file: bool,
    pub metres_per_unit: Option<f64>,
    /// No page can keep a small world's distances, and its edges would cover any, so it is drawn in its own way.
    pub is_small_world: bool,
}

impl Places {
    /// The file's coordinates, or else a layout. `on_progress` hears the share of that which is done.
    pub fn new(graph: &Graph, control: &Control, on_progress: &dyn Fn(f64)) -> Result<Self, Cancelled> {
        let given = Coordinates::of_graph(graph);
        let is_from_file = given.is_some();
        let mut bends = given.as_ref().map(|given| Bends::of_graph(graph, given)).unwrap_or_default();
        let shrinking = given.as_ref().map_or(1.0, Coordinates::shrinking);
        bends.points.iter_mut().for_each(|point| point[0] *= shrinking);
        let metres = given.as_ref().and_then(|given| given.metres_per_unit(graph));
        let points = match given {
            Some(given) => beside_neighbours(given.flattened(), &graph.adjacency),
            None => layout::place(&graph.adjacency, control, on_progress)?
                .into_iter()
                .map(|point| Some(point.map(f64::from)))
                .collect(),
        };
        let centring = Centring::fit(points.iter().flatten().chain(&bends.points).copied());
        Ok(Self {
            points: points
                .into_iter()
                .map(|point| point.map_or(NOWHERE, |point| centring.apply(point)))
                .collect(),
            bends: bends.placed(|point| centring.apply(point)),
            reach: centring.reach,
            is_from_file,
            metres_per_unit: metres.map(|own| own * centring.unit).filter(|&own| own < FARTHEST_TO_SCALE),
            is_small_world: SmallWorld::has_hubs(&graph.adjacency, control)?,
        })
    }

    /// The segments of a line that leads from the lower of its ends, by way of its `bends`, to the higher.
    pub fn segments(&self, [u, v]: [u32; 2], bends: &[Point]) -> impl Iterator<Item = [Point; 2]> {
        let [first, last] =
            if bends.is_empty() { [u, v] } else { [u.min(v), u.max(v)] }.map(|v| self.points[v as usize]);
        let starts = [first].into_iter().chain(bends.iter().copied());
        starts.zip(bends.iter().copied().chain([last])).map(<[Point; 2]>::from)
    }

    /// Of an edge. A vertex is both of its own ends.
    pub fn middle_of(&self, ends: [u32; 2]) -> Point {
        let bends = self.bends.between(ends);
        let [from, to] = self.segments(ends, bends).nth(bends.len() / 2).unwrap_or([NOWHERE; 2]);
        [0, 1].map(|axis| from[axis].midpoint(to[axis]))
    }

    /// The vertices that are `included` fill the page, and the others have no place.
    pub fn keep_only(&mut self, included: &[bool]) {
        self.points
            .iter_mut()
            .zip(included)
            .filter(|(_, is_in)| !**is_in)
            .for_each(|(point, _)| *point = NOWHERE);
        let placed = self.points.iter().filter(|point| !point[0].is_nan());
        let centring = Centring::fit(placed.map(|point| point.map(f64::from)));
        self.points
            .iter_mut()
            .chain(&mut self.bends.points)
            .for_each(|point| *point = centring.apply(point.map(f64::from)));
        self.reach = centring.reach;
        self.metres_per_unit = self.metres_per_unit.map(|own| own * centring.unit);
    }
}

/// What brings some points around the origin.
struct Centring {
    middle: [f64; 2],
    unit: f64,
    /// How far they then reach.
    reach: Point,
}

impl Centring {
    fn fit(points: impl Iterator<Item = [f64; 2]>) -> Self {
        let [low, high] = bounds(points).unwrap_or_default();
        let halves = [0, 1].map(|axis| (high[axis] - low[axis]) / 2.0);
        let unit = halves[0].max(halves[1]).max(f64::MIN_POSITIVE);
        let middle = [0, 1].map(|axis| low[axis] + halves[axis]);
        Self { middle, unit, reach: halves.map(|half| (half / unit).max(1e-3) as f32) }
    }

    fn apply(&self, point: [f64; 2]) -> Point {
        [0, 1].map(|axis| ((point[axis] - self.middle[axis]) / self.unit) as f32)
    }
}

/// A vertex that the file does not place goes to the nearest one that it does.
fn beside_neighbours(mut points: Vec<Option<[f64; 2]>>, graph: &Adjacency) -> Vec<Option<[f64; 2]>> {
    let mut placed: Vec<u32> = graph.vertices().filter(|&v| points[v as usize].is_some()).collect();
    let mut next = 0;
    while next < placed.len() && placed.len() < points.len() {
        let u = placed[next];
        for &v in graph.neighbours(u) {
            if points[v as usize].is_none() {
                points[v as usize] = points[u as usize];
                placed.push(v);
            }
        }
        next += 1;
    }
    points
}
