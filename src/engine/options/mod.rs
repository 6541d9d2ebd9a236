//! What to compute, and which reductions may apply.

mod analysis;
mod checks;
mod reductions;

pub use analysis::{Kernel, Measure, Options, Scale};
pub use reductions::Reductions;
pub(crate) use reductions::Technique;
