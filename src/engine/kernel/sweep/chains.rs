//! The pairs of a piece whose chains of degree-2 vertices are contracted to long edges.
//!
//! A path from inside a chain leaves by one of its two ends, so traversals from the junctions
//! serve every source. For a given target, the chain's vertices up to some place leave by the
//! near end and the rest by the far end, and prefix sums turn that into a demand on the two
//! traversals. The idea is from Bentert, Dittmann, Kellerhals, Nichterlein and Niedermeier,
//! *An Adaptive Version of Brandes' Algorithm for Betweenness Centrality*.

use fearless_simd::Simd;

use super::brandes::{Demand, Sweep};
use super::chain_flows::{ChainFlows, Lane};
use super::pairs::Sweeps;
use crate::Control;
use crate::engine::kernel::cached_piece::CachedPiece;
use crate::engine::kernel::numbers::count::retry_if_out_of_range;
use crate::engine::kernel::numbers::rows::{FlowsPerPath, Row};
use crate::engine::kernel::search::dijkstra::Dijkstra;
use crate::engine::kernel::search::tight::Head;
use crate::engine::problem::{BUNDLE, Batch, Piece};
use crate::sys::control::Cancelled;

/// Traversals that share rows, and what they serve.
#[derive(Default)]
struct Bundle {
    sources: Vec<u32>,
    /// The lanes that also stand for their own junction's pairs.
    own: Vec<usize>,
    /// Each chain, and the lanes of its ends.
    chains: Vec<(usize, [usize; 2])>,
}

/// A batch serves its junctions, and the chains whose lower end is among them.
fn bundles(piece: &Piece, batch: &Batch) -> Vec<Bundle> {
    let mut bundles = vec![Bundle::default()];
    fn lanes_for<const N: usize>(bundles: &mut Vec<Bundle>, ends: [u32; N]) -> (&mut Bundle, [usize; N]) {
        let sources = &bundles[bundles.len() - 1].sources;
        if sources.len() + ends.iter().filter(|end| !sources.contains(end)).count() > BUNDLE {
            bundles.push(Bundle::default());
        }
        let last = bundles.len() - 1;
        let bundle = &mut bundles[last];
        let lanes = ends.map(|end| {
            bundle.sources.iter().position(|&source| source == end).unwrap_or_else(|| {
                bundle.sources.push(end);
                bundle.sources.len() - 1
            })
        });
        (bundle, lanes)
    }
    let mut chain = piece.chains().partition_point(|chain| chain.ends[0] < batch.sources.start);
    for junction in batch.sources.clone() {
        let (bundle, [lane]) = lanes_for(&mut bundles, [junction]);
        bundle.own.push(lane);
        while piece.chains().get(chain).is_some_and(|chain| chain.ends[0] == junction) {
            let (bundle, lanes) = lanes_for(&mut bundles, piece.chains()[chain].ends);
            bundle.chains.push((chain, lanes));
            chain += 1;
        }
    }
    bundles
}

struct ChainDemand(Vec<Row>);

impl Demand for ChainDemand {
    #[inline(always)]
    fn ending_at<S: Simd>(&self, _: S, v: u32) -> Row {
        self.0[v as usize]
    }
}

pub struct Contracted<'a> {
    pub piece: &'a CachedPiece<'a>,
    pub batch: &'a Batch,
    pub control: &'a Control,
}

impl Contracted<'_> {
    #[inline(always)]
    pub fn run<S: Simd>(
        &self,
        simd: S,
        search: &mut Dijkstra,
        sweeps: &mut Sweeps,
        credits: &mut [f64],
    ) -> Result<(), Cancelled> {
        let mut state = (ChainFlows::new(self.piece, credits), ChainDemand(Vec::new()));
        let (mut lanes, mut wide_lanes) = (Vec::new(), Vec::new());
        for bundle in bundles(self.piece, self.batch) {
            search.trace(simd, self.piece, &bundle.sources, 0, self.control)?;
            retry_if_out_of_range!(
                (sweep, lanes) = (&mut sweeps.normal, &mut lanes), or (&mut sweeps.wide, &mut wide_lanes)
                    => self.sweep(simd, &bundle, search, sweep, lanes, &mut state)?
            );
        }
        state.0.finish();
        Ok(())
    }

    #[inline(always)]
    fn sweep<S: Simd, C: FlowsPerPath<FlowsPerPath = C>>(
        &self,
        simd: S,
        bundle: &Bundle,
        search: &mut Dijkstra,
        sweep: &mut Sweep<C>,
        lanes: &mut Vec<Lane<C::Number>>,
        (chains, flows): &mut (ChainFlows, ChainDemand),
    ) -> Result<bool, Cancelled> {
        let Self { piece, batch, control } = *self;
        let n = piece.vertex_count();
        sweep.count(simd, &piece.multiplicity, &bundle.sources, search, control)?;
        let mut in_range = true;
        for counts in &sweep.sigma[..n] {
            in_range &= counts.in_range(simd);
        }
        if !in_range {
            sweep.sigma.fill(C::default());
            return Ok(false);
        }

        // A chain looks at two lanes of every junction, so each lane is laid out on its own.
        lanes.resize_with(BUNDLE, || Lane::new(n));
        for start in (0..n).step_by(64) {
            for (i, lane) in lanes.iter_mut().enumerate() {
                for v in start..n.min(start + 64) {
                    (lane.distance[v], lane.paths[v]) =
                        (search.distance[v].0[i] as u32, sweep.sigma[v].lane(i));
                }
            }
        }
        for &lane in &bundle.own {
            let weight = piece.weight[bundle.sources[lane] as usize];
            for (flow, v) in lanes[lane].flow.iter_mut().zip(0..) {
                *flow = weight * batch.times_counted(v) * piece.weight[v as usize];
            }
        }
        for &(chain, ends) in &bundle.chains {
            control.check()?;
            if let Ok(ends) = lanes.get_disjoint_mut(ends) {
                chains.send_from(chain, ends);
            }
        }
        flows.0.resize(n, Row::default());
        for (start, rows) in (0..).step_by(64).zip(flows.0.chunks_mut(64)) {
            for (i, lane) in lanes.iter_mut().enumerate() {
                rows.iter_mut()
                    .zip(&mut lane.flow[start..])
                    .for_each(|(row, flow)| row.0[i] = std::mem::take(flow));
            }
        }

        sweep.spread(simd, piece, flows, search, control)?;
        for (index, chain) in piece.chains().iter().enumerate() {
            let [a, b] = chain.ends.map(|end| end as usize);
            for (tail, head) in [(a, b), (b, a)] {
                let arrival = Head::new(simd, &search.distance[head], piece.tolerance());
                let tight = arrival.tight_lanes(simd, &search.distance[tail], chain.length().into());
                chains.through[index] += piece.multiplicity[tail]
                    * sweep.sigma[tail].flow_in(simd, &sweep.flow_per_path[head], tight);
            }
        }
        sweep.collect(simd, &bundle.sources, search, flows, chains.credits);
        Ok(true)
    }
}
