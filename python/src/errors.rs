//! The library's errors and warnings in Python's terms.

use pyo3::PyErr;
use pyo3::exceptions::{PyMemoryError, PyOSError, PyValueError};
use shatterbc::{Advice, Diagnostic, Error, Setting, Severity, Spelling};

/// Whether it is a warning, and its message.
pub type Told = (bool, String);

/// Spells an option as the argument that sets it.
struct Arguments;

impl Spelling for Arguments {
    fn setting(&self, setting: Setting) -> String {
        match setting {
            Setting::Filters => "`where`".into(),
            Setting::Columns => "`source` and `target`".into(),
            Setting::Weighted => "`weight`".into(),
            _ => format!("`{}`", setting.name()),
        }
    }

    fn remedy(&self, advice: &Advice) -> Option<String> {
        use Setting::*;
        let value = match (advice.setting, advice.value.as_deref()) {
            (Format | Header | Labels | Reverse | Checkpoint | Kernel, _) => return None,
            // The library numbers columns from 1, and Python does not.
            (Columns, _) | (_, None | Some("true")) => String::new(),
            (MinWeight | Snap, Some(number)) => format!(" as {number}"),
            (_, Some(text)) => format!(" as {text:?}"),
        };
        Some(format!("give {}{value}", self.setting(advice.setting)))
    }
}

pub fn told<'a>(diagnostics: impl IntoIterator<Item = &'a Diagnostic>) -> Vec<Told> {
    diagnostics.into_iter().map(|own| (own.severity == Severity::Warning, own.spelled(&Arguments))).collect()
}

pub fn raised(error: Error) -> PyErr {
    match error {
        // With a number, Python picks the subclass, such as FileNotFoundError.
        Error::Read { name, source, .. } => match source.raw_os_error().filter(|_| cfg!(unix)) {
            Some(number) => {
                let cause = source.to_string().replace(&format!(" (os error {number})"), "");
                PyOSError::new_err((number, cause, name))
            }
            None => std::io::Error::new(source.kind(), format!("{name}: {source}")).into(),
        },
        Error::Resources(_) => PyMemoryError::new_err(error.spelled(&Arguments)),
        _ => PyValueError::new_err(error.spelled(&Arguments)),
    }
}
