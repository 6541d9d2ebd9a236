//! Breadth-first search from both ends of a pair, always at the end with fewer arcs ahead.
//!
//! A loop over one vertex's neighbours ends unpredictably. So a level's lists are first copied into one, and all else
//! is a flat loop over that, which tests or sets a bit for each head. The bits stay in the cache.

use std::ops::Range;

use super::paths::{End, Paths};
use crate::engine::kernel::cached_piece::CachedPiece;
use crate::engine::kernel::numbers::prefetch::prefetch;
use crate::engine::kernel::prelude::*;
use crate::engine::problem::cost;
use crate::graph::Adjacency;

/// A list is copied by so many heads at a time. What is too much gets overwritten.
const STRIDE: usize = 16;
/// A list is asked for so many vertices before it is copied.
const AHEAD: usize = 12;

#[derive(Default)]
struct VertexSet(Vec<u32>);

impl VertexSet {
    fn make_room(&mut self, vertex_count: usize) {
        self.0.resize(self.0.len().max(vertex_count.div_ceil(32)), 0);
    }

    /// Returns whether it is new.
    #[inline(always)]
    fn insert(words: &mut [u32], v: u32) -> bool {
        let before = words[v as usize / 32];
        words[v as usize / 32] = before | 1 << (v % 32);
        before >> (v % 32) & 1 == 0
    }

    /// The list must hold all its vertices.
    fn clear(&mut self, members: &[u32]) {
        let words = &mut self.0[..];
        members.iter().for_each(|&v| words[v as usize / 32] = 0);
    }

    /// Lists the positions of those `vertices` that it has. Few are expected.
    fn find(&self, vertices: &[u32], found: &mut Vec<usize>) {
        let words = &self.0[..];
        let bit = |&v: &u32| words[v as usize / 32] >> (v % 32);
        found.clear();
        let (eights, rest) = vertices.as_chunks::<8>();
        let mut look_at = |some: &[u32], first: usize| {
            found.extend((first..).zip(some).filter(|(_, v)| bit(v) & 1 == 1).map(|(at, _)| at))
        };
        for (index, eight) in eights.iter().enumerate() {
            if eight.iter().fold(0, |any, v| any | bit(v)) & 1 == 1 {
                look_at(eight, 8 * index);
            }
        }
        look_at(rest, 8 * eights.len());
    }
}

/// What the search from one end has reached.
#[derive(Default)]
struct Ball {
    seen: VertexSet,
    /// Level by level.
    vertices: Buffer<u32>,
    levels: Vec<Range<usize>>,
    /// The lists of the vertices that have been scanned; and where each starts, and last where all end.
    heads: Buffer<u32>,
    first_head: Vec<usize>,
    /// The number of arcs that leave the last level.
    arcs_ahead: usize,
}

impl Ball {
    fn restart(&mut self, graph: &Adjacency, root: u32) {
        self.seen.clear(self.vertices.items());
        self.seen.make_room(graph.vertex_count());
        VertexSet::insert(&mut self.seen.0, root);
        self.vertices.overwrite(1)[0] = root;
        self.levels.clear();
        self.levels.push(0..1);
        self.heads.len = 0;
        zeroed(&mut self.first_head, 1);
        self.arcs_ahead = graph.degree(root);
    }

    fn last_level(&self) -> usize {
        self.levels.len() - 1
    }

    fn heads_of(&self, level: usize) -> &[u32] {
        &self.heads.items()
            [self.first_head[self.levels[level].start]..self.first_head[self.levels[level].end]]
    }

    /// Copies the lists of the last level.
    fn scan(&mut self, graph: &Adjacency) {
        let (tails, all) = (&self.vertices.items()[self.levels[self.last_level()].clone()], graph.heads());
        let (before, mut filled) = (self.heads.len, 0);
        let room = self.heads.spare(self.arcs_ahead + STRIDE);
        for (at, &tail) in tails.iter().enumerate() {
            if let Some(&coming) = tails.get(at + AHEAD) {
                prefetch(
                    all.as_ptr().wrapping_add(graph.arc_range(coming).start).cast::<[u32; 2 * STRIDE]>(),
                );
            }
            let arcs = graph.arc_range(tail);
            match all.get(arcs.start..arcs.start + STRIDE) {
                Some(stride) if arcs.len() <= STRIDE => room[filled..filled + STRIDE].copy_from_slice(stride),
                _ => room[filled..filled + arcs.len()].copy_from_slice(&all[arcs.clone()]),
            }
            filled += arcs.len();
            self.first_head.push(before + filled);
        }
        self.heads.len += filled;
    }

    /// Makes a level of the heads that were scanned last.
    fn grow(&mut self, graph: &Adjacency) {
        let heads = &self.heads.items()[self.heads.len - self.arcs_ahead..];
        let (start, seen, mut count) = (self.vertices.len, &mut self.seen.0[..], 0);
        let room = self.vertices.spare(heads.len());
        for &head in heads {
            room[count] = head;
            count += usize::from(VertexSet::insert(seen, head));
        }
        self.arcs_ahead = room[..count].iter().map(|&v| graph.degree(v)).sum();
        self.vertices.len += count;
        self.levels.push(start..start + count);
    }

    /// The arcs at some ascending positions among the heads of a level.
    fn arcs_at(&self, level: usize, positions: &[usize]) -> impl Iterator<Item = [u32; 2]> {
        let Range { start, end } = self.levels[level];
        let first_head = &self.first_head[start..end];
        positions.iter().map(move |position| {
            let at = first_head[0] + position;
            let tail = start + first_head.partition_point(|&first| first <= at) - 1;
            [self.vertices.items()[tail], self.heads.items()[at]]
        })
    }
}

#[derive(Default)]
pub struct ByLevel {
    balls: [Ball; 2],
    /// By end: the vertices of the paths, on the level that they have been traced back to.
    fronts: [Vec<u32>; 2],
    /// This set is empty between uses.
    front: VertexSet,
    found: Vec<usize>,
}

impl ByLevel {
    /// Adds the shortest paths between the `ends`. Returns the modelled time.
    pub fn search(
        &mut self,
        piece: &CachedPiece,
        ends: [u32; 2],
        paths: &mut Paths,
    ) -> Result<f64, Cancelled> {
        let graphs = [&piece.graph, piece.incoming().0];
        (0..2).for_each(|end| self.balls[end].restart(graphs[end], ends[end]));
        loop {
            piece.control.check()?;
            let [from_source, from_target] = &mut self.balls;
            let (end, near, far) = match from_source.arcs_ahead <= from_target.arcs_ahead {
                true => (End::Source, from_source, from_target),
                false => (End::Target, from_target, from_source),
            };
            if near.arcs_ahead == 0 {
                break;
            }
            near.scan(graphs[end as usize]);
            far.seen.find(near.heads_of(near.last_level()), &mut self.found);
            if !self.found.is_empty() {
                self.front.make_room(piece.vertex_count());
                self.trace(end, paths);
                break;
            }
            near.grow(graphs[end as usize]);
        }
        let time = |ball: &Ball| cost::of_ball(ball.vertices.len, ball.heads.len, ball.levels.len());
        Ok(self.balls.iter().map(time).sum())
    }

    /// Follows the paths back to both ends, from the arcs by which the search from one `end` has met the other.
    fn trace(&mut self, end: End, paths: &mut Paths) {
        let Self { balls, fronts, front, found } = self;
        fronts.iter_mut().for_each(Vec::clear);
        let near = &balls[end as usize];
        for [inner, outer] in near.arcs_at(near.last_level(), found) {
            paths.add(end, inner, outer);
            fronts[end as usize].push(inner);
            fronts[end.other() as usize].push(outer);
        }
        for ((end, ball), vertices) in End::BOTH.into_iter().zip(&*balls).zip(fronts) {
            for level in (0..ball.last_level()).rev() {
                vertices.iter().for_each(|&v| _ = VertexSet::insert(&mut front.0, v));
                front.find(ball.heads_of(level), found);
                front.clear(vertices);
                vertices.clear();
                for [inner, outer] in ball.arcs_at(level, found) {
                    vertices.extend(paths.add(end, inner, outer).then_some(inner));
                }
            }
        }
    }
}
