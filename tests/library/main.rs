//! The library through its public interface.

mod building;
mod closed_forms;
mod modes;
#[path = "../oracle/mod.rs"]
mod oracle;
mod properties;
mod released;
mod steering;
