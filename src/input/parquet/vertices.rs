//! Numbers the vertices in the two end columns of a row group, in the order of their first mention.

use super::chunk::Chunk;
use super::column::Meaning;
use crate::graph::Strings;
use crate::input::names::Names;
use crate::sys::parallel;

/// So many ids are looked up at once, which lets the waits for memory overlap.
pub const BATCH: usize = 256;
const VALUES_IN_A_PART: usize = 64 * BATCH;
const UNKNOWN: u32 = u32::MAX;

pub struct Vertices<'a> {
    ends: [&'a Chunk<'a>; 2],
    /// For each end, the vertex of each of its values, and then that of a null.
    of_values: [Vec<u32>; 2],
}

impl<'a> Vertices<'a> {
    /// Most values have come in an earlier row group, and all threads look those up.
    pub fn new(ends: [&'a Chunk<'a>; 2], names: &Names) -> Self {
        let mut of_values = ends.map(|chunk| vec![UNKNOWN; chunk.values.len() + 1]);
        let parts = of_values.iter_mut().zip(ends).flat_map(|(vertices, chunk)| {
            let parts = vertices[..chunk.values.len()].chunks_mut(VALUES_IN_A_PART);
            parts.zip((0..).step_by(VALUES_IN_A_PART)).map(move |(vertices, first)| (chunk, first, vertices))
        });
        if names.len() > 0 {
            let size = ends[0].values.len() + ends[1].values.len();
            parallel::map(size, parts, |(chunk, first, vertices)| look_up(chunk, first, vertices, names));
        }
        Self { ends, of_values }
    }

    #[inline]
    fn place(&self, end: usize, row: usize) -> usize {
        (self.ends[end].positions[row] as usize).min(self.of_values[end].len() - 1)
    }

    /// The two vertices of each row. A null is the vertex with the empty name.
    pub fn of_rows(&mut self, rows: &[usize], names: &mut Names) -> Vec<[u32; 2]> {
        let mut ends = Vec::from_iter(rows.iter().map(|&row| self.of_row(row)));
        let unknown = Vec::from_iter((0..rows.len()).filter(|&at| ends[at].contains(&UNKNOWN)));
        self.add_new(unknown.iter().map(|&at| rows[at]), names);
        unknown.into_iter().for_each(|at| ends[at] = self.of_row(rows[at]));
        ends
    }

    /// Adds the vertices that first come in these `rows`.
    fn add_new(&mut self, rows: impl Iterator<Item = usize>, names: &mut Names) {
        let (mut ids, mut places, mut vertices) = (Strings::default(), Vec::new(), Vec::new());
        for row in rows {
            for (end, chunk) in self.ends.into_iter().enumerate() {
                let place = self.place(end, row);
                if self.of_values[end][place] != UNKNOWN {
                    continue;
                }
                // A vertex must not be added before those that are waiting.
                match as_number(chunk, place)
                    .filter(|_| places.is_empty())
                    .and_then(|number| names.find_or_add_number(number))
                {
                    Some(v) => self.of_values[end][place] = v,
                    None => {
                        ids.push(&chunk.text(chunk.positions[row]));
                        places.push((end, place));
                    }
                }
            }
        }
        names.find_or_add_all(&ids, &mut vertices);
        places.into_iter().zip(vertices).for_each(|((end, place), v)| self.of_values[end][place] = v);
    }

    #[inline]
    fn of_row(&self, row: usize) -> [u32; 2] {
        [self.of_values[0][self.place(0, row)], self.of_values[1][self.place(1, row)]]
    }
}

/// A negative number comes out too large to be found.
#[inline]
fn as_number(chunk: &Chunk, value: usize) -> Option<u64> {
    chunk
        .values
        .words
        .get(value)
        .copied()
        .filter(|_| matches!(chunk.column.meaning, Meaning::Signed | Meaning::Unsigned))
}

/// Finds the `vertices` of a chunk's values from the `first` on.
fn look_up(chunk: &Chunk, first: usize, vertices: &mut [u32], names: &Names) {
    if names.are_small_numbers() && as_number(chunk, first).is_some() {
        let numbers = &chunk.values.words[first..];
        vertices
            .iter_mut()
            .zip(numbers)
            .for_each(|(v, &number)| *v = names.find_number(number).unwrap_or(UNKNOWN));
        return;
    }
    let mut ids = Strings::default();
    for (batch, first) in vertices.chunks_mut(BATCH).zip((first..).step_by(BATCH)) {
        ids.clear();
        (first..first + batch.len()).for_each(|value| ids.push(&chunk.text(value as u32)));
        batch.iter_mut().zip(names.find_all(&ids)).for_each(|(v, found)| *v = found.unwrap_or(UNKNOWN));
    }
}
