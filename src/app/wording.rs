//! The library's messages and questions as the command words them. An option that they refer to becomes a flag or a key.

use std::path::Path;

use crate::engine::scores::Scoring;
use crate::messages::text::counted;
use crate::{Advice, Diagnostic, Options, Setting, Severity, Spelling};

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

pub fn measure(scoring: &Scoring) -> String {
    let kind = if scoring.estimate.is_some() { "estimated " } else { "" };
    let name = if scoring.streets.is_some() { "angular choice" } else { scoring.measure_name() };
    format!("{kind}{}", name.replace('-', " "))
}

/// The order that knock-outs are held against.
pub fn by_degree(scoring: &Scoring) -> &'static str {
    if scoring.is_of_edges() { "by the ends' degrees" } else { "by degree" }
}

/// Which pairs count; nothing if all do alike. The `unit` follows a radius.
pub fn pairs(options: &Options, unit: &str) -> Vec<String> {
    let Options {
        radius,
        sources,
        targets,
        vertex_weight,
        source_weight,
        target_weight,
        demand,
        endpoints,
        ..
    } = options;
    let weighed = [(vertex_weight, "vertex"), (source_weight, "source"), (target_weight, "target")];
    let weighed =
        Vec::from_iter(weighed.into_iter().filter(|(list, _)| list.is_some()).map(|(_, kind)| kind));
    let words = [
        sources.as_ref().map(|list| format!("from {}", counted(list.len(), "source", "sources"))),
        targets.as_ref().map(|list| format!("to {}", counted(list.len(), "target", "targets"))),
        radius.first().filter(|radius| radius.is_finite()).map(|radius| format!("within {radius}{unit}")),
        (!weighed.is_empty()).then(|| format!("with {} weights", weighed.join(" and "))),
        demand.as_ref().map(|_| "of the demand".into()),
        endpoints.then(|| "with ends".into()),
    ];
    words.into_iter().flatten().collect()
}

/// An argument, with `@FILE` as the file's name alone. Its folder is nothing for a figure's readers.
pub fn file_name(argument: &str) -> String {
    let file = argument.strip_prefix('@').and_then(|path| Path::new(path).file_name());
    file.map_or(argument.into(), |name| name.to_string_lossy().into())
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
