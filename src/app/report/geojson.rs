//! A scored network as GeoJSON: a point for each vertex, and a line for each edge.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::network::{Field, Network};
use super::sheet::escape_for_terminal;
use crate::app::map::Coordinates;
use crate::graph::ValueType;

pub fn write(network: &Network, out: &mut impl Write) -> io::Result<()> {
    let Network { graph, vertex_fields, edge_fields, .. } = network;
    let coordinates =
        Coordinates::of(graph).ok_or_else(|| io::Error::other("the vertices have no coordinates"))?;
    write!(out, r#"{{"type": "FeatureCollection", "#)?;
    if let Some(code) = coordinates.projection(graph) {
        write!(
            out,
            r#""crs": {{"type": "name", "properties": {{"name": "urn:ogc:def:crs:EPSG::{code}"}}}}, "#
        )?;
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
    let (id, point) =
        (|v: u32| Value::from(graph.labels.ids.get(v as usize)), |v: u32| coordinates.points[v as usize]);
    for v in graph.adjacency.vertices() {
        let properties = [("id".into(), id(v))].into_iter().chain(properties(vertex_fields, v, ""));
        feature("Point", point(v).map(|point| json!(point)), properties.collect())?;
    }
    let scores = &vertex_fields[vertex_fields.len() - network.vertex_scores..];
    for (&[u, v], edge) in network.edges.iter().zip(0..) {
        let mut own: Map<_, _> = [("source".into(), id(u)), ("target".into(), id(v))]
            .into_iter()
            .chain(properties(edge_fields, edge, ""))
            .collect();
        own.extend(properties(scores, u, "source_").chain(properties(scores, v, "target_")));
        let ends = point(u).zip(point(v)).map(<[_; 2]>::from);
        let course = own
            .get("geometry")
            .and_then(Value::as_str)
            .and_then(course)
            .filter(|course| ends.is_none_or(|ends| joins(course, ends)));
        if course.is_some() {
            own.shift_remove("geometry");
        }
        feature("LineString", course.or(ends.map(Vec::from)).map(|line| json!(line)), own)?;
    }
    writeln!(out, "\n]}}")
}

fn properties<'a>(
    fields: &'a [Field],
    owner: u32,
    prefix: &'a str,
) -> impl Iterator<Item = (String, Value)> + 'a {
    fields.iter().filter_map(move |field| {
        let text = field.get(owner)?;
        let value = if field.value_type == ValueType::Text { text.into() } else { text.parse().ok()? };
        Some((format!("{prefix}{}", field.name), value))
    })
}

/// The points of well-known text such as `LINESTRING (8.8 53.1, 8.9 53.2)`, which osmnx gives to a bent street.
fn course(text: &str) -> Option<Vec<[f64; 2]>> {
    let (_, inside) = text.trim().strip_prefix("LINESTRING")?.strip_suffix(')')?.split_once('(')?;
    let point = |pair: &str| {
        let mut numbers =
            pair.split_whitespace().map(|word| word.parse().ok().filter(|number: &f64| number.is_finite()));
        Some([numbers.next()??, numbers.next()??])
    };
    inside.split(',').map(point).collect::<Option<Vec<_>>>().filter(|points| points.len() > 1)
}

/// Whether a course starts near one of its edge's ends. It does not if the two are in different reference systems.
fn joins(course: &[[f64; 2]], ends: [[f64; 2]; 2]) -> bool {
    let apart = |a: [f64; 2], b: [f64; 2]| (a[0] - b[0]).hypot(a[1] - b[1]);
    let length: f64 = course.windows(2).map(|pair| apart(pair[0], pair[1])).sum();
    ends.iter().any(|&end| apart(end, course[0]) <= length + apart(ends[0], ends[1]))
}
