//! Streets, pipes and rivers as a GIS holds them. docs/lines.md has the rules.
//!
//! One of the `readers` makes a *layer*: a list of *features*, each with attributes and a geometry of any number of
//! *lines*. `network` cuts the lines at their junctions into *stretches*, and each stretch becomes a link.

mod centroid;
mod geometry;
mod highways;
mod junctions;
pub mod known_attributes;
mod layer;
mod levels;
mod measuring;
mod named_ends;
mod nearness;
pub mod network;
pub mod one_way;
pub mod readers;
mod shapes;
mod stretches;

pub use geometry::{wkb, wkt};
pub use layer::{Layer, Sought};
