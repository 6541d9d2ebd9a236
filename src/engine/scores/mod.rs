//! From the sums that a run leaves to scaled scores in order.

mod population;
mod ranking;
mod scoring;

pub use population::{Demand, Population};
pub use ranking::{Entry, Ranking};
pub use scoring::{Estimate, Items, Scoring};
