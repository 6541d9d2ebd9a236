//! A place in the plane.

/// Across, and then up or down as the page has it.
pub type Point = [f32; 2];
