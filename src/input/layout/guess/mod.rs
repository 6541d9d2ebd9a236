//! Weighs the readings of a table on a sample of its rows.

pub mod choice;
pub mod columns;
pub mod edge_names;
pub mod end_pairs;
pub mod header;
pub mod profile;
pub mod publisher;
pub mod sample;
pub mod top;
