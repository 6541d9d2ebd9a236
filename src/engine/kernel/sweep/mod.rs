//! Counts the shortest paths along the steps of a search, and spreads each pair over them.

pub mod brandes;
pub mod endings;
pub mod pairs;
