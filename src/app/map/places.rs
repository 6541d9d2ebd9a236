//! Where each vertex is drawn.

use super::Point;
use super::coordinates::{Coordinates, bounds};
use super::layout;
use super::small_world::is_small_world;
use crate::Cancelled;
use crate::graph::Adjacency;
use crate::{Control, Graph};

const NOWHERE: Point = [f32::NAN; 2];

#[derive(Clone)]
pub struct Places {
    /// Around the origin. A vertex without a place has NaN, which lies in no view.
    pub points: Vec<Point>,
    /// How far the points reach from the origin along each axis; at most 1.
    pub reach: Point,
    pub is_from_file: bool,
    pub is_small_world: bool,
}

impl Places {
    /// The file's coordinates, or else a layout. `on_progress` hears the share of that which is done.
    pub fn of(graph: &Graph, control: &Control, on_progress: &dyn Fn(f64)) -> Result<Self, Cancelled> {
        let given = Coordinates::of(graph).map(Coordinates::flattened);
        let is_from_file = given.is_some();
        let points = match given {
            Some(points) => beside_neighbours(points, &graph.adjacency),
            None => layout::of(&graph.adjacency, control, on_progress)?
                .into_iter()
                .map(|point| Some(point.map(f64::from)))
                .collect(),
        };
        let centring = Centring::of(points.iter().flatten().copied());
        Ok(Self {
            points: points
                .into_iter()
                .map(|point| point.map_or(NOWHERE, |point| centring.apply(point)))
                .collect(),
            reach: centring.reach,
            is_from_file,
            is_small_world: is_small_world(&graph.adjacency, control)?,
        })
    }

    /// The vertices that are `included` fill the page, and the others have no place.
    pub fn keep_only(&mut self, included: &[bool]) {
        self.points
            .iter_mut()
            .zip(included)
            .filter(|(_, is_in)| !**is_in)
            .for_each(|(point, _)| *point = NOWHERE);
        let placed = self.points.iter().filter(|point| !point[0].is_nan());
        let centring = Centring::of(placed.map(|point| point.map(f64::from)));
        self.points.iter_mut().for_each(|point| *point = centring.apply(point.map(f64::from)));
        self.reach = centring.reach;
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
    fn of(points: impl Iterator<Item = [f64; 2]>) -> Self {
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
