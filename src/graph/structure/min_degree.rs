//! An order in which to eliminate the vertices: the least degree first.
//!
//! Eliminating a vertex joins all its remaining neighbours to each other. Those cliques are not
//! written out. As in the approximate minimum degree algorithm of Amestoy, Davis and Duff, an
//! eliminated vertex becomes an *element* that lists its clique once, each remaining vertex lists the
//! elements that it is in, and vertices whose lists have become equal are treated as one.

use crate::graph::adjacency::Adjacency;
use crate::sys::parallel;
use crate::{Cancelled, Control};

const NONE: u32 = u32::MAX;
/// In choosing the next vertex, one more neighbour counts as much as so many levels of the tree below it.
const HEIGHTS_PER_DEGREE: usize = 14;

/// How the elimination stands before a step, for the caller to judge whether to go on.
#[derive(Default)]
pub struct Outlook {
    /// The vertices not yet eliminated.
    pub remaining: usize,
    /// The number of remaining neighbours that the next vertex has.
    pub degree: usize,
    /// The height of the tree below the next vertex.
    pub height: usize,
    /// The sum of the degree over the vertices eliminated so far, and the sum of its square.
    pub fill: f64,
    pub triangles: f64,
    /// The list entries that the ordering has read so far.
    pub work: usize,
}

#[derive(Clone, Copy, Default)]
struct Vertex {
    /// Its list in `lists` has its elements first, and then the neighbours that no element covers.
    start: u32,
    elements: u32,
    len: u32,
    /// How many vertices it stands for. Zero once it is eliminated or is part of another.
    size: u32,
    /// An upper bound on its number of neighbours. For an element, the size of its clique, or zero
    /// once a later element covers it.
    degree: u32,
    /// The height of the elimination tree below it.
    height: u32,
    /// The pivot whose clique it was last found in or, for an element, found to overlap.
    mark: u32,
    /// For a remaining vertex its key in the queue, and for an element the size of the part of its
    /// clique that lies outside that of the pivot.
    scratch: u32,
}

#[derive(Default)]
struct Ordering {
    vertices: Vec<Vertex>,
    lists: Vec<u32>,
    /// The elements' cliques. An element's `start` and `len` refer to this.
    cliques: Vec<u32>,
    /// Vertices by key. An entry is stale if the vertex has another key by now.
    queue: Vec<Vec<u32>>,
    least_key: usize,
    /// Each vertex's followers, which are eliminated with it, as a linked list and its last entry.
    followers: Vec<[u32; 2]>,
    /// The vertices of the pivot's clique, each after a hash of its list.
    hashed: Vec<u64>,
    work: usize,
}

/// All vertices of an undirected graph in the order of elimination, and the outlook at the end. `None`
/// as soon as `go_on` says so.
pub fn order(
    graph: &Adjacency,
    control: &Control,
    mut go_on: impl FnMut(&Outlook) -> bool,
) -> Result<Option<(Vec<u32>, Outlook)>, Cancelled> {
    let n = graph.vertex_count();
    let (mut ordering, mut order, mut outlook) =
        (Ordering::new(graph, control)?, Vec::with_capacity(n), Outlook::default());
    while let Some(pivot) = ordering.next_pivot() {
        let Vertex { size, degree, height, .. } = ordering.vertices[pivot as usize];
        outlook = Outlook {
            remaining: n - order.len(),
            degree: (degree + size - 1) as usize,
            height: height as usize,
            work: ordering.work,
            ..outlook
        };
        control.check()?;
        if !go_on(&outlook) {
            return Ok(None);
        }
        order.extend(std::iter::successors(Some(pivot), |&v| {
            Some(ordering.followers[v as usize][0]).filter(|&next| next != NONE)
        }));
        let clique = ordering.eliminate(pivot, (n - order.len()) as u32);
        for degree in (clique..clique + size).map(f64::from) {
            outlook.fill += degree;
            outlook.triangles += degree * degree;
        }
    }
    Ok(Some((order, outlook)))
}

impl Ordering {
    fn new(graph: &Adjacency, control: &Control) -> Result<Self, Cancelled> {
        let vertex = |v: u32| {
            let (start, degree) = (graph.arc_range(v).start as u32, graph.degree(v) as u32);
            Vertex { start, len: degree, size: 1, degree, mark: NONE, ..Vertex::default() }
        };
        let vertices = parallel::collect(graph.vertex_count(), |v| vertex(v as u32));
        control.check()?;
        let mut ordering = Self {
            vertices,
            lists: graph.heads().into(),

            followers: graph.vertices().map(|v| [NONE, v]).collect(),
            ..Self::default()
        };
        for v in graph.vertices() {
            control.check()?;
            ordering.enqueue(v);
        }
        Ok(ordering)
    }

    /// Height counts a little too. A path is then halved again and again, and not eaten from one
    /// end, which would make the tree as deep as the path is long.
    fn enqueue(&mut self, v: u32) {
        let vertex = &mut self.vertices[v as usize];
        let key = (HEIGHTS_PER_DEGREE * vertex.degree as usize + vertex.height as usize).min(1 << 16);
        vertex.scratch = key as u32;
        if self.queue.len() <= key {
            self.queue.resize(key + 1, Vec::new());
        }
        self.queue[key].push(v);
        self.least_key = self.least_key.min(key);
    }

    fn next_pivot(&mut self) -> Option<u32> {
        loop {
            match self.queue.get_mut(self.least_key)?.pop() {
                Some(v)
                    if self.vertices[v as usize].size > 0
                        && self.vertices[v as usize].scratch as usize == self.least_key =>
                {
                    return Some(v);
                }
                Some(_) => {}
                None => self.least_key += 1,
            }
        }
    }

    /// Returns the size of the pivot's clique.
    fn eliminate(&mut self, pivot: u32, remaining: u32) -> u32 {
        let own = self.vertices[pivot as usize];
        let (clique, size) = self.gather_clique(pivot);
        self.measure_overlaps(pivot, clique.clone());
        self.hashed.clear();
        for at in clique.clone() {
            let v = self.cliques[at];
            let (outside, hash) = self.rewrite_list(v, pivot);
            let vertex = &mut self.vertices[v as usize];
            vertex.degree = vertex.degree.min(outside);
            vertex.height = vertex.height.max(own.height + own.size);
            self.hashed.push(u64::from(hash) << 32 | u64::from(v));
        }
        self.join_equals();
        let mut end = clique.start;
        for at in clique.clone() {
            let v = self.cliques[at];
            let vertex = &mut self.vertices[v as usize];
            if vertex.size > 0 {
                vertex.degree = (vertex.degree + size).min(remaining) - vertex.size;
                self.enqueue(v);
                self.cliques[end] = v;
                end += 1;
            }
        }
        self.cliques.truncate(end);
        let (start, len) = (clique.start as u32, (end - clique.start) as u32);
        self.vertices[pivot as usize] = Vertex { start, len, degree: size, mark: NONE, ..Vertex::default() };
        size
    }

    /// Appends the pivot's remaining neighbours to `cliques`, and retires the pivot's elements.
    /// Returns where the neighbours are, and how many vertices they stand for.
    fn gather_clique(&mut self, pivot: u32) -> (std::ops::Range<usize>, u32) {
        let Self { vertices, lists, cliques, work, .. } = self;
        let (own, start, mut size) = (vertices[pivot as usize], cliques.len(), 0);
        vertices[pivot as usize].size = 0;
        let mut add = |vertices: &mut [Vertex], cliques: &mut Vec<u32>, v: u32| {
            let vertex = &mut vertices[v as usize];
            if vertex.size > 0 && std::mem::replace(&mut vertex.mark, pivot) != pivot {
                size += vertex.size;
                cliques.push(v);
            }
        };
        let (elements, neighbours) =
            lists[own.start as usize..][..own.len as usize].split_at(own.elements as usize);
        for &element in elements {
            let Vertex { start, len, degree, .. } = vertices[element as usize];
            vertices[element as usize].degree = 0;
            for at in start..start + if degree > 0 { len } else { 0 } {
                let v = cliques[at as usize];
                add(vertices, cliques, v);
            }
            *work += len as usize;
        }
        neighbours.iter().for_each(|&v| add(vertices, cliques, v));
        (start..cliques.len(), size)
    }

    /// Finds, for each element that overlaps the pivot's clique, how much of it lies outside.
    fn measure_overlaps(&mut self, pivot: u32, clique: std::ops::Range<usize>) {
        for &v in &self.cliques[clique] {
            let Vertex { start, elements, size, .. } = self.vertices[v as usize];
            for &element in &self.lists[start as usize..][..elements as usize] {
                let element = &mut self.vertices[element as usize];
                let before = if element.mark == pivot { element.scratch } else { element.degree };
                element.mark = pivot;
                element.scratch = before.saturating_sub(size);
            }
        }
    }

    /// Puts the pivot into `v`'s list, in place of all that the pivot's clique covers. Returns a bound
    /// on `v`'s neighbours outside that clique, and a hash of the list.
    fn rewrite_list(&mut self, v: u32, pivot: u32) -> (u32, u32) {
        let Vertex { start, elements, len, .. } = self.vertices[v as usize];
        let list = &mut self.lists[start as usize..][..len as usize];
        let (mut kept, mut outside, mut hash) = (0, 0u32, 0u32);
        let mut keep = |list: &mut [u32], item: u32, size: u32| {
            list[kept] = item;
            kept += usize::from(size > 0);
            outside = outside.saturating_add(size);
            hash = hash.wrapping_add(if size > 0 { item } else { 0 });
            kept
        };
        let (mut kept_elements, mut end) = (0, 0);
        for at in 0..elements as usize {
            let element = &mut self.vertices[list[at] as usize];
            // An element with nothing outside the new clique is covered by it.
            element.degree = if element.scratch == 0 { 0 } else { element.degree };
            kept_elements = keep(list, list[at], element.scratch);
            end = kept_elements;
        }
        for at in elements as usize..list.len() {
            let neighbour = &self.vertices[list[at] as usize];
            end = keep(list, list[at], if neighbour.mark == pivot { 0 } else { neighbour.size });
        }
        // There is room, because the list has lost either the pivot or one of the pivot's elements.
        list[end] = list[kept_elements];
        list[kept_elements] = pivot;
        let vertex = &mut self.vertices[v as usize];
        vertex.elements = kept_elements as u32 + 1;
        vertex.len = end as u32 + 1;
        self.work += len as usize;
        (outside, hash)
    }

    /// Makes one vertex of those in the pivot's clique that have the same list.
    fn join_equals(&mut self) {
        let Self { vertices, lists, hashed, followers, .. } = self;
        hashed.sort_unstable();
        for alike in hashed.chunk_by(|a, b| a >> 32 == b >> 32).filter(|alike| alike.len() > 1) {
            let list_of = |vertex: &Vertex| vertex.start as usize..(vertex.start + vertex.len) as usize;
            for &entry in alike {
                let vertex = &vertices[entry as u32 as usize];
                let (elements, neighbours) = lists[list_of(vertex)].split_at_mut(vertex.elements as usize);
                elements.sort_unstable();
                neighbours.sort_unstable();
            }
            let mut leader = alike[0] as u32 as usize;
            for v in alike[1..].iter().map(|&entry| entry as u32 as usize) {
                if lists[list_of(&vertices[v])] != lists[list_of(&vertices[leader])] {
                    leader = v;
                    continue;
                }
                vertices[leader].size += std::mem::take(&mut vertices[v].size);
                vertices[leader].height = vertices[leader].height.max(vertices[v].height);
                let last = std::mem::replace(&mut followers[leader][1], NONE) as usize;
                followers[last][0] = v as u32;
                followers[leader][1] = followers[v][1];
            }
        }
    }
}
