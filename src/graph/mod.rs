//! A graph as it was given: its adjacency, names, links and attributes.

mod adjacency;
mod attributes;
mod from_edges;
mod geometry;
mod junctions;
mod labels;
mod links;
mod model;
mod name_index;
mod removal;
mod split;
pub(crate) mod structure;

pub(crate) use adjacency::{Adjacency, WARMED};
pub(crate) use attributes::{
    AXIS_NAMES, Attribute, Attributes, COURSE, EDGE_NAME, GRAPHML_ID, REFERENCE_SYSTEM, ValueType,
};
pub(crate) use geometry::{Course, Geometry};
pub(crate) use junctions::JUNCTION_ATTRIBUTES;
pub use labels::Strings;
pub(crate) use labels::{Ids, Labels};
pub(crate) use links::{Links, Way, is_length};
pub use model::Graph;
pub(crate) use model::{BYTES_PER_LINK, BYTES_PER_VERTEX, MAX_EDGES, MAX_VERTICES};
pub(crate) use removal::Removal;
pub(crate) use split::Cut;
pub(crate) use structure::blocks::Blocks;
pub(crate) use structure::breadth_first::BreadthFirst;
pub(crate) use structure::components::Components;
pub(crate) use structure::disjoint_sets::DisjointSets;
pub(crate) use structure::elimination_tree::EliminationTree;
pub(crate) use structure::reach::Reach;
pub(crate) use structure::small_world::SmallWorld;
pub(crate) use structure::topological::TopologicalOrder;
