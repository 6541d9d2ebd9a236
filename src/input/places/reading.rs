//! Places from a layer of points or areas, or from a table with coordinates.

use std::path::Path;

use crate::geo::{Point, ReferenceSystem};
use crate::graph::{Attribute, Ids, ValueType};
use crate::input::builder::Builder;
use crate::input::detect::containers;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::file::contents::Contents;
use crate::input::lines::readers::geojson;
use crate::input::lines::{Layer, Sought, wkt};
use crate::input::options::Extras;
use crate::input::side_files::file::Amounts;
use crate::input::side_files::side_table::SideTable;
use crate::input::table::header_words::{
    AXIS_WORDS, heads_axis, is_among, names_a_vertex, names_an_id, simplified,
};
use crate::input::table::lookup;
use crate::input::table::rows::Separator;
use crate::input::table::typed::Cell;
use crate::input::table::view::Table;
use crate::input::text::numbers::real_number;
use crate::input::text::placeholders::is_missing;
use crate::messages::text::{counted, listed};
use crate::{Control, Diagnostic, Error, Graph, LoadOptions};

/// What a GIS numbers features by.
const FEATURE_IDS: &str = "fid gid objectid ogcfid";

/// Homes, shops or stations, each with a weight. [Snapped](Self::snap_to) to a graph of lines, they weigh its vertices.
#[derive(Clone, Debug)]
pub struct Places {
    pub(super) points: Vec<(Point, f64)>,
    pub(super) system: Option<ReferenceSystem>,
    /// For messages.
    pub(super) name: String,
    pub(super) diagnostics: Vec<Diagnostic>,
}

/// What is asked of a file.
#[derive(Clone, Copy, Default)]
pub struct Wanted<'a> {
    /// Its layer and the attribute of weights, where those are named.
    pub names: &'a [String],
    /// Otherwise each place counts once.
    pub has_weights: bool,
    /// A table that lists this graph's vertices is no table of places, even with their coordinates.
    pub graph: Option<&'a Graph>,
}

/// In `FILE:LAYER:ATTRIBUTE`, the file that there is, and the names after it.
pub fn file_and_names(whole: &str) -> (&Path, Vec<String>) {
    let mut starts = [whole].into_iter().chain(whole.rmatch_indices(':').take(2).map(|(at, _)| &whole[..at]));
    let path = starts.find(|path| Path::new(path).exists()).unwrap_or(whole);
    (Path::new(path), whole[path.len()..].split(':').skip(1).map(String::from).collect())
}

pub const EXPECTED: &str = "expected points or areas, or columns such as x and y, or lon and lat";

impl Places {
    /// Each has its x and y, in the coordinates of the lines, and its weight.
    pub fn new(points: impl IntoIterator<Item = ([f64; 2], f64)>) -> Self {
        Self {
            points: points.into_iter().collect(),
            system: None,
            name: "the places".into(),
            diagnostics: Vec::new(),
        }
    }

    /// Reads a layer of points or areas, or a table with coordinates, in any reference system.
    ///
    /// `names` may have the layer and the attribute of weights, where there are several. A layer with one attribute of
    /// numbers is weighed by that, and in one with none each place counts once.
    pub fn load(path: impl AsRef<Path>, names: &[&str]) -> Result<Self, Error> {
        let names = Vec::from_iter(names.iter().map(|&name| name.into()));
        Self::of_file(
            path.as_ref(),
            Wanted { names: &names, has_weights: true, graph: None },
            &Control::default(),
        )
    }

    pub(crate) fn of_file(path: &Path, wanted: Wanted, control: &Control) -> Result<Self, Error> {
        let mut file = Contents::of_layer_or_list(path, control)?;
        Self::find(&mut file, wanted, control)?.ok_or_else(|| file.located(Fault::whole(EXPECTED)))
    }

    /// `None` if the `file` holds no places, and is then left as it was.
    pub(crate) fn find(
        file: &mut Contents,
        wanted: Wanted,
        control: &Control,
    ) -> Result<Option<Self>, Error> {
        let options = LoadOptions { extras: Extras::All, ..LoadOptions::default() };
        let (mut builder, mut names) = (Builder::new(&options, control), wanted.names);
        let start = &file.text[..file.text.floor_char_boundary(1 << 16)];
        let layer = match file.container {
            Some(format) => {
                containers::layer(&mut file.file, format, Sought::Places(&mut names), &mut builder, &|_| {})
            }
            None if start.trim_start().starts_with(['{', '[', '\u{1e}'])
                && start.contains("\"coordinates\"") =>
            {
                geojson::layer(&file.text, control)
            }
            None => {
                return of_table(file.as_table(), &file.full_name, wanted, control)
                    .map_err(|fault| file.located(fault));
            }
        };
        let places =
            layer.and_then(|layer| Self::of_layer(layer, &file.full_name, Wanted { names, ..wanted }));
        places.map(Some).map_err(|fault| file.located(fault))
    }

    fn of_layer(layer: Layer, name: &str, wanted: Wanted) -> Parsed<Self> {
        let (shapes, mut diagnostics) = (&layer.shapes, Vec::new());
        let features = Vec::from_iter(shapes.places.chunk_by(|a, b| a.0 == b.0));
        if features.is_empty() {
            return Err(Fault::whole("there are no points and no areas"));
        } else if features.len() < shapes.feature_count as usize {
            let others = counted(
                shapes.feature_count as usize - features.len(),
                "feature that is",
                "features that are",
            );
            diagnostics.push(Diagnostic::warning(format!("skipped {others} no point and no area")));
        }
        let mut weights = vec![1.0; features.len()];
        if let Some(attribute) = weights_in(&layer, wanted)? {
            let value = |parts: &[(u32, Point)]| attribute.get(parts[0].0).filter(|value| !is_missing(value));
            let mut amounts = Amounts::new("a weight", Separator::Spaces);
            for parts in &features {
                let cell = value(parts).map_or(Cell::Whole(0), Cell::of_text);
                amounts
                    .push(cell, "".into())
                    .map_err(|fault| fault.because(&format!("feature {}", parts[0].0 + 1)))?;
            }
            weights = amounts.finish(&mut diagnostics);
            diagnostics
                .push(Diagnostic::note(format!("the places are weighed by {}", quoted(&attribute.name))));
            let blank = Some(features.iter().filter(|parts| value(parts).is_none()).count())
                .filter(|&count| count > 0);
            let warning = |count| {
                Diagnostic::warning(format!(
                    "{} no weight, which counts as zero",
                    counted(count, "place has", "places have")
                ))
            };
            diagnostics.extend(blank.map(warning));
        }
        // The points of one feature share its weight.
        let shared = features.iter().zip(weights).flat_map(|(parts, weight)| {
            parts.iter().map(move |&(_, point)| (point, weight / parts.len() as f64))
        });
        Ok(Self { points: shared.collect(), system: layer.system.clone(), name: name.into(), diagnostics })
    }
}

/// The attribute that is named, or else the only one of numbers.
fn weights_in(layer: &Layer, wanted: Wanted) -> Parsed<Option<Attribute>> {
    let is_of_numbers = |own: &&Attribute| {
        let mut values = own.values().filter(|value| !is_missing(value)).take(1000).peekable();
        let is_id = names_an_id(&own.name) || is_among(FEATURE_IDS, &simplified(&own.name));
        !is_id
            && matches!(own.declared, None | Some(ValueType::Whole | ValueType::Real))
            && values.peek().is_some()
            && values.all(|value| number(value).is_some())
    };
    let found = Vec::from_iter(layer.attributes.list().iter().filter(is_of_numbers));
    let called_weight = found.iter().find(|own| own.name.eq_ignore_ascii_case("weight"));
    match (wanted.names, called_weight, &found[..]) {
        ([name], ..) => lookup::attribute(&layer.attributes, name).map(|own| Some(own.into_owned())),
        ([first, ..], ..) => {
            Err(Fault::whole(format!("no layer of points or areas is called {}", quoted(first))))
        }
        _ if !wanted.has_weights || found.is_empty() => Ok(None),
        ([], Some(&only), _) | ([], None, &[only]) => Ok(Some(only.clone())),
        _ => Err(Fault::whole(format!(
            "several attributes hold numbers: {}; name the weights, as in FILE:{}",
            listed(&Vec::from_iter(found.iter().map(|own| quoted(&own.name))), 12),
            found[0].name
        ))),
    }
}

/// A coordinate has no groups of thousands, so a comma in one is a decimal comma.
fn number(text: &str) -> Option<f64> {
    text.parse().ok().or_else(|| text.replacen(',', ".", 1).parse().ok()).or_else(|| real_number(text))
}

/// `None` unless a column has geometries, or two are headed as coordinates.
pub fn of_table(file: Table, name: &str, wanted: Wanted, control: &Control) -> Parsed<Option<Places>> {
    let is_datum = |cell: &str| number(cell).is_some() || wkt::starts_as_geometry(cell);
    let Ok(table) = SideTable::find(file, is_datum) else { return Ok(None) };
    let (all, declared) = (table.columns(), file.typed.and_then(|typed| typed.geometry.as_ref()));
    let is_shape = |cell: &str| cell.len() > 8 && wkt::starts_as_geometry(cell);
    let shapes = declared
        .map(|own| own.column)
        .or_else(|| all.iter().copied().find(|&column| table.holds_mostly(column, is_shape)));
    let axes = AXIS_WORDS.iter().find_map(|&(words, are_degrees)| {
        let is_axis = |column: usize, words| {
            heads_axis(table.heading(column), words)
                && table.holds_mostly(column, |cell| number(cell).is_some())
        };
        let [x, y] = words.map(|words| all.iter().copied().find(|&column| is_axis(column, words)));
        Some(([x?, y?], are_degrees)).filter(|([x, y], _)| x != y)
    });
    // Junctions go by number, as any ids of places may.
    let lists_vertices = |graph: &Graph| {
        let is_headed = |heading: &str| match graph.labels.ids {
            Ids::Named(_) => names_a_vertex(heading),
            _ => is_among("vertex node nodeid", &simplified(heading)),
        };
        all.iter().any(|&column| {
            is_headed(table.heading(column)) && table.holds_mostly(column, |cell| graph.find(cell).is_ok())
        })
    };
    let (located, system) = match (shapes, axes) {
        _ if wanted.graph.is_some_and(lists_vertices) => return Ok(None),
        (Some(column), _) => (vec![column], declared.and_then(|own| ReferenceSystem::of(&own.system))),
        (None, Some((axes, are_degrees))) => (axes.into(), are_degrees.then(ReferenceSystem::wgs84)),
        (None, None) => return Ok(None),
    };
    let (mut layer, mut diagnostics) = (Layer { system, ..Layer::default() }, Vec::new());
    let options = LoadOptions { extras: Extras::All, ..LoadOptions::default() };
    let is_placing = |column: &usize| {
        located.contains(column)
            || axes.is_some_and(|(axes, _)| axes.contains(column))
            || table.heading(*column).contains("bbox.")
    };
    let others = all
        .iter()
        .copied()
        .filter(|column| !is_placing(column) && (wanted.has_weights || !wanted.names.is_empty()));
    let kept = Vec::from_iter(others.filter_map(|column| {
        Some((column, layer.declare(table.heading(column), file.value_type(column), &options)?))
    }));
    table.each_row(&located, &mut diagnostics, control, |row| {
        let feature = layer.shapes.feature_count;
        kept.iter()
            .for_each(|&(column, position)| layer.describe(feature, position, &row.cell(column).into_text()));
        let [x, y] = located[..] else { return layer.add_cell(row.get(located[0]), row.place.text()) };
        layer.shapes.add_feature(|shapes| {
            number(row.get(x)).zip(number(row.get(y))).inspect(|&point| shapes.add_place([point.into()]));
            Ok(())
        })
    })?;
    let mut places = Places::of_layer(layer, name, wanted)?;
    places.diagnostics.append(&mut diagnostics);
    Ok(Some(places))
}
