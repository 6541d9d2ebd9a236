//! A scored network as GeoJSON: a line for each edge, and a point for each vertex unless lines have come in
//! and edges are scored.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::network::{Field, ScoredNetwork};
use super::removed;
use super::sheet::escape_for_terminal;
use crate::app::map::Coordinates;
use crate::app::map::geography::courses;
use crate::graph::{COURSE, ValueType, Way};

pub fn write(network: &ScoredNetwork, out: &mut impl Write) -> io::Result<()> {
    let ScoredNetwork { graph, vertex_fields, edge_fields, .. } = network;
    let coordinates =
        Coordinates::of_graph(graph).ok_or_else(|| io::Error::other("the vertices have no coordinates"))?;
    write!(out, r#"{{"type": "FeatureCollection", "#)?;
    if let Some(system) = coordinates.system.as_ref().filter(|system| !system.is_wgs84()) {
        let name = system.code.map_or(system.name.clone(), |code| format!("urn:ogc:def:crs:EPSG::{code}"));
        let member = json!({"type": "name", "properties": {"name": name}});
        write!(out, r#""crs": {}, "#, escape_for_terminal(member.to_string()))?;
    }
    write!(out, r#""graph": {}, "#, escape_for_terminal(about_graph(network).to_string()))?;
    if let Some((name, removed)) = removed::as_json(graph, network.baseline) {
        write!(out, r#""{name}": {}, "#, escape_for_terminal(removed.to_string()))?;
    }
    write!(out, r#""features": ["#)?;
    let mut separator = "";
    let mut feature = |kind: &str, coordinates: Option<Value>, properties: Map<String, Value>| {
        let geometry = coordinates.map(|coordinates| json!({"type": kind, "coordinates": coordinates}));
        let feature = json!({"type": "Feature", "geometry": geometry, "properties": properties});
        write!(
            out,
            "{}\n{}",
            std::mem::replace(&mut separator, ","),
            escape_for_terminal(feature.to_string())
        )
    };
    let id = |v: u32| Value::from(graph.labels.ids.get(v as usize));
    let point = |v: u32| coordinates.points[v as usize];
    let wrapped = |[x, y]: [f64; 2]| [if coordinates.are_degrees && x > 180.0 { x - 360.0 } else { x }, y];
    // A GIS styles a layer only if all its features are of one kind.
    for v in graph.vertices_left().filter(|_| !(graph.is_of_lines() && network.scores_edges)) {
        let mut own = Map::from_iter([("id".into(), id(v))]);
        add_properties(vertex_fields, v, "", &mut own);
        feature("Point", point(v).map(|point| json!(wrapped(point))), own)?;
    }
    let scores = &vertex_fields[vertex_fields.len() - network.vertex_scores..];
    for (&[u, v], edge) in network.edges.iter().zip(0..) {
        let mut own = Map::from_iter([("source".into(), id(u)), ("target".into(), id(v))]);
        add_properties(scores, u, "source_", &mut own);
        add_properties(scores, v, "target_", &mut own);
        let mut course = courses::course(network.link_of(edge), [u, v], graph, &coordinates);
        let fields = edge_fields.iter().filter(|field| course.is_none() || field.name != COURSE);
        add_properties(fields, edge, "", &mut own);
        if let Some(points) = course.as_mut().filter(|_| network.is_way_back(edge)) {
            points.reverse();
        }
        let ends = point(u).zip(point(v)).map(<[_; 2]>::from);
        let line = course.or(ends.map(Vec::from));
        feature(
            "LineString",
            line.map(|line| line.into_iter().map(|point| json!(wrapped(point))).collect()),
            own,
        )?;
    }
    writeln!(out, "\n]}}")
}

/// What it takes to read the file back as the same graph.
fn about_graph(network: &ScoredNetwork) -> Value {
    let is_two_way = network.graph.links.ways.iter().all(|&way| way == Way::Both);
    let directed =
        (network.is_directed || is_two_way).then(|| ("directed", Value::from(network.is_directed)));
    directed.into_iter().chain(network.weight_field().map(|name| ("weight", name.into()))).collect()
}

/// An attribute whose name is taken gets a number after it.
fn add_properties<'f, 'a: 'f>(
    fields: impl IntoIterator<Item = &'f Field<'a>>,
    owner: u32,
    prefix: &str,
    properties: &mut Map<String, Value>,
) {
    for field in fields {
        let Some(text) = field.get(owner) else { continue };
        let value = match field.value_type {
            ValueType::Text => text.into(),
            _ => text.parse().unwrap_or(Value::Null),
        };
        let mut name = format!("{prefix}{}", field.name);
        while properties.contains_key(&name) {
            name += "_1";
        }
        properties.insert(name, value);
    }
}
