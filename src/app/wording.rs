//! The library's messages as the command words them. An option that they refer to becomes a flag or a key.

use crate::{Advice, Diagnostic, Setting, Severity, Spelling};

pub struct Wording {
    /// The key that changes an option, if one does.
    pub key_of: fn(Setting) -> Option<String>,
}

pub const FLAGS: Wording = Wording { key_of: |_| None };

impl Wording {
    /// A diagnostic, with a word in front of a warning.
    pub fn marked(&self, told: &Diagnostic) -> String {
        let mark = if told.severity == Severity::Warning { "warning: " } else { "" };
        format!("{mark}{}", told.spelled(self))
    }
}

impl Spelling for Wording {
    fn setting(&self, setting: Setting) -> String {
        let flag = flag(setting);
        (self.key_of)(setting).map_or(format!("--{flag}"), |key| format!("{key} (--{flag})"))
    }

    fn remedy(&self, advice: &Advice) -> Option<String> {
        let flag = flag(advice.setting);
        Some(match ((self.key_of)(advice.setting), advice.value.as_deref()) {
            (Some(key), None | Some("true" | "false")) => format!("press {key}"),
            (Some(key), Some(value)) => format!("press {key} and set {flag} to {value}"),
            (None, None | Some("true")) => format!("give --{flag}"),
            (None, Some("false")) => format!("give --no-{flag}"),
            (None, Some(value)) => format!("give --{flag} {}", for_a_shell(value)),
        })
    }
}

fn flag(setting: Setting) -> String {
    if setting == Setting::Filters { "where".into() } else { setting.name().replace('_', "-") }
}

/// A value as it must be typed, so that advice can be pasted.
fn for_a_shell(value: &str) -> String {
    match value.chars().all(|c| c.is_alphanumeric() || ",._-+:/%".contains(c)) {
        true => value.into(),
        false => format!("'{}'", value.replace('\'', r"'\''")),
    }
}
