//! The library's messages as the command words them: its advice names flags.

use crate::{Advice, Diagnostic, Error, Severity};

fn with_flag(Advice { condition, option, value, .. }: &Advice) -> String {
    let flag = option.replace('_', "-");
    match value.as_deref() {
        None | Some("true") => format!("; {condition}, give --{flag}"),
        Some("false") => format!("; {condition}, give --no-{flag}"),
        Some(value) => format!("; {condition}, give --{flag} {value}"),
    }
}

pub fn diagnostic(diagnostic: &Diagnostic) -> String {
    diagnostic.message.clone() + &diagnostic.advice.iter().map(with_flag).collect::<String>()
}

/// As [`diagnostic`], with a word in front of a warning.
pub fn marked(told: &Diagnostic) -> String {
    let mark = if told.severity == Severity::Warning { "warning: " } else { "" };
    format!("{mark}{}", diagnostic(told))
}

pub fn error(error: &Error) -> String {
    match error {
        Error::Input { name, line, cause, advice } => {
            let bare =
                Error::Input { name: name.clone(), line: *line, cause: cause.clone(), advice: Vec::new() };
            bare.to_string() + &advice.iter().map(with_flag).collect::<String>()
        }
        _ => error.to_string(),
    }
}
