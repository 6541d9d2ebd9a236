//! Files that name the vertices of a graph.

pub mod label_file;
mod node_table;
