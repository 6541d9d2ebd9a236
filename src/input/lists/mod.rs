//! The small files that say which pairs count: lists of vertices, their weights, and demand.

mod demand;
mod file;
mod vertices;
mod weights;

pub use demand::read as demand;
pub use vertices::read as vertices;
pub use weights::{of_attribute as weights_of_attribute, read as weights};
