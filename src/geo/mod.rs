//! What coordinates mean on the ground: reference systems, lengths and directions.

mod frame;
mod projjson;
mod reference_system;
mod ruler;
mod transform;

pub use frame::Frame;
pub use reference_system::ReferenceSystem;
pub use ruler::Ruler;
pub use transform::Transform;

/// East and north, in a layer's own coordinates.
pub type Point = [f64; 2];

/// Points within so many metres are one place.
pub const MILLIMETRE: f64 = 1e-3;

/// Whether the coordinates can be longitude and latitude.
pub fn fits_the_globe([x, y]: Point) -> bool {
    (-360.0..=360.0).contains(&x) && y.abs() <= 90.0
}
