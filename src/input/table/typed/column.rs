//! Some rows of one column.

use jiff::tz::TimeZone;

use super::cell::Cell;
use crate::graph::{Strings, ValueType};

/// The cells of a column, by their type.
pub enum Column {
    /// With which of them are null, or nothing if none is.
    Whole(Vec<i64>, Vec<bool>),
    /// NaN is null.
    Real(Vec<f64>),
    /// `None` is null.
    Truth(Vec<Option<bool>>),
    /// Microseconds since 1970, and any zone whose clock they are read by. `i64::MIN` is null.
    Time(Vec<i64>, Option<TimeZone>),
    /// Blank text is null.
    Text(Strings),
    /// Each cell's position among some texts.
    Coded(Vec<u32>, Strings),
    /// All the bytes, and where each cell's end. An empty cell is null.
    Binary(Vec<u8>, Vec<usize>),
    /// Each cell has a type of its own.
    Mixed(Vec<Cell<'static>>),
}

impl Column {
    /// From each cell's bytes.
    pub fn of_bytes(cells: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Self {
        let mut bytes = Vec::new();
        let add = |cell: &[u8], bytes: &mut Vec<u8>| {
            bytes.extend(cell);
            bytes.len()
        };
        let ends = cells.into_iter().map(|cell| add(cell.as_ref(), &mut bytes)).collect();
        Self::Binary(bytes, ends)
    }

    /// A fraction goes by its shortest digits, so that 0.1 stays 0.1 and ties as that does.
    pub fn of_floats(numbers: impl IntoIterator<Item = f32>) -> Self {
        let widened = |number: f32| {
            if number.fract() == 0.0 { number.into() } else { number.to_string().parse().unwrap_or(f64::NAN) }
        };
        Self::Real(numbers.into_iter().map(widened).collect())
    }

    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Whole(numbers, _) | Self::Time(numbers, _) => numbers.len(),
            Self::Real(numbers) => numbers.len(),
            Self::Truth(truths) => truths.len(),
            Self::Text(strings) => strings.len(),
            Self::Coded(codes, _) => codes.len(),
            Self::Binary(_, ends) => ends.len(),
            Self::Mixed(cells) => cells.len(),
        }
    }

    #[inline(always)]
    pub(crate) fn get(&self, row: usize) -> Cell<'_> {
        match self {
            Self::Whole(_, is_null) if is_null.get(row) == Some(&true) => Cell::Null,
            Self::Whole(numbers, _) => Cell::Whole(numbers[row]),
            Self::Real(numbers) => Cell::of_real(numbers[row]),
            Self::Truth(truths) => truths[row].map_or(Cell::Null, Cell::Truth),
            Self::Time(times, zone) => Cell::of_microseconds(times[row], zone.as_ref()),
            Self::Text(strings) => Cell::of_text(strings.get(row)),
            Self::Coded(codes, strings) => Cell::of_text(strings.get(codes[row] as usize)),
            Self::Binary(bytes, ends) => {
                match &bytes[row.checked_sub(1).map_or(0, |above| ends[above])..ends[row]] {
                    [] => Cell::Null,
                    bytes => Cell::Binary(bytes),
                }
            }
            Self::Mixed(cells) => match &cells[row] {
                Cell::Text(text) => Cell::of_text(text),
                other => other.clone(),
            },
        }
    }

    /// What an attribute that is kept from it is declared as.
    pub(crate) fn value_type(&self) -> Option<ValueType> {
        match self {
            Self::Whole(..) => Some(ValueType::Whole),
            Self::Real(_) => Some(ValueType::Real),
            Self::Truth(_) => Some(ValueType::Truth),
            Self::Time(..) | Self::Text(_) | Self::Coded(..) | Self::Binary(..) => Some(ValueType::Text),
            Self::Mixed(_) => None,
        }
    }
}
