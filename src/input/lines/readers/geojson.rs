//! GeoJSON (RFC 7946): a collection of features, a sequence of them (RFC 8142), or a bare geometry.

use std::borrow::Cow;

use serde_json::value::RawValue;

use super::json_object::{Object, expected, joined_type};
use super::own_geojson::EarlierOutput;
use crate::Control;
use crate::geo::ReferenceSystem;
use crate::graph::Labels;
use crate::input::builder::Builder;
use crate::input::fault::{Fault, Parsed};
use crate::input::formats::json::value::{Json, without_python_constants};
use crate::input::lines::layer::Layer;
use crate::input::lines::network;
use crate::input::lines::shapes::{Other, Shapes};
use crate::input::text::scan::lines;

const DEEPEST: usize = 16;
/// More attributes than this are the keys of a map, and would take all memory.
const MOST_ATTRIBUTES: usize = 10_000;

pub fn read(text: &str, builder: &mut Builder) -> Parsed<Labels> {
    let (text, mut own) = (plain(text), EarlierOutput::default());
    let layer = read_features(&text, Some(&mut own), builder.control)?;
    builder.note("read as GeoJSON");
    match own.is_recognised() && builder.options.columns.is_none() && builder.options.snap.is_none() {
        true => own.read(layer, builder),
        false => network::read(layer, builder),
    }
}

/// The features as they are, whoever wrote them.
pub fn layer(text: &str, control: &Control) -> Parsed<Layer> {
    read_features(&plain(text), None, control)
}

fn plain(text: &str) -> Cow<'_, str> {
    let text = without_python_constants(text);
    // A sequence may have a record separator before each feature.
    if text.starts_with('\u{1e}') { text.replace('\u{1e}', " ").into() } else { text }
}

fn read_features<'a>(
    text: &'a str,
    mut own: Option<&mut EarlierOutput<'a>>,
    control: &Control,
) -> Parsed<Layer> {
    let roots =
        serde_json::Deserializer::from_str(text).into_iter::<&RawValue>().collect::<Result<Vec<_>, _>>();
    let roots = roots.map_err(|error| {
        let place = lines(text).nth(error.line().saturating_sub(1)).unwrap_or(text);
        Fault::at(place, format!("malformed or truncated JSON: {error}"))
    })?;
    let roots = match Json(roots.first().map_or("", |root| root.get())).list() {
        Some(list) => list,
        None => roots.into_iter().map(|root| Json(root.get())).collect(),
    };
    let mut layer = Layer { system: Some(ReferenceSystem::wgs84()), ..Layer::default() };
    for root in roots {
        let object = Object::of(root)?;
        if let Some(system) = object.get("crs") {
            layer.system = reference_system(system);
        }
        own.iter_mut().for_each(|own| own.read_collection(&object));
        let is_collection = object.get("features").is_some();
        for feature in if is_collection { object.list("features", root)? } else { vec![root] } {
            control.check()?;
            read_feature(feature, &mut layer, own.as_deref_mut())?;
        }
    }
    Ok(layer)
}

/// The member that GeoJSON had before 2016, and that a GIS still writes for projected coordinates.
fn reference_system(member: Json) -> Option<ReferenceSystem> {
    let member: serde_json::Value = serde_json::from_str(member.0).ok()?;
    let by_code = || Some(ReferenceSystem::of_code(member["properties"]["code"].as_u64()?.try_into().ok()?));
    member["properties"]["name"].as_str().or(member.as_str()).and_then(ReferenceSystem::of).or_else(by_code)
}

fn read_feature<'a>(whole: Json<'a>, layer: &mut Layer, own: Option<&mut EarlierOutput<'a>>) -> Parsed {
    let (object, feature) = (Object::of(whole)?, layer.shapes.feature_count);
    let is_bare = object.get("coordinates").or(object.get("geometries")).is_some();
    let geometry = if is_bare { Some(whole) } else { object.get("geometry") };
    let properties = object.get("properties").map_or(Ok(Object(Vec::new())), Object::of)?;
    layer.shapes.add_feature(|shapes| geometry.map_or(Ok(()), |own| read_geometry(own, shapes, 0)))?;
    let is_line = layer.shapes.lines.last().is_some_and(|line| line.feature == feature);
    let place = layer.shapes.places.last().filter(|place| place.0 == feature).map(|place| place.1);
    let properties = match own {
        Some(own) => own.sort_feature(properties, is_line, place),
        None => Some(properties),
    };
    let Some(properties) = properties else { return Ok(()) };

    let id = object.get("id").filter(|_| properties.get("id").is_none()).map(|id| ("id".into(), id));
    for (name, value) in properties.0.iter().chain(&id) {
        let (at, attribute) = layer.attributes.named(name);
        if at >= MOST_ATTRIBUTES {
            return Err(Fault::at(
                whole.0,
                format!("the features have more than {MOST_ATTRIBUTES} attributes"),
            ));
        } else if value.0 != "null" {
            attribute.declared = Some(joined_type(attribute.declared, *value));
            layer.describe(feature, at, &value.text());
        }
    }
    Ok(())
}

fn read_geometry(whole: Json, shapes: &mut Shapes, depth: usize) -> Parsed {
    let object = Object::of(whole)?;
    let coordinates = object.get("coordinates").unwrap_or(Json("[]"));
    match &*object.get("type").map(Json::text).unwrap_or_default() {
        "LineString" => read_line(coordinates, shapes)?,
        "MultiLineString" => {
            object.list("coordinates", whole)?.into_iter().try_for_each(|line| read_line(line, shapes))?
        }
        "GeometryCollection" if depth < DEEPEST => {
            let members = object.list("geometries", whole)?;
            members.into_iter().try_for_each(|member| read_geometry(member, shapes, depth + 1))?
        }
        kind @ ("Point" | "MultiPoint" | "Polygon" | "MultiPolygon") => {
            shapes.add_other(if kind.ends_with("Point") { Other::Point } else { Other::Area });
            let point = |position: &str| {
                let mut numbers = position.split(',').map(|number| number.trim().parse().ok());
                Some([numbers.next()??, numbers.next()??])
            };
            shapes.add_place(coordinates.0.split(['[', ']']).filter_map(point));
        }
        _ => return Err(expected("a geometry", whole)),
    }
    Ok(())
}

fn read_line(coordinates: Json, shapes: &mut Shapes) -> Parsed {
    let malformed = || expected("a list of positions", coordinates);
    // A height or a measure may be null.
    for position in serde_json::from_str::<Vec<Vec<Option<f64>>>>(coordinates.0).map_err(|_| malformed())? {
        let [Some(x), Some(y), ..] = position[..] else { return Err(malformed()) };
        shapes.add_point([x, y])?;
        shapes.add_height(position.get(2).copied().flatten());
    }
    shapes.end_line();
    Ok(())
}
