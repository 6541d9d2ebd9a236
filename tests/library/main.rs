//! The library through its public interface.

mod angular;
mod building;
mod closed_forms;
mod lengths;
mod many;
mod modes;
#[path = "../oracle/mod.rs"]
mod oracle;
mod pairs;
mod properties;
mod released;
mod steering;
mod what_if;
