//! What a removal has done to the connections of a graph.

use crate::engine::options::Question;
use crate::engine::plan::demand;
use crate::engine::plan::instance::Instance;
use crate::engine::reduce;
use crate::graph::{Adjacency, Components, Removal};
use crate::messages::text::{counted, grouped};
use crate::{Control, Error, Graph, Options};

/// A sentence gives the sizes of the parts until it has named so many.
const MOST_SIZES: usize = 6;

#[derive(Clone, Debug)]
pub struct Damage {
    pub lost_edges: usize,
    /// The sizes of the parts that components have fallen into, the largest first.
    pub parts: Vec<usize>,
    /// The pairs that count, are left, and have lost their last path. Neither a radius nor their weights matter.
    /// They are ordered where they have directions, or a source and a target.
    pub pairs_cut_off: u64,
}

impl Damage {
    /// The second graph is the first without something.
    pub fn between(
        [before, after]: [&Graph; 2],
        options: &Options,
        control: &Control,
    ) -> Result<Self, Error> {
        let options = Options { group: Vec::new(), ..options.exact() };
        let [whole, left] = [before, after].map(|graph| graph.adjacency_with(options.directed));
        // A closed link leaves its ends joined if another runs beside it.
        let closed = &after.removal.edges[before.removal.edges.len()..];
        let beside_others = closed.iter().filter(|edge| !after.removal.has_edge(edge.ends)).count();
        Ok(Self {
            lost_edges: (whole.arc_count() - left.arc_count()) / 2 + beside_others,
            parts: parts(whole, left, &after.removal),
            pairs_cut_off: pairs_cut_off([before, after], Question::new(&options)?, control)?,
        })
    }

    pub fn in_words(&self) -> String {
        let edges = counted(self.lost_edges, "edge is", "edges are");
        let pairs = match self.pairs_cut_off {
            0 => "no pair is".into(),
            count => counted(count as usize, "pair is", "pairs are"),
        };
        let size = |same: &[usize]| match same.len() {
            1 => format!("one of {}", grouped(same[0])),
            count => format!("{} of {}", grouped(count), grouped(same[0])),
        };
        let mut sizes = Vec::from_iter(self.parts.chunk_by(|a, b| a == b).take(MOST_SIZES + 1).map(size));
        sizes.iter_mut().skip(MOST_SIZES).for_each(|last| *last = "and smaller ones".into());
        let parts = match self.parts.len() {
            0 => String::new(),
            count => {
                format!("; the split leaves {} parts, by vertices: {}", grouped(count), sizes.join(", "))
            }
        };
        format!("{edges} gone, and {pairs} cut off{parts}")
    }
}

fn parts(before: &Adjacency, after: &Adjacency, removal: &Removal) -> Vec<usize> {
    let earlier = Components::new(before).by_vertex();
    let components = Components::new(after);
    let left = components.iter().filter(|members| !removal.has_vertex(members[0]));
    let mut parts = Vec::from_iter(left.map(|members| (earlier[members[0] as usize], members.len())));
    parts.sort_unstable();
    let split = parts.chunk_by(|a, b| a.0 == b.0).filter(|parts| parts.len() > 1);
    let mut sizes = Vec::from_iter(split.flatten().map(|&(_, size)| size));
    sizes.sort_by(|a, b| b.cmp(a));
    sizes
}

fn pairs_cut_off(
    [before, after]: [&Graph; 2],
    mut question: Question,
    control: &Control,
) -> Result<u64, Error> {
    question.edges.weighted = false;
    question.edges.inverted = false;
    let Instance { network: earlier, .. } = Instance::as_asked(before, question, control)?;
    let Instance { network, counting, population, .. } = Instance::as_asked(after, question, control)?;
    if let Some(trips) = &counting.trips {
        let unconnected = |network| demand::unconnected(network, trips, &counting.is_zone, control);
        return Ok((unconnected(&network)?.0 - unconnected(&earlier)?.0) as u64);
    }
    let is_end = |v: u32| {
        let [starting, ending] = *counting.weights.get(v as usize).unwrap_or(&[1.0; 2]);
        // Distances are measured to every vertex.
        let ends = [starting > 0.0, ending > 0.0 || question.quantity.measures_distance()];
        ends.map(|counts| f64::from(counts && !after.removal.has_vertex(v)))
    };
    let ends = Vec::from_iter(after.adjacency.vertices().map(is_end));
    let reached_before = reduce::reached_weights(&earlier, ends.clone(), control)?;
    let reached = reduce::reached_weights(&network, ends.clone(), control)?;
    let ordered: u64 = (0..ends.len()).map(|v| (ends[v][0] * (reached_before[v] - reached[v])) as u64).sum();
    let has_roles = population.sources.or(population.targets).is_some() || ends.iter().any(|[a, b]| a != b);
    Ok(if network.directed || has_roles { ordered } else { ordered / 2 })
}
