//! Breadth-first search from one bundle of sources, which touches only what they reach.

use super::steps::{Listed, Step};
use crate::engine::kernel::method::Task;
use crate::engine::kernel::prelude::*;

#[derive(Default)]
pub struct NarrowSearch {
    /// By vertex: the lanes that have reached it, and those that arrive on the level in hand. All are zero between searches.
    seen: Vec<u16>,
    arriving: Vec<u16>,
    frontier: Buffer<(u32, u16)>,
    touched: Buffer<u32>,
    steps: Buffer<Step>,
}

impl NarrowSearch {
    /// Finds the steps from the task's bundle, on at most so many `levels`.
    pub fn trace(
        &mut self,
        Task { piece, batch, control, .. }: Task,
        levels: usize,
    ) -> Result<Listed<'_>, Cancelled> {
        let (Self { seen, arriving, frontier, touched, steps }, graph) = (self, &piece.graph);
        touched.items().iter().for_each(|&v| seen[v as usize] = 0);
        seen.resize(seen.len().max(graph.vertex_count()), 0);
        arriving.resize(seen.len(), 0);
        let (seen, arriving) = (&mut seen[..], &mut arriving[..]);
        (frontier.len, touched.len, steps.len) = (0, 0, 0);
        touched.extend_range(batch.sources.clone());
        for (source, lane) in batch.sources.clone().zip(0..) {
            seen[source as usize] = 1 << lane;
            frontier.push_if((source, 1 << lane), piece.is_active(source));
        }
        for _ in 0..levels {
            control.check()?;
            let first_step = steps.len;
            for &(tail, lanes) in frontier.items() {
                let arcs = graph.arc_range(tail);
                let (room, mut kept) = (steps.spare(arcs.len()), 0);
                for (&head, arc) in graph.heads()[arcs.clone()].iter().zip(arcs.start as u32..) {
                    let lanes = lanes & !seen[head as usize];
                    room[kept] = Step { tail, head, arc, lanes: lanes.into() };
                    kept += usize::from(lanes != 0);
                }
                steps.len += kept;
            }
            let (arrivals, mut count) = (frontier.overwrite(steps.len - first_step), 0);
            for &Step { head, lanes, .. } in &steps.items()[first_step..] {
                let before = arriving[head as usize];
                (arriving[head as usize], arrivals[count].0) = (before | lanes as u16, head);
                count += usize::from(before == 0);
            }
            let (fresh, mut kept) = (touched.spare(count), 0);
            for (v, lanes) in &mut arrivals[..count] {
                let before = seen[*v as usize];
                *lanes = std::mem::take(&mut arriving[*v as usize]);
                (seen[*v as usize], fresh[kept]) = (before | *lanes, *v);
                kept += usize::from(before == 0);
            }
            (frontier.len, touched.len) = (count, touched.len + kept);
            if count == 0 {
                break;
            }
        }
        // SAFETY: every step is an arc of the task's piece.
        Ok(unsafe { Listed::new(steps.items(), touched.items(), graph.vertex_count()) })
    }
}
