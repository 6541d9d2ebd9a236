//! Routes of least turning within a radius, from a bundle of streets at once.
//!
//! A search by length finds each lane's *ball*, the streets whose middles lie within the radius. A second search, by
//! turns, keeps each lane to its own ball. Brandes' sweep follows, with the flow to a street split between its two ways.
//! Neighbouring streets have nearly the same ball, so a small copy of the graph serves many bundles.

use std::ops::Range;

use super::numbers::extended::ExtendedRow;
use super::numbers::isa::{Isa, plainest};
use super::numbers::length::Length;
use super::numbers::rows::{BUNDLE_LANES, FullRow, only};
use super::prelude::*;
use super::search::dijkstra::{Dijkstra, Spreading, UNREACHED};
use super::search::steps::Step;
use super::timing::buckets_per_length;
use crate::engine::network::ties::Tolerance;
use crate::engine::problem::turns::{KEYS_PER_COST, RouteSums, Turns, key_of};
use crate::graph::{Adjacency, Reach};

/// A thread's memory, which it keeps from unit to unit.
#[derive(Default)]
pub struct Balls {
    reach: Reach,
    /// By street, one more than its position in the copy.
    positions: Vec<u32>,
    search: Dijkstra,
    sweep: Sweep<Row>,
}

/// The streets that some origins may use.
struct Surroundings {
    turns: Turns,
    keys: Vec<f64>,
    incoming: (Adjacency, Vec<f64>),
    /// For the search by length, and for that by turns.
    buckets_per_length: [f64; 2],
    radius: f64,
}

impl Balls {
    /// At most, for each street of the whole graph.
    pub const BYTES_PER_STREET: usize = 2000;

    /// Gives the streets that the `origins` may use, the choice of each, and the reach and cost of each origin.
    pub fn run(
        &mut self,
        turns: &Turns,
        origins: Range<u32>,
        radius: f64,
        isa: Isa,
        control: &Control,
    ) -> Result<(Vec<u32>, RouteSums), Cancelled> {
        let (streets, surroundings) = self.surroundings(turns, origins.clone(), radius);
        let mut sums = RouteSums { choice: vec![0.0; streets.len()], ..RouteSums::default() };
        let first = streets.partition_point(|&street| street < origins.start) as u32;
        let end = first + origins.len() as u32;
        for bundle in (first..end).step_by(BUNDLE).map(|start| start..end.min(start + BUNDLE as u32)) {
            let Self { search, sweep, .. } = self;
            dispatch!(isa.level, simd => surroundings.trace(simd, search, bundle.clone(), control))?;
            let weights = &surroundings.turns.weights;
            if !dispatch!(isa.level, simd => sweep.run(simd, search, bundle.clone(), weights, &mut sums)) {
                Sweep::<ExtendedRow>::default().run(plainest(), search, bundle, weights, &mut sums);
            }
        }
        Ok((streets, sums))
    }

    fn surroundings(&mut self, all: &Turns, origins: Range<u32>, radius: f64) -> (Vec<u32>, Surroundings) {
        let onward = |way| {
            all.arcs.neighbours(way).iter().copied().zip(all.lengths[all.arcs.arc_range(way)].iter().copied())
        };
        self.reach.search_within(
            all.arcs.vertex_count(),
            2 * origins.start..2 * origins.end,
            radius,
            usize::MAX,
            onward,
        );
        let mut streets = Vec::from_iter(self.reach.vertices.iter().map(|way| way / 2));
        streets.sort_unstable();
        streets.dedup();
        self.positions.resize(all.weights.len(), 0);
        streets.iter().zip(1..).for_each(|(&street, at)| self.positions[street as usize] = at);
        let turns = all.among(&streets, |street| self.positions[street as usize].checked_sub(1));
        streets.iter().for_each(|&street| self.positions[street as usize] = 0);

        let (keys, incoming) =
            (Vec::from_iter(turns.costs.iter().copied().map(key_of)), turns.arcs.reversed());
        let keys_in =
            incoming.arcs().filter_map(|(head, tail)| Some(keys[turns.arcs.find_arc(tail, head)?])).collect();
        let buckets_per_length =
            [&turns.lengths, &keys].map(|lengths| buckets_per_length((&turns.arcs, lengths)));
        (streets, Surroundings { turns, keys, incoming: (incoming, keys_in), buckets_per_length, radius })
    }
}

impl Surroundings {
    /// Leaves the `search` with the keys and the steps of the routes from a `bundle` of streets.
    #[inline(always)]
    fn trace<S: Simd>(
        &self,
        simd: S,
        search: &mut Dijkstra,
        bundle: Range<u32>,
        control: &Control,
    ) -> Result<(), Cancelled> {
        let Self { turns, keys, incoming, buckets_per_length, radius } = self;
        let starts = Vec::from_iter(
            (2 * bundle.start..2 * bundle.end).map(|way| (way, (way / 2 - bundle.start) as usize)),
        );
        search.distance.clear();
        search.distance.resize(turns.arcs.vertex_count(), UNREACHED);
        for (pass, (lengths, radius)) in
            [(&turns.lengths, *radius), (keys, f64::INFINITY)].into_iter().enumerate()
        {
            let (arcs, buckets_per_length) = ((&turns.arcs, &lengths[..]), buckets_per_length[pass]);
            if pass > 0 {
                bar_the_unreached(simd, &mut search.distance);
            }
            search.spread(
                simd,
                Spreading { arcs, buckets_per_length, radius, delay: Row::default() },
                &starts,
                control,
            )?;
        }
        search.record(simd, (&incoming.0, &incoming.1), &[], Tolerance::NONE, 0, control).map(drop)
    }
}

/// Makes a street's two ways unreached in the lanes that have reached either, and bars them to the others.
#[inline(always)]
fn bar_the_unreached<S: Simd>(simd: S, distances: &mut [Row]) {
    let (open, barred) = (f64::splat(simd, f64::INFINITY), f64::splat(simd, f64::NAN));
    for ways in distances.as_chunks_mut::<2>().0 {
        let nearest = f64::least(ways[0].load(simd), ways[1].load(simd));
        *ways = [Row::store([0, 1].map(
            #[inline(always)]
            |half| nearest[half].simd_lt(open[half]).select(open[half], barred[half]),
        )); 2];
    }
}

#[derive(Default)]
struct Sweep<C> {
    sigma: Vec<C>,
    flow_per_path: Vec<C>,
}

impl<C: FullRow> Sweep<C> {
    /// Adds to the `sums`, unless a count of routes is out of range.
    #[inline(always)]
    fn run<S: Simd>(
        &mut self,
        simd: S,
        search: &Dijkstra,
        bundle: Range<u32>,
        weights: &[[f64; 2]],
        sums: &mut RouteSums,
    ) -> bool {
        let (steps, reached) = search.steps_and_lanes();
        let (sigma, none) = (zeroed(&mut self.sigma, reached.len()), C::default());
        self.flow_per_path.resize(reached.len(), none);
        let flow_per_path = &mut self.flow_per_path[..];
        let (mut starting, mut reach, mut cost) =
            (Row::default(), f64::splat(simd, 0.0), f64::splat(simd, 0.0));
        for (lane, street) in bundle.clone().enumerate() {
            starting.0[lane] = weights[street as usize][0];
            sigma[2 * street as usize..][..2].iter_mut().for_each(|counts| counts.set(lane, true));
        }
        for &Step { tail, head, lanes, .. } in steps {
            sigma[head as usize] =
                sigma[head as usize].add_scaled(simd, 1.0, &sigma[tail as usize], lanes.into());
        }
        // A street is neither a destination of its own routes, nor passed by them.
        let others = |street: u32| {
            BUNDLE_LANES & !(u64::from(bundle.contains(&street)) << (street.wrapping_sub(bundle.start) % 64))
        };
        for (street, &[forth, back]) in (0..).zip(reached.as_chunks::<2>().0) {
            let (way, lanes) = (2 * street as usize, u64::from(forth | back) & others(street));
            if forth | back == 0 {
                continue;
            }
            let keys = [search.distance[way].load(simd), search.distance[way + 1].load(simd)];
            let least = f64::least(keys[0], keys[1]);
            let best = [
                lanes & u64::from(f64::equal_lanes(keys[0], least)),
                lanes & u64::from(f64::equal_lanes(keys[1], least)),
            ];
            if !(sigma[way].in_range(simd) && sigma[way + 1].in_range(simd)) {
                return false;
            }
            let routes = none.add_scaled(simd, 1.0, &sigma[way], best[0]).add_scaled(
                simd,
                1.0,
                &sigma[way + 1],
                best[1],
            );
            let ending = routes.dividing(simd, &starting.scaled(simd, weights[street as usize][1]));
            for side in 0..2 {
                flow_per_path[way + side] = none.add_scaled(simd, 1.0, &ending, best[side]);
                reach[side] += only(simd, f64x8::splat(simd, 1.0), lanes >> (8 * side));
                cost[side] += only(simd, (least[side] * (1.0 / KEYS_PER_COST)).floor(), lanes >> (8 * side));
            }
        }
        for &Step { tail, head, lanes, .. } in steps.iter().rev() {
            let (onward, lanes, street) = (flow_per_path[head as usize], u64::from(lanes), tail / 2);
            sums.choice[street as usize] +=
                sigma[tail as usize].flow_in(simd, &onward, lanes & others(street));
            flow_per_path[tail as usize] = flow_per_path[tail as usize].add_scaled(simd, 1.0, &onward, lanes);
        }
        let (reach, cost) = (Row::store(reach), Row::store(cost));
        sums.reach_and_cost.extend((0..bundle.len()).map(|lane| [reach.0[lane], cost.0[lane]]));
        true
    }
}
