//! From a graph and options to scores. Data flows one way:
//! `options` → `reduce` → `problem` → `kernel` → `scores`, with `run` to drive them.

// A new measure or option must fail to compile wherever it needs a decision.
#![warn(clippy::wildcard_enum_match_arm)]

mod kernel;
pub mod options;
mod problem;
pub mod reduce;
pub mod run;
pub mod scores;
#[cfg(test)]
mod tests;
