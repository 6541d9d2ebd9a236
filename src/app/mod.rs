//! The `shatterbc-tui` command: its arguments, its reports and the explorer.

pub mod cli;
mod insight;
mod named;
mod report;
mod tui;
pub mod wording;
