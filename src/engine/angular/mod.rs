//! Angular choice: the betweenness of streets by routes of least turning. docs/angular.md defines it.
//!
//! `lines` join into `streets`, whose graph of turns goes to the engine as a `whole`, or is searched `within` a radius.

mod assumptions;
mod bearings;
mod lines;
mod model;
mod streets;
mod whole;
mod within;

pub use model::{Angular, lines_of};
pub use whole::Whole;
pub use within::within;
