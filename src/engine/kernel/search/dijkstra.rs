//! Shortest paths by length from a bundle of sources at once.
//!
//! A vertex is scanned when its nearest improved lane comes up, and the scan relaxes all lanes.
//! That settles at least one lane, and for sources that lie close together nearly all of them.
//!
//! Distances are compared only by bucket. A vertex that is scanned too early is scanned again when it
//! improves, so the order matters for speed alone. Each lane is also delayed by how near its source is to
//! the middle of the piece, so that the lanes pass the middle together.

use super::buckets::Buckets;
use super::steps::{Direction, Step, Steps, Stretch, Visitor};
use super::tight::Head;
use crate::engine::kernel::method::Task;
use crate::engine::kernel::numbers::length::Length;
use crate::engine::kernel::prelude::*;
use crate::engine::kernel::timing::Timing;
use crate::engine::network::ties::Tolerance;
use crate::graph::Adjacency;

/// A step of 16 bytes and a note of 8 are kept for most arcs, and the queue holds an entry for some. All grow by doubling.
pub const BYTES_PER_ARC: usize = 64;
const LARGEST_KEY: f64 = (1u64 << 62) as f64;
pub const UNREACHED: Row = Row([f64::INFINITY; BUNDLE]);

pub struct Spreading<'a> {
    /// With their lengths.
    pub arcs: (&'a Adjacency, &'a [f64]),
    pub buckets_per_length: f64,
    pub radius: f64,
    pub delay: Row,
}

#[derive(Default)]
pub struct Dijkstra {
    pub distance: Vec<Row>,
    queue: Buckets,
    bucket: Vec<u32>,
    /// One more than the key under which each vertex is in the queue; zero if it is not.
    queued: Vec<u64>,
    /// Vertices in the order of their scans, with repeats.
    scanned: Vec<u32>,
    /// For each vertex, the lanes whose steps into it are recorded.
    done: Vec<u32>,
    stack: Vec<(u32, u32)>,
    /// The position and the lanes of each tight arc, and where those into each vertex are once they are known.
    tight: Buffer<(u32, u32)>,
    tight_into: Vec<Option<[u32; 2]>>,
    steps: Buffer<Step>,
}

impl Dijkstra {
    /// Finds the distances, and the steps that lead to vertices from `first_target` on.
    pub fn trace(&mut self, task: Task, sources: &[u32], first_target: u32) -> Result<(), Cancelled> {
        self.measure(task, sources)?;
        let Task { piece, control, .. } = task;
        let own_arcs = if task.quantity == Quantity::Arcs { piece.incoming_arcs() } else { &[] };
        let (incoming, tolerance) = (piece.incoming(), piece.tolerance());
        dispatch!(task.settings.isa.level, simd => self.record(simd, incoming, own_arcs, tolerance, first_target, control))
            .map(|is_lost| piece.note_if_lost(is_lost))
    }

    /// Finds the distances alone.
    pub fn measure(&mut self, task: Task, sources: &[u32]) -> Result<(), Cancelled> {
        let Task { piece, control, .. } = task;
        self.distance.clear();
        self.distance.resize(piece.vertex_count(), UNREACHED);
        let (&Timing { ref to_middle, buckets_per_length }, mut delay) = (piece.timing(), Row::default());
        let farthest = sources.iter().map(|&source| to_middle[source as usize]).fold(0.0, f64::max);
        delay
            .0
            .iter_mut()
            .zip(sources)
            .for_each(|(delay, &source)| *delay = farthest - to_middle[source as usize]);
        let spreading =
            Spreading { arcs: piece.outgoing(), buckets_per_length, radius: piece.largest_radius(), delay };
        let starts = Vec::from_iter(sources.iter().copied().zip(0..));
        dispatch!(task.settings.isa.level, simd => self.spread(simd, spreading, &starts, control))
    }

    /// Lowers the distances that there are, from some vertices that each start a lane. No lane enters where it has NaN.
    #[inline(always)]
    pub fn spread<S: Simd>(
        &mut self,
        simd: S,
        spreading: Spreading,
        starts: &[(u32, usize)],
        control: &Control,
    ) -> Result<(), Cancelled> {
        let Spreading { arcs: (graph, lengths), buckets_per_length, radius, delay } = spreading;
        let Self { distance, queue, bucket, queued, scanned, .. } = self;
        let (distance, queued) = (&mut distance[..], zeroed(queued, graph.vertex_count()));
        scanned.clear();
        let key_of = |distance: f64| (distance * buckets_per_length).min(LARGEST_KEY) as i64 as u64;
        for &(source, lane) in starts {
            distance[source as usize].0[lane] = 0.0;
            queued[source as usize] = key_of(delay.0[lane]) + 1;
            queue.push(key_of(delay.0[lane]), source);
        }
        let (far, delay) = (f64x8::splat(simd, f64::INFINITY), delay.load(simd));
        while let Some(key) = queue.take_least(bucket) {
            for tail in bucket.drain(..) {
                if queued[tail as usize] != key + 1 {
                    continue;
                }
                control.check()?;
                queued[tail as usize] = 0;
                scanned.push(tail);
                let here = distance[tail as usize].load(simd);
                for (&head, &length) in graph.neighbours(tail).iter().zip(&lengths[graph.arc_range(tail)]) {
                    let (old, new) =
                        (distance[head as usize].load(simd), [here[0] + length, here[1] + length]);
                    let better = [
                        new[0].simd_lt(old[0]) & new[0].simd_le(radius),
                        new[1].simd_lt(old[1]) & new[1].simd_le(radius),
                    ];
                    if (better[0] | better[1]).any_true() {
                        distance[head as usize] =
                            Row::store([better[0].select(new[0], old[0]), better[1].select(new[1], old[1])]);
                        let due = better[0]
                            .select(new[0] + delay[0], far)
                            .min(better[1].select(new[1] + delay[1], far));
                        let due = key_of(due.reduce_min()).max(key);
                        if due < queued[head as usize].wrapping_sub(1) {
                            queued[head as usize] = due + 1;
                            queue.push(due, head);
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// Keeps only the steps that end within a smaller `radius`.
    #[inline(always)]
    pub fn narrow<S: Simd>(&mut self, simd: S, radius: f64) {
        let Self { distance, done, steps, .. } = self;
        for (done, row) in done.iter_mut().zip(&*distance) {
            *done &= lanes_within(simd, row, radius);
        }
        let (all, mut kept) = (steps.items_mut(), 0);
        for at in 0..all.len() {
            let lanes = all[at].lanes & done[all[at].head as usize];
            all[kept] = Step { lanes, ..all[at] };
            kept += usize::from(lanes != 0);
        }
        steps.len = kept;
    }

    /// The order of scans is nearly right for every lane. Where a step's tail is not yet done
    /// in some lanes, it is done first for those. So a vertex may come up once for each lane.
    /// Returns whether a length was lost in a sum.
    #[inline(always)]
    pub fn record<S: Simd>(
        &mut self,
        simd: S,
        (incoming, lengths): (&Adjacency, &[f64]),
        own_arcs: &[u32],
        tolerance: Tolerance,
        first_target: u32,
        control: &Control,
    ) -> Result<bool, Cancelled> {
        let Self { distance, scanned, done, stack, tight, tight_into, steps, .. } = self;
        let (done, tight_into) = (zeroed(done, distance.len()), zeroed(tight_into, distance.len()));
        let mut stranded = 0;
        steps.len = 0;
        tight.len = 0;
        for &target in scanned.iter().filter(|&&v| v >= first_target) {
            control.check()?;
            // Beyond a radius a vertex stays infinitely far, and every arc to it would seem tight.
            stack.push((target, lanes_within(simd, &distance[target as usize], f64::MAX)));
            while let Some(&(head, wanted)) = stack.last() {
                let (wanted, height, recorded) = (wanted & !done[head as usize], stack.len(), steps.len);
                if wanted != 0 {
                    if tight_into[head as usize].is_none() {
                        let arcs = incoming.neighbours(head).iter().zip(&lengths[incoming.arc_range(head)]);
                        let (arrival, start) =
                            (Head::new(simd, &distance[head as usize], tolerance), tight.len);
                        for ((&tail, &length), at) in arcs.zip(incoming.arc_range(head)) {
                            let lanes = arrival.tight_lanes(simd, &distance[tail as usize], length);
                            tight.push_if((at as u32, lanes as u32), lanes != 0);
                        }
                        tight_into[head as usize] = Some([start as u32, tight.len as u32]);
                    }
                    let [start, end] = tight_into[head as usize].unwrap_or_default();
                    // Every vertex but the source has a tight arc, unless a length was lost in a sum.
                    let mut without_arc = wanted & !lanes_within(simd, &distance[head as usize], 0.0);
                    for &(at, lanes) in &tight.items()[start as usize..end as usize] {
                        let (tail, lanes) = (incoming.heads()[at as usize], wanted & lanes);
                        let arc = *own_arcs.get(at as usize).unwrap_or(&0);
                        without_arc &= !lanes;
                        steps.push_if(Step { tail, head, arc, lanes }, lanes != 0);
                        if lanes & !done[tail as usize] != 0 {
                            stack.push((tail, lanes));
                        }
                    }
                    stranded |= without_arc;
                }
                if stack.len() == height {
                    done[head as usize] |= wanted;
                    stack.pop();
                } else {
                    steps.len = recorded;
                }
            }
        }
        Ok(stranded != 0)
    }

    /// What was recorded; and by vertex, the lanes that reach it.
    pub fn steps_and_lanes(&self) -> (&[Step], &[u32]) {
        (self.steps.items(), &self.done)
    }
}

#[inline(always)]
fn lanes_within<S: Simd>(simd: S, distances: &Row, radius: f64) -> u32 {
    f64::lanes_within::<S>(distances.load(simd), radius).into()
}

// SAFETY: `record` has indexed `done` with both ends of every step.
unsafe impl Steps for Dijkstra {
    fn vertex_count(&self) -> usize {
        self.done.len()
    }

    fn replay(&mut self, way: Direction, control: &Control, visit: Visitor) -> Result<(), Cancelled> {
        way.by_blocks(self.steps.items(), control, |steps| visit(Stretch::Listed(steps)))
    }

    #[inline(always)]
    fn list_touched(&self, touched: &mut Buffer<u32>) {
        touched.extend_marked(self.done.iter().map(|&lanes| lanes != 0));
    }
}
