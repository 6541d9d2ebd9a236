//! The level of every vertex from each of 64 sources, at one bit a source.

use std::ops::Range;

use super::by_degree::{ByDegree, PairedLists};
use crate::engine::kernel::method::Task;
use crate::engine::kernel::numbers::buffer::{MOST_LANES, packed};
use crate::engine::kernel::prelude::*;
use crate::engine::kernel::search::staggered_start::StaggeredStart;
use crate::engine::kernel::search::steps::BLOCK;

/// Pushing along an arc costs about as much as pulling along this many.
const PUSH_COST: usize = 3;

#[derive(Default)]
pub struct LevelMasks {
    /// The arrivals: a vertex, the lanes in which it is on a level, and those of them in which it leads
    /// on to a target. Each level's are ascending, and are padded to whole vectors.
    pub vertices: Buffer<u64>,
    pub lanes: Buffer<u64>,
    pub onward: Buffer<u64>,
    pub ranges: Vec<Range<usize>>,
    /// Each source, after the level on which its neighbours arrive.
    pub starts: Vec<(usize, u32)>,
    start: StaggeredStart,
    /// By vertex, with one more entry for the padding of lists.
    seen: Vec<u64>,
    arriving: Vec<u64>,
    /// The vertices that some lane has not reached.
    unfinished: Buffer<u32>,
}

/// Which arrivals to list, by whether they lead on to a target.
#[derive(Clone, Copy)]
pub enum Wanted {
    All,
    Onward,
    Ending,
}

/// The union of the neighbours' masks.
#[inline(always)]
fn union(lists: &PairedLists, v: usize, masks: &[u64]) -> u64 {
    // The barrier keeps the compiler from using gather instructions, which are slower.
    lists.rows_of(v, masks).fold(0, |all, [a, b]| {
        std::hint::black_box(());
        all | a | b
    })
}

impl LevelMasks {
    #[inline(always)]
    pub fn search(&mut self, task: Task, graph: &ByDegree) -> Result<(), Cancelled> {
        let Task { piece, batch, control, .. } = task;
        let (n, all) = (piece.vertex_count(), u64::MAX >> (64 - batch.sources.len()));
        zeroed(&mut self.seen, n + 1);
        zeroed(&mut self.arriving, n + 1);
        self.vertices.len = 0;
        self.lanes.len = 0;
        self.unfinished.len = 0;
        self.ranges.clear();
        self.starts.clear();
        // No path passes through a side vertex, so one that is no target need not be reached.
        let is_idle = |v: u32| v < piece.side_vertices().min(batch.once.start);
        self.unfinished.extend_marked(graph.in_piece.iter().map(|&v| !is_idle(v)));
        self.start.reset(batch.sources.clone(), |source| piece.layout().depth[source as usize]);
        let (mut frontier, mut frontier_pairs, mut unfinished_pairs) = (0..0, 0, graph.neighbours.len());
        while !frontier.is_empty() && self.unfinished.len > 0 || self.start.skip_to_next_source() {
            if PUSH_COST * frontier_pairs < unfinished_pairs {
                self.push(graph, frontier, control)?;
            } else {
                self.pull(graph, control)?;
            }
            let Self { start, starts, seen, arriving, ranges, .. } = self;
            while let Some(source) = start.next_source() {
                let (own, lane) =
                    (graph.from_piece[source as usize] as usize, 1 << (source - batch.sources.start));
                graph.neighbours.list(own).as_flattened().iter().for_each(|&v| arriving[v as usize] |= lane);
                seen[own] |= lane;
                starts.push((ranges.len(), source));
            }
            (frontier, frontier_pairs, unfinished_pairs) = self.arrive(graph, all);
        }
        self.trim(graph, batch, control)
    }

    #[inline(always)]
    fn push(&mut self, graph: &ByDegree, frontier: Range<usize>, control: &Control) -> Result<(), Cancelled> {
        let arrivals = self.vertices.items()[frontier.clone()].iter().zip(&self.lanes.items()[frontier]);
        for (&v, &lanes) in arrivals.take_while(|&(&v, _)| v < graph.first_side.into()) {
            control.check()?;
            graph
                .neighbours
                .list(v as usize)
                .as_flattened()
                .iter()
                .for_each(|&head| self.arriving[head as usize] |= lanes);
        }
        Ok(())
    }

    #[inline(always)]
    fn pull(&mut self, graph: &ByDegree, control: &Control) -> Result<(), Cancelled> {
        let (lists, seen, arriving) = (graph.predecessors(), &self.seen[..], &mut self.arriving[..]);
        for block in self.unfinished.items().chunks(BLOCK) {
            control.check()?;
            block.iter().for_each(|&v| arriving[v as usize] = union(lists, v as usize, seen));
        }
        Ok(())
    }

    /// Makes a level of what is arriving. Returns it, with the lengths of its vertices' lists and of the
    /// lists of those that are still unfinished.
    #[inline(always)]
    fn arrive(&mut self, graph: &ByDegree, all: u64) -> (Range<usize>, usize, usize) {
        let (first, count) = (self.vertices.len, self.unfinished.len);
        let (vertices, masks, unfinished) =
            (self.vertices.spare(count), self.lanes.spare(count), self.unfinished.items_mut());
        let (mut arrived, mut left, mut arrived_pairs, mut left_pairs) = (0, 0, 0, 0);
        for at in 0..count {
            let v = unfinished[at];
            let (seen, pairs) = (&mut self.seen[v as usize], graph.neighbours.count(v as usize));
            let lanes = std::mem::take(&mut self.arriving[v as usize]) & !*seen;
            *seen |= lanes;
            vertices[arrived] = v.into();
            masks[arrived] = lanes;
            unfinished[left] = v;
            let (has_arrived, is_left) = (usize::from(lanes != 0), usize::from(*seen != all));
            arrived += has_arrived;
            arrived_pairs += has_arrived * pairs;
            left += is_left;
            left_pairs += is_left * pairs;
        }
        self.vertices.len = first + arrived;
        self.lanes.len = first + arrived;
        self.unfinished.len = left;
        self.vertices.pad();
        self.lanes.pad();
        self.ranges.push(first..first + arrived);
        (first..first + arrived, arrived_pairs, left_pairs)
    }

    /// From the last level back, finds where each arrival leads on to a target, and drops the lanes in
    /// which it is no target and leads to none.
    #[inline(always)]
    fn trim(&mut self, graph: &ByDegree, batch: &Batch, control: &Control) -> Result<(), Cancelled> {
        let (needed, onward) =
            (zeroed(&mut self.seen, graph.in_piece.len() + 1), self.onward.overwrite(self.vertices.len));
        onward.fill(0);
        let mut later_lanes = 0;
        for range in self.ranges.iter().rev() {
            let (vertices, lanes) =
                (&self.vertices.items()[range.clone()], &mut self.lanes.items_mut()[range.clone()]);
            let interior =
                if later_lanes == 0 { 0 } else { vertices.partition_point(|&v| v < graph.first_side.into()) };
            for ((&v, lanes), onward) in
                vertices[..interior].iter().zip(&*lanes).zip(&mut onward[range.clone()])
            {
                control.check()?;
                *onward = lanes & union(&graph.neighbours, v as usize, needed);
            }
            for ((&v, lanes), &onward) in vertices.iter().zip(lanes).zip(&onward[range.clone()]) {
                *lanes = std::hint::select_unpredictable(
                    graph.in_piece[v as usize] >= batch.once.start,
                    *lanes,
                    onward,
                );
                needed[v as usize] |= *lanes;
                later_lanes |= *lanes;
            }
        }
        Ok(())
    }

    /// Lists a level's arrivals in one bundle, as a vertex in the high half of a word and its lanes in the
    /// low half.
    #[inline(always)]
    pub fn list<S: Simd>(
        &self,
        simd: S,
        level: usize,
        bundle: Range<u32>,
        wanted: Wanted,
        list: &mut Buffer<u64>,
    ) {
        let (range, width) =
            (self.ranges[level].start..self.ranges[level].end.next_multiple_of(MOST_LANES), S::u64s::LEN);
        let [vertices, lanes, onward] = [&self.vertices, &self.lanes, &self.onward]
            .map(|all| all.items()[range.clone()].chunks_exact(width));
        let (room, in_bundle, mut kept) = (list.overwrite(range.len()), (1 << bundle.len()) - 1, 0);
        for ((vertices, lanes), onward) in vertices.zip(lanes).zip(onward) {
            let lanes = (S::u64s::from_slice(simd, lanes) >> bundle.start) & in_bundle;
            let is_onward = ((S::u64s::from_slice(simd, onward) >> bundle.start) & in_bundle).simd_ne(0);
            let is_wanted = match wanted {
                Wanted::All => lanes.simd_ne(0),
                Wanted::Onward => is_onward,
                Wanted::Ending => lanes.simd_ne(0) & !is_onward,
            };
            packed::<S>(S::u64s::from_slice(simd, vertices) << 32 | lanes, is_wanted)
                .store_slice(&mut room[kept..kept + width]);
            kept += is_wanted.to_bitmask().count_ones() as usize;
        }
        list.len = kept;
    }
}
