//! Chooses how a layer is measured, and says what was assumed.

use super::layer::Layer;
use super::shapes::Shapes;
use crate::geo::{Point, ReferenceSystem, Ruler, fits_the_globe};
use crate::input::builder::Builder;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::{Advice, Diagnostic, Setting};

const METRES_PER_DEGREE: f64 = 111_132.0;
/// The digits that GDAL and most other programs keep of a double.
const KEPT_DIGITS: i32 = 15;
/// Coordinates that are rounded to more metres than this are as a survey gave them, and are taken as exact.
const COARSEST_NOISE: f64 = 1.01e-5;
/// So many points show the decimals that all have.
const SAMPLED_POINTS: usize = 1000;
/// So many show a projection's scale, with those that lie farthest out.
const SCALED_POINTS: usize = 32;

pub struct Measuring {
    pub ruler: Ruler,
    /// `None` also if the coordinates contradict the file's, which would put them elsewhere.
    pub system: Option<ReferenceSystem>,
    /// By how much a length may be off because the coordinates were rounded: the size of their last digit.
    pub noise: f64,
}

impl Measuring {
    /// If the lengths `are_weights`, it says what it has assumed.
    pub fn choose(layer: &Layer, are_weights: bool, builder: &mut Builder) -> Parsed<Self> {
        let (shapes, stated) = (&layer.shapes, layer.system.as_ref());
        if let Some(system) = stated.filter(|system| system.is_of_an_unknown_planet()) {
            return Err(Fault::whole(format!(
                "the reference system {} is not on Earth, and the file does not give its figure; save the layer as a GeoPackage",
                quoted(&system.name)
            )));
        }
        let degrees =
            stated.filter(|own| own.is_geographic == Some(true)).and_then(|own| own.unit).unwrap_or(1.0);
        let fits = shapes.points_in_use().all(|point| fits_the_globe(point.map(|own| own * degrees)));
        let system = stated.filter(|system| fits || system.is_geographic != Some(true));
        let (ruler, doubt) = match system.filter(|system| system.is_geographic.is_some()) {
            Some(system) if system.is_geographic == Some(true) => (Ruler::of_angles(Some(system)), None),
            Some(system) => of_plane(system, shapes),
            None => by_looks(shapes, fits, stated),
        };
        let is_unit_known = system.is_some_and(|system| system.unit.is_some());
        let measure = match ruler {
            Ruler::Globe(_) => "in metres on the ellipsoid",
            Ruler::Plane { .. } if is_unit_known => "in metres",
            Ruler::Plane { .. } => "in the file's unit",
        };
        if builder.options.snap.is_some() && !ruler.is_geographic() && !is_unit_known {
            builder.note("the file does not give its unit, so ends are snapped as if that were the metre");
        }
        if are_weights {
            builder.tell_if_weighted(match doubt {
                Some(doubt) => Diagnostic::warning(format!("{doubt}, so a line's length is {measure}"))
                    .advising(Advice::choose("if an attribute has the lengths", Setting::Weight)),
                None => Diagnostic::note(format!("a line's length is {measure}")),
            });
        }
        let metres = if ruler.is_geographic() {
            METRES_PER_DEGREE
        } else {
            system.and_then(|own| own.unit).unwrap_or(1.0)
        };
        // Those checkpoints have lengths in the file's own unit, or else on the Earth.
        let (ruler, length_of_unit) = match (builder.options.lines_as_in_format_4, ruler.is_geographic()) {
            (false, _) => (ruler, metres),
            (true, true) => (Ruler::of_angles(None), metres),
            (true, false) => (Ruler::Plane { metres_per_unit: 1.0 }, 1.0),
        };
        Ok(Self { noise: last_digit(shapes, metres) * length_of_unit, system: system.cloned(), ruler })
    }
}

fn of_plane(system: &ReferenceSystem, shapes: &Shapes) -> (Ruler, Option<String>) {
    let flat = Ruler::Plane { metres_per_unit: system.unit.unwrap_or(1.0) };
    match Ruler::of_projection(system, &sample(shapes)) {
        Some(ruler) => (ruler, None),
        None if system.is_local => (flat, None),
        None => (flat, Some("the lines cannot be traced back to the globe, and their projection is taken to be true to scale".into())),
    }
}

/// `fits` says whether the coordinates can be degrees.
fn by_looks(shapes: &Shapes, fits: bool, stated: Option<&ReferenceSystem>) -> (Ruler, Option<String>) {
    let flat = Ruler::Plane { metres_per_unit: 1.0 };
    let unknown = match stated {
        Some(system) if system.is_geographic.is_some() => {
            return (
                flat,
                Some("the coordinates cannot be longitude and latitude, as the file has it".into()),
            );
        }
        Some(system) => format!("the reference system {} is not known", quoted(&system.name)),
        None => "the file does not say what its coordinates are".into(),
    };
    match fits {
        true if looks_like_degrees(shapes) => {
            (Ruler::of_angles(None), Some(unknown + ", and they look like longitude and latitude"))
        }
        true => (flat, Some(unknown + ", and they are not taken for longitude and latitude")),
        false => (flat, stated.map(|_| unknown)),
    }
}

fn sample(shapes: &Shapes) -> Vec<Point> {
    let spread = shapes.lines.iter().step_by(shapes.lines.len().div_ceil(SCALED_POINTS).max(1));
    spread
        .map(|line| shapes.points[line.points.start])
        .chain(shapes.outermost().into_iter().flatten())
        .collect()
}

/// In the coordinates' own unit, which is so many `metres`.
fn last_digit(shapes: &Shapes, metres: f64) -> f64 {
    let stride = shapes.points.len().div_ceil(SAMPLED_POINTS).max(1);
    let along = |axis: usize| {
        let numbers = Vec::from_iter(shapes.points.iter().step_by(stride).map(|point| point[axis]));
        let whole_digits = numbers.iter().fold(1.0, |most: f64, own| most.max(own.abs())).log10() as i32 + 1;
        let fits = |&places: &i32| {
            numbers.iter().all(|own| (own * 10f64.powi(places)).round() / 10f64.powi(places) == *own)
        };
        let finest = KEPT_DIGITS - whole_digits;
        let digit = 10f64.powi(-(0..finest).find(fits).unwrap_or(finest));
        if digit * metres <= COARSEST_NOISE { digit } else { 10f64.powi(-finest) }
    };
    along(0).max(along(1))
}

/// Places on Earth have many decimals, and a street's points are a small part of a degree apart.
fn looks_like_degrees(shapes: &Shapes) -> bool {
    let is_short = |start: usize| {
        let ([x, y], [to_x, to_y]) = (shapes.points[start], shapes.points[start + 1]);
        (to_x - x).hypot(to_y - y) < 0.1
    };
    let has_decimals = |number: f64| (number * 1000.0 - (number * 1000.0).round()).abs() > 1e-6;
    2 * shapes.lines.iter().filter(|line| is_short(line.points.start)).count() > shapes.lines.len()
        || shapes.points_in_use().all(|point| point.iter().any(|&number| has_decimals(number)))
            && shapes.points_in_use().all(|[x, y]| x.hypot(y) > 5.0)
}
