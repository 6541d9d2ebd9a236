//! Dijkstra's search from both ends of a pair, always at the end that has scanned fewer arcs.
//!
//! It goes on until the two radii together pass the shortest path. Each shortest path then has exactly one arc from
//! a vertex that the source has settled to one that it has not, and the target has settled that one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::paths::{End, Paths};
use crate::engine::kernel::cached_piece::CachedPiece;
use crate::engine::kernel::prelude::*;
use crate::engine::kernel::search::tight::is_tight;
use crate::engine::problem::cost;
use crate::graph::Adjacency;

type Arcs<'a> = (&'a Adjacency, &'a [f64]);

fn arcs_of<'a>((graph, lengths): Arcs<'a>, v: u32) -> impl Iterator<Item = (u32, f64)> + 'a {
    graph.neighbours(v).iter().copied().zip(lengths[graph.arc_range(v)].iter().copied())
}

/// What the search from one end has reached.
#[derive(Default)]
struct Ball {
    distance: Vec<f64>,
    is_settled: Vec<bool>,
    reached: Vec<u32>,
    /// Non-negative floats order as their bits do.
    queue: BinaryHeap<Reverse<(u64, u32)>>,
    arcs_scanned: usize,
}

impl Ball {
    fn restart(&mut self, vertex_count: usize, root: u32) {
        for v in self.reached.drain(..) {
            self.distance[v as usize] = f64::INFINITY;
            self.is_settled[v as usize] = false;
        }
        self.distance.resize(self.distance.len().max(vertex_count), f64::INFINITY);
        self.is_settled.resize(self.distance.len(), false);
        self.queue.clear();
        self.arcs_scanned = 0;
        self.offer(root, 0.0);
    }

    fn offer(&mut self, v: u32, distance: f64) {
        let known = &mut self.distance[v as usize];
        if distance < *known {
            self.reached.extend(known.is_infinite().then_some(v));
            *known = distance;
            self.queue.push(Reverse((distance.to_bits(), v)));
        }
    }

    /// The nearest vertex that is not settled, and its distance.
    fn nearest(&mut self) -> Option<(u32, f64)> {
        while self.is_settled[self.queue.peek()?.0.1 as usize] {
            self.queue.pop();
        }
        self.queue.peek().map(|&Reverse((bits, v))| (v, f64::from_bits(bits)))
    }
}

#[derive(Default)]
pub struct ByLength {
    balls: [Ball; 2],
    /// The arcs from a vertex that the source has settled to one that the target has, each with its path's length.
    meetings: Vec<([u32; 2], f64)>,
}

impl ByLength {
    /// Adds the shortest paths between the `ends`. Returns the modelled time.
    pub fn search(
        &mut self,
        piece: &CachedPiece,
        ends: [u32; 2],
        paths: &mut Paths,
    ) -> Result<f64, Cancelled> {
        let (arcs, tolerance) = ([piece.outgoing(), piece.incoming()], piece.tolerance());
        let Self { balls, meetings } = self;
        (0..2).for_each(|end| balls[end].restart(piece.vertex_count(), ends[end]));
        meetings.clear();
        let mut longest = f64::INFINITY;
        while let [Some(first), Some(second)] = balls.each_mut().map(Ball::nearest)
            && first.1 + second.1 <= longest
        {
            piece.control.check()?;
            let [from_source, from_target] = &mut *balls;
            let (end, (inner, distance), near, far) =
                match from_source.arcs_scanned <= from_target.arcs_scanned {
                    true => (End::Source, first, from_source, from_target),
                    false => (End::Target, second, from_target, from_source),
                };
            near.is_settled[inner as usize] = true;
            near.arcs_scanned += 1 + arcs[end as usize].0.degree(inner);
            for (outer, length) in
                arcs_of(arcs[end as usize], inner).filter(|(_, length)| distance + length <= longest)
            {
                piece.note_if_lost(distance + length == distance);
                near.offer(outer, distance + length);
                if far.is_settled[outer as usize] {
                    let whole = distance + length + far.distance[outer as usize];
                    meetings.push((if end == End::Source { [inner, outer] } else { [outer, inner] }, whole));
                }
            }
            let newest = meetings.iter().rev().take_while(|(arc, _)| arc[end as usize] == inner);
            longest = newest.map(|&(_, whole)| tolerance.longest_tied(whole)).fold(longest, f64::min);
        }
        // The source's search settles the target only where a tolerance is wider than an arc.
        balls[0].is_settled[ends[1] as usize] = false;
        meetings.retain(|&([_, head], whole)| whole <= longest && !balls[0].is_settled[head as usize]);
        meetings.iter().for_each(|&([tail, head], _)| _ = paths.add(End::Source, tail, head));
        End::BOTH.into_iter().for_each(|end| self.trace(piece, end, arcs[end.other() as usize], paths));
        Ok(self.balls.iter().map(|ball| ball.arcs_scanned as f64 * cost::SAMPLED_ARC_WITH_LENGTH).sum())
    }

    /// Follows the paths from the meetings back to one `end`, the farthest vertex first.
    fn trace(&mut self, piece: &Piece, end: End, backwards: Arcs, paths: &mut Paths) {
        let Ball { distance, is_settled, .. } = &self.balls[end as usize];
        let entry = |v: u32| (distance[v as usize].to_bits(), v);
        let mut waiting =
            BinaryHeap::from_iter(self.meetings.iter().map(|(arc, _)| entry(arc[end as usize])));
        let mut last = None;
        while let Some((_, outer)) = waiting.pop() {
            if last.replace(outer) == Some(outer) {
                continue;
            }
            for (inner, length) in arcs_of(backwards, outer).filter(|&(inner, _)| is_settled[inner as usize])
            {
                if is_tight(distance[inner as usize], length, distance[outer as usize], piece.tolerance()) {
                    paths.add(end, inner, outer);
                    waiting.push(entry(inner));
                }
            }
        }
    }
}
