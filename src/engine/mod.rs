//! From a graph and options to scores. Data flows one way:
//! `options` → `reduce` → `problem` → `kernel` → `scores`, with `run` to drive them.

mod kernel;
pub mod options;
mod problem;
pub mod reduce;
pub mod run;
pub mod scores;
#[cfg(test)]
mod tests;
