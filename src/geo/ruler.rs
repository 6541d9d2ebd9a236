//! Measures in metres on the ground: on the plane where that is true to scale, and otherwise on the ellipsoid.

use std::ops::Range;
use std::sync::Arc;

use geographiclib_rs::{Geodesic, InverseGeodesic};
use proj4rs::Proj;
use proj4rs::adaptors::transform_xy;

use super::{Frame, Point, ReferenceSystem};

/// A projection that is off by no more than this share is measured on its plane, which keeps a grid's ties.
const TRUE_ENOUGH: f64 = 0.005;
/// Any figure of such a radius stands for the Earth, which is measured on WGS 84's.
const EARTH_RADII: Range<f64> = 6.3e6..6.45e6;

#[derive(Clone, Debug)]
pub enum Ruler {
    Plane { metres_per_unit: f64 },
    Globe(Arc<Globe>),
}

#[derive(Debug)]
pub struct Globe {
    figure: Geodesic,
    coordinates: Coordinates,
}

#[derive(Debug)]
enum Coordinates {
    Angles {
        degrees_per_unit: f64,
    },
    /// The projection, and longitude and latitude on its own figure.
    Projected(Box<[Proj; 2]>),
}

impl Ruler {
    /// For longitude and latitude.
    pub fn of_angles(system: Option<&ReferenceSystem>) -> Self {
        let coordinates =
            Coordinates::Angles { degrees_per_unit: system.and_then(|own| own.unit).unwrap_or(1.0) };
        Self::Globe(
            Globe { figure: figure_of(system.and_then(ReferenceSystem::proj).as_ref()), coordinates }.into(),
        )
    }

    /// For a layer of which these points are a `sample`. `None` if they cannot be traced back to the globe.
    pub fn of_projection(system: &ReferenceSystem, sample: &[Point]) -> Option<Self> {
        let (projection, metres_per_unit) = (system.proj()?, system.unit?);
        let (figure, angles) =
            (figure_of(Some(&projection)), Proj::from_proj_string("+proj=longlat +R=1").ok()?);
        let globe = Self::Globe(
            Globe { figure, coordinates: Coordinates::Projected([projection, angles].into()) }.into(),
        );
        let scales = Vec::from_iter(sample.iter().flat_map(|&point| globe.frame_at(point).scales()));
        let is_true = scales.iter().all(|scale| (metres_per_unit / scale - 1.0).abs() <= TRUE_ENOUGH);
        scales.iter().all(|scale| scale.is_finite()).then_some(if is_true {
            Self::Plane { metres_per_unit }
        } else {
            globe
        })
    }

    /// Whether the coordinates are longitude and latitude.
    pub fn is_geographic(&self) -> bool {
        matches!(self, Self::Globe(globe) if matches!(globe.coordinates, Coordinates::Angles { .. }))
    }

    /// Longitude and latitude, unless the ruler is a plane's.
    pub fn degrees(&self, point: Point) -> Option<Point> {
        if let Self::Globe(globe) = self { Some(globe.degrees(point)) } else { None }
    }

    /// It is the same to the last bit whichever way a line is drawn.
    pub fn length(&self, points: &[Point]) -> f64 {
        let segments = points.array_windows().map(|&[from, to]| match self {
            Self::Plane { metres_per_unit } => metres_per_unit * (to[0] - from[0]).hypot(to[1] - from[1]),
            Self::Globe(globe) => {
                let [[x, y], [to_x, to_y]] = [from, to].map(|point| globe.degrees(point));
                globe.figure.inverse(y, x, to_y, to_x)
            }
        });
        if points.first() < points.last() { segments.sum() } else { segments.rev().sum() }
    }

    #[inline]
    pub fn frame_at(&self, point: Point) -> Frame {
        match *self {
            Self::Plane { metres_per_unit } => {
                Frame { steps: [[metres_per_unit, 0.0], [0.0, metres_per_unit]], period: None }
            }
            Self::Globe(ref globe) => globe.frame_at(point),
        }
    }
}

fn figure_of(proj: Option<&Proj>) -> Geodesic {
    match proj.map(Proj::ellipse_parameters) {
        Some((major, minor)) if !EARTH_RADII.contains(&major) => Geodesic::new(major, 1.0 - minor / major),
        _ => Geodesic::wgs84(),
    }
}

impl Globe {
    /// NaN for a point that the projection does not reach.
    fn degrees(&self, [x, y]: Point) -> Point {
        match &self.coordinates {
            Coordinates::Angles { degrees_per_unit } => [x, y].map(|angle| angle * degrees_per_unit),
            Coordinates::Projected(systems) => transform_xy(&systems[0], &systems[1], x, y)
                .map_or([f64::NAN; 2], Point::from)
                .map(f64::to_degrees),
        }
    }

    /// A frame for longitude and latitude, by the figure's two radii of curvature.
    fn frame_of_angles(&self, latitude: f64, degrees_per_unit: f64) -> Frame {
        let (sine, cosine) = latitude.to_radians().sin_cos();
        let eccentricity_squared = self.figure.f * (2.0 - self.figure.f);
        let squashing = 1.0 - eccentricity_squared * sine * sine;
        let across = self.figure.a / squashing.sqrt() * degrees_per_unit.to_radians();
        let (east, north) = (across * cosine.max(1e-9), across * (1.0 - eccentricity_squared) / squashing);
        Frame { steps: [[east, 0.0], [0.0, north]], period: Some(360.0 / degrees_per_unit) }
    }

    fn frame_at(&self, point @ [x, y]: Point) -> Frame {
        let here = self.degrees(point);
        match self.coordinates {
            Coordinates::Angles { degrees_per_unit } => self.frame_of_angles(here[1], degrees_per_unit),
            Coordinates::Projected(_) => {
                let ground = self.frame_of_angles(here[1], 1.0);
                let steps = [[x + 1.0, y], [x, y + 1.0]].map(|next| ground.vector(here, self.degrees(next)));
                Frame { steps, period: None }
            }
        }
    }
}
