//! From a graph and options to scores. Data flows one way:
//! `network` → `reduce` → `problem` → `plan` → `workers` → `kernel` → `scores`, with `run` to drive them.

// A new measure or option must fail to compile wherever it needs a decision.
#![warn(clippy::wildcard_enum_match_arm)]

pub mod angular;
#[cfg(feature = "mpi")]
pub(crate) mod cluster;
mod estimate;
mod kernel;
pub mod many;
pub mod network;
pub mod options;
pub mod plan;
mod problem;
pub mod reduce;
pub mod run;
pub mod scores;
pub mod stored;
#[cfg(test)]
mod tests;
pub(crate) mod what_if;
pub mod workers;
