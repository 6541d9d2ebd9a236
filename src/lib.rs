//! Fast exact betweenness centrality.
//!
//! Make a [`Graph`] from your own edges, or [`load`] one from a file, and then [`analyze`] it:
//!
//! ```
//! use shatterbc::{Graph, Options};
//!
//! let graph = Graph::from_edges(4, [(0, 1), (1, 2), (1, 3)])?
//!     .with_names(["Lyon", "Paris", "Lille", "Nantes"])?;
//! let ranking = shatterbc::analyze(&graph, &Options::default())?;
//!
//! // Each of the three pairs of other cities is joined by way of Paris.
//! assert_eq!(ranking.as_slice(), [0.0, 3.0, 0.0, 0.0]);
//! assert_eq!(ranking.as_slice()[graph.find("Paris")?], 3.0);
//! # Ok::<(), shatterbc::Error>(())
//! ```
//!
//! [`Options`] chooses the measure, and whether edges have directions and lengths. A [`Control`]
//! cancels the work from another thread, and can report each [`Stage`] of it.
//!
//! An [`Analysis`] keeps the scores up to date while vertices and edges are removed. [`knock_out`] removes the
//! leader again and again, [`communities`] splits the graph, and [`route`] finds a shortest path.
//!
//! [`analyze_each`] scores many graphs, such as those of a [`Split`], and [`significance`] holds each score against
//! random graphs with the same degrees.
//!
//! The default feature `cli` builds the `shatterbc-tui` command. A program that only needs the
//! library can set `default-features = false`, which needs no C compiler, and add the features `parquet` and
//! `geopackage` to read those formats.
//!
//! The reductions are those of Sarıyüce, Saule, Kaya and Çatalyürek, *Shattering and
//! Compressing Networks for Centrality Analysis* (arXiv 1209.6007).

#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports, reason = "the command uses the rest"))]

// Lets the engine's tests share their graphs and oracles with those in tests/.
#[cfg(test)]
extern crate self as shatterbc;

#[cfg(feature = "cli")]
mod app;
mod engine;
mod geo;
mod graph;
mod input;
mod messages;
mod sys;

pub use crate::engine::many::bottlenecks::bottlenecks;
pub use crate::engine::many::{Chance, Significance, analyze_each, significance};
pub use crate::engine::run::{analyze, analyze_with};
pub use crate::engine::what_if::{
    Analysis, Communities, KnockOut, Route, Step, communities, knock_out, route,
};
pub use crate::engine::workers::progress::Progress;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use app::cli::{main as __main, run as __run};
pub use engine::options::{Kernel, Measure, Options, Reductions, Scale};
pub use engine::scores::{Change, Entry, Ranking, Street};
pub use graph::Graph;
#[doc(hidden)]
pub use input::frame as __frame;
pub use input::{Filter, Format, LoadOptions, Places, Repeats, Split, load, load_with, parse, parse_with};
pub use messages::diagnostic::{Diagnostic, Severity};
pub use messages::error::Error;
pub use messages::message::{Advice, Message, Spelling};
pub use messages::setting::Setting;
pub(crate) use sys::control::Cancelled;
pub use sys::control::{Control, Stage};
#[doc(hidden)]
pub use sys::memory::keep_freed_blocks as __keep_freed_blocks;
