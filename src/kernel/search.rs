//! Breadth-first search from 64 sources at once, one bit each, recording every step.
//!
//! A loop over a vertex's neighbours ends unpredictably, and that misprediction would cost
//! more than the loop. So neighbours come in padded groups of four, and a level is three flat
//! loops without data-dependent branches.

use super::piece::{Batch, Piece};
use super::steps::{BLOCK, Buffer, Step};
use crate::control::{Cancelled, Control};
use crate::graph::Adjacency;

/// Neighbour lists in groups of four, padded with the vertex itself, which is always seen.
#[derive(Debug)]
pub struct Quads {
    first: Vec<u32>,
    heads: Vec<[u32; 4]>,
}

impl Quads {
    pub fn new(graph: &Adjacency) -> Self {
        let mut first = Vec::with_capacity(graph.vertex_count() + 1);
        let mut heads = Vec::with_capacity(graph.vertices().map(|v| graph.degree(v).div_ceil(4)).sum());
        for v in graph.vertices() {
            first.push(heads.len() as u32);
            let padded = |some: &[u32]| std::array::from_fn(|i| *some.get(i).unwrap_or(&v));
            heads.extend(graph.neighbours(v).chunks(4).map(padded));
        }
        first.push(heads.len() as u32);
        Self { first, heads }
    }
}

/// Four arcs out of a frontier vertex.
#[derive(Clone, Copy, Default)]
#[repr(C, align(16))]
struct Fan {
    tail: u32,
    quad: u32,
    lanes: u64,
}

#[derive(Default)]
pub struct Search {
    seen: Vec<u64>,
    arriving: Vec<u64>,
    reached: Buffer<u32>,
    frontier: Buffer<Fan>,
}

impl Search {
    /// Fills `steps`, or returns `false` once there are more than `limit`.
    #[inline(always)]
    pub fn trace(
        &mut self,
        piece: &Piece,
        batch: &Batch,
        steps: &mut Buffer<Step>,
        limit: usize,
        control: &Control,
    ) -> Result<bool, Cancelled> {
        let (n, quads) = (piece.vertex_count(), piece.quads());
        let Self { seen, arriving, reached, frontier } = self;
        let (seen, arriving) = (super::zeroed(seen, n), super::zeroed(arriving, n));
        let all = u64::MAX >> (64 - batch.sources.len());
        (steps.len, reached.len) = (0, 0);
        reached.extend_where(batch.sources.clone(), |source| [(source, true)]);
        batch.sources.clone().enumerate().for_each(|(lane, source)| arriving[source as usize] = 1 << lane);
        let mut targets_left = n - batch.once.start as usize;

        loop {
            frontier.len = 0;
            for &v in reached.items() {
                let lanes = std::mem::take(&mut arriving[v as usize]);
                seen[v as usize] |= lanes;
                targets_left -= usize::from((seen[v as usize] == all) & (v >= batch.once.start));
                let (first, end) = (quads.first[v as usize], quads.first[v as usize + 1]);
                let count = (end - first) as usize;
                let fans = frontier.spare(count + 3);
                for (four, quad) in fans.as_chunks_mut::<4>().0.iter_mut().zip((first..).step_by(4)) {
                    *four = [0, 1, 2, 3].map(|i| Fan { tail: v, quad: quad + i, lanes });
                }
                frontier.len += count;
            }
            if targets_left == 0 || frontier.len == 0 {
                return Ok(true);
            }

            reached.len = 0;
            for fans in frontier.items().chunks(BLOCK) {
                control.check()?;
                let start = steps.len;
                steps.extend_where(fans.iter(), |&Fan { tail, quad, lanes }| {
                    // SAFETY: a fan's quad lies between two entries of `quads.first`.
                    unsafe { quads.heads.get_unchecked(quad as usize) }.map(|head| {
                        // SAFETY: the piece's heads are below `n`, the length of `seen`.
                        let lanes = lanes & !unsafe { *seen.get_unchecked(head as usize) };
                        (Step { tail, head, lanes }, lanes != 0)
                    })
                });
                reached.extend_where(steps.items()[start..].iter(), |step| {
                    // SAFETY: as above; `arriving` has the same length.
                    let lanes = unsafe { arriving.get_unchecked_mut(step.head as usize) };
                    [(step.head, std::mem::replace(lanes, *lanes | step.lanes) == 0)]
                });
                if steps.len > limit {
                    return Ok(false);
                }
            }
        }
    }
}
