//! What a removal has done to the connections of a graph.

use super::cut_off::CutOff;
use crate::engine::options::Question;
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
    pub cut_off: CutOff,
}

impl Damage {
    /// The second graph is the first without something.
    pub fn between(
        [before, after]: [&Graph; 2],
        options: &Options,
        control: &Control,
    ) -> Result<Self, Error> {
        // Counting the pairs takes no longer than a run that traverses them all.
        let may_estimate = options.precision().is_some() || !options.radius.is_empty();
        let options = Options { group: Vec::new(), ..options.exact() };
        let [whole, left] = [before, after].map(|graph| graph.adjacency_with(options.directed));
        // A closed link leaves its ends joined if another runs beside it.
        let closed = &after.removal.edges[before.removal.edges.len()..];
        let beside_others = closed.iter().filter(|edge| !after.removal.has_edge(edge.ends)).count();
        Ok(Self {
            lost_edges: (whole.arc_count() - left.arc_count()) / 2 + beside_others,
            parts: parts(whole, left, &after.removal),
            cut_off: CutOff::between([before, after], Question::new(&options)?, may_estimate, control)?,
        })
    }

    pub fn in_words(&self) -> String {
        let edges = counted(self.lost_edges, "edge is", "edges are");
        let pairs = match self.cut_off.pairs {
            count if self.cut_off.is_estimate => {
                format!("by a sample, about {} pairs are", grouped(count as usize))
            }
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
