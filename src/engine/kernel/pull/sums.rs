//! Brandes' two phases for each bundle of a batch, level by level.
//!
//! A row of `sigma` holds m·σ, which is what a vertex passes on. With e the flow that ends at a vertex,
//! its flow per path is m·(e/(m·σ) + the sum over its successors), as in `sweep/brandes.rs`.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, f32x16, f64x8};

use super::levels::LevelMasks;
use crate::Control;
use crate::engine::kernel::by_degree::ByDegree;
use crate::engine::kernel::cached_piece::CachedPiece;
use crate::engine::kernel::numbers::buffer::{Buffer, zeroed};
use crate::engine::kernel::numbers::rows::{Counts, Row, SmallRow, only, only_small, quotient};
use crate::engine::kernel::search::steps::BLOCK;
use crate::engine::problem::{BUNDLE, Batch};
use crate::sys::control::Cancelled;

/// Flows need twice the digits of counts, so they go back half a bundle at a time. Their rows then take
/// no more of the cache.
const HALF: usize = BUNDLE / 2;

#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
struct HalfRow([f64; HALF]);

#[derive(Default)]
pub struct Pull {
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
struct Bundle<'a> {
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

impl Pull {
    /// Returns `false`, and credits nothing, if a path count is too large for `f32`.
    #[inline(always)]
    pub fn run<S: Simd>(
        &mut self,
        simd: S,
        piece: &CachedPiece,
        batch: &Batch,
        credits: &mut [f64],
        control: &Control,
    ) -> Result<bool, Cancelled> {
        let (graph, n) = (piece.by_degree(), piece.vertex_count());
        simd.vectorize(
            #[inline(always)]
            || self.levels.search(piece, graph, batch, control),
        )?;
        self.ending.clear();
        self.ending.extend(graph.in_piece.iter().map(|&v| batch.times_counted(v) * piece.weight[v as usize]));
        zeroed(&mut self.through, n);
        for first_source in batch.sources.clone().step_by(BUNDLE) {
            let (sources, mut weights) = (
                first_source as usize..(batch.sources.end as usize).min(first_source as usize + BUNDLE),
                Row::default(),
            );
            weights.0[..sources.len()].copy_from_slice(&piece.weight[sources]);
            let bundle = Bundle {
                graph,
                first_lane: first_source - batch.sources.start,
                first_source,
                weights,
                control,
            };
            if !simd.vectorize(
                #[inline(always)]
                || self.count(simd, bundle),
            )? {
                return Ok(false);
            }
            for half in [0, HALF] {
                simd.vectorize(
                    #[inline(always)]
                    || self.spread(simd, bundle, half),
                )?;
            }
        }
        graph.in_piece.iter().zip(&self.through).for_each(|(&v, through)| credits[v as usize] = *through);
        Ok(true)
    }

    /// Returns whether the counts are in range.
    #[inline(always)]
    fn count<S: Simd>(
        &mut self,
        simd: S,
        Bundle { graph, first_lane, first_source, control, .. }: Bundle,
    ) -> Result<bool, Cancelled> {
        let Self { levels, sigma, arrivals, .. } = self;
        sigma.iter_mut().for_each(|rows| _ = zeroed(rows, graph.in_piece.len() + 1));
        let (lists, zero) = (graph.predecessors(), f32x16::splat(simd, 0.0));
        let mut largest = zero;
        for level in 0..levels.ranges.len() {
            let (own, earlier) = own_and_beside(sigma, level);
            levels.list(
                simd,
                level,
                first_lane..first_lane + BUNDLE as u32,
                arrivals,
                #[inline(always)]
                |lanes, _| lanes,
            );
            for block in arrivals.items().chunks(BLOCK) {
                control.check()?;
                for &arrival in block {
                    let (v, mut halves) = (vertex(arrival), [zero; 2]);
                    for &[a, b] in lists.of(v) {
                        // SAFETY: an entry is at most the vertex count, and the rows are one more than that.
                        let [a, b] =
                            unsafe { [earlier.get_unchecked(a as usize), earlier.get_unchecked(b as usize)] };
                        halves = [halves[0] + a.load(simd), halves[1] + b.load(simd)];
                    }
                    let counts = only_small(simd, (halves[0] + halves[1]) * graph.multiplicity[v], arrival);
                    (own[v], largest) = (SmallRow::store(counts + own[v].load(simd)), largest.max(counts));
                }
            }
            // A source's own row stays zero, so its neighbours get their counts here.
            let is_here = |&&(start, source): &&(usize, u32)| {
                start == level && source.wrapping_sub(first_source) < BUNDLE as u32
            };
            for &(_, source) in levels.starts.iter().filter(is_here) {
                for &v in graph.neighbours.of(graph.from_piece[source as usize] as usize).as_flattened() {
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
    fn spread<S: Simd>(
        &mut self,
        simd: S,
        Bundle { graph, first_lane, weights, control, .. }: Bundle,
        half: usize,
    ) -> Result<(), Cancelled> {
        let Self { levels, sigma, flow_per_path, ending, through, arrivals } = self;
        flow_per_path.iter_mut().for_each(|rows| _ = zeroed(rows, graph.in_piece.len() + 1));
        let (zero, weights) = (f64x8::splat(simd, 0.0), f64x8::from_slice(simd, &weights.0[half..][..HALF]));
        let lanes = first_lane + half as u32..first_lane + (half + HALF) as u32;
        for level in (0..levels.ranges.len()).rev() {
            let ((own, later), sigma) = (own_and_beside(flow_per_path, level), &sigma[level % 2]);
            levels.list(
                simd,
                level,
                lanes.clone(),
                arrivals,
                #[inline(always)]
                |_, onward| onward,
            );
            for block in arrivals.items().chunks(BLOCK) {
                control.check()?;
                for &arrival in block {
                    let (v, mut sums) = (vertex(arrival), [zero; 2]);
                    for &[a, b] in graph.neighbours.of(v) {
                        // SAFETY: an entry is at most the vertex count, and the rows are one more than that.
                        let [a, b] =
                            unsafe { [later.get_unchecked(a as usize), later.get_unchecked(b as usize)] };
                        sums =
                            [sums[0] + f64x8::load_array(simd, a.0), sums[1] + f64x8::load_array(simd, b.0)];
                    }
                    let (counts, onward) =
                        (widened_half(simd, &sigma[v], half), only(simd, sums[0] + sums[1], arrival));
                    through[v] += (counts * onward).reduce_sum();
                    let flow =
                        (quotient(weights * ending[v], counts) + onward) * f64::from(graph.multiplicity[v]);
                    own[v] = HalfRow(only(simd, flow, arrival).to_array());
                }
            }
            // The others lead nowhere, and need no sum.
            levels.list(
                simd,
                level,
                lanes.clone(),
                arrivals,
                #[inline(always)]
                |lanes, onward| onward.simd_eq(0).select(lanes, S::u64s::splat(simd, 0)),
            );
            for &arrival in arrivals.items() {
                let v = vertex(arrival);
                let flow = quotient(
                    weights * (ending[v] * f64::from(graph.multiplicity[v])),
                    widened_half(simd, &sigma[v], half),
                );
                own[v] = HalfRow(only(simd, flow, arrival).to_array());
            }
        }
        Ok(())
    }
}

#[inline(always)]
fn widened_half<S: Simd>(simd: S, row: &SmallRow, half: usize) -> f64x8<S> {
    let (low, high) = f32x8::from_slice(simd, &row.0[half..][..HALF]).widen();
    low.combine(high)
}
