//! What to compute, and which reductions may apply.

mod analysis;
mod checks;
mod follow_up;
mod precision;
mod quantity;
mod question;
mod reductions;

pub use analysis::{Kernel, Measure, Options, Scale};
pub(crate) use precision::{Precision, Promise, USUAL_TOP};
pub(crate) use quantity::Quantity;
pub(crate) use question::{Pairs, Question, Weights};
pub use reductions::Reductions;
pub(crate) use reductions::Technique;
