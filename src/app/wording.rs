//! The library's messages as the command words them. Their advice names an option, which becomes a flag or a key.

use crate::{Advice, Diagnostic, Error, Severity};

pub struct Wording {
    /// The key that changes an option, if one does.
    pub key_of: fn(&str) -> Option<String>,
}

pub const FLAGS: Wording = Wording { key_of: |_| None };

impl Wording {
    pub fn diagnostic(&self, told: &Diagnostic) -> String {
        told.message.clone() + &self.advice(&told.advice)
    }

    /// As [`Self::diagnostic`], with a word in front of a warning.
    pub fn marked(&self, told: &Diagnostic) -> String {
        let mark = if told.severity == Severity::Warning { "warning: " } else { "" };
        format!("{mark}{}", self.diagnostic(told))
    }

    pub fn error(&self, error: &Error) -> String {
        match error {
            Error::Input { name, line, cause, advice } => {
                let bare = Error::Input {
                    name: name.clone(),
                    line: *line,
                    cause: cause.clone(),
                    advice: Vec::new(),
                };
                bare.to_string() + &self.advice(advice)
            }
            Error::Options(cause) | Error::Resources(cause) => self.prose(cause),
            _ => error.to_string(),
        }
    }

    fn advice(&self, all: &[Advice]) -> String {
        let one = |Advice { condition, option, value, .. }: &Advice| {
            let flag = if *option == "filters" { "where".into() } else { option.replace('_', "-") };
            let remedy = match ((self.key_of)(option), value.as_deref()) {
                (Some(key), None | Some("true" | "false")) => format!("press {key}"),
                (Some(key), Some(value)) => format!("press {key} and set {option} to {value}"),
                (None, None | Some("true")) => format!("give --{flag}"),
                (None, Some("false")) => format!("give --no-{flag}"),
                (None, Some(value)) => format!("give --{flag} {}", for_a_shell(value)),
            };
            format!("; {condition}, {remedy}")
        };
        all.iter().map(one).collect()
    }

    /// Errors that are plain strings say "the option `name`", or "set the option `name` to value".
    fn prose(&self, cause: &str) -> String {
        let Some((before, (option, after))) =
            cause.split_once("the option `").and_then(|(before, rest)| Some((before, rest.split_once('`')?)))
        else {
            return cause.into();
        };
        let (flag, after) = (option.replace('_', "-"), self.prose(after));
        match (before.strip_suffix("set ").zip(after.strip_prefix(" to")), (self.key_of)(option)) {
            (Some((before, value)), _) => format!("{before}give --{flag}{value}"),
            (None, Some(key)) => format!("{before}{key} (--{flag}){after}"),
            (None, None) => format!("{before}--{flag}{after}"),
        }
    }
}

/// A value as it must be typed, so that advice can be pasted.
fn for_a_shell(value: &str) -> String {
    match value.chars().all(|c| c.is_alphanumeric() || ",._-+:/%".contains(c)) {
        true => value.into(),
        false => format!("'{}'", value.replace('\'', r"'\''")),
    }
}
