//! From the sums that a run leaves to scaled scores in order.

mod comparison;
mod estimate;
mod link_shares;
mod matching;
mod population;
mod ranking;
mod scoring;
mod streets;

pub use comparison::{Change, Comparison, rise};
pub use estimate::{CONFIDENCE, Estimate, Interval, RISK};
pub use link_shares::LinkShares;
pub use matching::Matching;
pub use population::{Demand, Population, mean_weights};
pub use ranking::{Entry, ROUNDING, Ranking, tied};
pub use scoring::{Items, Scoring};
pub use streets::{Street, Streets};
