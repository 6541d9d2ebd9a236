//! Steps found again on every replay, for pieces too dense to record them.
//!
//! Only the levels of one bundle's search are kept, so memory does not grow with the edges.

use std::ops::Range;

use super::steps::{Step, Steps};
use crate::Control;
use crate::engine::kernel::numbers::buffer::Buffer;
use crate::graph::Adjacency;
use crate::sys::control::Cancelled;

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
    pub fn search(
        graph: &'a Adjacency,
        sources: &[u32],
        first_target: u32,
        deepest: usize,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        let n = graph.vertex_count();
        let (mut seen, mut marks, mut interior) = (vec![0u32; n], vec![0u32; n], vec![0u32; n]);
        let mut visits: Vec<_> = sources.iter().zip(0..).map(|(&source, lane)| (source, 1 << lane)).collect();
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
        Ok(Self { graph, first_target, visits, levels, interior, marks })
    }

    /// Visits the steps into level `depth`.
    #[inline(always)]
    fn replay(
        &mut self,
        depth: usize,
        control: &Control,
        visit: &mut impl FnMut(Step),
    ) -> Result<(), Cancelled> {
        let heads = &self.visits[self.levels[depth].clone()];
        for &(head, lanes) in heads {
            let wanted = if head >= self.first_target { lanes } else { self.interior[head as usize] };
            self.marks[head as usize] = lanes & wanted;
        }
        for &(tail, lanes) in &self.visits[self.levels[depth - 1].clone()] {
            control.check()?;
            for &head in self.graph.neighbours(tail) {
                let lanes = u64::from(lanes & self.marks[head as usize]);
                if lanes != 0 {
                    visit(Step { tail, head, lanes });
                }
            }
        }
        heads.iter().for_each(|&(head, _)| self.marks[head as usize] = 0);
        Ok(())
    }
}

// SAFETY: every step is an arc of `graph`.
unsafe impl Steps for Levels<'_> {
    #[inline(always)]
    fn outward(&mut self, control: &Control, mut visit: impl FnMut(Step)) -> Result<(), Cancelled> {
        for depth in 1..self.levels.len() {
            self.replay(depth, control, &mut visit)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn inward(&mut self, control: &Control, mut visit: impl FnMut(Step)) -> Result<(), Cancelled> {
        for depth in (1..self.levels.len()).rev() {
            self.replay(depth, control, &mut visit)?;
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
