//! The library's one error type.

use std::{fmt, io};

use crate::control::Cancelled;
use crate::graph::Flaw;

/// Why a graph could not be loaded or scored.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// A file could not be read.
    #[non_exhaustive]
    Read {
        /// The file's name.
        name: String,
        /// What the system reported.
        source: io::Error,
    },
    /// A file is broken, ambiguous or beyond a limit.
    #[non_exhaustive]
    Input {
        /// The file's name.
        name: String,
        /// The 1-based line at fault, if one is.
        line: Option<usize>,
        /// What is wrong, and what may help.
        cause: String,
    },
    /// The options contradict each other or the graph.
    Options(String),
    /// The system cannot give the run the memory or threads that it needs.
    Resources(String),
    /// [`Control::cancel`](crate::Control::cancel) was called.
    Cancelled,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Read { name, source } => write!(f, "{name}: {source}"),
            Self::Input { name, line: Some(line), cause } => write!(f, "{name}: line {line}: {cause}"),
            Self::Input { name, line: None, cause } => write!(f, "{name}: {cause}"),
            Self::Options(cause) | Self::Resources(cause) => f.write_str(cause),
            Self::Cancelled => f.write_str("cancelled"),
        }
    }
}

impl std::error::Error for Error {}

impl From<Cancelled> for Error {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

impl From<Flaw> for Error {
    fn from(Flaw { file, line, cause }: Flaw) -> Self {
        Self::Input { name: file, line, cause }
    }
}
