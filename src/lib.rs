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

mod app;
mod engine;
mod graph;
mod input;
mod messages;
mod sys;

#[doc(hidden)]
pub use app::cli::main as __main;
pub use engine::options::{Kernel, Measure, Options, Reductions, Scale};
pub use engine::run::{Progress, analyze, analyze_with};
pub use engine::scores::{Entry, Ranking};
pub use graph::Graph;
pub use input::{Format, LoadOptions, Repeats, load, parse};
pub use messages::diagnostic::{Advice, Diagnostic, Severity};
pub use messages::error::Error;
pub use sys::control::Control;
