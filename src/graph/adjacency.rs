//! Compressed sparse rows.

use std::ops::Range;

/// Each vertex's neighbours, ascending and distinct. An undirected edge is two arcs.
///
/// Every head is below `vertex_count()`: the kernel's unchecked indexing rests on that,
/// so every constructor ends in `checked`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Adjacency {
    offsets: Vec<u32>,
    heads: Vec<u32>,
}

impl Adjacency {
    fn checked(offsets: Vec<u32>, heads: Vec<u32>) -> Self {
        assert!(heads.iter().max().is_none_or(|&head| (head as usize) < offsets.len() - 1));
        Self { offsets, heads }
    }

    /// Sorts arcs by tail, keeping their order otherwise.
    fn bucketed(vertex_count: usize, arcs: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        let mut offsets = vec![0u32; vertex_count + 2];
        arcs.clone().for_each(|(tail, _)| offsets[tail as usize + 2] += 1);
        for v in 2..offsets.len() {
            offsets[v] += offsets[v - 1];
        }
        let mut heads = vec![0; offsets[vertex_count + 1] as usize];
        arcs.for_each(|(tail, head)| {
            let next = &mut offsets[tail as usize + 1];
            heads[*next as usize] = head;
            *next += 1;
        });
        offsets.pop();
        Self::checked(offsets, heads)
    }

    /// From arcs in any order. Loops and repeats are dropped.
    pub fn from_arcs(vertex_count: usize, arcs: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        let Self { mut offsets, mut heads } = Self::bucketed(vertex_count, arcs.filter(|(u, v)| u != v));
        let (mut start, mut kept) = (0, 0);
        for end in &mut offsets[1..] {
            heads[start..*end as usize].sort_unstable();
            let mut previous = u32::MAX;
            for arc in start..*end as usize {
                let head = heads[arc];
                heads[kept] = head;
                kept += usize::from(head != previous);
                previous = head;
            }
            start = std::mem::replace(end, kept as u32) as usize;
        }
        heads.truncate(kept);
        heads.shrink_to_fit();
        Self { offsets, heads }
    }

    pub fn from_edges(vertex_count: usize, edges: &[[u32; 2]]) -> Self {
        Self::from_arcs(vertex_count, edges.iter().flat_map(|&[u, v]| [(u, v), (v, u)]))
    }

    pub fn vertex_count(&self) -> usize {
        self.offsets.len() - 1
    }

    pub fn arc_count(&self) -> usize {
        self.heads.len()
    }

    pub fn vertices(&self) -> Range<u32> {
        0..self.vertex_count() as u32
    }

    /// The positions of `v`'s arcs among all arcs.
    #[inline]
    pub fn arc_range(&self, v: u32) -> Range<usize> {
        self.offsets[v as usize] as usize..self.offsets[v as usize + 1] as usize
    }

    #[inline]
    pub fn neighbours(&self, v: u32) -> &[u32] {
        &self.heads[self.arc_range(v)]
    }

    #[inline]
    pub fn degree(&self, v: u32) -> usize {
        self.arc_range(v).len()
    }

    /// The position of the arc from `tail` to `head`.
    pub fn find_arc(&self, tail: u32, head: u32) -> Option<usize> {
        Some(self.arc_range(tail).start + self.neighbours(tail).binary_search(&head).ok()?)
    }

    pub fn arcs(&self) -> impl Iterator<Item = (u32, u32)> + Clone {
        self.vertices().flat_map(|u| self.neighbours(u).iter().map(move |&v| (u, v)))
    }

    /// The graph whose vertex `i` is `old[i]` here. `new_id` says what an arc's head
    /// becomes, given `i` and that head, or drops the arc.
    pub fn mapped(&self, old: &[u32], mut new_id: impl FnMut(u32, u32) -> Option<u32>) -> Self {
        let mut offsets = Vec::with_capacity(old.len() + 1);
        let mut heads = vec![0; old.iter().map(|&u| self.degree(u)).sum()];
        let mut kept = 0;
        offsets.push(0);
        for (&u, i) in old.iter().zip(0..) {
            let start = kept;
            for &v in self.neighbours(u) {
                let head = new_id(i, v);
                heads[kept] = head.unwrap_or(0);
                kept += usize::from(head.is_some());
            }
            heads[start..kept].sort_unstable();
            offsets.push(kept as u32);
        }
        heads.truncate(kept);
        Self::checked(offsets, heads)
    }

    /// The graph with each arc moved to the ends that `ends` gives it. Each vertex's
    /// neighbours must stay in ascending order.
    pub fn rewired(&self, vertex_count: usize, ends: impl Fn(u32, u32) -> (u32, u32)) -> Self {
        let arcs: Vec<_> = self.arcs().map(|(u, v)| ends(u, v)).collect();
        Self::bucketed(vertex_count, arcs.iter().copied())
    }
}
