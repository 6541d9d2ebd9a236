//! The library's messages as the command words them: its advice names flags.

use crate::{Advice, Diagnostic, Error, Severity};

fn with_flag(Advice { condition, option, value, .. }: &Advice) -> String {
    let flag = if *option == "filters" { "where".into() } else { option.replace('_', "-") };
    match value.as_deref() {
        None | Some("true") => format!("; {condition}, give --{flag}"),
        Some("false") => format!("; {condition}, give --no-{flag}"),
        Some(value) => format!("; {condition}, give --{flag} {}", for_a_shell(value)),
    }
}

/// A value as it must be typed, so that advice can be pasted.
fn for_a_shell(value: &str) -> String {
    match value.chars().all(|c| c.is_alphanumeric() || ",._-+:/".contains(c)) {
        true => value.into(),
        false => format!("'{}'", value.replace('\'', r"'\''")),
    }
}

/// Errors that are plain strings say "the option `name`", or "set the option `name` to value".
fn with_flags_in_prose(cause: &str) -> String {
    let Some((before, (option, after))) =
        cause.split_once("the option `").and_then(|(before, rest)| Some((before, rest.split_once('`')?)))
    else {
        return cause.into();
    };
    let (flag, after) = (option.replace('_', "-"), with_flags_in_prose(after));
    match (before.strip_suffix("set "), after.strip_prefix(" to")) {
        (Some(before), Some(value)) => format!("{before}give --{flag}{value}"),
        _ => format!("{before}--{flag}{after}"),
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
        Error::Options(cause) | Error::Resources(cause) => with_flags_in_prose(cause),
        _ => error.to_string(),
    }
}
