//! Makes links of typed rows a batch at a time, which lets all threads look the ends up.

use crate::graph::Strings;
use crate::input::builder::names::Names;
use crate::input::table::typed::{Batch, Cell, Column};
use crate::sys::parallel;

/// The ids of so many rows are looked up at once, which lets the waits for memory overlap.
pub const AT_ONCE: usize = 256;
const ROWS_IN_A_PART: usize = 64 * AT_ONCE;
const UNKNOWN: u32 = u32::MAX;

/// The two vertices of each of the `rows`, numbered in the order of their first mention. A null is the vertex with the empty name.
pub fn vertices_of(batch: &Batch, ends: [usize; 2], rows: &[u32], names: &mut Names) -> Vec<[u32; 2]> {
    let mut vertices = vec![[UNKNOWN; 2]; rows.len()];
    if names.len() > 0 {
        // The texts of a coded column are looked up once each.
        let coded = ends.map(|end| match batch.column(end) {
            Some(Column::Coded(codes, texts)) => {
                Some((codes, Vec::from_iter(names.find_all(texts).map(|v| v.unwrap_or(UNKNOWN)))))
            }
            _ => None,
        });
        let parts = vertices.chunks_mut(ROWS_IN_A_PART).zip(rows.chunks(ROWS_IN_A_PART));
        parallel::map(2 * rows.len(), parts, |(vertices, rows)| {
            for (vertices, rows) in vertices.chunks_mut(AT_ONCE).zip(rows.chunks(AT_ONCE)) {
                for end in 0..2 {
                    let vertices = vertices.iter_mut().map(|own| &mut own[end]);
                    match &coded[end] {
                        Some((codes, found)) => {
                            vertices.zip(rows).for_each(|(v, &row)| *v = found[codes[row as usize] as usize])
                        }
                        None => look_up(batch, ends[end], rows, vertices, names),
                    }
                }
            }
        });
    }
    for (vertices, rows) in vertices.chunks_mut(AT_ONCE).zip(rows.chunks(AT_ONCE)) {
        add_new(batch, ends, rows, vertices.as_flattened_mut(), names);
    }
    vertices
}

/// A negative number comes out too large to be found.
#[inline(always)]
fn as_number(cell: &Cell) -> Option<u64> {
    match *cell {
        Cell::Whole(number) => Some(number as u64),
        Cell::Real(number) if number.fract() == 0.0 && number.is_sign_positive() => Some(number as u64),
        _ => None,
    }
}

fn look_up<'a>(
    batch: &Batch,
    column: usize,
    rows: &[u32],
    vertices: impl Iterator<Item = &'a mut u32>,
    names: &Names,
) {
    let cells = rows.iter().map(|&row| batch.cell(row as usize, column));
    if let Some(Column::Whole(numbers, is_null)) = batch.column(column)
        && is_null.is_empty()
        && names.are_small_numbers()
    {
        // The shorter this loop, the more of its waits for memory overlap.
        vertices
            .zip(rows)
            .for_each(|(v, &row)| *v = names.find_number(numbers[row as usize] as u64).unwrap_or(UNKNOWN));
    } else if names.are_small_numbers() && cells.clone().next().and_then(|cell| as_number(&cell)).is_some() {
        let found = cells.map(|cell| names.find_number(as_number(&cell)?));
        vertices.zip(found).for_each(|(v, found)| *v = found.unwrap_or(UNKNOWN));
    } else {
        let ids = Strings::from_iter(cells.map(Cell::into_text));
        vertices.zip(names.find_all(&ids)).for_each(|(v, found)| *v = found.unwrap_or(UNKNOWN));
    }
}

fn add_new(batch: &Batch, ends: [usize; 2], rows: &[u32], vertices: &mut [u32], names: &mut Names) {
    let (mut ids, mut waiting, mut found) = (Strings::default(), Vec::new(), Vec::new());
    for (at, v) in vertices.iter_mut().enumerate().filter(|(_, v)| **v == UNKNOWN) {
        let cell = batch.cell(rows[at / 2] as usize, ends[at % 2]);
        // A vertex must not be added before those that are waiting.
        match as_number(&cell)
            .filter(|_| waiting.is_empty())
            .and_then(|number| names.find_or_add_number(number))
        {
            Some(added) => *v = added,
            None => {
                ids.push(&cell.into_text());
                waiting.push(v);
            }
        }
    }
    names.find_or_add_all(&ids, &mut found);
    waiting.into_iter().zip(found).for_each(|(v, found)| *v = found);
}
