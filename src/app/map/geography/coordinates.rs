//! The coordinates of a graph's vertices: those of its lines, or else some of its attributes.

use crate::Graph;
use crate::graph::{AXIS_NAMES, Junctions, REFERENCE_SYSTEM};
use crate::input::real_number;

/// Plain x and y are taken for degrees if they span less than this, well away from the origin.
const DEGREES_OF_A_REGION: f64 = 5.0;

pub struct Coordinates {
    /// East and north, as the file gave them.
    pub points: Vec<Option<[f64; 2]>>,
    pub are_degrees: bool,
    /// The reference system as GeoJSON names one, if the file has one other than GeoJSON's own.
    pub system: Option<String>,
}

impl Coordinates {
    /// `None` unless at least half of the vertices have a place, and not all the same one.
    pub fn of_graph(graph: &Graph) -> Option<Self> {
        if let (Some(Junctions { points, are_degrees }), None) = (&graph.junctions, graph.given_axes) {
            let own =
                Self { points: points.clone(), are_degrees: *are_degrees, system: stated_system(graph) };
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
        let fits_the_globe = low[0] >= -180.0 && high[0] <= 360.0 && low[1] >= -90.0 && high[1] <= 90.0;
        let span = (high[0] - low[0]).max(high[1] - low[1]);
        let stated = stated_name(graph);
        let are_degrees = match stated.and_then(epsg_code) {
            _ if axes[0] != "x" => true,
            _ if stated.is_some_and(is_definition) => false,
            Some(code) => code == 4326,
            None => span < DEGREES_OF_A_REGION && low[0].abs().max(low[1].abs()) > DEGREES_OF_A_REGION,
        };
        let are_degrees = are_degrees && fits_the_globe;
        // A graph from osmnx may have degrees beside the coordinates that its system is for.
        let own = Self { points, are_degrees, system: stated_system(graph).filter(|_| !are_degrees) };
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

    /// The points on a plane on which east and north have one scale.
    pub fn flattened(mut self) -> Vec<Option<[f64; 2]>> {
        let shrinking = self.shrinking();
        self.points.iter_mut().flatten().for_each(|point| point[0] *= shrinking);
        self.points
    }
}

/// The graph's reference system says nothing about a file of coordinates.
fn stated_name(graph: &Graph) -> Option<&str> {
    graph.own_attributes.find(REFERENCE_SYSTEM)?.get(0).filter(|_| graph.given_axes.is_none())
}

fn is_definition(name: &str) -> bool {
    name.contains(['[', '{'])
}

fn stated_system(graph: &Graph) -> Option<String> {
    let name = stated_name(graph)?;
    match epsg_code(name) {
        Some(4326) => None,
        _ if is_definition(name) => Some(name.into()),
        code => code.map(|code| format!("urn:ogc:def:crs:EPSG::{code}")),
    }
}

fn epsg_code(name: &str) -> Option<u32> {
    let name = name.to_ascii_lowercase();
    let number_after = |mark: &str| -> Option<u32> {
        let rest = name.rsplit_once(mark)?.1.trim_start_matches([':', ' ']);
        rest.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
    };
    // Older osmnx files spell out a UTM zone, and EPSG numbers those from 32601 in the north and 32701 in the south.
    let zone = number_after("+zone=")
        .filter(|&zone| zone <= 60 && name.contains("+proj=utm") && name.contains("wgs84"));
    number_after("epsg:").or(zone.map(|zone| zone + if name.contains("+south") { 32700 } else { 32600 }))
}

/// The least and the greatest of each coordinate.
pub fn bounds(points: impl Iterator<Item = [f64; 2]>) -> Option<[[f64; 2]; 2]> {
    points
        .map(|point| [point; 2])
        .reduce(|[low, high], [[x, y], _]| [[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]])
}
