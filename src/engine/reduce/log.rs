//! What each round did, for people to read.

use std::sync::Arc;

use super::reduced_graph::ReducedGraph;
use crate::engine::options::Technique;
use crate::engine::problem::Job;

/// How many of the largest components a round lists.
const LISTED: usize = 100;
/// To bound the log's memory, a round is *late*, and names no vertices, if it comes after so many and the
/// rounds until it would name more than so many.
const ROUNDS_IN_FULL: u8 = 8;
const MOST_NAMED: usize = 1 << 20;

#[derive(Clone, Debug)]
pub struct Component {
    pub vertices: usize,
    pub edges: usize,
    /// Its vertices' accounts in the ledger. A late round lists none.
    pub accounts: Arc<[u32]>,
    /// Its share of the traversals that the round leaves.
    pub share_of_work: f64,
}

/// What is left of the graph.
#[derive(Clone, Debug, Default)]
pub struct Remaining {
    pub vertices: usize,
    pub edges: usize,
    pub components: usize,
    /// The largest components that have edges, by edge count.
    pub largest: Vec<Component>,
    /// The accounts of all the others that have edges, each with its component's place in that order. `None` in
    /// a late round.
    pub smaller: Option<Arc<[(u32, u32)]>>,
    /// Vertices and arcs that a traversal from every vertex would visit.
    pub visits: f64,
}

impl Remaining {
    /// A vertex that is `contracted` into a chain takes one edge with it.
    pub fn measure(reduced: &ReducedGraph, is_last: bool, contracted: impl Fn(u32) -> bool) -> Self {
        let mut left = Self { components: reduced.components().count(), ..Self::default() };
        let visits = |vertices: usize, edges: usize| vertices as f64 * (vertices + 2 * edges) as f64;
        let mut sizes = Vec::new();
        for members in reduced.components().iter() {
            let kept = members.iter().filter(|&&v| !contracted(v));
            let (vertices, edges) =
                (kept.clone().count(), kept.map(|&v| reduced.graph.degree(v)).sum::<usize>() / 2);
            left.vertices += vertices;
            left.edges += edges;
            left.visits += visits(vertices, edges);
            sizes.extend((edges > 0).then_some((vertices, edges, members)));
        }
        sizes.sort_by_key(|&(_, edges, _)| std::cmp::Reverse(edges));
        let is_late = !is_last
            && reduced.round > ROUNDS_IN_FULL
            && left.vertices * usize::from(reduced.round) > MOST_NAMED;
        let named = if is_late { 0 } else { usize::MAX };
        let describe = |&(vertices, edges, members): &(usize, usize, &[u32])| Component {
            vertices,
            edges,
            accounts: members.iter().take(named).map(|&v| reduced.vertices[v as usize].account).collect(),
            share_of_work: visits(vertices, edges) / left.visits,
        };
        let smaller = sizes.iter().zip(0..).skip(LISTED).flat_map(|(&(_, _, members), place)| {
            members.iter().map(move |&v| (reduced.vertices[v as usize].account, place))
        });
        let smaller = (!is_late).then(|| smaller.collect());
        Self { largest: sizes.iter().take(LISTED).map(describe).collect(), smaller, ..left }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Round {
    pub counts: [usize; Technique::ALL.len()],
    pub remaining: Remaining,
}

impl Round {
    /// Stands for all the rounds that left these jobs, where nothing else is known of them.
    pub fn leaving(jobs: &[Job]) -> Self {
        let mut remaining = Remaining::default();
        // A job for side vertices repeats a part of the graph that later jobs have too.
        for piece in jobs.iter().map(|job| &job.piece).filter(|piece| piece.side_vertices() == 0) {
            let graph = &piece.graph;
            remaining.components += 1;
            remaining.vertices += graph.vertex_count();
            remaining.edges += graph.arcs().filter(|&(u, v)| u < v || graph.find_arc(v, u).is_none()).count();
        }
        Self { remaining, ..Self::default() }
    }

    /// How many vertices or bridges a technique removed or split.
    pub fn count(&self, technique: Technique) -> usize {
        self.counts[technique as usize]
    }
}
