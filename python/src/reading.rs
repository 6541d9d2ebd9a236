//! Python's arguments about reading, as the library's options.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use shatterbc::{LoadOptions, Repeats};

use crate::errors;

/// `reading` has the items of `shatterbc._reading.Reading`, but `weight` is a name, and `columns` has both ends.
pub fn load_options(reading: &Bound<PyDict>) -> PyResult<LoadOptions> {
    let mut options = LoadOptions::default();
    options.weight = item(reading, "weight", "a name")?;
    options.columns = item(reading, "columns", "two names")?;
    options.min_weight = item(reading, "min_weight", "a number")?;
    options.density = item(reading, "density", "a share, such as 0.1")?;
    options.directed = item(reading, "directed", "True or False")?.unwrap_or_default();
    options.two_mode = item(reading, "two_mode", "True or False")?.unwrap_or_default();
    options.snap = item(reading, "snap", "a number of metres")?;
    options.oneway = item(reading, "oneway", "a name")?;
    options.layer = item(reading, "layer", "a name")?;
    options.encoding = item(reading, "encoding", "a name")?;
    let rules = r#""shortest" or "sum""#;
    options.repeats = match item::<String>(reading, "repeats", rules)?.as_deref() {
        None | Some("shortest") => Repeats::Shortest,
        Some("sum") => Repeats::Sum,
        Some(_) => return Err(refusal("repeats", rules)),
    };
    let conditions: Vec<String> = item(reading, "where", "conditions as text")?.unwrap_or_default();
    options.filters =
        conditions.iter().map(|own| own.parse()).collect::<Result<_, _>>().map_err(errors::raised)?;
    Ok(options)
}

fn item<'py, T: FromPyObjectOwned<'py>>(
    reading: &Bound<'py, PyDict>,
    name: &str,
    expected: &str,
) -> PyResult<Option<T>> {
    let value = reading.get_item(name)?.filter(|value| !value.is_none());
    value.map(|value| value.extract().map_err(|_| refusal(name, expected))).transpose()
}

fn refusal(name: &str, expected: &str) -> PyErr {
    PyValueError::new_err(format!("`{name}` takes {expected}"))
}
