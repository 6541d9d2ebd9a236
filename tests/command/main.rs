//! The command, as a user runs it.

#![cfg(feature = "cli")]

mod batch;
#[cfg(unix)]
mod checkpoint;
mod common;
mod export;
mod figures;
#[cfg(unix)]
mod interruption;
mod lines;
mod many;
#[cfg(all(feature = "mpi", target_os = "linux"))]
mod mpi;
mod pairs;
mod streets;
#[cfg(target_os = "linux")]
mod system;
#[cfg(unix)]
mod terminal;
mod what_if;
