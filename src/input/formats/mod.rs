//! A reader for each format that is not a table, and what those readers share.

mod attributes;
pub mod dimacs;
pub mod dl;
pub mod dot;
mod entities;
pub mod gexf;
pub mod gml;
pub mod graphml;
pub mod json;
pub mod lgl;
pub mod matrix_market;
pub mod metis;
mod nodes;
pub mod pajek;
pub mod sif;
pub mod signatures;
pub mod tntp;
pub mod xgmml;
mod xml;
