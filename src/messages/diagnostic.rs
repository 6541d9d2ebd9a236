//! Notes and warnings for the user, and the advice that may come with them or with an error.

use std::fmt;

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// It says what was done. The result is not in doubt.
    Note,
    /// The result may not be the one that was wanted, or something went wrong on the way.
    Warning,
}

/// Something that was assumed, dropped or found doubtful. It displays with its advice.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it is a note or a warning.
    pub severity: Severity,
    /// What happened, in words for the user.
    pub message: String,
    /// Options that would change it.
    pub advice: Vec<Advice>,
}

/// An option that may help. It displays in the library's terms, and an application can word it
/// in its own, as the command does with its flags.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Advice {
    /// When it helps, such as "if the first row is a header".
    pub condition: String,
    /// The name of a field of [`LoadOptions`](crate::LoadOptions) or [`Options`](crate::Options).
    pub option: &'static str,
    /// The value to give it; `None` where only the user can know.
    pub value: Option<String>,
}

impl Advice {
    pub(crate) fn set(condition: impl Into<String>, option: &'static str, value: impl ToString) -> Self {
        Self { value: Some(value.to_string()), ..Self::choose(condition, option) }
    }

    pub(crate) fn choose(condition: impl Into<String>, option: &'static str) -> Self {
        Self { condition: condition.into(), option, value: None }
    }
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

    /// The form that the lists of `notices` hold.
    pub(crate) fn to_notice(&self) -> String {
        match self.severity {
            Severity::Note => self.to_string(),
            Severity::Warning => format!("warning: {self}"),
        }
    }
}

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, set the option `{}`", self.condition, self.option)?;
        self.value.iter().try_for_each(|value| write!(f, " to {value}"))
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.advice.iter().try_for_each(|advice| write!(f, "; {advice}"))
    }
}

/// A list of diagnostics, kept as strings too so that both can be lent out as slices.
#[derive(Clone, Debug, Default)]
pub(crate) struct Diagnostics {
    pub typed: Vec<Diagnostic>,
    pub notices: Vec<String>,
}

impl FromIterator<Diagnostic> for Diagnostics {
    fn from_iter<I: IntoIterator<Item = Diagnostic>>(diagnostics: I) -> Self {
        let typed = Vec::from_iter(diagnostics);
        Self { notices: typed.iter().map(Diagnostic::to_notice).collect(), typed }
    }
}
