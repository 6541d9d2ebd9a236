//! Takes the sources of a unit out and back.
//!
//! A bundle of lanes goes *out* from the top of a region: it finds distances and tight arcs region by
//! region, and at a region that merges sources it joins classes and goes no further. Those classes then
//! go out as bundles of their own. When they have come *back*, the first bundle follows its trail to
//! spread the flow. The first bundles are the unit's sources, which start at the root.

use super::classes::Classes;
use super::ends;
use super::state::TreeSweep;
use super::trail::{Mark, positions};
use super::trips::BundleTrips;
use super::work::{Bundle, Work};
use crate::engine::kernel::numbers::length::Length;
use crate::engine::kernel::prelude::*;

/// The bundles of one region go out until their trails and new classes take this much memory. Those
/// classes are then swept, and the other bundles start afresh. More would merge more sources, but would
/// leave the cache.
fn budget(piece: &Piece) -> usize {
    (40 * piece.vertex_count()).max(6 << 20)
}

/// An estimate of the memory for trails and classes. The regions below the root need less and less.
pub fn bytes_per_sweep(piece: &Piece) -> usize {
    4 * budget(piece)
}

impl<L: Length> TreeSweep<L> {
    /// Finds the unit's credits, and returns `false` if a path count was out of range.
    pub fn run<S: Simd>(&mut self, simd: S, work: &Work<L>, credits: &mut [f64]) -> Result<bool, Cancelled> {
        self.prepare(work);
        zeroed(
            &mut self.credits,
            if work.credits_vertices() { work.piece.vertex_count() } else { credits.len() },
        );
        self.sweep(simd, work, None)?;
        self.read_off(work);
        credits.copy_from_slice(&self.credits[..credits.len()]);
        Ok(credits.iter().fold(self.is_in_range, |all, credit| all & credit.is_finite()))
    }

    /// Takes some classes, or else the unit's sources, out and back. Regions shrink by a constant factor
    /// at each level, so the recursion is shallow.
    fn sweep<S: Simd>(&mut self, simd: S, work: &Work<L>, classes: Option<usize>) -> Result<(), Cancelled> {
        let (region, count) = match classes {
            Some(id) => (self.classes[id].region, self.classes[id].bundle_count()),
            None => (0, work.batch.sources.len().div_ceil(BUNDLE)),
        };
        let mut next = 0;
        while next < count {
            let (classes_before, mut waiting) = (self.classes_in_use, Vec::new());
            let limit = self.bytes_so_far() + budget(work.piece) as u64;
            while next < count && self.bytes_so_far() < limit {
                work.control.check()?;
                let (bundle, start) = (Bundle { classes, region, index: next }, self.trail.mark());
                vectorized!(simd, self.go_out(simd, work, bundle, count - next),);
                let end = self.trail.mark();
                if work.counts_paths() && end.shares > start.shares {
                    waiting.push((bundle, [start, end]));
                } else {
                    self.finish(simd, work, bundle, [start, end]);
                }
                next += 1;
            }
            self.sweep_below(simd, work, region)?;
            for (bundle, marks) in waiting.into_iter().rev() {
                work.control.check()?;
                self.finish(simd, work, bundle, marks);
            }
            self.classes[classes_before..self.classes_in_use].iter_mut().for_each(Classes::close);
            self.classes_in_use = classes_before;
        }
        Ok(())
    }

    fn sweep_below<S: Simd>(&mut self, simd: S, work: &Work<L>, region: usize) -> Result<(), Cancelled> {
        let (regions, mut below) = (&work.arcs.down.list, region + 1);
        while below < regions[region].end {
            if let Some(id) = self.open[below].take() {
                self.classes[id as usize].seal();
                self.sweep(simd, work, Some(id as usize))?;
                below = regions[below].end;
            } else {
                below += 1;
            }
        }
        Ok(())
    }

    fn finish<S: Simd>(&mut self, simd: S, work: &Work<L>, bundle: Bundle, marks: [Mark; 2]) {
        if work.counts_paths() {
            vectorized!(simd, self.come_back(simd, work, bundle, marks),);
        }
        self.trail.cut_back(marks[0]);
    }

    fn bytes_so_far(&self) -> u64 {
        self.class_bytes + self.trail.bytes() as u64
    }

    fn prepare(&mut self, Work { quantity, piece, hierarchy, arcs, .. }: &Work<L>) {
        self.trips = piece.limits().trips.as_ref().map(|_| BundleTrips::default());
        self.slots.make_room(arcs.down.slot_count());
        self.cone.make_room(BUNDLE + hierarchy.tree.height());
        zeroed(&mut self.open, arcs.down.list.len());
        zeroed(&mut self.by_member[0], arcs.down.members.len());
        if quantity.measures_distance() {
            zeroed(&mut self.by_member[1], arcs.down.members.len());
        } else {
            zeroed(&mut self.flows, hierarchy.shortcuts.all().len());
            zeroed(&mut self.down_flows, arcs.down.arcs().len());
        }
        self.is_in_range = true;
    }

    /// Turns the flows of shortcuts and the sums by member into credits.
    fn read_off(&mut self, work: &Work<L>) {
        let Work { quantity, piece, hierarchy, arcs, batch, .. } = *work;
        let (n, credits) = (piece.vertex_count(), &mut self.credits);
        for (&shortcut, flow) in arcs.down.shortcuts.iter().zip(&self.down_flows) {
            self.flows[shortcut as usize] += flow;
        }
        if quantity == Quantity::Arcs {
            hierarchy.triangles.unpack(&mut self.flows, |_, _| {});
            return hierarchy.triangles.credit_arcs(&self.flows, credits);
        } else if work.credits_vertices() {
            // What leaves a vertex has passed through it, unless that vertex is a source.
            for (&tail, flow) in arcs.down.tails.iter().zip(&self.down_flows) {
                credits[tail as usize] += if batch.sources.contains(&tail) { 0.0 } else { *flow };
            }
        }
        for (credits, sums) in credits.chunks_mut(n).zip(&self.by_member) {
            arcs.down
                .members
                .iter()
                .zip(sums)
                .for_each(|(member, sum)| credits[member.vertex as usize] += sum);
        }
        if quantity == Quantity::Group {
            credits[0] = ends::meeting_group(work, &self.flows, credits);
        } else if quantity == Quantity::Vertices {
            if piece.limits().counts_ends {
                ends::add_ends(work, &self.flows, credits);
            }
            hierarchy.triangles.unpack(&mut self.flows, |v, flow| credits[v as usize] += flow);
        }
        // The sweep has counted each source among those that reach it.
        for source in positions(&batch.sources) {
            credits.get_mut(n + source).into_iter().for_each(|reaching| *reaching -= piece.weight[source]);
        }
    }
}
