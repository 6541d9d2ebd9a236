//! Measures lines: on the ellipsoid if their points are longitude and latitude, and otherwise on the plane.

use geographiclib_rs::{Geodesic, InverseGeodesic};

use super::layer::Layer;
use super::shapes::{Point, Shapes};
use crate::input::builder::Builder;
use crate::input::fault::quoted;
use crate::{Advice, Diagnostic, Setting};

/// Of latitude, near enough anywhere to tell which points are close.
const METRES_PER_DEGREE: f64 = 111_132.0;

/// The digits that GDAL and most other programs keep of a double.
const KEPT_DIGITS: i32 = 15;
/// Coordinates that are rounded to more metres than this are as a survey gave them, and are taken as exact.
const COARSEST_NOISE: f64 = 1.01e-5;
/// So many points show the decimals that all have.
const SAMPLED_POINTS: usize = 1000;

pub enum Ruler {
    Ellipsoid(Box<Geodesic>),
    Plane { metres_per_unit: f64 },
}

impl Ruler {
    /// If it `gives_weights`, it says what it has assumed.
    pub fn of(layer: &Layer, gives_weights: bool, builder: &mut Builder) -> Self {
        let system = layer.system.as_ref();
        let is_on_globe = |[x, y]: Point| (-180.0..=360.0).contains(&x) && y.abs() <= 90.0;
        let fits_the_globe = layer.shapes.points_in_use().all(is_on_globe);
        let stated = system.and_then(|system| system.is_geographic);
        let is_geographic = fits_the_globe && stated.unwrap_or_else(|| looks_like_degrees(&layer.shapes));
        let unit = system.and_then(|system| system.unit.as_ref());
        let is_web_mercator = system.is_some_and(|system| system.is_web_mercator());
        if builder.options.snap.is_some() && !is_geographic && unit.is_none() {
            builder.note("the file does not give its unit, so ends are snapped as if that were the metre");
        }
        let measure = match (is_geographic, unit) {
            (true, _) => "in metres on the ellipsoid".into(),
            (false, Some((_, 1.0))) if !is_web_mercator => "in metres".into(),
            (false, Some((_, 1.0)) | None) => "in the file's unit".into(),
            (false, Some((name, _))) => format!("in the file's unit, {}", quoted(name)),
        };
        let doubt = match stated {
            Some(true) if !fits_the_globe => {
                Some("the coordinates cannot be longitude and latitude, as the file has it")
            }
            None if is_geographic => Some(
                "the file does not say what its coordinates are, and they look like longitude and latitude",
            ),
            None if fits_the_globe => Some(
                "the file does not say what its coordinates are, and they are not taken for longitude and latitude",
            ),
            _ if is_web_mercator => Some(
                "Web Mercator stretches all that lies away from the equator, by half at Paris, and is not undone",
            ),
            _ => None,
        };
        if gives_weights {
            builder.tell_if_weighted(match doubt {
                Some(doubt) => Diagnostic::warning(format!("{doubt}, so a line's length is {measure}"))
                    .advising(Advice::choose("if an attribute has the lengths", Setting::Weight)),
                None => Diagnostic::note(format!("a line's length is {measure}")),
            });
        }
        match is_geographic {
            true => Self::Ellipsoid(Geodesic::wgs84().into()),
            false => Self::Plane { metres_per_unit: unit.map_or(1.0, |(_, metres)| *metres) },
        }
    }

    pub fn is_geographic(&self) -> bool {
        matches!(self, Self::Ellipsoid(_))
    }

    /// It is the same to the last bit whichever way a line is drawn.
    pub fn length(&self, points: &[Point]) -> f64 {
        let segments = points.array_windows().map(|&[[x, y], [to_x, to_y]]| match self {
            Self::Ellipsoid(earth) => earth.inverse(y, x, to_y, to_x),
            Self::Plane { .. } => (to_x - x).hypot(to_y - y),
        });
        if points.first() < points.last() { segments.sum() } else { segments.rev().sum() }
    }

    /// By how much a length may be off because the coordinates were rounded: the size of their last digit.
    pub fn noise(&self, shapes: &Shapes) -> f64 {
        let (metres, length_of_unit) = match *self {
            Self::Ellipsoid(_) => (METRES_PER_DEGREE, METRES_PER_DEGREE),
            Self::Plane { metres_per_unit } => (metres_per_unit, 1.0),
        };
        let stride = shapes.points.len().div_ceil(SAMPLED_POINTS).max(1);
        let last_digit = |axis: usize| {
            let numbers = Vec::from_iter(shapes.points.iter().step_by(stride).map(|point| point[axis]));
            let whole_digits =
                numbers.iter().fold(1.0, |most: f64, own| most.max(own.abs())).log10() as i32 + 1;
            let fits = |&places: &i32| {
                numbers.iter().all(|own| (own * 10f64.powi(places)).round() / 10f64.powi(places) == *own)
            };
            let finest = KEPT_DIGITS - whole_digits;
            let digit = 10f64.powi(-(0..finest).find(fits).unwrap_or(finest));
            if digit * metres <= COARSEST_NOISE { digit } else { 10f64.powi(-finest) }
        };
        last_digit(0).max(last_digit(1)) * length_of_unit
    }

    /// How many metres a step of 1 to the east is near a point, and one to the north.
    pub fn scale_at(&self, [_, y]: Point) -> [f64; 2] {
        match *self {
            Self::Ellipsoid(_) => [METRES_PER_DEGREE * y.to_radians().cos().max(1e-9), METRES_PER_DEGREE],
            Self::Plane { metres_per_unit } => [metres_per_unit; 2],
        }
    }

    /// For points that are close.
    pub fn metres_between(&self, from: Point, to: Point) -> f64 {
        let [east, north] = self.scale_at(from);
        (east * (to[0] - from[0])).hypot(north * (to[1] - from[1]))
    }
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
