//! A bundle's way back: it follows its trail, and spreads the flow from the targets to the sources.

use super::classes::Membership;
use super::climb::Cone;
use super::slots::{Endings, scaled_in};
use super::state::TreeSweep;
use super::trail::{Event, Mark, Visit, positions};
use super::work::{Bundle, Work};
use crate::engine::kernel::numbers::length::Length;
use crate::engine::kernel::numbers::rows::FullRow;
use crate::engine::kernel::prelude::*;

impl<L: Length> TreeSweep<L> {
    /// Follows the part of the trail between two marks. The classes that the bundle joined must have
    /// come back already.
    #[inline(always)]
    pub fn come_back<S: Simd>(&mut self, simd: S, work: &Work<L>, bundle: Bundle, [start, end]: [Mark; 2]) {
        if start.events == end.events {
            return;
        }
        let (weight, up_steps) = (self.weights(work, bundle).weight, start.up_steps..end.up_steps);
        self.start_counting(simd, work, bundle, up_steps.clone());
        for at in start.events..end.events {
            match self.trail.events[at].clone() {
                Event::Enter(visit) => {
                    self.count(simd, work, &visit);
                    let endings = Endings { weight: &weight, trips: self.trips.as_ref() };
                    self.is_in_range &= self.slots.start_flows(simd, work, visit.region as usize, endings);
                }
                Event::Merge { classes, memberships, share } => {
                    let (classes, share) =
                        (&self.classes[classes as usize], &self.trail.shares[share as usize]);
                    // Each lane takes its share of the flow that came back for its class.
                    for &Membership { bundle, picks } in &self.trail.memberships[positions(&memberships)] {
                        let (boundary, flow) = (work.boundary(classes.region), classes.flow(bundle as usize));
                        picks.add(simd, &mut self.slots.flow_per_path, boundary, share, flow);
                    }
                }
                Event::Leave(visit) => self.leave(simd, work, &visit, &weight),
            }
        }
        if let Some(id) = bundle.classes {
            // A lane without a class has no weight, and must still hold a number.
            let [low, high] = weight.load(simd);
            let per_weight = Row::store([low.max(1e-300), high.max(1e-300)])
                .dividing(simd, &Row([1.0; BUNDLE]))
                .load(simd);
            for (&slot, row) in
                work.boundary(bundle.region).iter().zip(self.classes[id].sigma_then_flow(bundle.index))
            {
                let flow = self.slots.flow_per_path[usize::from(slot)].load(simd);
                *row = f64::store([flow[0] * per_weight[0], flow[1] * per_weight[1]]);
            }
        } else if let Some(cone) = Cone::for_bundle(work, bundle) {
            // Where arcs are scored, what passes through the vertices goes where nobody reads it.
            let through = if work.credits_vertices() { &mut self.credits } else { &mut self.by_member[0] };
            let steps = &self.trail.up_steps.items()[up_steps];
            cone.spread(simd, &work.arcs.up, steps, &mut self.cone, &mut self.flows, through);
        }
    }

    /// Passes a region's flow to its ancestors, and to the climbs that turn there.
    #[inline(always)]
    fn leave<S: Simd>(&mut self, simd: S, work: &Work<L>, visit: &Visit, weight: &Row) {
        let regions = &work.arcs.down;
        self.slots.spread(
            simd,
            regions,
            &self.trail.steps.items()[positions(&visit.steps)],
            &mut self.down_flows,
        );
        for seed in &self.trail.seeds[positions(&visit.seeds)] {
            let (slot, row) = (usize::from(seed.slot), usize::from(seed.cone_row));
            self.cone.flow_per_path[row] =
                Row::store(scaled_in(simd, &self.slots.flow_per_path[slot], 1.0, seed.lanes));
            // A path does not pass through its own source, whose row is that of its lane.
            self.slots.sigma[slot].0.get_mut(row).into_iter().for_each(|own| *own = 0.0);
        }
        if work.credits_vertices() && regions.list[visit.region as usize].meets(&work.batch.sources) {
            let endings = Endings { weight, trips: self.trips.as_ref() };
            self.slots.collect(simd, work, visit.region as usize, endings, &mut self.by_member[0]);
        }
    }
}
