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
//! a vertex needs a division.

use fearless_simd::Simd;

use crate::Control;
use crate::engine::kernel::numbers::buffer::Buffer;
use crate::engine::kernel::numbers::count::Count;
use crate::engine::kernel::numbers::rows::{Counts, FlowsPerPath, Row};
use crate::engine::kernel::search::steps::{Step, Steps};
use crate::engine::problem::{BUNDLE, Piece};
use crate::sys::control::Cancelled;

/// The flows that a sweep spreads over shortest paths.
pub trait Demand {
    /// Each lane's flow that ends at `v`.
    fn ending_at<S: Simd>(&self, simd: S, v: u32) -> Row;
}

#[derive(Default)]
pub struct Sweep<C: Counts> {
    /// Each vertex's path counts. They are all zero between sweeps.
    pub sigma: Vec<C>,
    pub flow_per_path: Vec<C::FlowsPerPath>,
    pub touched: Buffer<u32>,
}

impl<C: Counts> Sweep<C> {
    /// Counts the shortest paths from each lane's source.
    #[inline(always)]
    pub fn count<S: Simd>(
        &mut self,
        simd: S,
        multiplicity: &[C::Scale],
        sources: &[u32],
        steps: &mut impl Steps,
        control: &Control,
    ) -> Result<(), Cancelled> {
        let n = steps.vertex_count();
        if self.sigma.len() < n {
            self.sigma.resize(n, C::default());
            self.flow_per_path.resize(n, C::FlowsPerPath::default());
        }
        self.touched.len = 0;
        steps.list_touched(&mut self.touched);
        let (sigma, multiplicity) = (&mut self.sigma[..n], &multiplicity[..n]);
        sources.iter().enumerate().for_each(|(lane, &source)| sigma[source as usize].set(lane, true));
        let sigma = Rows::of(sigma);
        steps.outward(
            control,
            #[inline(always)]
            // SAFETY: `Steps` keeps both ends below `n`, the length of the slices.
            |Step { tail, head, lanes }| unsafe {
                sigma.pass_on(simd, multiplicity, tail, [tail, head], lanes)
            },
        )
    }

    /// Spreads the demand back over the counted paths. If the counts are out of range, it
    /// ends the sweep and returns `false`.
    #[inline(always)]
    pub fn spread<S: Simd>(
        &mut self,
        simd: S,
        piece: &Piece,
        demand: &impl Demand,
        steps: &mut impl Steps,
        control: &Control,
    ) -> Result<bool, Cancelled> {
        let n = steps.vertex_count();
        let (sigma, flow_per_path, multiplicity) =
            (&mut self.sigma[..n], &mut self.flow_per_path[..n], &piece.multiplicity[..n]);
        let mut in_range = true;
        for &v in self.touched.items() {
            let counts = &sigma[v as usize];
            in_range &= counts.in_range(simd);
            flow_per_path[v as usize] = counts.widened(simd).dividing(simd, &demand.ending_at(simd, v));
        }
        if !in_range {
            sigma.fill(C::default());
            return Ok(false);
        }
        let flow_per_path = Rows::of(flow_per_path);
        steps.inward(
            control,
            #[inline(always)]
            // SAFETY: `Steps` keeps both ends below `n`, the length of the slices.
            |Step { tail, head, lanes }| unsafe {
                flow_per_path.pass_on(simd, multiplicity, tail, [head, tail], lanes)
            },
        )?;
        Ok(true)
    }

    /// Credits each vertex with the flow that starts or ends there.
    #[inline(always)]
    pub fn collect_ends<S: Simd>(&self, simd: S, sources: &[u32], demand: &impl Demand, credits: &mut [f64]) {
        let mut starting = Row::default();
        for &v in self.touched.items() {
            let (counts, ending) = (self.sigma[v as usize].widened(simd), demand.ending_at(simd, v));
            let mut arriving = 0.0;
            for (lane, &source) in sources.iter().enumerate().take(BUNDLE) {
                let flow =
                    if (source != v) & (counts.lane(lane).to_f64() > 0.0) { ending.0[lane] } else { 0.0 };
                (arriving, starting.0[lane]) = (arriving + flow, starting.0[lane] + flow);
            }
            credits[v as usize] += arriving;
        }
        sources.iter().zip(starting.0).for_each(|(&source, flow)| credits[source as usize] += flow);
    }

    /// Credits each vertex with the flow that passes through it, and ends the sweep.
    #[inline(always)]
    pub fn collect<S: Simd>(
        &mut self,
        simd: S,
        sources: &[u32],
        steps: &impl Steps,
        demand: &impl Demand,
        credits: &mut [f64],
    ) {
        let n = self.sigma.len().min(credits.len());
        let (sigma, flow_per_path, credits) =
            (&mut self.sigma[..n], &self.flow_per_path[..n], &mut credits[..n]);
        sources.iter().enumerate().for_each(|(lane, &source)| sigma[source as usize].set(lane, false));
        for &v in steps.interior().unwrap_or(self.touched.items()) {
            let counts = sigma[v as usize].widened(simd);
            credits[v as usize] +=
                counts.flow_beyond(simd, &flow_per_path[v as usize], &demand.ending_at(simd, v));
        }
        self.touched.items().iter().for_each(|&v| sigma[v as usize] = C::default());
    }

    /// Credits each arc with the flow along it, and ends the sweep.
    #[inline(always)]
    pub fn collect_arcs<S: Simd>(
        &mut self,
        simd: S,
        piece: &Piece,
        steps: &mut impl Steps,
        credits: &mut [f64],
        control: &Control,
    ) -> Result<(), Cancelled> {
        let (sigma, flow_per_path) = (&self.sigma[..], &self.flow_per_path[..]);
        steps.outward(
            control,
            #[inline(always)]
            |Step { tail, head, lanes }| {
                if let Some(arc) = piece.graph.find_arc(tail, head) {
                    credits[arc] += sigma[tail as usize].widened(simd).flow_in(
                        simd,
                        &flow_per_path[head as usize],
                        lanes,
                    );
                }
            },
        )?;
        self.touched.items().iter().for_each(|&v| self.sigma[v as usize] = C::default());
        Ok(())
    }
}

/// Rows by two pointers that the compiler cannot tell are the same. If it could, it would turn a
/// masked add into a masked store, from which the next step could not load without a stall.
struct Rows<C> {
    read: *const C,
    written: *mut C,
}

impl<C: Counts> Rows<C> {
    #[inline(always)]
    fn of(rows: &mut [C]) -> Self {
        let start = rows.as_mut_ptr();
        Self { read: start, written: std::hint::black_box(start) }
    }

    /// # Safety
    /// The rows are alive and not otherwise in use, and `tail`, `from` and `to` are below their
    /// length and that of `multiplicity`.
    #[inline(always)]
    unsafe fn pass_on<S: Simd>(
        &self,
        simd: S,
        multiplicity: &[C::Scale],
        tail: u32,
        [from, to]: [u32; 2],
        lanes: u64,
    ) {
        // SAFETY: the caller's promise.
        unsafe {
            let (sum, term) = (&*self.read.add(to as usize), &*self.read.add(from as usize));
            *self.written.add(to as usize) =
                sum.add_scaled(simd, *multiplicity.get_unchecked(tail as usize), term, lanes);
        }
    }
}
