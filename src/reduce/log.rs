//! What each round did, for people to read.

use super::live::Live;
use crate::options::Technique;

/// How many of the largest components a round lists.
const LISTED: usize = 100;

#[derive(Clone, Debug)]
pub struct Component {
    pub vertices: usize,
    pub edges: usize,
}

/// What is left of the graph.
#[derive(Clone, Debug, Default)]
pub struct Remaining {
    pub vertices: usize,
    pub edges: usize,
    pub components: usize,
    /// The largest components that have edges, by edge count.
    pub largest: Vec<Component>,
}

impl Remaining {
    /// A vertex that is `contracted` into a chain takes one edge with it.
    pub fn of(live: &Live, contracted: impl Fn(u32) -> bool) -> Self {
        let describe = |members: &[u32]| {
            let kept = members.iter().filter(|&&v| !contracted(v));
            Component {
                vertices: kept.clone().count(),
                edges: kept.map(|&v| live.graph.degree(v)).sum::<usize>() / 2,
            }
        };
        let mut largest: Vec<_> =
            live.components().iter().map(describe).filter(|found| found.edges > 0).collect();
        largest.sort_by_key(|component| std::cmp::Reverse(component.edges));
        largest.truncate(LISTED);
        largest.shrink_to_fit();
        let gone = live.graph.vertices().filter(|&v| contracted(v)).count();
        let (vertices, edges) = (live.vertices.len() - gone, live.graph.arc_count() / 2 - gone);
        Self { vertices, edges, components: live.components().count(), largest }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Round {
    pub(super) counts: [usize; Technique::ALL.len()],
    pub remaining: Remaining,
}

impl Round {
    /// How many vertices or bridges a technique removed or split.
    pub fn count(&self, technique: Technique) -> usize {
        self.counts[technique as usize]
    }
}
