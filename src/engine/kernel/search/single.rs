//! The shortest paths from one source. Vertices go by their *position* in the order of discovery, so all that follows the
//! search is as small as what it has reached.

use super::tight::is_tight;
use crate::engine::kernel::method::Task;
use crate::engine::kernel::prelude::*;
use crate::graph::Reach;

const UNREACHED: u32 = u32::MAX;

/// An arc on a shortest path, between two positions.
#[derive(Clone, Copy, Default)]
pub struct TightArc {
    pub tail: u32,
    pub head: u32,
    pub arc: u32,
}

pub struct Paths<'a> {
    /// By position. The source is first.
    pub vertices: &'a [u32],
    pub distance: &'a [f64],
    /// All arcs into a vertex come before any out of it. There are none where only distances are measured.
    pub arcs: &'a [TightArc],
}

#[derive(Default)]
pub struct SingleSearch {
    by_length: Reach,
    /// For a search by level.
    position: Vec<u32>,
    vertices: Buffer<u32>,
    distance: Vec<f64>,
    arcs: Buffer<TightArc>,
}

impl SingleSearch {
    pub fn run(&mut self, task: Task, source: u32) -> Result<(), Cancelled> {
        task.control.check()?;
        if task.piece.has_lengths() {
            self.run_by_length(task, source)
        } else {
            self.run_by_level(task, source)
        }
    }

    pub fn paths(&self, piece: &Piece) -> Paths<'_> {
        let (vertices, distance) = match piece.has_lengths() {
            true => (&self.by_length.vertices[..], &self.by_length.distance[..]),
            false => (self.vertices.items(), &self.distance[..]),
        };
        Paths { vertices, distance, arcs: self.arcs.items() }
    }

    pub fn position(&self, piece: &Piece, v: u32) -> Option<usize> {
        let by_level = || Some(self.position[v as usize]).filter(|&at| at != UNREACHED);
        if piece.has_lengths() { self.by_length.position(v) } else { by_level() }.map(|at| at as usize)
    }

    /// No branch depends on whether a head is new, since that is as good as random.
    fn run_by_level(&mut self, Task { piece, control, .. }: Task, source: u32) -> Result<(), Cancelled> {
        let (Self { position, vertices, distance, arcs, .. }, graph) = (self, &piece.graph);
        vertices.items().iter().for_each(|&v| position[v as usize] = UNREACHED);
        position.resize(position.len().max(graph.vertex_count()), UNREACHED);
        distance.clear();
        (vertices.len, arcs.len) = (0, 0);
        let (position, queue, radius) =
            (&mut position[..], vertices.spare(graph.vertex_count() + 1), piece.largest_radius());
        (position[source as usize], queue[0]) = (0, source);
        let (mut level, mut depth, mut end) = (0..1, 0.0, 1);
        while !level.is_empty() {
            distance.resize(level.end as usize, depth);
            depth += 1.0;
            for tail in if depth <= radius { level.clone() } else { 0..0 } {
                control.check()?;
                let own = graph.arc_range(queue[tail as usize]);
                let (room, mut kept) = (arcs.spare(own.len()), 0);
                for (&v, arc) in graph.heads()[own.clone()].iter().zip(own.start as u32..) {
                    let head = position[v as usize].min(end);
                    (position[v as usize], queue[end as usize]) = (head, v);
                    end += u32::from(head == end);
                    room[kept] = TightArc { tail, head, arc };
                    kept += usize::from(head >= level.end);
                }
                arcs.len += kept;
            }
            level = level.end..end;
        }
        vertices.len = end as usize;
        Ok(())
    }

    fn run_by_length(
        &mut self,
        Task { quantity, piece, control, .. }: Task,
        source: u32,
    ) -> Result<(), Cancelled> {
        let Self { by_length: reach, arcs, .. } = self;
        // After a cancellation, the search finds no more arcs.
        let leaving = |v| piece.arcs_from(v).take(if control.check().is_ok() { usize::MAX } else { 0 });
        reach.search_by_length(
            piece.vertex_count(),
            [source].into_iter(),
            piece.largest_radius(),
            usize::MAX,
            leaving,
        );
        control.check()?;
        arcs.len = 0;
        let tolerance = piece.tolerance();
        for &tail in if quantity.measures_distance() { &[] } else { &reach.settled[..] } {
            let (v, here) = (reach.vertices[tail as usize], reach.distance[tail as usize]);
            for ((v, length), arc) in piece.arcs_from(v).zip(piece.graph.arc_range(v)) {
                let head = reach.position(v).unwrap_or(0);
                let is_wanted = is_tight(here, length, reach.distance[head as usize], tolerance);
                arcs.push_if(TightArc { tail, head, arc: arc as u32 }, is_wanted);
            }
        }
        Ok(())
    }
}
