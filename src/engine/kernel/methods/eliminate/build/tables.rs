//! The tables in which shortcuts are found and kept.
//!
//! The passes over the tree go depth first, and at any moment deal only with one vertex and its
//! ancestors. So what is known of pairs of vertices is kept in matrices by depth, and needs no search.

use std::ops::Range;

/// Indexes what belongs to the shortcuts from a vertex to its ancestors.
pub const UP: usize = 0;
/// Indexes what belongs to the shortcuts from its ancestors to a vertex.
pub const DOWN: usize = 1;
pub const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub struct Shortcut {
    pub length: f64,
    /// The number of paths that it stands for.
    pub count: f64,
    /// Its upper end, and that vertex's depth.
    pub upper: u32,
    pub depth: u32,
}

/// Lists by vertex, each in two parts: `UP` and `DOWN`. Without directions one part serves for both.
pub struct Lists<T> {
    pub items: Vec<T>,
    ends: Vec<u32>,
    pub ways: usize,
}

impl<T> Lists<T> {
    pub fn new(ways: usize) -> Self {
        Self { items: Vec::new(), ends: vec![0], ways }
    }

    pub fn end_list(&mut self) {
        self.ends.push(self.items.len() as u32);
    }

    #[inline]
    pub fn range(&self, index: usize, way: usize) -> Range<usize> {
        let at = index * self.ways + way.min(self.ways - 1);
        self.ends[at] as usize..self.ends[at + 1] as usize
    }
}

/// A square matrix, indexed by the depths of two vertices on one path down from the root.
pub struct ByDepths<T> {
    cells: Vec<T>,
    width: usize,
}

impl<T: Copy> ByDepths<T> {
    pub fn new(width: usize, value: T) -> Self {
        // An odd width keeps the cells of a column from sharing a few sets of the cache.
        Self { cells: vec![value; (width | 1) * width], width: width | 1 }
    }

    #[inline]
    pub fn row(&mut self, depth: u32) -> &mut [T] {
        &mut self.cells[depth as usize * self.width..][..self.width]
    }

    /// The cell for going `UP` from `lower` to `upper`, or `DOWN` from `upper` to `lower`.
    #[inline]
    pub fn at(&mut self, lower: u32, upper: u32, way: usize) -> &mut T {
        let (from, to) = if way == UP { (lower, upper) } else { (upper, lower) };
        &mut self.cells[from as usize * self.width + to as usize]
    }
}
