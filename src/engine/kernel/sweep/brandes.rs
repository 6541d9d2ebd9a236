//! The two phases of Brandes' algorithm for one bundle of sources, as flat loops over its steps.
//!
//! Brandes counts σ(v), the shortest paths from the source to v, and then adds up the dependency
//! δ(v), the flow that passes through v. With m(v) the multiplicity and e(v) the flow that ends at v:
//!
//! ```text
//! out:   σ(head) += m(tail)·σ(tail)
//! back:  f(tail) += m(tail)·f(head),   where f(v) starts as e(v)/σ(v)
//! ```
//!
//! f is `flow_per_path`, and equals (e + δ)/σ. So δ(v) = σ(v)·f(v) − e(v). Keeping f in place of δ
//! makes the way back a mirror of the way out: a step costs one masked add for each vector, and only
//! a vertex needs a division. The flow along a step is m(tail)·σ(tail)·f(head), so arcs are credited on the way back.

use super::endings::Endings;
use crate::engine::kernel::method::Task;
use crate::engine::kernel::numbers::count::Count;
use crate::engine::kernel::numbers::prefetch::{leaves_cache, prefetch};
use crate::engine::kernel::numbers::rows::{Counts, FullRow};
use crate::engine::kernel::prelude::*;
use crate::engine::kernel::search::steps::{Direction, Step, Steps, read_with};

/// A bundle whose shortest paths have been found.
pub struct Searched<'a> {
    pub task: Task<'a>,
    /// By lane.
    pub sources: &'a [u32],
    pub steps: &'a mut dyn Steps,
}

#[derive(Default)]
pub struct Sweep<C: Counts> {
    /// Each vertex's path counts. They are all zero between sweeps.
    pub sigma: Vec<C>,
    pub flow_per_path: Vec<C::Full>,
    pub touched: Buffer<u32>,
}

impl<C: Counts> Sweep<C> {
    /// Counts the shortest paths from each lane's source. The `scales` are the vertices' multiplicities.
    pub fn count<S: Simd>(
        &mut self,
        simd: S,
        bundle: &mut Searched,
        scales: &[C::Scale],
    ) -> Result<(), Cancelled> {
        let n = bundle.steps.vertex_count();
        if self.sigma.len() < n {
            self.sigma.resize(n, C::default());
            self.flow_per_path.resize(n, C::Full::default());
        }
        self.touched.len = 0;
        bundle.steps.list_touched(&mut self.touched);
        bundle
            .sources
            .iter()
            .zip(0..)
            .for_each(|(&source, lane)| self.sigma[source as usize].set(lane, true));
        let (rows, also) = (
            &mut self.sigma[..],
            #[inline(always)]
            |_, _, _: &C| {},
        );
        match bundle.task.quantity == Quantity::Arcs {
            true => pass_along::<S, C, true, true>(simd, bundle, rows, scales, also),
            false => pass_along::<S, C, true, false>(simd, bundle, rows, scales, also),
        }
    }

    /// Spreads the flow back over the counted paths, and adds to the `credits` if those are of arcs. If the counts are
    /// out of range, it ends the sweep and returns `false`.
    pub fn spread<S: Simd>(
        &mut self,
        simd: S,
        bundle: &mut Searched,
        endings: Endings,
        credits: &mut [f64],
    ) -> Result<bool, Cancelled> {
        let n = bundle.steps.vertex_count();
        let is_in_range = vectorized!(simd, {
            // Local copies stay in registers while the rows are written.
            let (sigma, flow_per_path, endings) = (&self.sigma[..n], &mut self.flow_per_path[..n], endings);
            let mut is_in_range = true;
            for &v in self.touched.items() {
                let counts = &sigma[v as usize];
                is_in_range &= counts.in_range(simd);
                flow_per_path[v as usize] = counts.to_doubles(simd).dividing(simd, &endings.at(simd, v));
            }
            is_in_range
        });
        if !is_in_range {
            self.end();
            return Ok(false);
        }
        let (rows, scales) = (&mut self.flow_per_path[..], &bundle.task.piece.multiplicity[..]);
        if bundle.task.quantity != Quantity::Arcs {
            return pass_along::<S, _, false, false>(simd, bundle, rows, scales, |_, _, _| {}).map(|()| true);
        }
        let (sigma, credits) =
            (&self.sigma[..n], credits[..bundle.task.piece.graph.arc_count()].as_mut_ptr());
        pass_along::<S, _, false, true>(
            simd,
            bundle,
            rows,
            scales,
            #[inline(always)]
            move |step, scale, flow_per_path| {
                // SAFETY: `Steps` keeps a tail below `n`, and an arc among those of the task's piece.
                unsafe {
                    let counts = sigma.get_unchecked(step.tail as usize).to_doubles(simd);
                    *credits.add(step.arc as usize) +=
                        scale * counts.flow_in(simd, flow_per_path, step.lanes.into());
                }
            },
        )
        .map(|()| true)
    }

    /// Credits each vertex with the flow that starts or ends there.
    #[inline(always)]
    pub fn collect_ends<S: Simd>(&self, simd: S, sources: &[u32], endings: Endings, credits: &mut [f64]) {
        let mut starting = [0.0; BUNDLE];
        for &v in self.touched.items() {
            let (counts, ending) = (self.sigma[v as usize].to_doubles(simd), endings.at(simd, v));
            let mut arriving = 0.0;
            for (lane, &source) in sources.iter().enumerate().take(BUNDLE) {
                let flow =
                    if (source != v) & (counts.lane(lane).to_f64() > 0.0) { ending.0[lane] } else { 0.0 };
                arriving += flow;
                starting[lane] += flow;
            }
            credits[v as usize] += arriving;
        }
        sources.iter().zip(starting).for_each(|(&source, flow)| credits[source as usize] += flow);
    }

    /// Credits each vertex with the flow that passes through it, and ends the sweep.
    pub fn collect<S: Simd>(&mut self, simd: S, bundle: &Searched, endings: Endings, credits: &mut [f64]) {
        let Searched { sources, steps, .. } = bundle;
        let n = self.sigma.len().min(credits.len());
        sources.iter().enumerate().for_each(|(lane, &source)| self.sigma[source as usize].set(lane, false));
        vectorized!(simd, {
            let (sigma, flow_per_path) = (&self.sigma[..n], &self.flow_per_path[..n]);
            let (credits, endings) = (&mut credits[..n], endings);
            for &v in steps.interior().unwrap_or(self.touched.items()) {
                let counts = sigma[v as usize].to_doubles(simd);
                credits[v as usize] +=
                    counts.flow_beyond(simd, &flow_per_path[v as usize], &endings.at(simd, v));
            }
            self.end();
        });
    }

    #[inline(always)]
    pub fn end(&mut self) {
        let sigma = &mut self.sigma[..];
        self.touched.items().iter().for_each(|&v| sigma[v as usize] = C::default());
    }
}

/// Along each step, adds the row of one end to that of the other, times the multiplicity of the tail. `also` is shown
/// the step, that multiplicity and the row that is added. `BY_ARC` says whether the task scores arcs.
#[inline(never)]
fn pass_along<S: Simd, C: Counts, const IS_OUTWARD: bool, const BY_ARC: bool>(
    simd: S,
    bundle: &mut Searched,
    rows: &mut [C],
    multiplicity: &[C::Scale],
    also: impl Fn(Step, C::Scale, &C) + Copy,
) -> Result<(), Cancelled> {
    let n = bundle.steps.vertex_count();
    let tails = if BY_ARC && bundle.steps.are_packed() { bundle.task.piece.tails() } else { &[] };
    let way = || if IS_OUTWARD { Direction::Outward } else { Direction::Inward };
    bundle.steps.replay(way(), bundle.task.control, &mut |stretch| {
        vectorized!(simd, {
            let (read, multiplicity) = (rows[..n].as_mut_ptr(), &multiplicity[..n]);
            // Local copies stay in registers while the rows are written.
            let (also, tails) = (also, tails);
            // If the compiler could tell that the two pointers are the same, it would turn a masked add into a
            // masked store, from which the next step could not load without a stall.
            let written = std::hint::black_box(read);
            let fetch = |Step { tail, head, .. }| {
                prefetch(read.wrapping_add(tail as usize));
                prefetch(read.wrapping_add(head as usize));
            };
            stretch.each(
                way(),
                // SAFETY: `Steps` packs by the arcs of the task's piece if those are scored.
                #[inline(always)]
                |word| unsafe { read_with::<BY_ARC>(word, tails) },
                leaves_cache(n).then_some(fetch),
                #[inline(always)]
                |step @ Step { tail, head, lanes, .. }| {
                    let [from, to] = if IS_OUTWARD { [tail, head] } else { [head, tail] };
                    // SAFETY: `Steps` keeps both ends below `n`, the length of the slices.
                    unsafe {
                        let (sum, term) = (&*read.add(to as usize), &*read.add(from as usize));
                        let scale = *multiplicity.get_unchecked(tail as usize);
                        let sum = sum.add_scaled(simd, scale, term, lanes.into());
                        also(step, scale, term);
                        *written.add(to as usize) = sum;
                    }
                },
            );
        })
    })
}
