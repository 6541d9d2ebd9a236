//! The coordinates of a graph's vertices: those of its lines, or else some of its attributes.

use crate::Graph;
use crate::geo::{ReferenceSystem, fits_the_globe};
use crate::graph::{AXIS_NAMES, REFERENCE_SYSTEM};
use crate::input::real_number;

/// Plain x and y are taken for degrees if they span less than this, well away from the origin.
const DEGREES_OF_A_REGION: f64 = 5.0;

const METRES_PER_DEGREE: f64 = 111_195.0;

pub struct Coordinates {
    /// East and north, as the file gave them.
    pub points: Vec<Option<[f64; 2]>>,
    pub are_degrees: bool,
    pub system: Option<ReferenceSystem>,
}

impl Coordinates {
    /// `None` unless at least half of the vertices have a place, and not all the same one.
    pub fn of_graph(graph: &Graph) -> Option<Self> {
        if let (Some(geometry), None) = (&graph.geometry, graph.given_axes) {
            let (points, system) = (geometry.places.clone(), geometry.system.clone());
            let own = Self { points, are_degrees: geometry.ruler.is_geographic(), system };
            return Some(own).filter(|own| own.is_of_most() && own.is_spread());
        }
        let by_preference = AXIS_NAMES.iter().cycle().skip(1).take(AXIS_NAMES.len());
        graph.given_axes.iter().chain(by_preference).find_map(|&axes| Self::from_axes(graph, axes))
    }

    fn from_axes(graph: &Graph, axes: [&str; 2]) -> Option<Self> {
        let [Some(x), Some(y)] = axes.map(|name| graph.vertex_attributes.find(name)) else { return None };
        let point = |v: u32| {
            let number = |text: &str| real_number(text.trim()).filter(|number| number.abs() < 1e150);
            Some([number(x.get(v)?)?, number(y.get(v)?)?])
        };
        let points: Vec<_> = graph.adjacency.vertices().map(point).collect();
        let [low, high] = bounds(points.iter().flatten().copied())?;
        let span = (high[0] - low[0]).max(high[1] - low[1]);
        // The graph's reference system says nothing about a file of coordinates.
        let stated = graph.own_attributes.find(REFERENCE_SYSTEM).filter(|_| graph.given_axes.is_none());
        let stated = stated.and_then(|name| ReferenceSystem::of(name.get(0)?));
        let is_geographic = stated.as_ref().and_then(|system| system.is_geographic);
        let looks_so = span < DEGREES_OF_A_REGION && low[0].abs().max(low[1].abs()) > DEGREES_OF_A_REGION;
        let are_degrees = (axes[0] != "x" || is_geographic.unwrap_or(looks_so))
            && fits_the_globe(low)
            && fits_the_globe(high);
        // A graph from osmnx may have degrees beside the coordinates that its system is for.
        let system = stated.filter(|_| is_geographic.unwrap_or(false) == are_degrees);
        let own = Self { points, are_degrees, system };
        Some(own).filter(|own| (own.is_of_most() || graph.given_axes == Some(axes)) && own.is_spread())
    }

    fn is_of_most(&self) -> bool {
        2 * self.points.iter().flatten().count() >= self.points.len()
    }

    fn is_spread(&self) -> bool {
        bounds(self.points.iter().flatten().copied())
            .is_some_and(|[low, high]| low != high || self.points.len() == 1)
    }

    /// By how much to multiply east, so that it has the same scale as north.
    pub fn shrinking(&self) -> f64 {
        let bounds = bounds(self.points.iter().flatten().copied()).filter(|_| self.are_degrees);
        bounds.map_or(1.0, |[low, high]| f64::midpoint(low[1], high[1]).to_radians().cos().max(0.05))
    }

    /// Northwards, in the middle of the points, if that is known.
    pub fn metres_per_unit(&self, graph: &Graph) -> Option<f64> {
        if self.are_degrees {
            return Some(METRES_PER_DEGREE);
        }
        let geometry =
            graph.geometry.as_ref().filter(|own| own.has_metres() && graph.given_axes.is_none())?;
        let [low, high] = bounds(self.points.iter().flatten().copied())?;
        let [x, y] = [0, 1].map(|axis| low[axis].midpoint(high[axis]));
        Some(geometry.ruler.length(&[[x, y], [x, y + 1.0]]))
    }

    /// The points on a plane on which east and north have one scale.
    pub fn flattened(mut self) -> Vec<Option<[f64; 2]>> {
        let shrinking = self.shrinking();
        self.points.iter_mut().flatten().for_each(|point| point[0] *= shrinking);
        self.points
    }
}

/// The least and the greatest of each coordinate.
pub fn bounds(points: impl Iterator<Item = [f64; 2]>) -> Option<[[f64; 2]; 2]> {
    points
        .map(|point| [point; 2])
        .reduce(|[low, high], [[x, y], _]| [[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]])
}
