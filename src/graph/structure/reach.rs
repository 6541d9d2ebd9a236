//! What some sources can reach along directed arcs or within a radius, at a cost that follows what they reach.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

const UNREACHED: u32 = u32::MAX;
/// How many sources a sample has.
const SAMPLED: usize = 32;

/// The memory is kept from search to search.
#[derive(Default)]
pub struct Reach {
    /// The sources, and then the others in the order found.
    pub vertices: Vec<u32>,
    position: Vec<u32>,
    /// For a search within a radius: the distances by position, and the queue of distances and positions.
    distance: Vec<f64>,
    heap: BinaryHeap<Reverse<(u64, u32)>>,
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
        self.clear(vertex_count);
        let Self { vertices, position, .. } = self;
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

    /// As `search`, but only for the vertices that are at most `radius` from some source. `arcs` gives heads
    /// and lengths.
    pub fn search_within<I: Iterator<Item = (u32, f64)>>(
        &mut self,
        vertex_count: usize,
        sources: impl Iterator<Item = u32>,
        radius: f64,
        limit: usize,
        arcs: impl Fn(u32) -> I,
    ) -> Option<usize> {
        self.clear(vertex_count);
        sources.for_each(|source| self.offer(source, 0.0));
        let mut size = 0;
        while let Some(Reverse((bits, at))) = self.heap.pop() {
            let (tail, here) = (self.vertices[at as usize], self.distance[at as usize]);
            if bits == here.to_bits() {
                size += 1;
                for (head, length) in arcs(tail) {
                    size += 1;
                    if here + length <= radius {
                        self.offer(head, here + length);
                    }
                }
                (size <= limit).then_some(())?;
            }
        }
        Some(size)
    }

    /// The mean size of what lies within a `radius` of a source of the `sample`. A ball that passes
    /// `limit` counts as `outsized`.
    pub fn mean_ball<I: Iterator<Item = (u32, f64)>>(
        &mut self,
        vertex_count: usize,
        sample: impl ExactSizeIterator<Item = u32>,
        radius: f64,
        [limit, outsized]: [usize; 2],
        arcs: impl Fn(u32) -> I,
    ) -> f64 {
        let count = sample.len();
        let size = |source| self.search_within(vertex_count, [source].into_iter(), radius, limit, &arcs);
        sample.map(size).map(|size| size.unwrap_or(outsized)).sum::<usize>() as f64 / count as f64
    }

    fn offer(&mut self, v: u32, distance: f64) {
        let at = &mut self.position[v as usize];
        if *at == UNREACHED {
            *at = self.vertices.len() as u32;
            self.vertices.push(v);
            self.distance.push(f64::INFINITY);
        }
        if distance < self.distance[*at as usize] {
            self.distance[*at as usize] = distance;
            // Non-negative floats order as their bits do.
            self.heap.push(Reverse((distance.to_bits(), *at)));
        }
    }

    fn clear(&mut self, vertex_count: usize) {
        self.vertices.drain(..).for_each(|v| self.position[v as usize] = UNREACHED);
        self.position.resize(self.position.len().max(vertex_count), UNREACHED);
        self.distance.clear();
        self.heap.clear();
    }

    /// A vertex's position in `vertices`, if it was reached.
    pub fn position(&self, v: u32) -> Option<u32> {
        Some(self.position[v as usize]).filter(|&at| at != UNREACHED)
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
            sum += size.unwrap_or(limit);
            count += 1;
            over += usize::from(size.is_none());
            (over < 2).then_some(())?;
        }
        Some(sum as f64 / f64::from(count.max(1)))
    }
}
