//! How much preparation a question deserves. None may cost more than the work that it could save.

use super::payoff::FREE_ARCS;
use crate::engine::network::Network;
use crate::engine::options::Technique;
use crate::engine::problem::{Counting, Quantity, cost};
use crate::graph::structure::ordering;
use crate::graph::structure::reach::mean_of_sample;
use crate::graph::{Adjacency, Blocks, Reach, TopologicalOrder};
use crate::{Cancelled, Control, Reductions};

/// The searches of a sample visit at most this part of the graph.
const SAMPLED_PART: usize = 8;
/// One in so many sources is sampled.
const SAMPLED_SHARE: usize = 16;
/// If one in so many arcs leaves a vertex on a cycle, most sources reach all that has a way in.
const CORE_SHARE: usize = 4;

/// What the pieces are for.
#[derive(Clone, Copy, PartialEq)]
pub enum Use {
    Traversals,
    /// A sample's search mostly meets hubs. So those are numbered first, and share their lines of the cache.
    Samples,
    /// A search for the leaders, or along streets, takes the graph as it is, so no piece is made.
    Nothing,
}

pub struct Survey {
    /// Set if the graph goes to the kernel as it is. It says whether pairs are then traversed from their first ends.
    pub whole: Option<bool>,
    /// The techniques that could not pay.
    pub skipped: Reductions,
    /// If the graph is directed and has few arcs on cycles, the vertices and arcs that a source reaches.
    pub acyclic_reach: Option<f64>,
    /// Whether searching from each pair's second end would take less time.
    pub is_better_reversed: bool,
    /// By vertex, its place in an order for the pieces.
    pub ranks: Option<Vec<u32>>,
}

impl Survey {
    const USUAL: Self = Self {
        whole: None,
        skipped: Reductions::NONE,
        acyclic_reach: None,
        is_better_reversed: false,
        ranks: None,
    };

    pub fn take(
        network: &Network,
        quantity: Quantity,
        counting: &Counting,
        reductions: Reductions,
        intended: Use,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        let whole = |is_one_way| Self { whole: Some(is_one_way), skipped: reductions, ..Self::USUAL };
        // Ties within a relative tolerance need their cuts all the same.
        let may_skip =
            !network.has_relative_tolerance() && quantity != Quantity::Degrees && network.edge_count > 0;
        let is_weighed = may_skip && reductions.is_automatic() && network.adjacency.arc_count() >= FREE_ARCS;
        let is_unreduced = may_skip && reductions == Reductions::NONE;
        let can_be_whole = intended == Use::Traversals
            && !counting.is_zone.contains(&true)
            && (counting.radii.is_empty() || network.has_one_gauge());
        if intended == Use::Nothing {
            return Ok(whole(true));
        } else if can_be_whole && is_unreduced && network.components().count() == 1 && !counting.is_one_way {
            return Ok(whole(false));
        }
        let mut survey = Self::USUAL;
        if is_weighed || is_unreduced {
            let searches = Searches::new(network, counting);
            if can_be_whole && searches.are_quick(network) {
                return Ok(whole(true));
            } else if is_weighed && network.directed {
                let is_by_breadth =
                    !quantity.measures_distance() && !network.has_lengths() && counting.radii.is_empty();
                survey = Self::of_directed(
                    network,
                    searches,
                    is_by_breadth && counting.weights.is_empty(),
                    intended,
                    control,
                )?;
            }
        }
        if intended == Use::Samples {
            survey.ranks = Some(ordering::ranks_by_degree(network.adjacency));
        }
        Ok(survey)
    }

    fn of_directed(
        network: &Network,
        searches: Searches,
        may_reverse: bool,
        intended: Use,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        let arcs = searches.arcs.unwrap_or_else(|| network.all_travelled().0);
        // Streets have too many arcs that go both ways, which is quicker to see than their cycles.
        let mutual = 2 * network.edge_count - network.adjacency.arc_count();
        let order = cost::are_few_cycles(mutual, network.edge_count)
            .then(|| TopologicalOrder::new(&arcs, control))
            .transpose()?;
        let from_cycles = order.as_ref().map_or(network.edge_count, |order| order.arcs_from_cycles(&arcs));
        let Some(order) = order.filter(|_| cost::are_few_cycles(from_cycles, network.edge_count)) else {
            let has_core = CORE_SHARE * from_cycles >= network.edge_count;
            let may_reverse = may_reverse && has_core && intended == Use::Traversals;
            return Ok(Self {
                is_better_reversed: may_reverse && is_better_reversed(network.adjacency, &arcs),
                ..Self::USUAL
            });
        };
        // Without a large core, weighing the cuts takes a search from each of them.
        let skips_cuts = intended == Use::Samples || is_mostly_one_block(network, control)?;
        let skipped = Technique::ALL.into_iter().filter(|own| skips_cuts && own.is_cut());
        Ok(Self {
            skipped: skipped.fold(Reductions::NONE, Reductions::with),
            acyclic_reach: Some(searches.visits / searches.sources.max(1) as f64),
            ranks: Some(order.ranks()),
            ..Self::USUAL
        })
    }
}

/// A search from each source, one at a time.
struct Searches {
    sources: usize,
    /// The vertices and arcs that they would visit.
    visits: f64,
    /// The arcs that can be travelled, if a sample of the searches had to be made.
    arcs: Option<Adjacency>,
}

impl Searches {
    fn new(network: &Network, counting: &Counting) -> Self {
        let graph = network.adjacency;
        let is_source = |v: &u32| counting.weights.get(*v as usize).is_none_or(|weights| weights[0] > 0.0);
        let mut searches = Self { sources: 0, visits: 0.0, arcs: None };
        for members in network.components().iter() {
            let (sources, size) = (
                members.iter().copied().filter(is_source).count(),
                members.iter().map(|&v| 1 + graph.degree(v)).sum::<usize>(),
            );
            searches.sources += sources;
            searches.visits += sources as f64 * size as f64;
        }
        if searches.are_quick(network) || !network.directed && counting.radii.is_empty() {
            return searches;
        }
        let ((arcs, lengths), n, mut reach) = (network.arcs(), graph.vertex_count(), Reach::default());
        let (sources, limit) =
            (Vec::from_iter(graph.vertices().filter(is_source)), (n + arcs.arc_count()) / SAMPLED_PART);
        let radius = counting.radii.iter().map(|&radius| network.longest_within(radius, 0)).reduce(f64::max);
        let leaving = |v| arcs.arc_range(v).map(|arc| (arcs.heads()[arc], *lengths.get(arc).unwrap_or(&1.0)));
        let reached = mean_of_sample(sources.len(), sources.len() / SAMPLED_SHARE, limit, |at| {
            reach.search_within(n, [sources[at]].into_iter(), radius.unwrap_or(f64::INFINITY), limit, leaving)
        });
        Self { visits: searches.visits.min(sources.len() as f64 * reached), arcs: Some(arcs), ..searches }
    }

    /// Whether they would be over before the graph was prepared.
    fn are_quick(&self, network: &Network) -> bool {
        let size = network.adjacency.vertex_count() + network.adjacency.arc_count();
        self.visits * cost::plain_visit(network.has_lengths())
            <= size as f64 * cost::preparing(network.directed)
    }
}

/// A vertex that only arcs leave costs a search of its own. Turned round it is a sink, which costs little. Leaves do not
/// count, since they fold away.
fn is_better_reversed(graph: &Adjacency, arcs: &Adjacency) -> bool {
    let inner_arcs =
        || arcs.arcs().map(<[u32; 2]>::from).filter(|ends| ends.iter().all(|&v| graph.degree(v) > 1));
    // By vertex, whether it is an arc's tail, and whether a head.
    let mut roles = vec![[false; 2]; graph.vertex_count()];
    inner_arcs().for_each(|[u, v]| (roles[u as usize][0], roles[v as usize][1]) = (true, true));
    let mut visits = [0.0; 2];
    inner_arcs().for_each(|[u, v]| {
        let goes_on = [roles[v as usize][0], roles[u as usize][1]];
        for way in 0..2 {
            visits[way] += f64::from(goes_on[1 - way]) * if goes_on[way] { 1.0 } else { cost::SINK_ARC };
        }
    });
    let [forward, reversed] =
        [0, 1].map(|way| visits[way] * roles.iter().filter(|own| own[way]).count() as f64);
    reversed < 0.9 * forward
}

/// Whether cuts would leave over half of the edges in one piece.
fn is_mostly_one_block(network: &Network, control: &Control) -> Result<bool, Cancelled> {
    let (graph, blocks) = (network.adjacency, Blocks::new(network.adjacency, control)?);
    let mut arcs = vec![0; graph.vertex_count()];
    blocks
        .order
        .iter()
        .filter(|&&v| blocks.parent(v).is_some())
        .for_each(|&v| arcs[blocks.above(v) as usize] += graph.degree(v));
    Ok(arcs.into_iter().any(|own| 2 * own > graph.arc_count()))
}
