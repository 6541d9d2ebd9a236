//! The library's errors and warnings in Python's terms.

use pyo3::PyErr;
use pyo3::exceptions::{PyMemoryError, PyOSError, PyValueError};
use shatterbc::{Advice, Diagnostic, Error, Severity};

/// Of the options that advice names, only these are arguments in Python.
fn advised(advice: &[Advice]) -> String {
    let usable = advice.iter().filter(|advice| ["weight", "directed"].contains(&advice.option));
    usable.map(|advice| format!("; {}, give `{}`", advice.condition, advice.option)).collect()
}

pub fn warnings(diagnostics: &[Diagnostic]) -> Vec<String> {
    let warnings = diagnostics.iter().filter(|told| told.severity == Severity::Warning);
    warnings.map(|told| told.message.clone() + &advised(&told.advice)).collect()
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
        Error::Input { name, line, cause, advice, .. } => {
            let line = line.map_or(String::new(), |line| format!("line {line}: "));
            PyValueError::new_err(format!("{name}: {line}{cause}{}", advised(&advice)))
        }
        Error::Resources(cause) => PyMemoryError::new_err(cause),
        other => PyValueError::new_err(other.to_string().replace("the option ", "")),
    }
}
