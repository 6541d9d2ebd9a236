//! Breadth-first search from 256 sources at once, for graphs in which sources agree on their levels.
//!
//! The way out only finds the levels. The steps are recorded on the way back, when it is known which of
//! them lead to a target. That scans each neighbour list twice for each level of its vertex, so it pays
//! only where four times the sources add few levels: in small worlds, and in dense graphs.

mod lanes;
mod search;
mod tape;

pub use search::WideSearch;
