//! Why a vertex or an edge matters: its place in the graph, and what changes without it.

mod components;
mod courses;
mod further;
mod plot;
mod profile;
mod shifts;
mod why;

pub use components::{component_of, leaders_of_components};
pub use courses::{Courses, Identity, Standings};
pub use further::Further;
pub use plot::Plot;
pub use profile::Profile;
pub use shifts::{Shift, Shifts};
pub use why::Why;
