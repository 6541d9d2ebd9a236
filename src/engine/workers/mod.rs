//! The threads that work through a plan, and how far they have come.

pub mod pace;
pub mod pool;
pub mod progress;
pub mod rate;
mod takings;
