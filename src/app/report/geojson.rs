//! A scored network as GeoJSON, with any points before the lines.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::features::{self, Feature, Layer};
use super::network::ScoredNetwork;
use super::removed;
use super::sheet::escape_for_terminal;
use crate::app::map::Coordinates;
use crate::graph::{ValueType, Way};

pub fn write(network: &ScoredNetwork, coordinates: &Coordinates, out: &mut impl Write) -> io::Result<()> {
    write!(out, r#"{{"type": "FeatureCollection", "#)?;
    if let Some(system) = coordinates.system.as_ref().filter(|system| !system.is_wgs84()) {
        let name = system.code.map_or(system.name.clone(), |code| format!("urn:ogc:def:crs:EPSG::{code}"));
        let member = json!({"type": "name", "properties": {"name": name}});
        write!(out, r#""crs": {}, "#, escape_for_terminal(member.to_string()))?;
    }
    write!(out, r#""graph": {}, "#, escape_for_terminal(about_graph(network).to_string()))?;
    if let Some((name, removed)) = removed::as_json(network.graph, network.baseline) {
        write!(out, r#""{name}": {}, "#, escape_for_terminal(removed.to_string()))?;
    }
    write!(out, r#""features": ["#)?;
    let mut numbers = 1..;
    for Layer { is_of_points, columns, features } in features::layers(network, coordinates) {
        // GDAL takes such a property for a key, unless features have their own. The parts of a line would repeat it.
        let is_numbered =
            columns.iter().any(|(name, value_type)| name == "id" && *value_type == ValueType::Whole);
        for (Feature { points, values }, number) in features.zip(&mut numbers) {
            let geometry = points.first().map(|point| match is_of_points {
                true => json!({"type": "Point", "coordinates": point}),
                false => json!({"type": "LineString", "coordinates": points}),
            });
            let properties = Map::from_iter(
                columns.iter().zip(values).filter_map(|(column, text)| Some(property(column, &text?))),
            );
            let mut feature = super::object([
                ("type", "Feature".into()),
                ("geometry", geometry.into()),
                ("properties", properties.into()),
            ]);
            feature.extend(is_numbered.then(|| ("id".into(), Value::from(number))));
            write!(
                out,
                "{}\n{}",
                if number > 1 { "," } else { "" },
                escape_for_terminal(Value::from(feature).to_string())
            )?;
        }
    }
    writeln!(out, "\n]}}")
}

fn property((name, value_type): &(String, ValueType), text: &str) -> (String, Value) {
    (
        name.clone(),
        if *value_type == ValueType::Text { text.into() } else { text.parse().unwrap_or(Value::Null) },
    )
}

/// What it takes to read the file back as the same graph.
fn about_graph(network: &ScoredNetwork) -> Value {
    let is_two_way = network.graph.links.ways.iter().all(|&way| way == Way::Both);
    let directed =
        (network.is_directed || is_two_way).then(|| ("directed", Value::from(network.is_directed)));
    directed.into_iter().chain(network.weight_field().map(|name| ("weight", name.into()))).collect()
}
