//! The files that go with a graph: labels, lists of vertices and of edges, vertex weights, demand, and coordinates.

mod coordinates;
mod demand;
mod edges;
pub mod file;
pub mod labels;
pub mod node_table;
pub mod side_table;
mod vertices;
mod weights;

pub use coordinates::add as add_coordinates;
pub use demand::{columns as demand_columns, read as demand};
pub use edges::read as edges;
pub use vertices::read as vertices;
pub use weights::{of_attribute as weights_of_attribute, read as weights};
