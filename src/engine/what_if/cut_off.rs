//! Counts the pairs that a removal has left without a path.

use crate::engine::network::Network;
use crate::engine::options::Question;
use crate::engine::plan::demand;
use crate::engine::plan::instance::Instance;
use crate::graph::structure::reach::scattered;
use crate::graph::structure::reachability::{AGAINST, ALONG, Reachability};
use crate::graph::{Adjacency, Components, Reach, TopologicalOrder};
use crate::{Cancelled, Control, Error, Graph};

/// An estimate searches from so many vertices that they could make this many visits, but from no fewer than the second number.
const SAMPLE: [usize; 2] = [1 << 30, 512];

#[derive(Clone, Copy, Debug)]
pub struct CutOff {
    /// The pairs that count, are left, and have lost their last path. Neither a radius nor their weights matter.
    /// They are ordered where they have directions, or a source and a target.
    pub pairs: u64,
    pub is_estimate: bool,
}

impl CutOff {
    /// The second graph is the first without something.
    pub fn between(
        [before, after]: [&Graph; 2],
        mut question: Question,
        may_estimate: bool,
        control: &Control,
    ) -> Result<Self, Error> {
        let exactly = |pairs| Self { pairs, is_estimate: false };
        (question.edges.weighted, question.edges.inverted) = (false, false);
        let Instance { network: earlier, .. } = Instance::as_asked(before, question, control)?;
        let Instance { network, counting, population, .. } = Instance::as_asked(after, question, control)?;
        if let Some(trips) = &counting.trips {
            let unconnected = |network| demand::unconnected(network, trips, &counting.is_zone, control);
            return Ok(exactly((unconnected(&network)?.0 - unconnected(&earlier)?.0) as u64));
        }
        let is_end = |v: u32| {
            let [starting, ending] = *counting.weights.get(v as usize).unwrap_or(&[1.0; 2]);
            // Distances are measured to every vertex.
            let ends = [starting > 0.0, ending > 0.0 || question.quantity.measures_distance()];
            ends.map(|counts| counts && !after.removal.has_vertex(v))
        };
        let ends = Vec::from_iter(after.adjacency.vertices().map(is_end));
        if network.directed {
            return Ok(Self::with_directions([&earlier, &network], &ends, may_estimate, control)?);
        }
        let ordered = joined_pairs(earlier.adjacency, &ends) - joined_pairs(network.adjacency, &ends);
        let has_roles =
            population.sources.or(population.targets).is_some() || ends.iter().any(|[a, b]| a != b);
        Ok(exactly(if has_roles { ordered } else { ordered / 2 }))
    }

    /// Only a pair whose first end reached a lost arc, and whose second was reached from one, can be cut off. The
    /// searches start at the ends of which there are fewer.
    fn with_directions(
        networks: [&Network; 2],
        ends: &[[bool; 2]],
        may_estimate: bool,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        let [before, after] = networks.map(|network| Reachability::new(network.all_travelled().0, control));
        let (before, after, mut reach) = (before?, after?, Reach::default());
        let [sources, targets] = [ALONG, AGAINST].map(|way| {
            let losers = before.arcs[way]
                .vertices()
                .filter(|&v| before.arcs[way].degree(v) > after.arcs[way].degree(v));
            reach.search(ends.len(), losers, usize::MAX, |v| {
                before.arcs[1 - way].neighbours(v).iter().copied()
            });
            Vec::from_iter(reach.vertices.iter().copied().filter(|&v| ends[v as usize][way]))
        });
        let (way, all) = if sources.len() <= targets.len() { (ALONG, sources) } else { (AGAINST, targets) };
        let most = (SAMPLE[0] / (ends.len() + before.arcs[way].arc_count())).max(SAMPLE[1]);
        // The vertices of an SCC that is left lose the same, so one of them is searched for all.
        let (order, mut first) =
            (TopologicalOrder::new(&after.arcs[ALONG], control)?, Vec::from_iter(0..ends.len() as u32));
        for members in order.sccs.iter().map(|scc| &order.vertices[scc.start as usize..scc.end as usize]) {
            members.iter().for_each(|&v| first[v as usize] = members[0]);
        }
        let by_scc = |vertices: &mut dyn Iterator<Item = u32>| {
            let mut counts = vec![0u32; ends.len()];
            vertices.for_each(|v| counts[first[v as usize] as usize] += 1);
            (0..).zip(counts).filter(|&(_, count)| count > 0).unzip::<u32, u32, Vec<_>, Vec<_>>()
        };
        let every = by_scc(&mut all.iter().copied());
        let is_estimate = may_estimate && every.0.len() > most;
        let (starts, counts) =
            if is_estimate { by_scc(&mut scattered(all.len()).take(most).map(|at| all[at])) } else { every };
        let weights = Vec::from_iter(ends.iter().map(|own| f64::from(own[1 - way])));
        let [then, now] = [before, after].map(|graph| graph.weight_reached(way, &starts, &weights, control));
        let losses = then?.into_iter().zip(now?).zip(counts);
        let lost: u128 = losses.map(|((then, now), count)| (then - now) as u128 * u128::from(count)).sum();
        let pairs = if is_estimate { lost * all.len() as u128 / most as u128 } else { lost };
        Ok(Self { pairs: pairs as u64, is_estimate })
    }
}

/// The ordered pairs within the components, with each vertex and itself.
fn joined_pairs(graph: &Adjacency, ends: &[[bool; 2]]) -> u64 {
    let count =
        |members: &[u32], end: usize| members.iter().filter(|&&v| ends[v as usize][end]).count() as u64;
    Components::new(graph).iter().map(|members| count(members, 0) * count(members, 1)).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;

    #[test]
    fn a_count_that_would_take_long_is_estimated_from_a_sample() {
        // Every vertex of the first half loses the whole second half, so any sample gives the true count.
        let (half, control) = (30_000, Control::default());
        let before = Graph::from_edges(2 * half + 1, (0..2 * half).map(|v| (v, v + 1))).unwrap();
        let after = before.without(&[half], &[]).unwrap();
        let options = Options { directed: true, ..Options::default() };
        let cut_off =
            CutOff::between([&before, &after], Question::new(&options).unwrap(), true, &control).unwrap();
        assert_eq!((cut_off.pairs, cut_off.is_estimate), ((half * half) as u64, true));
    }
}
