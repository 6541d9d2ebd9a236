//! Columns from Python, as the library's frame.

use pyo3::exceptions::{PyMemoryError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};
use shatterbc::__frame::{Column, Frame, Strings};

/// Each is a `shatterbc._columns.Column`.
pub type Columns<'py> = Vec<(String, String, Bound<'py, PyAny>)>;

pub fn frame(columns: Columns) -> PyResult<Frame> {
    let typed = |(heading, kind, cells): (_, String, _)| Ok((heading, column(&kind, &cells)?));
    Ok(Frame { columns: columns.into_iter().map(typed).collect::<PyResult<_>>()?, ..Frame::default() })
}

/// The kinds that are named for a type of numpy come as its bytes, and the others as a list, with `None` for a null.
fn column(kind: &str, cells: &Bound<PyAny>) -> PyResult<Column> {
    Ok(match kind {
        "int64" => Column::Whole(unpacked(cells, i64::from_ne_bytes)?, Vec::new()),
        "float64" => Column::Real(unpacked(cells, f64::from_ne_bytes)?),
        "float32" => Column::of_floats(unpacked(cells, f32::from_ne_bytes)?),
        "datetime64" => Column::Time(unpacked(cells, i64::from_ne_bytes)?, None),
        "truths" => Column::Truth(cells.extract()?),
        "integers" => {
            let numbers: Vec<Option<i64>> = cells.extract()?;
            let (values, are_null) = numbers.iter().map(|own| (own.unwrap_or(0), own.is_none())).unzip();
            Column::Whole(values, are_null)
        }
        "texts" => {
            let mut strings = Strings::default();
            for cell in cells.try_iter()? {
                strings.push(&cell?.cast::<PyString>().map_or(Ok("".into()), |text| text.to_cow())?);
            }
            Column::Text(strings)
        }
        "bytes" => {
            let cells: Vec<Option<Bound<PyBytes>>> = cells.extract()?;
            Column::of_bytes(cells.iter().map(|cell| cell.as_ref().map_or(&[][..], |own| own.as_bytes())))
        }
        _ => return Err(PyValueError::new_err(format!("unknown: {kind}"))),
    })
}

fn unpacked<T, const SIZE: usize>(bytes: &Bound<PyAny>, read: impl Fn([u8; SIZE]) -> T) -> PyResult<Vec<T>> {
    let (words, mut values) = (bytes.cast::<PyBytes>()?.as_bytes().as_chunks().0, Vec::new());
    values.try_reserve_exact(words.len()).map_err(|error| PyMemoryError::new_err(error.to_string()))?;
    values.extend(words.iter().map(|&word| read(word)));
    Ok(values)
}
