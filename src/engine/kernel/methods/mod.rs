//! The ways to traverse a piece. docs/engine.md says what each gains.

pub mod breadth_first;
pub mod closeness;
pub mod contracted;
pub mod dijkstra;
pub mod eliminate;
pub mod narrow;
pub mod plain;
pub mod pull;
pub mod topological;
pub mod wide;

use super::method::Method;

/// A piece gets the cheapest that can run on it.
pub static ALL: &[&Method] = &[
    &eliminate::METHOD,
    &contracted::METHOD,
    &topological::METHOD,
    &closeness::BY_LEVEL,
    &closeness::BY_LENGTH,
    &dijkstra::METHOD,
    &pull::METHOD,
    &wide::METHOD,
    &breadth_first::METHOD,
    &narrow::METHOD,
    &plain::METHOD,
];
