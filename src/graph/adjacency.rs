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

    /// From each vertex's number of neighbours and all the lists in turn, if they are valid.
    pub fn from_lists(degrees: &[u32], heads: Vec<u32>) -> Option<Self> {
        let mut offsets = vec![0u32];
        for (&degree, v) in degrees.iter().zip(0..) {
            let start = offsets[v as usize];
            offsets.push(start.checked_add(degree)?);
            let list = heads.get(start as usize..(start + degree) as usize)?;
            (list.is_sorted_by(|a, b| a < b)
                && list.iter().all(|&head| head != v && (head as usize) < degrees.len()))
            .then_some(())?;
        }
        (offsets[degrees.len()] as usize == heads.len()).then(|| Self::checked(offsets, heads))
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

    /// The head of every arc.
    pub fn heads(&self) -> &[u32] {
        &self.heads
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

    /// Whether two vertices have the same neighbours, each other aside.
    pub fn are_twins(&self, u: u32, v: u32) -> bool {
        let others = |of, but| self.neighbours(of).iter().filter(move |&&x| x != but);
        self.degree(u) == self.degree(v) && others(u, v).eq(others(v, u))
    }

    pub fn arcs(&self) -> impl Iterator<Item = (u32, u32)> + Clone {
        self.vertices().flat_map(|u| self.neighbours(u).iter().map(move |&v| (u, v)))
    }

    /// The graph with each arc dropped, or moved to the ends that `ends` gives it. Each vertex's
    /// neighbours must stay in ascending order.
    pub fn rewired(&self, vertex_count: usize, ends: impl Fn(u32, u32) -> Option<(u32, u32)>) -> Self {
        let mut arcs = Vec::with_capacity(self.arc_count());
        self.arcs().for_each(|(u, v)| arcs.extend(ends(u, v)));
        Self::bucketed(vertex_count, arcs.iter().copied())
    }

    /// Whole components of an undirected graph, renumbered: `old` lists their vertices, and
    /// `new_id` is its inverse. Listing each vertex at its neighbours saves sorting.
    pub fn renumbered(&self, old: &[u32], new_id: &[u32]) -> Self {
        if old.is_sorted() {
            return self.copied(old, new_id);
        }
        let mut offsets = vec![0; old.len() + 1];
        let mut arc_count = 0;
        for (start, &u) in offsets[1..].iter_mut().zip(old) {
            *start = arc_count as u32;
            arc_count += self.degree(u);
        }
        let mut heads = vec![0; arc_count];
        for (&u, i) in old.iter().zip(0..) {
            for &v in self.neighbours(u) {
                let next = &mut offsets[new_id[v as usize] as usize + 1];
                heads[*next as usize] = i;
                *next += 1;
            }
        }
        Self::checked(offsets, heads)
    }

    /// As `renumbered`, where the order is kept and so lists stay sorted.
    fn copied(&self, old: &[u32], new_id: &[u32]) -> Self {
        let (mut offsets, mut heads) =
            (vec![0], Vec::with_capacity(old.iter().map(|&u| self.degree(u)).sum()));
        for &u in old {
            heads.extend(self.neighbours(u).iter().map(|&v| new_id[v as usize]));
            offsets.push(heads.len() as u32);
        }
        Self::checked(offsets, heads)
    }

    /// The graph without the `removed` vertices and those that this isolates, and the old id of
    /// each vertex that is left.
    pub fn without(&self, removed: &[bool]) -> (Self, Vec<u32>) {
        let (mut offsets, mut old) = (vec![0; self.offsets.len() + 1], vec![0; self.offsets.len()]);
        let (mut heads, mut new_id) = (vec![0; self.arc_count() + 1], vec![0; self.vertex_count()]);
        let (mut vertices, mut arcs) = (0, 0);
        for u in self.vertices().filter(|&u| !removed[u as usize]) {
            for &v in self.neighbours(u) {
                heads[arcs] = v;
                arcs += usize::from(!removed[v as usize]);
            }
            (old[vertices], new_id[u as usize], offsets[vertices + 1]) = (u, vertices as u32, arcs as u32);
            vertices += usize::from(arcs as u32 > offsets[vertices]);
        }
        offsets.truncate(vertices + 1);
        old.truncate(vertices);
        heads.truncate(arcs);
        heads.iter_mut().for_each(|head| *head = new_id[*head as usize]);
        (Self::checked(offsets, heads), old)
    }
}
