//! Where the file itself puts the vertices and the streets.

pub mod bends;
pub mod coordinates;
pub mod courses;
