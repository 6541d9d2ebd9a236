//! Where each vertex is drawn.

use super::coordinates::{Coordinates, bounds};
use super::layout;
use crate::Cancelled;
use crate::graph::Adjacency;
use crate::{Control, Graph};

/// Rightwards and upwards.
pub type Point = [f32; 2];

#[derive(Clone)]
pub struct Places {
    /// Around the origin. A vertex without a place has NaN, which lies in no view.
    pub points: Vec<Point>,
    /// How far the points reach from the origin along each axis; at most 1.
    pub reach: Point,
    pub is_from_file: bool,
}

impl Places {
    /// The file's coordinates, or else a layout.
    pub fn of(graph: &Graph, control: &Control) -> Result<Self, Cancelled> {
        let given = Coordinates::of(graph).map(Coordinates::flattened);
        let is_from_file = given.is_some();
        let points = match given {
            Some(points) => beside_neighbours(points, &graph.adjacency),
            None => layout::of(&graph.adjacency, control)?
                .into_iter()
                .map(|point| Some(point.map(f64::from)))
                .collect(),
        };
        let [low, high] = bounds(points.iter().flatten().copied()).unwrap_or_default();
        let halves = [0, 1].map(|axis| (high[axis] - low[axis]) / 2.0);
        let unit = halves[0].max(halves[1]).max(f64::MIN_POSITIVE);
        let centred =
            |point: [f64; 2]| [0, 1].map(|axis| ((point[axis] - low[axis] - halves[axis]) / unit) as f32);
        Ok(Self {
            points: points.into_iter().map(|point| point.map_or([f32::NAN; 2], centred)).collect(),
            reach: halves.map(|half| (half / unit).max(1e-3) as f32),
            is_from_file,
        })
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
