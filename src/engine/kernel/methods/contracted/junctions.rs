//! Traverses from the junctions a bundle at a time, and lets each chain use the lanes of its two ends.

use super::chain_flows::{ChainFlows, FromJunction};
use crate::engine::kernel::method::{Method, Task, Traversal, cost_in_batches};
use crate::engine::kernel::numbers::extended::ExtendedRow;
use crate::engine::kernel::numbers::isa::plainest;
use crate::engine::kernel::numbers::rows::FullRow;
use crate::engine::kernel::prelude::*;
use crate::engine::kernel::search::dijkstra::{BYTES_PER_ARC, Dijkstra};
use crate::engine::kernel::search::tight::Head;
use crate::engine::kernel::sweep::brandes::{Searched, Sweep};
use crate::engine::kernel::sweep::endings::Endings;
use crate::engine::kernel::sweep::pairs::Sweeps;
use crate::engine::options::Technique;
use crate::engine::problem::cost;

pub static METHOD: Method = Method {
    name: "contracted",
    reduction: Some(Technique::Chains),
    can_run: |quantity, piece| quantity == Quantity::Vertices && !piece.chains().is_empty(),
    cost: |_, piece| cost_in_batches(piece, cost::CONTRACTED_VISIT),
    may_decline: false,
    unit_size: |_| BATCH,
    follows_reach: false,
    bytes_per_thread: |piece, _| {
        let for_search = 1100 * piece.vertex_count() + BYTES_PER_ARC * piece.graph.arc_count();
        for_search + 72 * piece.weight.len() + Sweeps::extra_bytes(piece)
    },
    start: || Box::<Contracted>::default(),
};

/// Traversals that share rows, and what they serve.
#[derive(Default)]
struct Junctions {
    sources: Vec<u32>,
    /// The lanes that also stand for their own junction's pairs.
    own: Vec<usize>,
    /// Each chain, and the lanes of its ends.
    chains: Vec<(usize, [usize; 2])>,
}

/// A batch serves its junctions, and the chains whose lower end is among them.
fn bundles(piece: &Piece, batch: &Batch) -> Vec<Junctions> {
    let mut bundles = vec![Junctions::default()];
    fn lanes_for<const N: usize>(
        bundles: &mut Vec<Junctions>,
        ends: [u32; N],
    ) -> (&mut Junctions, [usize; N]) {
        let sources = &bundles[bundles.len() - 1].sources;
        if sources.len() + ends.iter().filter(|end| !sources.contains(end)).count() > BUNDLE {
            bundles.push(Junctions::default());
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

#[derive(Default)]
struct Contracted {
    search: Dijkstra,
    normal: JunctionSweep<Row>,
    extended: JunctionSweep<ExtendedRow>,
}

#[derive(Default)]
struct JunctionSweep<C: FullRow> {
    sweep: Sweep<C>,
    lanes: Vec<FromJunction<C::Number>>,
    /// The flow that each lane carries to each junction.
    endings: Vec<Row>,
}

/// A bundle that has been searched, and where its flow goes.
struct Turn<'a, 'b> {
    task: Task<'a>,
    bundle: Junctions,
    search: &'a mut Dijkstra,
    chains: &'a mut ChainFlows<'b>,
}

impl Traversal for Contracted {
    fn run(&mut self, task: Task, credits: &mut [f64]) -> Result<bool, Cancelled> {
        let Self { search, normal, extended } = self;
        let mut chains = ChainFlows::new(task.piece, credits);
        normal.lanes.clear();
        extended.lanes.clear();
        for bundle in bundles(task.piece, task.batch) {
            search.trace(task, &bundle.sources, 0)?;
            let mut turn = Turn { task, bundle, search, chains: &mut chains };
            if !dispatch!(task.settings.isa.level, simd => normal.run(simd, &mut turn))? {
                extended.run(plainest(), &mut turn)?;
            }
        }
        chains.finish();
        Ok(true)
    }
}

impl<C: FullRow> JunctionSweep<C> {
    /// Returns `false`, and credits nothing, if the counts are out of range.
    #[inline(always)]
    fn run<S: Simd>(&mut self, simd: S, turn: &mut Turn) -> Result<bool, Cancelled> {
        let (task, Turn { bundle, search, chains, .. }) = (turn.task, turn);
        let sources = &bundle.sources;
        let (Self { sweep, lanes, endings }, Task { piece, batch, control, .. }) = (self, task);
        let n = piece.vertex_count();
        sweep.count(simd, &mut Searched { task, sources, steps: *search }, &piece.multiplicity)?;
        if !sweep.sigma[..n].iter().all(|counts| counts.in_range(simd)) {
            sweep.end();
            return Ok(false);
        }

        // A chain looks at two lanes of every junction, so each lane is laid out on its own.
        lanes.resize_with(BUNDLE, || FromJunction::new(n));
        for start in (0..n).step_by(64) {
            for (i, lane) in lanes.iter_mut().enumerate() {
                for v in start..n.min(start + 64) {
                    lane.distance[v] = search.distance[v].0[i] as u32;
                    lane.paths[v] = sweep.sigma[v].lane(i);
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
        endings.resize(n, Row::default());
        for (start, rows) in (0..).step_by(64).zip(endings.chunks_mut(64)) {
            for (i, lane) in lanes.iter_mut().enumerate() {
                rows.iter_mut()
                    .zip(&mut lane.flow[start..])
                    .for_each(|(row, flow)| row.0[i] = std::mem::take(flow));
            }
        }

        let endings = Endings::ByVertex(endings);
        sweep.spread(simd, &mut Searched { task, sources, steps: *search }, endings, &mut [])?;
        for (index, chain) in piece.chains().iter().enumerate() {
            let [a, b] = chain.ends.map(|end| end as usize);
            for (tail, head) in [(a, b), (b, a)] {
                let arrival = Head::new(simd, &search.distance[head], piece.tolerance());
                let tight = arrival.tight_lanes(simd, &search.distance[tail], chain.length().into());
                chains.through[index] += piece.multiplicity[tail]
                    * sweep.sigma[tail].flow_in(simd, &sweep.flow_per_path[head], tight);
            }
        }
        sweep.collect(simd, &Searched { task, sources, steps: *search }, endings, chains.credits);
        Ok(true)
    }
}
