//! The library's errors and warnings in Python's terms.

use pyo3::PyErr;
use pyo3::exceptions::{PyMemoryError, PyOSError, PyValueError};
use shatterbc::{Advice, Diagnostic, Error, Severity};

/// Whether it is a warning, and its message.
pub type Told = (bool, String);

/// Only some of the options that advice names are arguments in Python.
fn advised(advice: &[Advice]) -> String {
    let worded = |Advice { condition, option, .. }: &Advice| match *option {
        "weight" | "directed" => Some(format!("; {condition}, give `{option}`")),
        "columns" => Some(format!("; {condition}, give `source` and `target`")),
        "layer" => Some(format!("; {condition}, read it with geopandas.read_file")),
        "snap" => Some(format!("; {condition}, use the command, with --snap")),
        _ => None,
    };
    advice.iter().filter_map(worded).collect()
}

pub fn told(diagnostics: &[Diagnostic]) -> Vec<Told> {
    let told =
        |own: &Diagnostic| (own.severity == Severity::Warning, own.message.clone() + &advised(&own.advice));
    diagnostics.iter().map(told).collect()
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
