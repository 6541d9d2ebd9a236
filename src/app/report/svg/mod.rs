//! Figures as SVG, as wide as two columns of a journal: the map, and two charts.

mod axes;
mod caption;
mod charts;
mod edges;
mod map;
mod names;
mod page;
mod pens;

pub use caption::Caption;
pub use charts::{write_curves, write_plot};
pub use map::write_map;
