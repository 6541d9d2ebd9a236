//! The pass from the leaves up. It finds every shortcut that is a shortest path, and some that are not.

use super::tables::{ByDepths, DOWN, Lists, NONE, Shortcut, UP};
use crate::engine::kernel::prelude::*;
use crate::graph::{Adjacency, EliminationTree};

pub struct Candidates {
    /// Each list has the deepest upper end first.
    pub lists: Lists<Shortcut>,
    /// For each vertex, the depths of the ancestors that candidates join to its subtree.
    pub boundaries: Lists<u16>,
}

#[derive(Clone, Copy)]
struct Paths {
    length: f64,
    count: f64,
}

const NO_PATHS: Paths = Paths { length: f64::INFINITY, count: 0.0 };

/// What is known of the vertices on the way from the root to the one in hand. Lists are by depth.
struct Ancestors {
    is_one_way: bool,
    /// By how much paths may differ and still tie.
    tolerance: f64,
    vertices: Vec<u32>,
    /// The best paths so far between them. Without directions, only the cells for `UP` are used.
    best: ByDepths<Paths>,
    /// The depths of the upper ends of each one's paths, for each way.
    joined: Vec<[Vec<u32>; 2]>,
    found: Vec<Shortcut>,
}

impl Candidates {
    /// `None` if they would be more than `limit`.
    pub fn find(
        piece: &Piece,
        incoming: (&Adjacency, &[f64]),
        tree: &EliminationTree,
        limit: usize,
        control: &Control,
    ) -> Result<Option<Self>, Cancelled> {
        let (height, ways) = (tree.height(), 1 + usize::from(piece.is_one_way()));
        let arcs = &[(&piece.graph, piece.lengths()), incoming][..ways];
        let (mut lists, mut boundaries) = (Lists::<Shortcut>::new(ways), Lists::new(1));
        let mut ancestors = Ancestors {
            is_one_way: piece.is_one_way(),
            tolerance: piece.tolerance().absolute,
            vertices: vec![NONE; height],
            best: ByDepths::new(height, NO_PATHS),
            joined: vec![Default::default(); height],
            found: Vec::new(),
        };
        // A bit for each depth on a subtree's boundary, with a row for the root's parent too.
        let words = height.div_ceil(64);
        let mut boundary_bits = vec![0u64; (height + 1) * words];

        for v in piece.graph.vertices() {
            control.check()?;
            let (depth, start) = (tree.depth[v as usize], lists.items.len());
            ancestors.descend_to(v, tree, arcs);
            for way in 0..ways {
                ancestors.take_shortcuts(depth, way, &mut lists.items);
                lists.end_list();
            }
            let [onward, inward] = [UP, DOWN].map(|way| &lists.items[lists.range(v as usize, way)]);
            ancestors.bypass(inward, piece.copies(v), onward);

            let (parents, own) = boundary_bits[depth as usize * words..][..2 * words].split_at_mut(words);
            lists.items[start..]
                .iter()
                .for_each(|shortcut| own[shortcut.depth as usize / 64] |= 1 << (shortcut.depth % 64));
            own[depth as usize / 64] &= !(1 << (depth % 64));
            for (word, (parents, own)) in
                parents.iter_mut().zip(own).enumerate().take(depth as usize / 64 + 1)
            {
                *parents |= *own;
                while *own != 0 {
                    boundaries.items.push((64 * word) as u16 + own.trailing_zeros() as u16);
                    *own &= *own - 1;
                }
            }
            boundaries.end_list();
            if lists.items.len().max(boundaries.items.len()) > limit {
                return Ok(None);
            }
        }
        Ok(Some(Self { lists, boundaries }))
    }
}

impl Ancestors {
    /// Vertices that are new on the way down bring their own edges.
    fn descend_to(&mut self, v: u32, tree: &EliminationTree, arcs: &[(&Adjacency, &[f64])]) {
        let mut next = Some(v);
        while let Some(u) = next.filter(|&u| self.vertices[tree.depth[u as usize] as usize] != u) {
            let depth = tree.depth[u as usize];
            self.vertices[depth as usize] = u;
            next = tree.parent(u);
            for (way, (graph, lengths)) in arcs.iter().enumerate() {
                for (arc, &other) in
                    graph.arc_range(u).zip(graph.neighbours(u)).filter(|&(_, &other)| other > u)
                {
                    let upper = tree.depth[other as usize];
                    *self.best.at(depth, upper, way) =
                        Paths { length: *lengths.get(arc).unwrap_or(&1.0), count: 1.0 };
                    self.joined[depth as usize][way].push(upper);
                }
            }
        }
    }

    /// Appends the shortcuts of the vertex at `depth`. One that a detour beats is dropped now, before it
    /// makes further ones.
    fn take_shortcuts(&mut self, depth: u32, way: usize, kept: &mut Vec<Shortcut>) {
        let Self { is_one_way, tolerance, vertices, best, joined, found } = self;
        found.extend(joined[depth as usize][way].drain(..).map(|upper| {
            let Paths { length, count } = std::mem::replace(best.at(depth, upper, way), NO_PATHS);
            Shortcut { length, count, upper: vertices[upper as usize], depth: upper }
        }));
        found.sort_unstable_by_key(|shortcut| shortcut.length.to_bits());
        let start = kept.len();
        for shortcut in found.drain(..) {
            let is_better = |first: &Shortcut| {
                let [from, to] = [first.depth, shortcut.depth];
                let rest = if *is_one_way {
                    best.at(from, to, way)
                } else {
                    best.at(from.max(to), from.min(to), UP)
                };
                first.length + rest.length < shortcut.length - *tolerance
            };
            if !kept[start..].iter().any(is_better) {
                kept.push(shortcut);
            }
        }
        kept[start..].sort_unstable_by_key(|shortcut| shortcut.upper);
    }

    /// Joins the ends of a vertex's shortcuts by way of that vertex.
    fn bypass(&mut self, inward: &[Shortcut], multiplicity: f64, onward: &[Shortcut]) {
        let tolerance = self.tolerance;
        for (at, first) in inward.iter().enumerate() {
            let (row, count) = (self.best.row(first.depth), first.count * multiplicity);
            let onward = if self.is_one_way { onward } else { &onward[at + 1..] };
            for second in onward.iter().filter(|second| second.depth != first.depth) {
                let (known, length) = (&mut row[second.depth as usize], first.length + second.length);
                if known.length == f64::INFINITY {
                    let way = if first.depth > second.depth { UP } else { DOWN };
                    self.joined[first.depth.max(second.depth) as usize][way]
                        .push(first.depth.min(second.depth));
                }
                let old = if known.length <= length + tolerance { known.count } else { 0.0 };
                let new = if length <= known.length + tolerance { count * second.count } else { 0.0 };
                *known = Paths {
                    length: if length < known.length { length } else { known.length },
                    count: old + new,
                };
            }
        }
    }
}
