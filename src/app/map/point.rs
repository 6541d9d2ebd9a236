//! A place in the plane.

/// Rightwards and upwards.
pub type Point = [f32; 2];
