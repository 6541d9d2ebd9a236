//! Measures a piece's profile, by a few searches from sampled sources.

use std::ops::Range;

use hashbrown::HashSet;

use super::batch::{BATCH, BUNDLE};
use super::cost;
use super::piece::Piece;
use super::profile::{Descent, Profile};
use crate::graph::structure::reach::mean_of_sample;
use crate::graph::{Reach, SmallWorld, TopologicalOrder};
use crate::{Cancelled, Control};

/// One in so many sources or bundles is sampled, but no more than these. Fewer sources are taken to reach everything.
const SAMPLED_SHARE: usize = 32;
const SAMPLED_SOURCES: usize = 128;
const SAMPLED_BUNDLES: usize = 8;
/// From this size, a piece is examined further only if searches from one source at a time would pass over it so many times.
const LARGE: usize = 2000;
const LEAST_PASSES: f64 = 20.0;
/// No method for small worlds pays on a piece of this size.
const TINY: usize = 600;
/// Sinks are set apart if one in so many arcs leads to one.
const SINK_SHARE: usize = 4;

impl Piece {
    /// With the profile that its method is chosen by.
    pub fn profiled(self, control: &Control) -> Result<Self, Cancelled> {
        let profile = Profile::new(&self, control)?;
        Ok(self.with_profile(profile))
    }
}

impl Profile {
    fn new(piece: &Piece, control: &Control) -> Result<Self, Cancelled> {
        let (graph, size, mut reach) = (&piece.graph, piece.size() as f64, Reach::default());
        let mut profile = Self { reach_of_source: size, reach_of_bundle: size, ..Self::default() };
        if piece.is_one_way() {
            let active =
                Vec::from_iter((0..piece.sources() as u32).filter(|&source| piece.is_active(source)));
            if piece.elimination().is_none() {
                profile.sample(piece, &active, &mut reach);
            }
            profile.reach_of_source *= active.len().max(1) as f64 / piece.sources() as f64;
        }
        let is_quick =
            piece.size() >= LARGE && piece.sources() as f64 * profile.reach_of_source <= LEAST_PASSES * size;
        if is_quick || piece.elimination().is_some() {
            return Ok(profile);
        }
        control.check()?;
        let is_by_level = !piece.has_lengths() && piece.radii().is_empty();
        if is_by_level
            && piece.size() > TINY
            && profile.reach_of_bundle > cost::small_reach(piece.size(), false) as f64
        {
            profile.small_world = SmallWorld::detect(graph, control)?;
        }
        if piece.is_one_way() {
            let into_sinks = graph.heads().iter().filter(|&&head| graph.degree(head) == 0).count();
            profile.sets_sinks_apart = is_by_level && SINK_SHARE * into_sinks >= graph.arc_count();
            profile.descent = Some(Descent::new(piece, profile.reach_of_bundle, &mut reach, control)?);
        }
        Ok(profile)
    }

    fn sample(&mut self, piece: &Piece, active: &[u32], reach: &mut Reach) {
        let (most, size) = ((active.len() / SAMPLED_SHARE).min(SAMPLED_SOURCES), piece.size());
        if most > 0 {
            self.reach_of_source = mean_of_sample(active.len(), most, size, |at| {
                search(piece, reach, active[at]..active[at] + 1)
            });
        }
        if active.len() > BATCH && self.reach_of_source < size as f64 / 4.0 {
            self.reach_of_bundle = mean_of_bundles(piece, |bundle| search(piece, reach, bundle));
        }
    }
}

impl Descent {
    fn new(
        piece: &Piece,
        reach_of_bundle: f64,
        reach: &mut Reach,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        let (graph, order) = (&piece.graph, TopologicalOrder::new(&piece.graph, control)?);
        // A search passes over all of an SCC that it enters, however little of that lies within the radius.
        let unreached =
            |vertices: usize| if piece.largest_radius().is_finite() { cost::SCC_VISIT * vertices } else { 0 };
        if 2 * order.arcs_from_cycles(graph) > graph.arc_count() {
            let largest = order.sccs.iter().map(|scc| scc.len()).max().unwrap_or(0);
            return Ok(Self {
                order,
                scans_of_bundle: cost::SCC_VISIT as f64 * reach_of_bundle + unreached(largest) as f64,
            });
        } else if order.sccs.is_empty() {
            return Ok(Self { order, scans_of_bundle: reach_of_bundle });
        }
        let (mut scans, mut scc_of) = (vec![1; graph.vertex_count()], vec![[0; 2]; graph.vertex_count()]);
        for scc in &order.sccs {
            let members = &order.vertices[scc.start as usize..scc.end as usize];
            members.iter().for_each(|&v| scans[v as usize] = cost::SCC_VISIT + scc.len().isqrt());
            members.iter().for_each(|&v| scc_of[v as usize] = [scc.start, scc.end]);
        }
        let scans_of_bundle = mean_of_bundles(piece, |bundle| {
            search(piece, reach, bundle)?;
            let sccs = reach.vertices.iter().map(|&v| scc_of[v as usize]).filter(|[start, end]| start < end);
            let entered =
                HashSet::<_>::from_iter(sccs).into_iter().map(|[start, end]| (end - start) as usize).sum();
            Some(
                unreached(entered)
                    + reach
                        .vertices
                        .iter()
                        .map(|&v| scans[v as usize] * (1 + graph.degree(v)))
                        .sum::<usize>(),
            )
        });
        Ok(Self { order, scans_of_bundle })
    }
}

fn search(piece: &Piece, reach: &mut Reach, sources: Range<u32>) -> Option<usize> {
    reach.search_within(piece.vertex_count(), sources, piece.largest_radius(), usize::MAX, |v| {
        piece.arcs_from(v)
    })
}

fn mean_of_bundles(piece: &Piece, mut size: impl FnMut(Range<u32>) -> Option<usize>) -> f64 {
    let bundles = piece.sources().div_ceil(BUNDLE);
    mean_of_sample(bundles, (bundles / SAMPLED_SHARE).min(SAMPLED_BUNDLES), 2 * piece.size(), |bundle| {
        size((bundle * BUNDLE) as u32..piece.sources().min((bundle + 1) * BUNDLE) as u32)
    })
}
