//! The library's one error type.

use std::io;

use super::message::{Advice, Fields, Message, Spelling};
use crate::Cancelled;

/// Why a graph could not be loaded or scored.
#[derive(Debug, derive_more::Display)]
#[display("{}", self.spelled(&Fields))]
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
        /// What is wrong.
        cause: String,
        /// Options that may help.
        advice: Vec<Advice>,
    },
    /// The options contradict each other or the graph.
    Options(Message),
    /// The system cannot give the run the memory or threads that it needs.
    Resources(Message),
    /// [`Control::cancel`](crate::Control::cancel) was called.
    Cancelled,
}

impl Error {
    pub(crate) fn options(cause: impl Into<Message>) -> Self {
        Self::Options(cause.into())
    }

    pub(crate) fn resources(cause: impl Into<Message>) -> Self {
        Self::Resources(cause.into())
    }

    /// The error in an application's own terms. Text that came from the user or from a file stays as it is.
    pub fn spelled(&self, spelling: &dyn Spelling) -> String {
        match self {
            Self::Read { name, source } => format!("{name}: {source}"),
            Self::Input { name, line, cause, advice } => {
                let line = line.map_or(String::new(), |line| format!("line {line}: "));
                let advice = String::from_iter(advice.iter().map(|advice| advice.clause(spelling)));
                format!("{name}: {line}{cause}{advice}")
            }
            Self::Options(cause) | Self::Resources(cause) => cause.spelled(spelling),
            Self::Cancelled => "cancelled".into(),
        }
    }
}

impl std::error::Error for Error {}

impl From<Cancelled> for Error {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

/// A fault in a file. One that matters only to some uses of the file is kept until then.
#[derive(Clone, Debug)]
pub(crate) struct Flaw {
    pub file: String,
    pub line: Option<usize>,
    pub cause: String,
    pub advice: Vec<Advice>,
}

impl Flaw {
    pub fn new(file: impl Into<String>, cause: impl Into<String>) -> Self {
        Self { file: file.into(), line: None, cause: cause.into(), advice: Vec::new() }
    }
}

impl From<Flaw> for Error {
    fn from(Flaw { file, line, cause, advice }: Flaw) -> Self {
        Self::Input { name: file, line, cause, advice }
    }
}
