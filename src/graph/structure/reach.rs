//! What some sources can reach along directed arcs or within a radius, at a cost that follows what they reach.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

const UNREACHED: u32 = u32::MAX;

/// The memory is kept from search to search.
#[derive(Default)]
pub struct Reach {
    /// The sources, and then the others in the order found.
    pub vertices: Vec<u32>,
    position: Vec<u32>,
    /// After a search by length: the distances by position, and the positions from the nearest to the farthest.
    pub distance: Vec<f64>,
    pub settled: Vec<u32>,
    /// A distance's bits, which order as it does, and below them a position.
    heap: BinaryHeap<Reverse<u128>>,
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
        match radius.is_finite() {
            true => self.search_by_length(vertex_count, sources, radius, limit, arcs),
            false => self.search(vertex_count, sources, limit, |v| arcs(v).map(|(head, _)| head)),
        }
    }

    /// As `search_within`, by Dijkstra's algorithm even without a radius.
    pub fn search_by_length<I: Iterator<Item = (u32, f64)>>(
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
        while let Some(Reverse(key)) = self.heap.pop() {
            let (bits, at) = ((key >> 64) as u64, key as u32);
            let (tail, here) = (self.vertices[at as usize], self.distance[at as usize]);
            if bits == here.to_bits() {
                self.settled.push(at);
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

    #[inline]
    fn offer(&mut self, v: u32, distance: f64) {
        let at = &mut self.position[v as usize];
        if *at == UNREACHED {
            *at = self.vertices.len() as u32;
            self.vertices.push(v);
            self.distance.push(f64::INFINITY);
        }
        if distance < self.distance[*at as usize] {
            self.distance[*at as usize] = distance;
            self.heap.push(Reverse(u128::from(distance.to_bits()) << 64 | u128::from(*at)));
        }
    }

    fn clear(&mut self, vertex_count: usize) {
        self.vertices.drain(..).for_each(|v| self.position[v as usize] = UNREACHED);
        self.position.resize(self.position.len().max(vertex_count), UNREACHED);
        self.distance.clear();
        self.settled.clear();
        self.heap.clear();
    }

    /// A vertex's position in `vertices`, if it was reached.
    pub fn position(&self, v: u32) -> Option<u32> {
        Some(self.position[v as usize]).filter(|&at| at != UNREACHED)
    }
}

/// The mean `size` of `0..count` items, from at `most` so many that are spread among them. The sample ends early once
/// their sizes add up to the `budget`. The mean is infinite if one has no size.
pub fn mean_of_sample(
    count: usize,
    most: usize,
    budget: usize,
    mut size: impl FnMut(usize) -> Option<usize>,
) -> f64 {
    let (mut sum, mut taken) = (0, 0);
    for item in scattered(count).take(most.max(1)) {
        let Some(size) = size(item) else { return f64::INFINITY };
        (sum, taken) = (sum + size, taken + 1);
        if sum >= budget {
            break;
        }
    }
    sum as f64 / f64::from(taken.max(1))
}

/// Each of `0..count` once, by strides of about the golden ratio, so that any first few are a fair sample.
pub fn scattered(count: usize) -> impl Iterator<Item = usize> {
    let divisor = |mut a: usize, mut b: usize| {
        while b > 0 {
            (a, b) = (b, a % b);
        }
        a
    };
    let stride =
        ((0.618 * count as f64) as usize..count).find(|&stride| divisor(count, stride) == 1).unwrap_or(0);
    std::iter::successors(Some(count / 2), move |at| (at + stride).checked_rem(count)).take(count)
}
