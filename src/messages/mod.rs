//! What the user is told: errors, warnings and notes, and numbers made fit to read.

pub mod diagnostic;
pub mod error;
pub mod message;
pub mod setting;
pub mod text;
