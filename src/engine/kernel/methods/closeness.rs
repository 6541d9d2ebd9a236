//! Sums of distances, for closeness and harmonic centrality.
//!
//! No paths are counted, so a source needs one bit a vertex, and a vector holds 512. On each
//! level, the neighbours of the last arrivals take the union of what their own neighbours have seen.

use fearless_simd::u64x8;

use crate::engine::kernel::method::{Method, Task, Traversal, cost_in_batches};
use crate::engine::kernel::prelude::*;
use crate::engine::kernel::search::dijkstra::{BYTES_PER_ARC, Dijkstra};
use crate::engine::kernel::search::staggered_start::StaggeredStart;
use crate::engine::kernel::search::steps::BLOCK;
use crate::engine::problem::{BIT_LANES, CreditLayout, cost};

pub static BY_LEVEL: Method = Method {
    name: "distances-by-level",
    reduction: None,
    can_run: |quantity, piece| quantity.measures_distance() && !piece.has_lengths(),
    cost: |_, piece| cost_in_batches(piece, cost::BY_LEVEL_VISIT),
    may_decline: false,
    unit_size: |_| BIT_LANES,
    follows_reach: false,
    bytes_per_thread: |piece, _| 140 * piece.vertex_count(),
    start: || Box::<DistancesByLevel>::default(),
};

pub static BY_LENGTH: Method = Method {
    name: "distances-by-length",
    reduction: None,
    can_run: |quantity, piece| quantity.measures_distance() && piece.has_lengths(),
    cost: |_, piece| cost_in_batches(piece, cost::DIJKSTRA_VISIT),
    may_decline: false,
    unit_size: |_| BATCH,
    follows_reach: false,
    bytes_per_thread: |piece, _| 200 * piece.vertex_count() + BYTES_PER_ARC / 3 * piece.graph.arc_count(),
    start: || Box::<DistancesByLength>::default(),
};

/// Past this share of the vertices, a frontier's neighbours are not worth listing.
const CROWDED_FRONTIER: usize = 8;

#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
struct BitLanes([u64; BIT_LANES / 64]);

impl BitLanes {
    fn set(&mut self, lane: usize) {
        self.0[lane / 64] |= 1 << (lane % 64);
    }
}

#[derive(Default)]
struct DistancesByLevel {
    seen: Vec<BitLanes>,
    /// Whether a vertex is a candidate already, or has seen every source.
    skipped: Vec<bool>,
    candidates: Buffer<u32>,
    arrivals: Buffer<u32>,
    arrived_lanes: Buffer<BitLanes>,
}

impl Traversal for DistancesByLevel {
    fn run(&mut self, task: Task, credits: &mut [f64]) -> Result<bool, Cancelled> {
        dispatch!(task.settings.isa.level, simd => self.search(simd, task, credits)).map(|()| true)
    }
}

impl DistancesByLevel {
    #[inline(always)]
    fn search<S: Simd>(&mut self, simd: S, task: Task, credits: &mut [f64]) -> Result<(), Cancelled> {
        let Task { quantity, piece, batch, control, .. } = task;
        let Self { seen, skipped, candidates, arrivals, arrived_lanes } = self;
        let (n, (incoming, _)) = (piece.vertex_count(), piece.incoming());
        let (seen, skipped) = (zeroed(seen, n), zeroed(skipped, n));
        let (layout, mut layers) = (CreditLayout::of_piece(quantity, piece), piece.layers());
        let load = |lanes: &BitLanes| u64x8::load_array(simd, lanes.0);

        // Weights are whole numbers, so a set of lanes is weighed one binary digit at a time.
        let (mut all, mut digits) = (BitLanes::default(), Vec::<BitLanes>::new());
        for (lane, source) in batch.sources.clone().enumerate() {
            let weight = piece.weight[source as usize] as u64;
            digits.resize(digits.len().max(64 - weight.leading_zeros() as usize), BitLanes::default());
            digits
                .iter_mut()
                .enumerate()
                .filter(|(digit, _)| weight >> digit & 1 == 1)
                .for_each(|(_, lanes)| lanes.set(lane));
            all.set(lane);
        }

        // A late start adds the same to a source's distance from every vertex. That can be taken off at
        // the end, but only if distances are summed and every vertex is reached.
        let staggers = quantity == Quantity::Distances && !piece.is_one_way();
        let depth = |source: u32| if staggers { piece.layout().depth[source as usize] } else { 0 };
        let (mut start, mut lateness) = (StaggeredStart::default(), 0.0);
        start.reset(batch.sources.clone(), depth);
        arrivals.len = 0;

        for level in 0u32.. {
            while let Some(source) = start.next_source() {
                seen[source as usize].set((source - batch.sources.start) as usize);
                arrivals.push_if(source, true);
                credits[source as usize] += f64::from(level) * piece.weight[source as usize];
                lateness += f64::from(level) * piece.weight[source as usize];
            }
            candidates.len = 0;
            layers.retain(|&(_, radius)| f64::from(level) < radius);
            if arrivals.len == 0 && start.have_all_started() || layers.is_empty() {
                break;
            } else if arrivals.len > n / CROWDED_FRONTIER {
                candidates.extend_marked(skipped.iter().map(|&skipped| !skipped));
            } else {
                for &u in arrivals.items() {
                    let (around, mut kept) = (piece.graph.neighbours(u), 0);
                    let spare = candidates.spare(around.len());
                    for &v in around {
                        spare[kept] = v;
                        kept += usize::from(!std::mem::replace(&mut skipped[v as usize], true));
                    }
                    candidates.len += kept;
                }
            }

            let (vertices, fresh) =
                (arrivals.overwrite(candidates.len), arrived_lanes.overwrite(candidates.len));
            let mut kept = 0;
            for block in candidates.items().chunks(BLOCK) {
                control.check()?;
                for &v in block {
                    let before = load(&seen[v as usize]);
                    let mut after = before;
                    for &u in incoming.neighbours(v) {
                        after |= load(&seen[u as usize]);
                    }
                    vertices[kept] = v;
                    fresh[kept] = BitLanes((after ^ before).to_array());
                    kept += usize::from(after.simd_ne(before).any_true());
                    skipped[v as usize] = after.simd_eq(load(&all)).all_true();
                }
            }
            arrivals.len = kept;
            arrived_lanes.len = kept;

            let term = quantity.term(f64::from(level + 1));
            for (&v, lanes) in arrivals.items().iter().zip(arrived_lanes.items()) {
                let (lanes, mut weights) = (load(lanes), u64x8::splat(simd, 0));
                for digit in digits.iter().rev() {
                    weights = weights + weights + (lanes & load(digit)).count_ones();
                }
                let weight = weights.reduce_sum() as i64 as f64;
                seen[v as usize] = BitLanes((load(&seen[v as usize]) | lanes).to_array());
                for &(layer, _) in &layers {
                    add(layout.layer(credits, layer), n, v as usize, term * weight, weight);
                }
            }
        }
        credits[..n].iter_mut().for_each(|sum| *sum -= lateness);
        Ok(())
    }
}

/// Sums of distances where edges have lengths.
#[derive(Default)]
struct DistancesByLength(Dijkstra);

impl Traversal for DistancesByLength {
    fn run(&mut self, task: Task, credits: &mut [f64]) -> Result<bool, Cancelled> {
        dispatch!(task.settings.isa.level, simd => by_length(simd, &mut self.0, task, credits)).map(|()| true)
    }
}

#[inline(always)]
fn by_length<S: Simd>(
    simd: S,
    search: &mut Dijkstra,
    task: Task,
    credits: &mut [f64],
) -> Result<(), Cancelled> {
    let Task { quantity, piece, batch, .. } = task;
    let layout = CreditLayout::of_piece(quantity, piece);
    for bundle in batch.parts(BUNDLE, true) {
        search.measure(task, &Vec::from_iter(bundle.sources.clone()))?;
        // A source is not among those that reach it.
        for (lane, source) in bundle.sources.clone().enumerate() {
            search.distance[source as usize].0[lane] = f64::INFINITY;
        }
        let weights = Row::starting_with(piece.weights_of(&bundle));
        for (layer, radius) in piece.layers() {
            let (credits, radius) = (layout.layer(credits, layer), radius.min(f64::MAX));
            for (v, row) in search.distance.iter().enumerate() {
                add_distances(simd, task, (v, row.load(simd)), &weights, radius, credits);
            }
        }
    }
    Ok(())
}

/// Credits a vertex with its distances from a bundle of sources, which have these `weights`.
#[inline(always)]
pub fn add_distances<S: Simd>(
    simd: S,
    Task { quantity, piece, .. }: Task,
    (v, distance): (usize, [f64x8<S>; 2]),
    weights: &Row,
    radius: f64,
    credits: &mut [f64],
) {
    let (weights, zero) = (weights.load(simd), f64x8::splat(simd, 0.0));
    let (mut sum, mut reach) = (zero, zero);
    for half in 0..2 {
        let is_near = distance[half].simd_le(radius);
        let terms = match quantity == Quantity::Reciprocals {
            true => distance[half].simd_gt(zero).select(weights[half] / distance[half], zero),
            false => weights[half] * distance[half],
        };
        sum += is_near.select(terms, zero);
        reach += is_near.select(weights[half], zero);
    }
    add(credits, piece.vertex_count(), v, sum.reduce_sum(), reach.reduce_sum());
}

/// One layer of credits has a sum for each of `n` vertices, and may then have the weight that reaches each.
#[inline(always)]
pub fn add(credits: &mut [f64], n: usize, v: usize, sum: f64, weight: f64) {
    credits[v] += sum;
    credits.get_mut(n + v).into_iter().for_each(|reaching| *reaching += weight);
}
