//! Compressed sparse rows.

use std::borrow::Cow;
use std::ops::Range;

use crate::sys::parallel;
use crate::{Cancelled, Control};

/// The lists of so many vertices are fetched from memory at a time.
pub const WARMED: usize = 64;
/// Up to so many arcs stay in the cache when they are written in a scattered order.
const SCATTERED_ARCS: usize = 1 << 20;

/// Each vertex's neighbours, ascending and distinct. An undirected edge is two arcs.
///
/// Every head is below `vertex_count()`: the kernel's unchecked indexing rests on that,
/// so every constructor ends in `checked`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Adjacency {
    offsets: Vec<u32>,
    heads: Vec<u32>,
}

/// The arcs of so many edges fit the first-level cache.
const EDGES_AT_ONCE: usize = 1024;
/// With more threads than this, reading the edges would outweigh the writes.
const MOST_FILLERS: usize = 8;

/// Writes the neighbours of the vertices from `first` on, whose `lists` have these `starts` among all.
fn fill_lists(
    first: u32,
    starts: &[u32],
    lists: &mut [u32],
    edges: &[[u32; 2]],
    control: &Control,
) -> Result<(), Cancelled> {
    let mut next: Vec<u32> = starts.iter().map(|start| start - starts[0]).collect();
    let mut arcs = vec![[0; 2]; 2 * edges.len().min(EDGES_AT_ONCE)];
    for some in edges.chunks(EDGES_AT_ONCE) {
        control.check()?;
        // They are picked out first, since a branch that guesses wrong would keep the writes from overlapping.
        let mut count = 0;
        for &[u, v] in some {
            for [tail, head] in [[u, v], [v, u]] {
                arcs[count] = [tail.wrapping_sub(first), head];
                count += usize::from((u != v) & ((arcs[count][0] as usize) < next.len()));
            }
        }
        for &[tail, head] in &arcs[..count] {
            lists[next[tail as usize] as usize] = head;
            next[tail as usize] += 1;
        }
    }
    Ok(())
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
        Self::bucketed(vertex_count, arcs.filter(|(u, v)| u != v)).tidied()
    }

    /// With every arc turned round.
    pub fn reversed(&self) -> Self {
        Self::bucketed(self.vertex_count(), self.arcs().map(|(tail, head)| (head, tail)))
    }

    /// With each list sorted, and without repeats.
    fn tidied(self) -> Self {
        let Self { mut offsets, mut heads } = self;
        let (size, mut rest) = (heads.len(), &mut heads[..]);
        let parts = parallel::ranges(offsets.len() - 1).map(|part| {
            let arcs = (offsets[part.end] - offsets[part.start]) as usize;
            (&offsets[part.start..=part.end], rest.split_off_mut(..arcs).unwrap_or_default())
        });
        let has_repeats = parallel::map(size, parts, |(offsets, mut lists)| {
            offsets.windows(2).fold(false, |has_repeats, span| {
                let list = lists.split_off_mut(..(span[1] - span[0]) as usize).unwrap_or_default();
                if list.is_sorted_by(|a, b| a < b) {
                    return has_repeats;
                }
                list.sort_unstable();
                has_repeats || !list.is_sorted_by(|a, b| a < b)
            })
        });
        if has_repeats.contains(&true) {
            let (mut start, mut kept) = (0, 0);
            for end in &mut offsets[1..] {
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
        }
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

    pub fn from_edges(vertex_count: usize, edges: &[[u32; 2]], control: &Control) -> Result<Self, Cancelled> {
        let mut offsets = vec![0u32; vertex_count + 1];
        for some in edges.chunks(EDGES_AT_ONCE) {
            control.check()?;
            some.iter().for_each(|&[u, v]| {
                [u, v].into_iter().for_each(|end| offsets[end as usize + 1] += u32::from(u != v))
            });
        }
        for v in 1..offsets.len() {
            offsets[v] += offsets[v - 1];
        }
        // Each thread reads all edges, and fills the lists of a range of vertices. It is the writes that take the time.
        let mut heads = vec![0; offsets[vertex_count] as usize];
        let (size, mut rest) = (heads.len(), &mut heads[..]);
        let threads = parallel::threads_for(size).min(MOST_FILLERS);
        let first_of = |part: usize| {
            offsets
                .partition_point(|&offset| (offset as usize) < size.div_ceil(threads) * part)
                .min(vertex_count)
        };
        let parts = (0..threads).map(|part| {
            let (first, end) = (first_of(part), first_of(part + 1));
            let lists = rest.split_off_mut(..(offsets[end] - offsets[first]) as usize).unwrap_or_default();
            (first as u32, &offsets[first..end], lists)
        });
        parallel::try_each(size, parts, |(first, starts, lists)| {
            fill_lists(first, starts, lists, edges, control)
        })?;
        Ok(Self::checked(offsets, heads).tidied())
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
        // Only so many vertices can be missing before the head, which leaves little to search in a dense graph.
        let (heads, arcs) = (self.neighbours(tail), self.arc_range(tail));
        let first = (head as usize + heads.len()).saturating_sub(self.vertex_count());
        let at = heads.get(first..heads.len().min(head as usize + 1))?.binary_search(&head).ok()?;
        Some(arcs.start + first + at)
    }

    /// For each arc of a graph without directions, the position of the one that goes back.
    pub fn opposite_arcs(&self) -> impl Iterator<Item = usize> {
        let mut next: Vec<usize> = self.vertices().map(|v| self.arc_range(v).start).collect();
        self.heads().iter().map(move |&head| {
            next[head as usize] += 1;
            next[head as usize] - 1
        })
    }

    /// Whether two vertices have the same neighbours, each other aside.
    pub fn are_twins(&self, u: u32, v: u32) -> bool {
        let others = |of, but| self.neighbours(of).iter().filter(move |&&x| x != but);
        self.degree(u) == self.degree(v) && others(u, v).eq(others(v, u))
    }

    pub fn arcs(&self) -> impl Iterator<Item = (u32, u32)> + Clone {
        self.vertices().flat_map(|u| self.neighbours(u).iter().map(move |&v| (u, v)))
    }

    /// Fetches the vertices' lists into the cache. A loop that went through them one by one would wait for
    /// each in turn.
    #[inline]
    pub fn warm(&self, vertices: &[u32]) {
        if parallel::is_large(self.heads.len()) {
            let first_head =
                |&v: &u32| self.heads[(self.offsets[v as usize] as usize).min(self.heads.len() - 1)];
            std::hint::black_box(vertices.iter().map(first_head).fold(0, u32::wrapping_add));
        }
    }

    /// The graph of the arcs at the positions that `keeps` holds for, and those positions.
    pub fn filtered(&self, keeps: impl Fn(usize) -> bool) -> (Self, Vec<u32>) {
        let (mut offsets, mut kept, mut count) = (vec![0; self.offsets.len()], vec![0; self.arc_count()], 0);
        for (v, end) in self.vertices().zip(&mut offsets[1..]) {
            for arc in self.arc_range(v) {
                kept[count] = arc as u32;
                count += usize::from(keeps(arc));
            }
            *end = count as u32;
        }
        kept.truncate(count);
        (Self::checked(offsets, kept.iter().map(|&arc| self.heads[arc as usize]).collect()), kept)
    }

    /// The graph with each arc dropped, or moved to the ends that `ends` gives it. Each vertex's
    /// neighbours must stay in ascending order.
    pub fn rewired(
        &self,
        vertex_count: usize,
        ends: impl Fn(u32, u32) -> Option<(u32, u32)> + Sync,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        let parts = parallel::map(self.arc_count(), parallel::ranges(self.vertex_count()), |tails| {
            let mut arcs = Vec::with_capacity((self.offsets[tails.end] - self.offsets[tails.start]) as usize);
            for u in tails.start as u32..tails.end as u32 {
                control.check()?;
                self.neighbours(u).iter().for_each(|&v| arcs.extend(ends(u, v)));
            }
            Ok(arcs)
        });
        let parts: Vec<_> = parts.into_iter().collect::<Result<_, _>>()?;
        let arcs = parts.iter().take_while(|_| control.check().is_ok()).flatten().copied();
        let graph = Self::bucketed(vertex_count, arcs);
        control.check().map(|()| graph)
    }

    /// Whole components of an undirected graph, renumbered in the order of `old`. `new_id` becomes the
    /// inverse of that list, and keeps its memory from call to call.
    pub fn renumbered(
        &self,
        old: &[u32],
        new_id: &mut Vec<u32>,
        control: &Control,
    ) -> Result<Cow<'_, Self>, Cancelled> {
        let keeps_order = old.is_sorted();
        if keeps_order && old.len() == self.vertex_count() {
            return Ok(Cow::Borrowed(self));
        }
        new_id.resize(self.vertex_count(), 0);
        old.iter().zip(0..).for_each(|(&v, id)| new_id[v as usize] = id);
        let mut offsets = parallel::collect(old.len() + 1, |at| {
            at.checked_sub(1).map_or(0, |at| self.degree(old[at]) as u32)
        });
        for at in 1..offsets.len() {
            offsets[at] += offsets[at - 1];
        }
        control.check()?;
        let mut heads = vec![0; offsets[old.len()] as usize];
        if keeps_order || heads.len() > SCATTERED_ARCS {
            let mut rest = &mut heads[..];
            let size = rest.len();
            let parts = parallel::ranges(old.len()).map(|part| {
                let arcs = (offsets[part.end] - offsets[part.start]) as usize;
                (&old[part], rest.split_off_mut(..arcs).unwrap_or_default())
            });
            parallel::try_each(size, parts, |(old, heads)| {
                control.check().map(|()| self.gather(old, new_id, keeps_order, heads))
            })?;
        } else {
            // Listing each vertex at its neighbours saves sorting.
            let mut free = offsets.clone();
            for (&u, id) in old.iter().zip(0..) {
                for &v in self.neighbours(u) {
                    let next = &mut free[new_id[v as usize] as usize];
                    heads[*next as usize] = id;
                    *next += 1;
                }
            }
        }
        Ok(Cow::Owned(Self::checked(offsets, heads)))
    }

    /// Fills `heads` with the lists of the `old` vertices, renumbered.
    fn gather(&self, old: &[u32], new_id: &[u32], keeps_order: bool, mut heads: &mut [u32]) {
        for some in old.chunks(WARMED) {
            self.warm(some);
            let count = some.iter().map(|&u| self.degree(u)).sum();
            let mut lists = heads.split_off_mut(..count).unwrap_or_default();
            let mut slots = lists.iter_mut();
            for &u in some {
                self.neighbours(u).iter().zip(&mut slots).for_each(|(&v, slot)| *slot = new_id[v as usize]);
            }
            for &u in if keeps_order { &[] } else { some } {
                lists.split_off_mut(..self.degree(u)).unwrap_or_default().sort_unstable();
            }
        }
    }

    /// The graph without the `removed` vertices and those that this isolates, and the old id of
    /// each vertex that is left.
    pub fn without(&self, removed: &[bool], control: &Control) -> Result<(Self, Vec<u32>), Cancelled> {
        let (mut offsets, mut old) = (vec![0; self.offsets.len() + 1], vec![0; self.offsets.len()]);
        let (mut heads, mut new_id) = (vec![0; self.arc_count() + 1], vec![0; self.vertex_count()]);
        let (mut vertices, mut arcs) = (0, 0);
        for u in self.vertices().filter(|&u| !removed[u as usize]) {
            control.check()?;
            for &v in self.neighbours(u) {
                heads[arcs] = v;
                arcs += usize::from(!removed[v as usize]);
            }
            old[vertices] = u;
            new_id[u as usize] = vertices as u32;
            offsets[vertices + 1] = arcs as u32;
            vertices += usize::from(arcs as u32 > offsets[vertices]);
        }
        offsets.truncate(vertices + 1);
        old.truncate(vertices);
        heads.truncate(arcs);
        heads.iter_mut().for_each(|head| *head = new_id[*head as usize]);
        Ok((Self::checked(offsets, heads), old))
    }
}
