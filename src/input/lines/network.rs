//! Makes links of a layer's lines, and says what was done.

use super::layer::Layer;
use super::one_way::{self, Travel};
use super::ruler::Ruler;
use super::shapes::{Other, Point};
use super::stretches::{Stretch, Stretches};
use super::{junctions, named_ends, nearness};
use crate::graph::{COURSE, Components, Ids, Junctions, Labels, REFERENCE_SYSTEM, Way};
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
    pub is_geographic: bool,
    /// By how much a stretch's length may be off.
    pub noise: f64,
}

pub fn read(layer: Layer, builder: &mut Builder) -> Parsed<Labels> {
    let (network, ids) = LineNetwork::of(layer, builder)?;
    network.link(builder.options.weight.as_deref(), builder)?;
    builder.junctions = Some(network.into_junctions());
    Ok(ids.into())
}

impl LineNetwork {
    pub fn of(mut layer: Layer, builder: &mut Builder) -> Parsed<(Self, Ids)> {
        let passes = layer.apply_filters(builder)?;
        let skipped = others_in_words(&layer);
        if layer.shapes.lines.is_empty() {
            let instead = skipped.map_or(String::new(), |others| format!(", only {others}"));
            return Err(Fault::whole(format!("there are no lines{instead}")));
        }
        let ruler = Ruler::of(&layer, builder.options.weight.is_none(), builder);
        let (stretches, ids) = match &builder.options.columns {
            Some([source, target]) => {
                let mut names = Names::default();
                (
                    named_ends::join(&layer, [source, target], &passes, &ruler, &mut names, builder)?,
                    names.into_ids(),
                )
            }
            None => {
                match skipped.map(|others| format!("skipped what is no line: {others}")) {
                    Some(message) if skips_only_connectors(&layer) => builder.note(message),
                    Some(message) => builder.warn(message),
                    None => {}
                }
                let stretches = join_where_they_meet(&mut layer, &ruler, builder)?;
                let ids = Ids::Numbered(stretches.places.len());
                (stretches, ids)
            }
        };
        let travel = one_way::travel(&layer.attributes, layer.shapes.feature_count, builder).unwrap_or_else(|| {
            builder.tell_if_directed(Diagnostic::warning(
                "the lines have no attribute `oneway`, so each is one arc in the direction in which it is drawn",
            ));
            vec![Travel::AsDrawn; layer.shapes.feature_count as usize]
        });
        let noise = ruler.noise(&layer.shapes);
        Ok((Self { layer, stretches, travel, is_geographic: ruler.is_geographic(), noise }, ids))
    }

    /// A stretch's ends in the order of travel, and whether it goes both ways.
    pub fn course_of(&self, stretch: &Stretch) -> ([u32; 2], Way) {
        let [first, last] = stretch.ends;
        match self.travel[stretch.feature as usize] {
            Travel::AsDrawn => ([first, last], Way::Forward),
            Travel::Against => ([last, first], Way::Forward),
            Travel::BothWays => ([first, last], Way::Both),
        }
    }

    /// Gives the builder all links and places. A feature's stretches share the attribute `weight` by their lengths.
    pub fn link(&self, weight: Option<&str>, builder: &mut Builder) -> Parsed {
        let weights = weight.map(|name| self.layer.asked_for(name)).transpose()?;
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
                let (ends, way) = self.course_of(part);
                builder.link(ends, way, weight, "")?;
                builder.note_row(part.feature as usize);
            }
        }
        // An attribute is most often the lines' lengths in some unit, or their times.
        builder.noise = self.noise
            * if all_lengths > 0.0 { all_weights / all_lengths } else { f64::from(weights.is_none()) };
        if let Some(attribute) = weights {
            let is_split = features().any(|parts| parts.len() > 1);
            let sharing =
                if is_split { ", which the parts of a split line share by their lengths" } else { "" };
            builder.note(format!("weights are in the attribute {}{sharing}", quoted(&attribute.name)));
        }
        self.describe_links(builder)?;
        self.place_vertices(builder);
        Ok(())
    }

    pub fn into_junctions(self) -> Junctions {
        Junctions { points: self.stretches.places, are_degrees: self.is_geographic }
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
        for (stretch, link) in
            self.stretches.list.iter().zip(0..).filter(|_| extras.has_edge_attribute(COURSE))
        {
            let points = &self.layer.shapes.points[stretch.points.clone()];
            let straight =
                self.course_of(stretch).0.map(|v| self.stretches.places[v as usize].unwrap_or([f64::NAN; 2]));
            if !points.is_empty() && points != straight {
                table.add_line(link, COURSE, points);
            }
        }
        Ok(())
    }

    fn place_vertices(&self, builder: &mut Builder) {
        let axes = if self.is_geographic { ["lon", "lat"] } else { ["x", "y"] };
        for (axis, name) in axes.into_iter().enumerate() {
            builder.vertex_attributes.forget(name);
            let places = self.stretches.places.iter().zip(0..);
            for (place, v) in places.filter_map(|(place, v)| Some::<(Point, u32)>(((*place)?, v))) {
                builder.vertex_attributes.add(v, name, &format!("{:?}", place[axis]), "");
            }
        }
        // A system that the coordinates contradict would put them elsewhere.
        let system = self
            .layer
            .system
            .as_ref()
            .filter(|system| self.is_geographic || system.is_geographic != Some(true));
        system.inspect(|system| builder.graph_attributes.add(0, REFERENCE_SYSTEM, &system.name, ""));
    }
}

fn join_where_they_meet(layer: &mut Layer, ruler: &Ruler, builder: &mut Builder) -> Parsed<Stretches> {
    let snap = builder.options.snap.filter(|&metres| metres > 0.0);
    if let Some(metres) = snap {
        nearness::snap(&mut layer.shapes, metres, ruler, builder)?;
    }
    let (shapes, lines) = (&layer.shapes, layer.shapes.lines.len());
    let stretches = junctions::cut(shapes, ruler, builder.control)?;
    let of_lines = stretches.list.chunk_by(|a, b| a.points.end == b.points.start + 1);
    builder.note(match of_lines.filter(|parts| parts.len() > 1).count() {
        0 => format!("read {}, and split none", counted(lines, "line", "lines")),
        split => format!(
            "read {}, and split {} where they meet others, which makes {}",
            counted(lines, "line", "lines"),
            grouped(split),
            grouped(stretches.list.len())
        ),
    });
    if builder.options.snap.is_none() {
        nearness::tell_of_gaps(shapes, &stretches, ruler, builder)?;
    }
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
    let mut told = vec![match components.count() {
        0 | 1 => Diagnostic::note("the network is in one piece"),
        _ if 2 * largest >= vertices => Diagnostic::note(pieces),
        _ => Diagnostic::warning(
            pieces + "; lines that only cross are not joined, so split them there in a GIS if they meet",
        ),
    }];
    let joints = graph.adjacency.vertices().filter(|&v| graph.adjacency.degree(v) == 2).count();
    if 2 * joints > vertices {
        told.push(Diagnostic::note(format!(
            "{} of the vertices only join two lines; each counts as a place, so finely cut streets weigh more",
            percentage(joints as f64 / vertices as f64)
        )));
    }
    told
}
