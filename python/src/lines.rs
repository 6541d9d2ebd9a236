//! The graph of a GeoDataFrame's lines.

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;
use shatterbc::__Joined;

use crate::background::{self, Interrupt};
use crate::errors::{self, Told};

/// The fields of a `__Joined` in their order, each as the bytes of an array.
type Arrays<'py> = [Bound<'py, PyBytes>; 5];

#[pyfunction]
pub fn join_lines<'py>(
    py: Python<'py>,
    geometries: Vec<PyBackedBytes>,
    system: String,
    attributes: Vec<(String, Vec<String>)>,
) -> PyResult<(Arrays<'py>, f64, [Vec<Told>; 3])> {
    let join = move |control: &_| {
        let geometries: Vec<&[u8]> = geometries.iter().map(|geometry| &geometry[..]).collect();
        __Joined::of(&geometries, &system, &attributes, control)
    };
    let joined = background::run(py, Interrupt::Raises, join, || Ok(()))?;
    let reals = |reals: &[f64]| Vec::from_iter(reals.iter().flat_map(|real| real.to_ne_bytes()));
    let numbers = |numbers: &[u32]| Vec::from_iter(numbers.iter().flat_map(|number| number.to_ne_bytes()));
    let arrays = [
        reals(joined.places.as_flattened()),
        numbers(joined.ends.as_flattened()),
        numbers(&joined.features),
        reals(&joined.lengths),
        joined.are_two_way.into_iter().map(u8::from).collect(),
    ];
    Ok((
        arrays.map(|bytes| PyBytes::new(py, &bytes)),
        joined.noise,
        joined.diagnostics.map(|told| errors::told(&told)),
    ))
}
