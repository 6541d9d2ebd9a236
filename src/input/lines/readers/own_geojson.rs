//! The GeoJSON that shatterbc writes. Its lines start with the properties `source` and `target`, and its points with
//! `id`. The ids say which lines join, since two vertices may be in one place and a vertex may be in none.

use std::borrow::Cow;

use super::json_object::{Object, joined_type};
use crate::graph::{JUNCTION_ATTRIBUTES, Labels};
use crate::input::builder::Builder;
use crate::input::builder::names::Names;
use crate::input::fault::Parsed;
use crate::input::formats::json::value::Json;
use crate::input::lines::layer::Layer;
use crate::input::lines::measuring::Measuring;
use crate::input::lines::named_ends;
use crate::input::lines::network::LineNetwork;
use crate::input::lines::one_way::{self, Travel};
use crate::input::lines::shapes::Point;

const ENDS: [&str; 2] = ["source", "target"];
const REMOVED: &str = "removed";
/// For a file that does not say which property has the weights. The likeliest is first.
const WEIGHTS: [&str; 5] = ["weight", "value", "length", "distance", "cost"];

#[derive(Default)]
pub struct EarlierOutput<'a> {
    vertices: Vec<(Object<'a>, Option<Point>)>,
    links: usize,
    /// Whether some feature is neither such a vertex nor such a link.
    has_others: bool,
    /// The collection's member `graph`.
    about: Option<Object<'a>>,
    /// Whether it has the member `removed`, and so marks the lines that are no part of the graph.
    has_removed: bool,
}

impl<'a> EarlierOutput<'a> {
    pub fn is_recognised(&self) -> bool {
        self.links > 0 && !self.has_others && (self.about.is_some() || !self.vertices.is_empty())
    }

    pub fn read_collection(&mut self, collection: &Object<'a>) {
        self.about = collection.get("graph").and_then(Json::entries).map(Object);
        self.has_removed = collection.get(REMOVED).is_some();
    }

    /// Keeps a vertex, and gives any other feature's properties back.
    pub fn sort_feature(
        &mut self,
        properties: Object<'a>,
        is_line: bool,
        place: Option<Point>,
    ) -> Option<Object<'a>> {
        let starts_with = |keys: &[&str]| {
            let own = properties.0.iter().take(keys.len()).filter(|(_, value)| value.is_string());
            own.map(|(key, _)| key).eq(keys)
        };
        if starts_with(&ENDS) {
            self.links += 1;
        } else if starts_with(&["id"]) && !is_line && self.links == 0 {
            self.vertices.push((properties, place));
            return None;
        } else {
            self.has_others = true;
        }
        Some(properties)
    }

    pub fn read(self, mut layer: Layer, builder: &mut Builder) -> Parsed<Labels> {
        let mut names = Names::default();
        let numbers: Vec<u32> =
            self.vertices.iter().map(|(own, _)| names.find_or_add(&own.0[0].1.text())).collect();
        let about = |key: &str| self.about.as_ref()?.get(key);
        let is_complete =
            |name: &&str| layer.attributes.find(name).is_some_and(|own| own.values().count() == self.links);
        let stated = about("weight").map(Json::text);
        let weight = stated.or_else(|| WEIGHTS.into_iter().find(is_complete).map(Cow::from));
        let weight = builder.options.weight.as_deref().or(weight.as_deref());

        let mut passes = layer.apply_filters(builder)?;
        if self.has_removed {
            let (_, marks) = layer.attributes.named(REMOVED);
            passes.resize(layer.shapes.feature_count as usize, true);
            marks.entries().for_each(|(feature, mark)| passes[feature as usize] &= mark != "true");
            marks.clear();
            layer.keep_only(&passes);
        }
        let measuring = Measuring::choose(&layer, weight.is_none(), builder)?;
        let mut stretches = named_ends::join(&layer, ENDS, &passes, &measuring.ruler, &mut names, builder)?;
        let is_directed = about("directed").and_then(Json::truth);
        let usual = if is_directed == Some(false) { Travel::BothWays } else { Travel::AsDrawn };
        let drawn = one_way::travel(&layer.attributes, layer.shapes.feature_count, builder)?;
        let by_attribute =
            drawn.clone().filter(|_| is_directed.is_none() || builder.options.oneway.is_some());
        let travel = by_attribute.unwrap_or_else(|| vec![usual; layer.shapes.feature_count as usize]);

        // The ids are in the order of travel, but a line keeps the direction in which it was drawn.
        let mut places = vec![None; names.len()];
        self.vertices.iter().zip(&numbers).for_each(|((_, place), &v)| places[v as usize] = *place);
        for stretch in &mut stretches.list {
            let mut ends = stretch.ends;
            ends.rotate_left(usize::from(
                drawn.as_ref().is_some_and(|drawn| drawn[stretch.feature as usize] == Travel::Against),
            ));
            if let [first, .., last] = layer.shapes.points[stretch.points.clone()] {
                places[ends[0] as usize].get_or_insert(first);
                places[ends[1] as usize].get_or_insert(last);
            }
            if travel[stretch.feature as usize] == Travel::Against {
                stretch.ends = ends;
            }
        }
        stretches.places = places;

        self.describe_vertices(&numbers, &mut layer, builder);
        LineNetwork { layer, stretches, travel, measuring, has_named_ends: true }.link(weight, builder)?;
        let attributes = builder.vertex_attributes.so_far();
        let name = ["label", "name", "vertex"].iter().find_map(|name| attributes.find(name));
        Ok(Labels::new(names.into_ids(), |v| Some(name?.get(v as u32)?.into())))
    }

    /// The lines lose their copies of the vertices' ids and scores, which a next run would outdate.
    fn describe_vertices(&self, numbers: &[u32], layer: &mut Layer, builder: &mut Builder) {
        let table = &mut builder.vertex_attributes;
        for ((properties, _), &v) in self.vertices.iter().zip(numbers) {
            // These follow from the lines, and would be out of date for any others.
            let are_derived = JUNCTION_ATTRIBUTES.iter().all(|name| properties.get(name).is_some());
            let is_kept = |name: &str| !(are_derived && JUNCTION_ATTRIBUTES.contains(&name));
            for (name, value) in
                properties.0[1..].iter().filter(|(name, value)| value.0 != "null" && is_kept(name))
            {
                table.declare(name, joined_type(table.declared(name), *value));
                table.add(v, name, &value.text(), "");
            }
        }
        for attribute in layer.attributes.list_mut() {
            let rest = ENDS.iter().find_map(|end| attribute.name.strip_prefix(end));
            if rest.is_some_and(|rest| {
                rest.is_empty() || rest.strip_prefix('_').is_some_and(|name| table.has(name))
            }) {
                attribute.clear();
            }
        }
    }
}
