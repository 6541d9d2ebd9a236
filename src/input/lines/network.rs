//! Makes links of a layer's lines, and says what was done.

use super::junctions::{self, Sites};
use super::layer::Layer;
use super::measuring::Measuring;
use super::one_way::{self, Travel};
use super::shapes::{Other, Shapes};
use super::stretches::{Stretch, Stretches};
use super::{highways, levels, named_ends, nearness};
use crate::graph::{COURSE, Components, Course, Geometry, Ids, Labels, REFERENCE_SYSTEM};
use crate::input::builder::Builder;
use crate::input::builder::names::Names;
use crate::input::builder::weights::{Weight, WeightColumn};
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::file::binary::admit;
use crate::messages::text::{counted, grouped, listed, percentage};
use crate::{Diagnostic, Graph};

/// A layer, cut into links.
pub struct LineNetwork {
    pub layer: Layer,
    pub stretches: Stretches,
    /// By feature.
    pub travel: Vec<Travel>,
    pub measuring: Measuring,
    /// Whether attributes name the ends, so that a line may be drawn from either.
    pub has_named_ends: bool,
}

pub fn read(layer: Layer, builder: &mut Builder) -> Parsed<Labels> {
    let (network, ids) = LineNetwork::of(layer, builder)?;
    network.link(builder.options.weight.as_deref(), builder)?;
    Ok(ids.into())
}

impl LineNetwork {
    pub fn of(mut layer: Layer, builder: &mut Builder) -> Parsed<(Self, Ids)> {
        let passes = layer.apply_filters(builder)?;
        if builder.options.columns.is_none() && !builder.options.lines_as_in_format_4 {
            highways::keep(&mut layer, builder);
            levels::assign(&mut layer, builder);
        }
        let skipped = others_in_words(&layer);
        if layer.shapes.lines.is_empty() {
            let instead = skipped.map_or(String::new(), |others| format!(", only {others}"));
            return Err(Fault::whole(format!("there are no lines{instead}")));
        }
        let measuring = Measuring::choose(&layer, builder.options.weight.is_none(), builder)?;
        let (ruler, has_named_ends) = (&measuring.ruler, builder.options.columns.is_some());
        let (stretches, ids) = match &builder.options.columns {
            Some([source, target]) => {
                let mut names = Names::default();
                (
                    named_ends::join(&layer, [source, target], &passes, ruler, &mut names, builder)?,
                    names.into_ids(),
                )
            }
            None => {
                match skipped.map(|others| format!("skipped what is no line: {others}")) {
                    Some(message) if skips_only_connectors(&layer) => builder.note(message),
                    Some(message) => builder.warn(message),
                    None => {}
                }
                let stretches = join_where_they_meet(&mut layer.shapes, &measuring, builder)?;
                let ids = Ids::Numbered(stretches.places.len());
                (stretches, ids)
            }
        };
        let travel =
            one_way::travel(&layer.attributes, layer.shapes.feature_count, builder)?.unwrap_or_else(|| {
                one_way::tell_of_none(&layer.attributes, builder);
                vec![Travel::AsDrawn; layer.shapes.feature_count as usize]
            });
        Ok((Self { layer, stretches, travel, measuring, has_named_ends }, ids))
    }

    /// Gives the builder all links and places. A feature's stretches share the attribute `weight` by their lengths.
    pub fn link(self, weight: Option<&str>, builder: &mut Builder) -> Parsed {
        let weights = weight.map(|name| self.layer.asked_for(name)).transpose()?;
        let weights = weights.as_deref();
        let mut numbers = WeightColumn::default();
        let features = || self.stretches.list.chunk_by(|a, b| a.feature == b.feature);
        let written =
            |parts: &[Stretch]| Weight::or_missing(weights?.get(parts[0].feature).map(str::trim)).into();
        features().filter_map(written).for_each(|weight| numbers.push(weight, "".into()));
        numbers.settle_style().into_iter().for_each(|doubt| builder.tell_if_weighted(doubt));

        let (mut all_lengths, mut all_weights) = (0.0, 0.0);
        for (at, parts) in features().enumerate() {
            let total: f64 = parts.iter().map(|part| part.length).sum();
            if (total + numbers.get(at)).is_finite() {
                all_lengths += total;
                all_weights += numbers.get(at).abs();
            }
            for part in parts {
                let share = if total > 0.0 { part.length / total } else { 1.0 / parts.len() as f64 };
                let weight = match written(parts) {
                    Some(no_number) if numbers.get(at).is_nan() => no_number,
                    Some(_) => Weight::Number(numbers.get(at) * share),
                    None if part.length.is_nan() => Weight::Missing,
                    None => Weight::Number(part.length),
                };
                let (ends, way) = self.travel[part.feature as usize].of(part.ends);
                builder.link(ends, way, weight, "")?;
                builder.note_row(part.feature as usize);
            }
        }
        // An attribute is most often the lines' lengths in some unit, or their times.
        builder.noise = self.measuring.noise
            * if all_lengths > 0.0 { all_weights / all_lengths } else { f64::from(weights.is_none()) };
        if let Some(attribute) = weights {
            let is_split = features().any(|parts| parts.len() > 1);
            let sharing =
                if is_split { ", which the parts of a split line share by their lengths" } else { "" };
            builder.note(format!("weights are in the attribute {}{sharing}", quoted(&attribute.name)));
        }
        self.describe_links(builder)?;
        let geometry = self.into_geometry();
        place_vertices(&geometry, builder);
        builder.geometry = Some(geometry);
        Ok(())
    }

    fn into_geometry(self) -> Geometry {
        let course = |stretch: &Stretch| {
            let is_against = self.travel[stretch.feature as usize] == Travel::Against;
            let is_reversed = is_against != (self.has_named_ends && self.is_drawn_backwards(stretch));
            Course {
                points: stretch.points.start as u32..stretch.points.end as u32,
                is_reversed,
                length: stretch.length,
            }
        };
        let courses = self.stretches.list.iter().map(course).collect();
        let Measuring { ruler, system, .. } = self.measuring;
        Geometry {
            places: self.stretches.places,
            points: self.layer.shapes.points,
            courses,
            wholes: Vec::new(),
            originals: Default::default(),
            ruler,
            system,
        }
    }

    fn is_drawn_backwards(&self, stretch: &Stretch) -> bool {
        let places = stretch.ends.map(|v| self.stretches.places[v as usize]);
        let (&[first, .., last], [Some(from), Some(to)]) =
            (&self.layer.shapes.points[stretch.points.clone()], places)
        else {
            return false;
        };
        let frame = self.measuring.ruler.frame_at(first);
        frame.distance(first, to) + frame.distance(last, from)
            < frame.distance(first, from) + frame.distance(last, to)
    }

    fn describe_links(&self, builder: &mut Builder) -> Parsed {
        let (extras, table) = (builder.options.extras, &mut builder.edge_attributes);
        for attribute in
            self.layer.attributes.list().iter().filter(|own| extras.has_edge_attribute(&own.name))
        {
            // Each part of a line gets a copy.
            admit(
                self.stretches.list.iter().filter_map(|part| attribute.get(part.feature)).map(str::len).sum(),
            )?;
            let is_taken = attribute.name.eq_ignore_ascii_case(COURSE);
            let name = attribute.name.clone() + if is_taken { "_1" } else { "" };
            attribute.declared.inspect(|&value_type| table.declare(&name, value_type));
            for (stretch, link) in self.stretches.list.iter().zip(0..) {
                attribute.get(stretch.feature).inspect(|value| table.add(link, &name, value, ""));
            }
        }
        Ok(())
    }
}

fn place_vertices(geometry: &Geometry, builder: &mut Builder) {
    for (axis, name) in geometry.axes().into_iter().enumerate() {
        builder.vertex_attributes.forget(name);
        for (place, v) in geometry.places.iter().zip(0..) {
            place.inspect(|place| builder.vertex_attributes.add(v, name, &format!("{:?}", place[axis]), ""));
        }
    }
    geometry
        .system
        .iter()
        .for_each(|system| builder.graph_attributes.add(0, REFERENCE_SYSTEM, &system.name, ""));
}

fn join_where_they_meet(
    shapes: &mut Shapes,
    measuring: &Measuring,
    builder: &mut Builder,
) -> Parsed<Stretches> {
    let (ruler, lines) = (&measuring.ruler, shapes.lines.len());
    let globe = Some(ruler).filter(|_| !builder.options.lines_as_in_format_4);
    let mut sites = Sites::find(shapes, globe, builder.control)?;
    let unit = measuring.system.as_ref().and_then(|system| system.unit).filter(|_| !ruler.is_geographic());
    levels::tell_of_heights(shapes, &sites, unit.unwrap_or(1.0), builder);
    if let Some(joined) = nearness::join(shapes, &sites, ruler, builder)? {
        *shapes = joined;
        sites = Sites::find(shapes, globe, builder.control)?;
    }
    let stretches = junctions::cut(shapes, &sites, ruler, builder.control)?;
    let of_lines = stretches.list.chunk_by(|a, b| a.points.end == b.points.start + 1);
    builder.note(match of_lines.filter(|parts| parts.len() > 1).count() {
        0 => format!("read {}, and split none at a shared point", counted(lines, "line", "lines")),
        split => format!(
            "read {}, and split {} where they meet others, which makes {}",
            counted(lines, "line", "lines"),
            grouped(split),
            grouped(stretches.list.len())
        ),
    });
    Ok(stretches)
}

/// Overture gives a point for each junction, and lists those of a line in an attribute. The lines have those points too.
fn skips_only_connectors(layer: &Layer) -> bool {
    ["connectors", "connector_ids"].iter().any(|name| layer.attributes.has(name))
        && layer.shapes.others.iter().all(|&(_, kind)| kind == Other::Point)
}

/// Such as `2 points (features 4 and 9) and 1 area (feature 5)`.
fn others_in_words(layer: &Layer) -> Option<String> {
    let kinds = [
        (Other::Point, "point", "points"),
        (Other::Area, "area", "areas"),
        (Other::Empty, "without geometry", "without geometry"),
    ];
    let in_words = |(kind, one, many): (Other, &str, &str)| {
        let features = layer.shapes.others.iter().filter(|(_, own)| *own == kind);
        let numbers: Vec<String> = features.map(|(feature, _)| (feature + 1).to_string()).collect();
        let noun = if numbers.len() == 1 { "feature" } else { "features" };
        (!numbers.is_empty())
            .then(|| format!("{} ({noun} {})", counted(numbers.len(), one, many), listed(&numbers, 3)))
    };
    let all: Vec<String> = kinds.into_iter().filter_map(in_words).collect();
    (!all.is_empty()).then(|| listed(&all, 3))
}

/// How the finished graph hangs together.
pub fn about(graph: &Graph) -> Vec<Diagnostic> {
    let (components, vertices) = (Components::new(&graph.adjacency), graph.vertex_count());
    let largest = components.iter().map(<[u32]>::len).max().unwrap_or(0);
    let pieces = format!(
        "the network is in {} pieces, and the largest has {} of the vertices",
        grouped(components.count()),
        percentage(largest as f64 / vertices.max(1) as f64)
    );
    vec![match components.count() {
        0 | 1 => Diagnostic::note("the network is in one piece"),
        _ if 2 * largest >= vertices => Diagnostic::note(pieces),
        _ => Diagnostic::warning(
            pieces + "; lines that only cross are not joined, so split them there in a GIS if they meet",
        ),
    }]
}
