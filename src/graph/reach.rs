//! What some sources can reach along directed arcs, at a cost that follows what they reach.

const UNREACHED: u32 = u32::MAX;
/// How many sources a sample has.
const SAMPLED: usize = 32;

/// The memory is kept from search to search.
#[derive(Default)]
pub struct Reach {
    /// The sources, and then the others in the order found.
    pub vertices: Vec<u32>,
    position: Vec<u32>,
}

impl Reach {
    /// Returns the number of vertices and arcs reached, or `None` as soon as that passes `limit`.
    pub fn search<I: Iterator<Item = u32>>(
        &mut self,
        vertex_count: usize,
        sources: impl Iterator<Item = u32>,
        limit: usize,
        heads: impl Fn(u32) -> I,
    ) -> Option<usize> {
        let Self { vertices, position } = self;
        vertices.drain(..).for_each(|v| position[v as usize] = UNREACHED);
        position.resize(position.len().max(vertex_count), UNREACHED);
        let mut add = |vertices: &mut Vec<u32>, v: u32| {
            if position[v as usize] == UNREACHED {
                position[v as usize] = vertices.len() as u32;
                vertices.push(v);
            }
        };
        sources.for_each(|source| add(vertices, source));
        let (mut next, mut size) = (0, 0);
        while let Some(&tail) = vertices.get(next) {
            size += 1 + heads(tail).take(limit).map(|head| add(vertices, head)).count();
            (size <= limit).then_some(())?;
            next += 1;
        }
        Some(size)
    }

    /// A reached vertex's position in `vertices`.
    pub fn position(&self, v: u32) -> u32 {
        self.position[v as usize]
    }

    /// The mean number of vertices and arcs that one of `sources` reaches, from a sample. `None` if
    /// several of them reach more than `limit`.
    pub fn mean_size<I: Iterator<Item = u32>>(
        &mut self,
        vertex_count: usize,
        sources: impl ExactSizeIterator<Item = u32>,
        limit: usize,
        heads: impl Fn(u32) -> I,
    ) -> Option<f64> {
        let (stride, mut sum, mut count, mut over) = (sources.len().div_ceil(SAMPLED).max(1), 0, 0, 0);
        for source in sources.skip(stride / 2).step_by(stride) {
            let size = self.search(vertex_count, [source].into_iter(), limit, &heads);
            (sum, count, over) = (sum + size.unwrap_or(limit), count + 1, over + usize::from(size.is_none()));
            (over < 2).then_some(())?;
        }
        Some(sum as f64 / f64::from(count.max(1)))
    }
}
