//! Notes and warnings for the user.

use super::message::{Advice, Fields, Spelling};

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// A note says what was done. The result is not in doubt.
    Note,
    /// The result may not be the one that was wanted, or something went wrong on the way.
    Warning,
}

/// Something that was assumed, dropped or found doubtful. It displays with its advice.
#[derive(Clone, Debug, PartialEq, Eq, derive_more::Display)]
#[display("{}", self.spelled(&Fields))]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it is a note or a warning.
    pub severity: Severity,
    /// What happened, in words for the user.
    pub message: String,
    /// Options that would change it.
    pub advice: Vec<Advice>,
}

impl Diagnostic {
    pub(crate) fn note(message: impl Into<String>) -> Self {
        Self { severity: Severity::Note, message: message.into(), advice: Vec::new() }
    }

    pub(crate) fn warning(message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::note(message) }
    }

    pub(crate) fn advising(mut self, advice: Advice) -> Self {
        self.advice.push(advice);
        self
    }

    /// The message and its advice, in an application's own terms.
    pub fn spelled(&self, spelling: &dyn Spelling) -> String {
        self.advice.iter().fold(self.message.clone(), |text, advice| text + &advice.clause(spelling))
    }
}
