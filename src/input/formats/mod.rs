//! A reader for each format that is not a table, and what those readers share.

pub mod dimacs;
pub mod dl;
pub mod dot;
mod entities;
pub mod gml;
pub mod json;
pub mod lgl;
pub mod matrix_market;
pub mod metis;
mod nodes;
pub mod pajek;
pub mod sif;
pub mod tntp;
mod weight_attribute;
pub mod xml;
