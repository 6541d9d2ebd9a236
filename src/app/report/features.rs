//! A scored network as a GIS holds it: a layer of lines, and one of points unless lines have come in and edges are scored.

use std::borrow::Cow;

use hashbrown::HashSet;

use super::network::{Field, ScoredNetwork};
use crate::app::map::Coordinates;
use crate::app::map::geography::courses;
use crate::geo::Point;
use crate::graph::{COURSE, ValueType};

pub struct Layer<'a> {
    pub is_of_points: bool,
    pub columns: Vec<(String, ValueType)>,
    pub features: Box<dyn Iterator<Item = Feature<'a>> + 'a>,
}

pub struct Feature<'a> {
    /// Empty if it has no place.
    pub points: Vec<Point>,
    /// By column.
    pub values: Vec<Option<Cow<'a, str>>>,
}

pub fn layers<'a>(
    network: &'a ScoredNetwork,
    coordinates: &'a Coordinates,
) -> impl Iterator<Item = Layer<'a>> {
    // A GIS styles a layer only if all its features are of one kind.
    let has_points = !(network.graph.is_of_lines() && network.scores_edges);
    has_points.then(|| of_vertices(network, coordinates)).into_iter().chain([of_edges(network, coordinates)])
}

fn of_vertices<'a>(network: &'a ScoredNetwork, coordinates: &'a Coordinates) -> Layer<'a> {
    let (graph, fields) = (network.graph, &network.vertex_fields);
    let feature = move |v: u32| Feature {
        points: Vec::from_iter(coordinates.points[v as usize].map(|point| wrapped(point, coordinates))),
        values: [Some(graph.labels.ids.get(v as usize))]
            .into_iter()
            .chain(fields.iter().map(|field| field.get(v)))
            .collect(),
    };
    let columns =
        [("id".into(), ValueType::Text)].into_iter().chain(fields.iter().map(|field| column("", field)));
    Layer {
        is_of_points: true,
        columns: distinct(columns),
        features: Box::new(graph.vertices_left().map(feature)),
    }
}

fn of_edges<'a>(network: &'a ScoredNetwork, coordinates: &'a Coordinates) -> Layer<'a> {
    let ScoredNetwork { graph, vertex_fields, edge_fields, edges, .. } = network;
    let scores = &vertex_fields[vertex_fields.len() - network.vertex_scores..];
    let own_fields = move || edge_fields.iter().filter(|field| field.name != COURSE || !graph.is_of_lines());
    let feature = move |(&[u, v], edge): (&[u32; 2], u32)| {
        let mut course = courses::course(network.link_of(edge), [u, v], graph, coordinates);
        let mut values = Vec::from([u, v].map(|end| Some(graph.labels.ids.get(end as usize))));
        values.extend([u, v].into_iter().flat_map(|end| scores.iter().map(move |field| field.get(end))));
        values.extend(
            own_fields().map(|field| field.get(edge).filter(|_| course.is_none() || field.name != COURSE)),
        );
        course.iter_mut().filter(|_| network.is_way_back(edge)).for_each(|points| points.reverse());
        let ends = coordinates.points[u as usize].zip(coordinates.points[v as usize]).map(<[_; 2]>::from);
        let points = course.or(ends.map(Vec::from)).into_iter().flatten();
        Feature { points: points.map(|point| wrapped(point, coordinates)).collect(), values }
    };
    // GDAL takes `fid` for a key, but the parts of a line all have their feature's.
    let own_column = |field: &Field| {
        let mut seen = HashSet::new();
        let is_no_key = field.name.eq_ignore_ascii_case("fid")
            && !(0..edges.len() as u32).all(|edge| seen.insert(field.get(edge)));
        if is_no_key { ("feature_id".into(), field.value_type) } else { column("", field) }
    };
    let of_ends =
        ["source_", "target_"].into_iter().flat_map(|end| scores.iter().map(move |field| column(end, field)));
    let columns = ["source", "target"]
        .map(|end| (end.into(), ValueType::Text))
        .into_iter()
        .chain(of_ends)
        .chain(own_fields().map(own_column));
    Layer {
        is_of_points: false,
        columns: distinct(columns),
        features: Box::new(edges.iter().zip(0..).map(feature)),
    }
}

fn column(prefix: &str, field: &Field) -> (String, ValueType) {
    (format!("{prefix}{}", field.name), field.value_type)
}

fn distinct(columns: impl Iterator<Item = (String, ValueType)>) -> Vec<(String, ValueType)> {
    let mut taken = HashSet::new();
    columns
        .map(|(name, value_type)| (free_name(name, |name| taken.insert(name.to_owned())), value_type))
        .collect()
}

/// A name that is taken gets a number after it. `claim` says whether one was free.
pub fn free_name(mut name: String, mut claim: impl FnMut(&str) -> bool) -> String {
    while !claim(&name) {
        name += "_1";
    }
    name
}

fn wrapped([x, y]: Point, coordinates: &Coordinates) -> Point {
    [if coordinates.are_degrees && x > 180.0 { x - 360.0 } else { x }, y]
}
