//! The `shatterbc-tui` command: its arguments, its reports and the explorer.

pub mod cli;
mod follow_up;
mod graphs;
mod insight;
mod map;
mod named;
mod report;
mod tui;
pub mod wording;
