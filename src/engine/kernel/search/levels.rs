//! Steps found again on every replay, for pieces too dense to record them.
//!
//! Only the levels of one bundle's search are kept, so memory does not grow with the edges.

use std::ops::Range;

use super::steps::{BLOCK, Direction, Step, Steps, Stretch, Visitor};
use crate::engine::kernel::method::Task;
use crate::engine::kernel::prelude::*;
use crate::graph::Adjacency;

pub struct Levels<'a> {
    graph: &'a Adjacency,
    first_target: u32,
    /// Each level's vertices with their lanes.
    visits: Vec<(u32, u32)>,
    levels: Vec<Range<usize>>,
    /// The lanes in which a step leaves each vertex.
    interior: Vec<u32>,
    /// The lanes that arrive at each vertex on the level in hand. They are all zero between levels.
    marks: Vec<u32>,
}

impl<'a> Levels<'a> {
    pub fn search(Task { piece, batch, control, .. }: Task<'a>, deepest: usize) -> Result<Self, Cancelled> {
        let (graph, n) = (&piece.graph, piece.vertex_count());
        let (mut seen, mut marks, mut interior) = (vec![0u32; n], vec![0u32; n], vec![0u32; n]);
        let mut visits: Vec<_> =
            batch.sources.clone().zip(0..).map(|(source, lane)| (source, 1 << lane)).collect();
        let mut levels = Vec::new();
        let mut level = 0..visits.len();
        while !level.is_empty() {
            visits[level.clone()].iter().for_each(|&(v, lanes)| seen[v as usize] |= lanes);
            for visit in if levels.len() < deepest { level.clone() } else { 0..0 } {
                control.check()?;
                let (tail, lanes) = visits[visit];
                for &head in graph.neighbours(tail) {
                    let lanes = lanes & !seen[head as usize];
                    if lanes != 0 && marks[head as usize] == 0 {
                        visits.push((head, 0));
                    }
                    marks[head as usize] |= lanes;
                    interior[tail as usize] |= lanes;
                }
            }
            for (v, lanes) in &mut visits[level.end..] {
                *lanes = std::mem::take(&mut marks[*v as usize]);
            }
            levels.push(level.clone());
            level = level.end..visits.len();
        }
        Ok(Self { graph, first_target: batch.once.start, visits, levels, interior, marks })
    }
}

// SAFETY: every step is an arc of `graph`.
unsafe impl Steps for Levels<'_> {
    fn replay(&mut self, way: Direction, control: &Control, visit: Visitor) -> Result<(), Cancelled> {
        let mut steps = Buffer::default();
        for turn in 1..self.levels.len() {
            let depth = if way == Direction::Outward { turn } else { self.levels.len() - turn };
            let [tails, heads] = [depth - 1, depth].map(|depth| &self.visits[self.levels[depth].clone()]);
            for &(head, lanes) in heads {
                let wanted = if head >= self.first_target { lanes } else { self.interior[head as usize] };
                self.marks[head as usize] = lanes & wanted;
            }
            for (at, &(tail, lanes)) in tails.iter().enumerate() {
                for (&head, arc) in self.graph.neighbours(tail).iter().zip(self.graph.arc_range(tail)) {
                    let lanes = lanes & self.marks[head as usize];
                    steps.push_if(Step { tail, head, arc: arc as u32, lanes }, lanes != 0);
                }
                if steps.len >= BLOCK || at + 1 == tails.len() {
                    control.check()?;
                    visit(Stretch::Listed(steps.items()));
                    steps.len = 0;
                }
            }
            heads.iter().for_each(|&(head, _)| self.marks[head as usize] = 0);
        }
        Ok(())
    }

    fn vertex_count(&self) -> usize {
        self.graph.vertex_count()
    }

    fn list_touched(&self, touched: &mut Buffer<u32>) {
        self.graph
            .vertices()
            .for_each(|v| touched.push_if(v, v >= self.first_target || self.interior[v as usize] != 0));
    }
}
