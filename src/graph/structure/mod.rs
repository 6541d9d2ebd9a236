//! Searches, orders and decompositions of an adjacency.

pub mod blocks;
pub mod breadth_first;
pub mod components;
pub mod diameter;
pub mod disjoint_sets;
pub mod elimination_tree;
pub(crate) mod min_degree;
pub(crate) mod ordering;
pub mod reach;
pub mod reachability;
pub mod small_world;
pub mod topological;
