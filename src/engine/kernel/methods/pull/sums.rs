//! Brandes' two phases for each bundle of a batch, level by level.
//!
//! A row of `sigma` holds m·σ, which is what a vertex passes on. With e the flow that ends at a vertex,
//! its flow per path is m·(e/(m·σ) + the sum over its successors), as in `sweep/brandes.rs`.

use fearless_simd::{f32x8, f32x16};

use super::by_degree::ByDegree;
use super::levels::{LevelMasks, Wanted};
use crate::engine::kernel::method::{Method, Task, Traversal};
use crate::engine::kernel::methods::breadth_first::cost_by_breadth;
use crate::engine::kernel::numbers::rows::{Counts, SmallRow, only, only_small, quotient};
use crate::engine::kernel::prelude::*;
use crate::engine::kernel::search::steps::BLOCK;

pub static METHOD: Method = Method {
    name: "pull",
    reduction: None,
    can_run: |quantity, piece| quantity == Quantity::Vertices && !piece.has_lengths() && !piece.is_one_way(),
    cost: |quantity, piece| {
        let per_vertex = piece.graph.arc_count() as f64 / piece.vertex_count() as f64;
        let share = if piece.profile().is_shallow() { 0.35 + 8.5 / per_vertex } else { 3.0 };
        share * cost_by_breadth(quantity, piece)
    },
    may_decline: true,
    unit_size: |_| BATCH,
    follows_reach: false,
    bytes_per_thread: |piece, _| 400 * piece.vertex_count(),
    start: || Box::<Pull>::default(),
};

/// Flows need twice the digits of counts, so they go back half a bundle at a time. Their rows then take
/// no more of the cache.
const HALF: usize = BUNDLE / 2;

#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
struct HalfRow([f64; HALF]);

#[derive(Default)]
struct Pull {
    levels: LevelMasks,
    /// For even and odd levels, by vertex, with a row of zeros last for the padding of lists.
    sigma: [Vec<SmallRow>; 2],
    flow_per_path: [Vec<HalfRow>; 2],
    /// By vertex: the weight of the pairs that end there for a source of weight 1, and its credit.
    ending: Vec<f64>,
    through: Vec<f64>,
    /// Some of a level's arrivals in one bundle: a vertex in the high half, and lanes in the low half.
    arrivals: Buffer<u64>,
}

/// One bundle of a batch.
#[derive(Clone, Copy)]
struct Sources<'a> {
    graph: &'a ByDegree,
    first_lane: u32,
    first_source: u32,
    weights: Row,
    control: &'a Control,
}

#[inline(always)]
fn vertex(arrival: u64) -> usize {
    (arrival >> 32) as usize
}

/// The rows of a level, and those of the levels beside it.
#[inline(always)]
fn own_and_beside<T>([even, odd]: &mut [Vec<T>; 2], level: usize) -> (&mut [T], &[T]) {
    if level.is_multiple_of(2) { (even, odd) } else { (odd, even) }
}

impl Traversal for Pull {
    /// Declines a batch with a path count that is too large for `f32`.
    fn run(&mut self, task: Task, credits: &mut [f64]) -> Result<bool, Cancelled> {
        dispatch!(task.settings.isa.level, simd => self.run_on(simd, task, credits))
    }
}

impl Pull {
    #[inline(always)]
    fn run_on<S: Simd>(&mut self, simd: S, task: Task, credits: &mut [f64]) -> Result<bool, Cancelled> {
        let Task { piece, batch, control, .. } = task;
        let (graph, n) = (piece.by_degree(), piece.vertex_count());
        vectorized!(simd, self.levels.search(task, graph),)?;
        self.ending.clear();
        self.ending.extend(graph.in_piece.iter().map(|&v| batch.times_counted(v) * piece.weight[v as usize]));
        zeroed(&mut self.through, n);
        for own in batch.parts(BUNDLE, true) {
            let (first_source, weights) = (own.sources.start, Row::starting_with(piece.weights_of(&own)));
            let bundle = Sources {
                graph,
                first_lane: first_source - batch.sources.start,
                first_source,
                weights,
                control,
            };
            if !vectorized!(simd, self.count(simd, bundle),)? {
                return Ok(false);
            }
            for half in [0, HALF] {
                vectorized!(simd, self.spread(simd, bundle, half),)?;
            }
        }
        graph.in_piece.iter().zip(&self.through).for_each(|(&v, through)| credits[v as usize] += through);
        Ok(true)
    }

    /// Returns whether the counts are in range.
    #[inline(always)]
    fn count<S: Simd>(&mut self, simd: S, bundle: Sources) -> Result<bool, Cancelled> {
        let Sources { graph, first_lane, first_source, control, .. } = bundle;
        let Self { levels, sigma, arrivals, .. } = self;
        sigma.iter_mut().for_each(|rows| _ = zeroed(rows, graph.in_piece.len() + 1));
        let (lists, zero) = (graph.predecessors(), f32x16::splat(simd, 0.0));
        let mut largest = zero;
        for level in 0..levels.ranges.len() {
            let (own, earlier) = own_and_beside(sigma, level);
            levels.list(simd, level, first_lane..first_lane + BUNDLE as u32, Wanted::All, arrivals);
            for block in arrivals.items().chunks(BLOCK) {
                control.check()?;
                for &arrival in block {
                    let (v, mut halves) = (vertex(arrival), [zero; 2]);
                    for [a, b] in lists.rows_of(v, earlier) {
                        halves = [halves[0] + a.load(simd), halves[1] + b.load(simd)];
                    }
                    let counts = only_small(simd, (halves[0] + halves[1]) * graph.multiplicity[v], arrival);
                    own[v] = SmallRow::store(counts + own[v].load(simd));
                    largest = largest.max(counts);
                }
            }
            // A source's own row stays zero, so its neighbours get their counts here.
            let is_here = |&&(start, source): &&(usize, u32)| {
                start == level && source.wrapping_sub(first_source) < BUNDLE as u32
            };
            for &(_, source) in levels.starts.iter().filter(is_here) {
                for &v in graph.neighbours.list(graph.from_piece[source as usize] as usize).as_flattened() {
                    own[v as usize].0[(source - first_source) as usize] =
                        *graph.multiplicity.get(v as usize).unwrap_or(&0.0);
                }
            }
        }
        Ok(SmallRow::store(largest).in_range(simd))
    }

    /// Spreads the flow of the lanes from `half` on. A row is overwritten on a vertex's next level, and by
    /// then no neighbour needs it.
    #[inline(always)]
    fn spread<S: Simd>(&mut self, simd: S, bundle: Sources, half: usize) -> Result<(), Cancelled> {
        let Sources { graph, first_lane, weights, control, .. } = bundle;
        let Self { levels, sigma, flow_per_path, ending, through, arrivals } = self;
        flow_per_path.iter_mut().for_each(|rows| _ = zeroed(rows, graph.in_piece.len() + 1));
        let (zero, weights) = (f64x8::splat(simd, 0.0), f64x8::from_slice(simd, &weights.0[half..][..HALF]));
        let lanes = first_lane + half as u32..first_lane + (half + HALF) as u32;
        for level in (0..levels.ranges.len()).rev() {
            let ((own, later), sigma) = (own_and_beside(flow_per_path, level), &sigma[level % 2]);
            levels.list(simd, level, lanes.clone(), Wanted::Onward, arrivals);
            for block in arrivals.items().chunks(BLOCK) {
                control.check()?;
                for &arrival in block {
                    let (v, mut sums) = (vertex(arrival), [zero; 2]);
                    for [a, b] in graph.neighbours.rows_of(v, later) {
                        sums =
                            [sums[0] + f64x8::load_array(simd, a.0), sums[1] + f64x8::load_array(simd, b.0)];
                    }
                    let (counts, onward) =
                        (half_as_doubles(simd, &sigma[v], half), only(simd, sums[0] + sums[1], arrival));
                    through[v] += (counts * onward).reduce_sum();
                    let flow =
                        (quotient(weights * ending[v], counts) + onward) * f64::from(graph.multiplicity[v]);
                    own[v] = HalfRow(only(simd, flow, arrival).to_array());
                }
            }
            // The others lead nowhere, and need no sum.
            levels.list(simd, level, lanes.clone(), Wanted::Ending, arrivals);
            for &arrival in arrivals.items() {
                let v = vertex(arrival);
                let flow = quotient(
                    weights * (ending[v] * f64::from(graph.multiplicity[v])),
                    half_as_doubles(simd, &sigma[v], half),
                );
                own[v] = HalfRow(only(simd, flow, arrival).to_array());
            }
        }
        Ok(())
    }
}

#[inline(always)]
fn half_as_doubles<S: Simd>(simd: S, row: &SmallRow, half: usize) -> f64x8<S> {
    let (low, high) = f32x8::from_slice(simd, &row.0[half..][..HALF]).widen();
    low.combine(high)
}
