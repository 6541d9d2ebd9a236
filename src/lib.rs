//! Fast exact betweenness centrality.
//!
//! [`load`] or [`parse`] a [`Graph`], then [`analyze`] it:
//!
//! ```
//! use shatterbc::{LoadOptions, Options, Scale};
//!
//! let edges = "Lyon Paris\nParis Lille\nParis Nantes\n";
//! let graph = shatterbc::parse(edges.as_bytes(), "rail.txt", &LoadOptions::default())?;
//!
//! let mut options = Options::default();
//! options.scale = Scale::Normalized;
//! let ranking = shatterbc::analyze(&graph, &options)?;
//!
//! let top = ranking.entries().next().expect("the graph has vertices");
//! assert_eq!(graph.name(top.vertex).as_deref(), Some("Paris"));
//! assert_eq!(top.score, 1.0);
//! # Ok::<(), shatterbc::Error>(())
//! ```
//!
//! The reductions are those of Sarıyüce, Saule, Kaya and Çatalyürek, *Shattering and
//! Compressing Networks for Centrality Analysis* (arXiv 1209.6007).

mod cli;
mod control;
mod diagnostic;
mod error;
mod graph;
mod input;
mod insight;
mod kernel;
mod meaning;
mod memory;
mod options;
mod ranking;
mod reduce;
mod report;
mod run;
mod techniques;
mod text;
mod tui;
mod whole_file;
mod wording;

#[doc(hidden)]
pub use cli::main as __main;
pub use control::Control;
pub use diagnostic::{Advice, Diagnostic, Severity};
pub use error::Error;
pub use graph::Graph;
pub use input::{Format, LoadOptions, Repeats, load, parse};
pub use options::{Kernel, Measure, Options, Scale};
pub use ranking::{Entry, Ranking};
pub use run::{Progress, analyze, analyze_with};
pub use techniques::Reductions;

#[cfg(test)]
mod verify;
