//! Graph structure: adjacency, names, components, blocks and orderings.

mod adjacency;
mod assumptions;
mod attributes;
mod blocks;
mod breadth_first;
mod components;
mod diameter;
mod edge_options;
mod elimination_tree;
mod from_edges;
mod labels;
mod links;
pub(crate) mod min_degree;
mod model;
mod name_index;
mod network;
pub(crate) mod ordering;
mod reach;
mod removal;
mod small_world;
mod span;
mod ties;
mod topological;

pub(crate) use adjacency::{Adjacency, WARMED};
pub(crate) use attributes::{
    AXIS_NAMES, Attribute, Attributes, COURSE, EDGE_NAME, GRAPHML_ID, Junctions, REFERENCE_SYSTEM, ValueType,
};
pub(crate) use blocks::Blocks;
pub(crate) use breadth_first::BreadthFirst;
pub(crate) use components::Components;
pub(crate) use edge_options::EdgeOptions;
pub(crate) use elimination_tree::EliminationTree;
pub use labels::Strings;
pub(crate) use labels::{Ids, Labels};
pub(crate) use links::{Links, Way, is_length};
pub use model::Graph;
pub(crate) use model::{BYTES_PER_LINK, BYTES_PER_VERTEX, MAX_EDGES, MAX_VERTICES};
pub(crate) use network::Network;
pub(crate) use reach::Reach;
pub(crate) use removal::Removal;
pub(crate) use small_world::SmallWorld;
pub(crate) use span::Span;
pub(crate) use ties::Tolerance;
pub(crate) use topological::TopologicalOrder;
