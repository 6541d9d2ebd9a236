//! Counts the shortest paths along the steps of a search, and spreads each pair over them.

mod brandes;
mod chain_flows;
pub mod chains;
pub mod pairs;
